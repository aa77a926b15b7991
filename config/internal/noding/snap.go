package noding

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
)

// sameCorner is how near to a vertex, in metres, a bridge must land to take it instead of cutting the edge.
const sameCorner = 0.5

// bridge closes the gap from the end of a line to another line.
type bridge struct {
	line *Line
	ends [2]int32
}

// joinEnds joins each end to the lines near it. The bridges of the cheapest lines come first.
func (g *graph) joinEnds() (bridges []bridge) {
	searched := map[int32]float64{} // how far, from each end
	for i, path := range g.paths {
		line := &g.lines[i]
		for _, end := range [...]int32{path[0], path[len(path)-1]} {
			if reach := max(line.Snap, spatial.OnSegment); reach > searched[end] {
				searched[end] = reach
				for _, landing := range g.joinEnd(end, reach) {
					bridges = append(bridges, bridge{line, [2]int32{end, landing}})
				}
			}
		}
	}
	return bridges
}

// joinEnd gives the vertices to bridge to. It passes over an edge to which the
// streets lead already, by no more than twice the straight way: that is the same
// meeting, and a bridge would only cut a corner.
func (g *graph) joinEnd(end int32, reach float64) (landings []int32) {
	var hits []spatial.Hit
	if g.near(end, reach, func(h spatial.Hit) { hits = append(hits, h) }); hits == nil {
		return nil
	}
	slices.SortFunc(hits, func(a, b spatial.Hit) int { return cmp.Or(cmp.Compare(a.Metres, b.Metres), a.Segment-b.Segment) })
	allowed := func(straight float64) float64 { return straight + straight + spatial.OnSegment }
	w := walk{graph: g, limit: allowed(reach), metres: map[int32]float64{}}
	w.spread(end, 0)
	for _, h := range hits {
		ends := g.edges[h.Segment].ends
		length := g.metres(ends[0], ends[1])
		rest := [2]float64{float64(h.Share * length), float64((1 - h.Share) * length)} // from the foot to each end
		if w.reaches(ends[0], allowed(h.Metres)-rest[0]) || w.reaches(ends[1], allowed(h.Metres)-rest[1]) {
			continue
		}
		switch {
		case h.Metres <= spatial.OnSegment && min(rest[0], rest[1]) > 0:
			g.cut(h.Segment, h.Share, end)
		case rest[0] <= min(rest[1], sameCorner):
			landings = append(landings, ends[0])
		case rest[1] <= sameCorner:
			landings = append(landings, ends[1])
		default:
			foot := g.vertexAlong(h.Segment, h.Share)
			g.cut(h.Segment, h.Share, foot)
			landings = append(landings, foot)
		}
		w.spread(ends[0], h.Metres+rest[0])
		w.spread(ends[1], h.Metres+rest[1])
	}
	g.cutCount += len(landings)
	return landings
}

// walk holds the distances along the drawn lines from one end, up to a limit.
type walk struct {
	*graph
	limit  float64
	metres map[int32]float64
}

func (w *walk) reaches(v int32, within float64) bool {
	metres, reached := w.metres[v]
	return reached && metres <= within
}

// spread records a way to a vertex, and all that it shortens.
func (w *walk) spread(start int32, metres float64) {
	var queue []int32
	offer := func(v int32, metres float64) {
		if w.comparisons += 10; metres <= w.limit && !w.reaches(v, metres) { // a step costs about as much
			w.metres[v], queue = metres, append(queue, v)
		}
	}
	for offer(start, metres); len(queue) > 0 && !w.tangled(); queue = queue[1:] {
		for _, next := range w.around(queue[0]) {
			offer(next, w.metres[queue[0]]+w.graph.metres(queue[0], next))
		}
	}
}
