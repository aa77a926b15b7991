package noding

import (
	"slices"

	"github.com/spanform/spanform/internal/spatial"
)

// joinOverlaps gives lines that run along each other the same vertices there, so
// that a duct drawn on a road is the same segments as the road.
func (g *graph) joinOverlaps() {
	for v := range int32(len(g.first) - 1) {
		g.near(v, spatial.OnSegment, func(h spatial.Hit) {
			g.comparisons += len(g.around(v))
			if h.Share > 0 && h.Share < 1 && !g.tangled() && slices.ContainsFunc(g.around(v), func(w int32) bool { return g.runsAlong(v, w, h.Segment) }) {
				g.cut(h.Segment, h.Share, v)
			}
		})
	}
}

// runsAlong says whether the step from v, which is on an edge, to w shares a stretch with that edge.
func (g *graph) runsAlong(v, w int32, edge int) bool {
	const shortest = 10 * spatial.OnSegment // less may be a crossing
	ends := g.edges[edge].ends
	on := func(p, a, b int32) bool {
		_, metres := spatial.Foot(g.places[a], g.places[b], g.places[p], g.geographic)
		return metres <= spatial.OnSegment && g.metres(v, p) > shortest
	}
	return on(w, ends[0], ends[1]) || on(ends[0], v, w) || on(ends[1], v, w)
}

// joinCrossings cuts each two edges that cross or touch, if either asks for it.
func (g *graph) joinCrossings() {
	for i, e := range g.edges {
		if !e.joinsCrossings || g.tangled() {
			continue
		}
		a, b := g.endsOf(i)
		middle := spatial.Between(a, b, 0.5)
		_, radius := spatial.Foot(a, a, middle, g.geographic)
		g.index.Within(middle, radius+2*spatial.OnSegment, func(h spatial.Hit) {
			if g.comparisons++; h.Segment > i || !g.edges[h.Segment].joinsCrossings {
				g.cross(i, h.Segment)
			}
		})
	}
}

func (g *graph) cross(first, second int) {
	if touches, touched := g.touch(first, second), g.touch(second, first); touches || touched {
		return
	}
	a, b := g.endsOf(first)
	c, d := g.endsOf(second)
	sideA, sideB, sideC, sideD := side(c, d, a), side(c, d, b), side(a, b, c), side(a, b, d)
	if (sideA < 0) == (sideB < 0) || (sideC < 0) == (sideD < 0) {
		return
	}
	share := sideA / (sideA - sideB)
	v := g.vertexAlong(first, share)
	g.cut(first, share, v)
	g.cut(second, sideC/(sideC-sideD), v)
}

// touch cuts an edge at each end of another that lies on it, and says whether any does.
func (g *graph) touch(edge, other int) (touches bool) {
	a, b := g.endsOf(edge)
	for _, v := range g.edges[other].ends {
		if share, metres := spatial.Foot(a, b, g.places[v], g.geographic); metres <= spatial.OnSegment {
			g.cut(edge, share, v)
			touches = true
		}
	}
	return touches
}

// side is positive if p is to the left of the line from a to b, and in proportion to its distance.
func side(a, b, p spatial.Flat) float64 {
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}
