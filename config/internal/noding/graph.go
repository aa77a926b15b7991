package noding

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/internal/sphere"
	"github.com/spanform/spanform/planner/network"
)

// The limits on the pairs of things that are compared, and on the vertices that are added to lines.
// A test lowers them.
var (
	maxComparisons = 100_000_000
	maxCuts        = 2_500_000
)

// graph is the lines as they were drawn, and the cuts found so far. Each search
// sees only the former, so that none depends on another.
type graph struct {
	geographic bool
	lines      []Line
	paths      [][]int32 // the vertices of each line

	places  []spatial.Flat // by vertex
	numbers map[spatial.Flat]int32
	edges   []edge
	index   *spatial.Segments // of the edges
	// The neighbours of a drawn vertex v are neighbours[first[v]:first[v+1]].
	first, neighbours []int32

	cuts                  map[[2]int32][]cut // by the ends of the edge
	comparisons, cutCount int
}

// edge is a step of one line or more.
type edge struct {
	ends           [2]int32 // the lower first
	joinsCrossings bool
}

// cut is a vertex to be put in an edge, at a share of the way from its first end.
type cut struct {
	share  float64
	vertex int32
}

func pairOf(a, b int32) [2]int32 { return [2]int32{min(a, b), max(a, b)} }

func newGraph(lines []Line, geographic bool) *graph {
	count := 0
	for _, line := range lines {
		count += len(line.Points)
	}
	g := &graph{geographic: geographic, lines: lines, numbers: make(map[spatial.Flat]int32, count), cuts: map[[2]int32][]cut{}}
	edgeAt := make(map[[2]int32]int32, count)
	for _, line := range lines {
		path := make([]int32, len(line.Points))
		for i, p := range line.Points {
			if path[i] = g.vertex(spatial.Flat{p.X, p.Y}); i == 0 {
				continue
			}
			ends := pairOf(path[i-1], path[i])
			if at, seen := edgeAt[ends]; seen {
				g.edges[at].joinsCrossings = g.edges[at].joinsCrossings || line.JoinsCrossings
			} else {
				edgeAt[ends], g.edges = int32(len(g.edges)), append(g.edges, edge{ends, line.JoinsCrossings})
			}
		}
		g.paths = append(g.paths, path)
	}
	g.indexEdges()
	return g
}

func (g *graph) indexEdges() {
	segments := make([][2]spatial.Flat, len(g.edges))
	g.first, g.neighbours = make([]int32, len(g.places)+1), make([]int32, 2*len(g.edges))
	for i, e := range g.edges {
		segments[i][0], segments[i][1] = g.endsOf(i)
		g.first[e.ends[0]]++
		g.first[e.ends[1]]++
	}
	for v := range g.places {
		g.first[v+1] += g.first[v]
	}
	for _, e := range g.edges {
		for side, v := range e.ends {
			g.first[v]--
			g.neighbours[g.first[v]] = e.ends[1-side]
		}
	}
	g.index = spatial.NewSegments(segments, g.geographic)
}

// vertex finds the vertex at a place that is rounded, or adds it.
func (g *graph) vertex(p spatial.Flat) int32 {
	number, known := g.numbers[p]
	if !known {
		number = int32(len(g.places))
		g.numbers[p], g.places = number, append(g.places, p)
	}
	return number
}

// vertexAlong is the vertex at a share of the way along an edge.
func (g *graph) vertexAlong(edge int, share float64) int32 {
	a, b := g.endsOf(edge)
	place := network.CornerAt(pointOf(spatial.Between(a, b, share)), g.geographic).Place
	return g.vertex(spatial.Flat{place.X, place.Y})
}

func (g *graph) endsOf(edge int) (a, b spatial.Flat) {
	ends := g.edges[edge].ends
	return g.places[ends[0]], g.places[ends[1]]
}

func (g *graph) around(v int32) []int32 { return g.neighbours[g.first[v]:g.first[v+1]] }

func (g *graph) tangled() bool { return g.comparisons > maxComparisons || g.cutCount > maxCuts }

// near calls found for the edges within so many metres of a drawn vertex, but for its own.
func (g *graph) near(v int32, metres float64, found func(spatial.Hit)) {
	if g.tangled() {
		return
	}
	g.index.Within(g.places[v], metres, func(h spatial.Hit) {
		g.comparisons++
		if ends := g.edges[h.Segment].ends; ends[0] != v && ends[1] != v {
			found(h)
		}
	})
}

func (g *graph) cut(edge int, share float64, v int32) {
	if ends := g.edges[edge].ends; ends[0] != v && ends[1] != v {
		g.cuts[ends] = append(g.cuts[ends], cut{share, v})
		g.cutCount++
	}
}

// withCuts gives a line's vertices with those that its edges are cut at.
func (g *graph) withCuts(path []int32) []int32 {
	whole := append(make([]int32, 0, len(path)), path[0])
	for i, to := range path[1:] {
		cuts, start := g.cuts[pairOf(path[i], to)], len(whole)
		slices.SortFunc(cuts, func(a, b cut) int { return cmp.Or(cmp.Compare(a.share, b.share), cmp.Compare(a.vertex, b.vertex)) })
		for _, c := range cuts {
			whole = append(whole, c.vertex)
		}
		if to < path[i] {
			slices.Reverse(whole[start:])
		}
		whole = append(whole, to)
	}
	return whole
}

// metres is the length on the ground between two vertices.
func (g *graph) metres(from, to int32) float64 {
	a, b := g.places[from], g.places[to]
	if !g.geographic {
		return norm(a[0]-b[0], a[1]-b[1], 0)
	}
	const flat = 10_000 // metres, over which a chord is a millimetre short
	p, q := sphere.Vector(a[0], a[1]), sphere.Vector(b[0], b[1])
	if chord := float64(sphere.EarthRadius * norm(p[0]-q[0], p[1]-q[1], p[2]-q[2])); chord < flat {
		return chord
	}
	return float64((&network.Route{Geographic: true, Points: []network.Point{pointOf(a), pointOf(b)}}).Length())
}

func norm(x, y, z float64) float64 { return math.Sqrt(float64(x*x) + float64(y*y) + float64(z*z)) }
