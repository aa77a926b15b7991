package tabu

import (
	"cmp"
	"slices"
)

// piece is the top of a loose piece, and the node that it hung from.
type piece struct{ top, was int32 }

// ruin cuts links around a site, in one of several ways. It mostly makes the first
// of them tabu for the step, so that what is rebuilt differs from what stood.
func (w *walk) ruin(centre int32) {
	tabuChance := 70
	switch draw := w.random.below(100); {
	case draw < 15:
		w.ruinOneLink(centre)
		tabuChance = 100
	case draw < 40:
		w.ruinPaths(centre)
	case draw < 50:
		w.ruinSubtrees(centre)
	default:
		w.ruinNeighbourhood(centre)
	}
	if len(w.pieces) > 0 && w.random.percent(tabuChance) {
		w.tabu.forbid(w.pieces[0].top, w.placeOf(w.pieces[0].was), w.edition+1)
	}
}

// ruinNeighbourhood frees most of the sites nearest to centre.
func (w *walk) ruinNeighbourhood(centre int32) {
	const mostSites, chanceEach = 10, 85
	alone := w.random.percent(50)
	w.free(centre, alone)
	for _, to := range w.nearestSites(centre, 1+w.random.below(mostSites)) {
		if w.random.percent(chanceEach) {
			w.free(to.place, alone)
		}
	}
}

// ruinPaths frees a stretch of the way to the switch, from centre and perhaps
// from a neighbour. This is what closes a trunk.
func (w *walk) ruinPaths(centre int32) {
	const longest = 4
	for _, site := range w.centreAndPerhapsNeighbour(centre) {
		for steps := 1 + w.random.below(longest); steps > 0 && site != none && !w.isPort(site); steps-- {
			above := w.nodes[site].parent
			w.free(site, true)
			site = above
		}
	}
}

// ruinSubtrees takes apart a small subtree around centre, and perhaps a neighbour's.
func (w *walk) ruinSubtrees(centre int32) {
	const highest, mostSites = 4, 8
	for _, start := range w.centreAndPerhapsNeighbour(centre) {
		if start == none {
			return
		}
		w.scratch = w.appendSubtreeUpTo(w.scratch[:0], w.ancestor(start, w.random.below(highest)), 2+w.random.below(mostSites))
		for _, site := range w.scratch {
			w.free(site, false)
		}
	}
}

func (w *walk) centreAndPerhapsNeighbour(centre int32) [2]int32 {
	if near := w.nearestSites(centre, 10); len(near) > 0 && w.random.percent(50) {
		return [2]int32{centre, near[w.random.below(len(near))].place}
	}
	return [2]int32{centre, none}
}

// ruinOneLink cuts one link on centre's way to the switch. With that link tabu,
// this is the classic tabu move: the piece goes to the best other place.
func (w *walk) ruinOneLink(centre int32) {
	depth := 0
	for site := centre; !w.isPort(w.nodes[site].parent); site = w.nodes[site].parent {
		depth++
	}
	w.work += int64(depth)
	w.free(w.ancestor(centre, w.random.below(depth+1)), false)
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

// recreate pastes each piece where it costs least. A piece with nowhere to go
// waits for the others; recreate is false if some never find a place.
func (w *walk) recreate() bool {
	w.orderPieces()
	for waiting := w.pieces; len(waiting) > 0; {
		stuck := waiting[:0]
		for _, p := range waiting {
			if m, found := w.bestMove(p.top, anyDelta, neverAspire); found {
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

// orderPieces puts the pieces in random order, or the heaviest, the nearest to a
// switch or the farthest first.
func (w *walk) orderPieces() {
	shuffle(w.random, w.pieces)
	switch draw := w.random.below(100); {
	case draw < 30:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.nodes[b.top].load, w.nodes[a.top].load) })
	case draw < 40:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.remoteness(a.top), w.remoteness(b.top)) })
	case draw < 50:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.remoteness(b.top), w.remoteness(a.top)) })
	}
	w.work += 4 * int64(len(w.pieces))
}
