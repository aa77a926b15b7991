package walk

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// piece is the top of a loose piece, and the node that it hung from.
type piece struct{ top, was int32 }

// ruin cuts links around a site, in one of several ways. It mostly makes the first
// of them tabu for the step, so that what is rebuilt differs from what stood.
func (w *Walk) ruin(centre int32) {
	const everyTopChance = 10
	tabuChance := 70
	if w.Random.Percent(everyTopChance) {
		w.mostTops = everyTop
	}
	switch draw := w.Random.Below(100); {
	case draw < 15:
		w.ruinOneLink(centre)
		w.mostTops = everyTop
		tabuChance = 100
	case draw < 40:
		w.ruinPaths(centre)
	case draw < 50:
		w.ruinSubtrees(centre)
	default:
		w.ruinNeighbourhood(centre)
	}
	if len(w.pieces) > 0 && w.Random.Percent(tabuChance) {
		w.tabu.forbid(w.pieces[0].top, w.VertexOf(w.pieces[0].was), w.commits+1)
	}
}

// ruinNeighbourhood frees most of the sites nearest to centre.
func (w *Walk) ruinNeighbourhood(centre int32) {
	const mostSites, chanceEach = 10, 85
	alone := w.Random.Percent(50)
	w.free(centre, alone)
	for _, to := range w.NearestSites(centre, 1+w.Random.Below(mostSites)) {
		if w.Random.Percent(chanceEach) {
			w.free(to.Vertex, alone)
		}
	}
}

// ruinPaths frees a stretch of the way to the switch, from centre and perhaps
// from a neighbour. This is what closes a trunk.
func (w *Walk) ruinPaths(centre int32) {
	const longest = 4
	for _, site := range w.centreAndPerhapsNeighbour(centre) {
		for steps := 1 + w.Random.Below(longest); steps > 0 && site != instance.None && !w.IsPort(site); steps-- {
			above := w.Nodes[site].Parent
			w.free(site, true)
			site = above
		}
	}
}

// ruinSubtrees takes apart a small subtree around centre, and perhaps a neighbour's.
func (w *Walk) ruinSubtrees(centre int32) {
	const highest, mostSites = 4, 8
	for _, start := range w.centreAndPerhapsNeighbour(centre) {
		if start == instance.None {
			return
		}
		w.scratch = w.appendSubtreeUpTo(w.scratch[:0], w.ancestor(start, w.Random.Below(highest)), 2+w.Random.Below(mostSites))
		for _, site := range w.scratch {
			w.free(site, false)
		}
	}
}

func (w *Walk) centreAndPerhapsNeighbour(centre int32) [2]int32 {
	if near := w.NearestSites(centre, 10); len(near) > 0 && w.Random.Percent(50) {
		return [2]int32{centre, near[w.Random.Below(len(near))].Vertex}
	}
	return [2]int32{centre, instance.None}
}

// ruinOneLink cuts one link on centre's way to the switch. With that link tabu,
// this is the classic tabu move: the piece goes to the best other place.
func (w *Walk) ruinOneLink(centre int32) {
	depth := 0
	for site := centre; !w.IsPort(w.Nodes[site].Parent); site = w.Nodes[site].Parent {
		depth++
	}
	w.Work += int64(depth)
	w.free(w.ancestor(centre, w.Random.Below(depth+1)), false)
}

// free cuts a site's link and, if it is to be alone, those of its children.
func (w *Walk) free(site int32, alone bool) {
	if parent := w.Nodes[site].Parent; parent != instance.None && !w.pinned(site) {
		w.pieces = append(w.pieces, piece{site, parent})
		w.cut(site)
	}
	for child := w.Nodes[site].Child; alone && child != instance.None; {
		next := w.Nodes[child].Sibling
		w.free(child, false)
		child = next
	}
}

// recreate pastes each piece where it costs least. A piece with nowhere to go
// waits for the others; recreate is false if some never find a place.
func (w *Walk) recreate() bool {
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
func (w *Walk) orderPieces() {
	chance.Shuffle(w.Random, w.pieces)
	switch draw := w.Random.Below(100); {
	case draw < 30:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.Nodes[b.top].Load, w.Nodes[a.top].Load) })
	case draw < 40:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.Remoteness(a.top), w.Remoteness(b.top)) })
	case draw < 50:
		slices.SortStableFunc(w.pieces, func(a, b piece) int { return cmp.Compare(w.Remoteness(b.top), w.Remoteness(a.top)) })
	}
	w.Work += 4 * int64(len(w.pieces))
}
