package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// A large channel pays only once many sites have moved onto it, so no single move
// ever opens one. The steps in this file cross that valley. They pay in advance
// for larger channels from a hub to its switch, let other sites move onto them for
// nothing, and then price the links honestly again. Each is false if it leaves the
// tree incomplete.

// openTrunk gives a site near centre a larger channel, half the time on a new
// link straight to a switch.
func (w *walk) openTrunk(centre int32) bool {
	const mostInvited = 16
	hub := w.ancestor(centre, w.random.below(3))
	if near := w.nearOutlets[hub]; len(near) > 0 && !w.pinned(hub) && w.random.percent(50) {
		to := near[0]
		if len(near) > 1 && w.random.percent(25) {
			to = near[1]
		}
		w.cut(hub)
		w.attach(hub, w.emptiestPort(to.place), to.length)
	}
	load := w.nextChannel(w.nodes[hub].load)
	if w.random.percent(40) {
		load = w.nextChannel(load)
	}
	return w.fillTrunk(hub, load, 2+w.random.below(mostInvited))
}

// moveTrunk hands the link of a site above centre to one of its neighbours.
func (w *walk) moveTrunk(centre int32) bool {
	const mostInvited = 4
	old := w.ancestor(centre, 1+w.random.below(3))
	near := w.nearestSites(old, 8)
	if len(near) == 0 || w.pinned(old) {
		return false
	}
	hub, parent, load := near[w.random.below(len(near))].place, w.nodes[old].parent, w.nodes[old].load
	if hub == parent || w.pinned(hub) || w.length(hub, w.placeOf(parent)) == none {
		return false
	}
	w.free(old, true)
	if w.nodes[hub].parent != none {
		w.cut(hub)
	}
	if w.inPiece(parent, hub) {
		return false
	}
	w.pieces = slices.DeleteFunc(w.pieces, func(p piece) bool { return p.top == hub })
	w.attach(hub, parent, w.length(hub, w.placeOf(parent)))
	return w.fillTrunk(hub, max(load, w.nodes[hub].load), w.random.below(mostInvited))
}

// fillTrunk recreates and descends while hub's link is paid up to load.
func (w *walk) fillTrunk(hub int32, load network.Load, invited int) bool {
	w.prepay(hub, load-w.nodes[hub].load)
	w.invite(hub, invited)
	recreated := w.recreate()
	if recreated {
		w.descend(neverAspire)
	}
	for _, site := range w.prepaid {
		if w.nodes[site].parent != none {
			w.reprice(w.edit(site))
		}
		w.queued[site] = false
		w.wake(site)
	}
	return recreated
}

// prepay raises the links from hub to its switch to the tiers that they would
// have with extra load. Marking them as queued keeps them out of the descent.
func (w *walk) prepay(hub int32, extra network.Load) {
	w.prepaid = w.prepaid[:0]
	for site := hub; !w.isPort(site); site = w.nodes[site].parent {
		n := w.edit(site)
		tier := w.prices.Tier(n.load + extra)
		cost := w.price(tier, n.length, w.placeOf(n.parent))
		w.cost += cost - n.cost
		n.cost, n.above, n.top = cost, -1, tier.Top
		w.prepaid, w.queued[site] = append(w.prepaid, site), true
	}
	w.work += 6 * int64(len(w.prepaid))
}

// invite frees sites that may want the trunk: either the hub's nearest, or
// subtrees that lie beyond it, which gain most but would find it full.
func (w *walk) invite(hub int32, count int) {
	near, beyond := w.nearSites[hub], w.random.percent(50)
	for _, to := range w.nearestSites(hub, count) {
		site := to.place
		if beyond {
			site = near[w.random.below(len(near))].place
			if w.remoteness(site) < w.remoteness(hub)+to.length/2 {
				continue
			}
			site = w.ancestor(site, w.random.below(3))
		}
		if !w.queued[site] {
			w.free(site, false)
		}
	}
}

// nextChannel is the least capacity of a channel above load, or else load.
func (in *instance) nextChannel(load network.Load) network.Load {
	least := load
	for _, channel := range in.graph.Problem().Catalog.Channels {
		if channel.Capacity > load && (least == load || channel.Capacity < least) {
			least = channel.Capacity
		}
	}
	return least
}
