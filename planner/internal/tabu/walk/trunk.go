package walk

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// A large channel pays only once many sites have moved onto it, so no single move
// ever opens one. The steps in this file cross that valley. They pay in advance
// for larger channels from a hub to its switch, let other sites move onto them for
// nothing, and then price the links honestly again. Each is false if it leaves the
// tree incomplete.

// openTrunk gives a site near centre a larger channel, half the time on a new
// link straight to a switch.
func (w *Walk) openTrunk(centre int32) bool {
	const mostInvited = 16
	hub := w.ancestor(centre, w.Random.Below(3))
	if near := w.NearOutlets[hub]; len(near) > 0 && !w.pinned(hub) && w.Random.Percent(50) {
		to := near[0]
		if len(near) > 1 && w.Random.Percent(25) {
			to = near[1]
		}
		w.cut(hub)
		w.attach(hub, w.emptiestPort(to.Vertex), to.Length)
	}
	load := w.nextChannel(w.Nodes[hub].Load)
	if w.Random.Percent(40) {
		load = w.nextChannel(load)
	}
	return w.fillTrunk(hub, load, 2+w.Random.Below(mostInvited))
}

// moveTrunk hands the link of a site above centre to one of its neighbours.
func (w *Walk) moveTrunk(centre int32) bool {
	const mostInvited = 4
	old := w.ancestor(centre, 1+w.Random.Below(3))
	near := w.NearestSites(old, 8)
	if len(near) == 0 || w.pinned(old) {
		return false
	}
	hub, parent, load := near[w.Random.Below(len(near))].Vertex, w.Nodes[old].Parent, w.Nodes[old].Load
	if hub == parent || w.pinned(hub) || w.Length(hub, w.VertexOf(parent)) == instance.None {
		return false
	}
	w.free(old, true)
	if w.Nodes[hub].Parent != instance.None {
		w.cut(hub)
	}
	if w.inPiece(parent, hub) {
		return false
	}
	w.pieces = slices.DeleteFunc(w.pieces, func(p piece) bool { return p.top == hub })
	w.attach(hub, parent, w.Length(hub, w.VertexOf(parent)))
	return w.fillTrunk(hub, max(load, w.Nodes[hub].Load), w.Random.Below(mostInvited))
}

// fillTrunk recreates and descends while hub's link is paid up to load.
func (w *Walk) fillTrunk(hub int32, load network.Load, invited int) bool {
	w.prepay(hub, load-w.Nodes[hub].Load)
	w.invite(hub, invited)
	recreated := w.recreate()
	if recreated {
		w.descend(neverAspire)
	}
	for _, site := range w.prepaid {
		if w.Nodes[site].Parent != instance.None {
			w.edit(site)
			w.reprice(site)
		}
		w.queued[site] = false
		w.wake(site)
	}
	return recreated
}

// prepay raises the links from hub to its switch to the tiers that they would
// have with extra load. Marking them as queued keeps them out of the descent.
func (w *Walk) prepay(hub int32, extra network.Load) {
	w.prepaid = w.prepaid[:0]
	for site := hub; !w.IsPort(site); site = w.Nodes[site].Parent {
		n := w.edit(site)
		cost, _, top := w.priceAt(site, n.Load+extra)
		w.setCost(n, cost)
		n.above, n.top = -1, top
		w.prepaid, w.queued[site] = append(w.prepaid, site), true
	}
	w.Work += 6 * int64(len(w.prepaid))
}

// invite frees sites that may want the trunk: either the hub's nearest, or
// subtrees that lie beyond it, which gain most but would find it full.
func (w *Walk) invite(hub int32, count int) {
	near, beyond := w.NearSites[hub], w.Random.Percent(50)
	for _, to := range w.NearestSites(hub, count) {
		site := to.Vertex
		if beyond {
			site = near[w.Random.Below(len(near))].Vertex
			if w.Remoteness(site) < w.Remoteness(hub)+to.Length/2 {
				continue
			}
			site = w.ancestor(site, w.Random.Below(3))
		}
		if !w.queued[site] {
			w.free(site, false)
		}
	}
}

// nextChannel is the least capacity of a channel above load, or else load.
func (w *Walk) nextChannel(load network.Load) network.Load {
	least := load
	for _, channel := range w.Graph.Problem().Catalog.Channels {
		if channel.Capacity > load && (least == load || channel.Capacity < least) {
			least = channel.Capacity
		}
	}
	return least
}
