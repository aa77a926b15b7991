package tabu

import (
	"cmp"
	"slices"
)

// piece is the top of a loose piece, and the node that it hung from.
type piece struct{ top, was int32 }

// ruin cuts links around a site, in one of several ways, and makes the first of
// them tabu, so that what is rebuilt differs from what stood.
func (w *walk) ruin(centre int32) {
	w.pieces = w.pieces[:0]
	switch draw := w.random.below(100); {
	case draw < P.KickShare:
		w.ruinTrunkLink(centre)
	case draw < P.KickShare+P.PathShare:
		w.ruinPaths(centre)
	case draw < P.KickShare+P.PathShare+P.SubShare:
		w.ruinSubtrees(centre)
	default:
		w.ruinNeighbourhood(centre)
	}
	if len(w.pieces) > 0 && w.random.percent(P.TabuChance) {
		p := w.pieces[0]
		w.tabu.forbid(p.top, w.placeOf(p.was), w.edition+1)
	}
}

// ruinNeighbourhood frees the sites nearest to centre.
func (w *walk) ruinNeighbourhood(centre int32) {
	near := w.nearSites[centre]
	alone := w.random.percent(P.Alone)
	w.free(centre, alone)
	for _, to := range near[:min(len(near), 1+w.random.below(P.RuinSize))] {
		if w.random.percent(P.Keep) {
			w.free(to.place, alone)
		}
	}
}

// ruinPaths frees a stretch of the way to the switch, from centre and from a few
// of its neighbours. This is what moves or closes a trunk.
func (w *walk) ruinPaths(centre int32) {
	near := w.nearSites[centre]
	start := centre
	for paths := 1 + w.random.below(P.Paths); paths > 0; paths-- {
		for site, steps := start, 1+w.random.below(P.PathLen); steps > 0 && site != none && !w.isPort(site); steps-- {
			above := w.nodes[site].parent
			w.free(site, true)
			site = above
		}
		if len(near) > 0 {
			start = near[w.random.below(min(len(near), 10))].place
		}
	}
}

// ruinSubtrees takes apart a small subtree around centre, and those of neighbours.
func (w *walk) ruinSubtrees(centre int32) {
	near := w.nearSites[centre]
	start := centre
	for count := 1 + w.random.below(2); count > 0; count-- {
		top := w.ancestor(start, w.random.below(4))
		w.scratch = w.appendSubtreeUpTo(w.scratch[:0], top, 2+w.random.below(P.SubSize))
		for _, site := range w.scratch {
			w.free(site, false)
		}
		if len(near) > 0 {
			start = near[w.random.below(min(len(near), 10))].place
		}
	}
}

// ruinTrunkLink cuts one link on centre's way to the switch. Its load must go
// elsewhere, which opens larger channels for the descent to fill.
func (w *walk) ruinTrunkLink(centre int32) {
	depth := 0
	for site := centre; !w.isPort(w.nodes[site].parent); site = w.nodes[site].parent {
		depth++
	}
	w.work += int64(depth)
	w.free(w.ancestor(centre, w.random.below(depth+1)), false)
	if len(w.pieces) > 0 {
		w.tabu.forbid(w.pieces[0].top, w.placeOf(w.pieces[0].was), w.edition+1)
	}
}

// ancestor climbs from site, but no higher than the top of its branch or piece.
func (t *tree) ancestor(site int32, steps int) int32 {
	for ; steps > 0; steps-- {
		parent := t.nodes[site].parent
		if parent == none || t.isPort(parent) {
			break
		}
		site = parent
	}
	return site
}

func (t *tree) appendSubtreeUpTo(list []int32, top int32, limit int) []int32 {
	next := len(list)
	limit += next
	for list = append(list, top); next < len(list); next++ {
		for child := t.nodes[list[next]].child; child != none && len(list) < limit; child = t.nodes[child].sibling {
			list = append(list, child)
		}
	}
	return list
}

// free cuts a site's link and, if it is to be alone, those of its children.
func (w *walk) free(site int32, alone bool) {
	if parent := w.nodes[site].parent; parent != none && !w.pinned(site) {
		w.pieces = append(w.pieces, piece{site, parent})
		w.cut(site)
	}
	for child := w.nodes[site].child; alone && child != none; {
		next := w.nodes[child].sibling
		w.free(child, false)
		child = next
	}
}

// orderPieces picks the order in which the pieces are pasted back.
func (w *walk) orderPieces() {
	for i := len(w.pieces) - 1; i > 0; i-- {
		j := w.random.below(i + 1)
		w.pieces[i], w.pieces[j] = w.pieces[j], w.pieces[i]
	}
	switch draw := w.random.below(100); {
	case draw < P.OrdHeavy:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.nodes[b.top].load, w.nodes[a.top].load) })
	case draw < P.OrdHeavy+P.OrdNear:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.remoteness(a.top), w.remoteness(b.top)) })
	case draw < P.OrdHeavy+P.OrdNear+P.OrdFar:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.remoteness(b.top), w.remoteness(a.top)) })
	}
	w.work += 4 * int64(len(w.pieces))
}

// remoteness is the length from a site to its nearest outlet.
func (in *instance) remoteness(site int32) int32 {
	if near := in.nearOutlets[site]; len(near) > 0 {
		return near[0].length
	}
	return 1<<31 - 1
}

// recreate pastes each piece where it costs least. A piece with nowhere to go
// waits for the others; recreate is false if some never find a place.
func (w *walk) recreate() bool {
	for waiting := w.pieces; len(waiting) > 0; {
		stuck := waiting[:0]
		for _, p := range waiting {
			if m, found := w.bestMove(p.top, unreachable/2, -unreachable); found {
				w.apply(m)
				w.wakeAround(m, p.was)
			} else {
				stuck = append(stuck, p)
			}
		}
		if len(stuck) == len(waiting) {
			return false
		}
		waiting = stuck
	}
	return true
}
