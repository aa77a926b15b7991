package tabu

import "github.com/spanform/spanform/planner/network"

// A large channel pays only once many sites have moved onto it, so no single
// move ever opens one. openTrunk crosses that valley: it pays for larger channels
// from a site to its switch in advance, lets the neighbourhood move onto them for
// nothing, and then prices the links honestly again.
//
// It is false if the ruin could not be recreated.
func (w *walk) openTrunk(centre int32) bool {
	w.pieces = w.pieces[:0]
	hub := w.ancestor(centre, w.random.below(P.HubUp))
	if near := w.nearOutlets[hub]; len(near) > 0 && !w.pinned(hub) && w.random.percent(P.Direct) {
		to, was := near[w.random.below(min(len(near), 2))*w.random.below(2)], w.nodes[hub].parent
		w.cut(hub)
		w.attach(hub, w.emptiestPort(to.place), to.length)
		w.wake(was)
	}
	w.prepay(hub)
	near := w.nearSites[hub]
	for _, to := range near[:min(len(near), 2+w.random.below(P.TrunkSize))] {
		if !w.queued[to.place] {
			w.free(to.place, false)
		}
	}
	w.orderPieces()
	recreated := w.recreate()
	if recreated {
		w.descend(-unreachable)
	}
	for _, site := range w.prepaid {
		w.queued[site] = false
		if w.nodes[site].parent != none {
			w.reprice(w.edit(site))
		}
	}
	for _, site := range w.prepaid {
		w.wake(site)
	}
	return recreated
}

// prepay raises the links from hub to its switch to the tier that they would have
// if hub's link filled a larger channel. It keeps them out of the descent.
func (w *walk) prepay(hub int32) {
	extra := w.largerChannel(w.nodes[hub].load) - w.nodes[hub].load
	w.forgetQueue()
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

// largerChannel draws the capacity of one of the next two channels above the
// tier of load, or returns load if there is none.
func (w *walk) largerChannel(load network.Load) network.Load {
	next := func(above network.Load) network.Load {
		least := above
		for _, channel := range w.graph.Problem().Catalog.Channels {
			if channel.Capacity > above && (least == above || channel.Capacity < least) {
				least = channel.Capacity
			}
		}
		return least
	}
	capacity := next(load)
	if w.random.percent(P.Second) {
		capacity = next(capacity)
	}
	return capacity
}
