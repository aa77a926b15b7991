// Package ground numbers all that a link on streets may follow: the streets, the drop
// of each placed site and switch, and the trenches that are already dug.
//
// Start with [New]. [Ground.Trace] puts a built link on it, and [Ground.Draft] turns
// runs along it back into a design.
package ground

import (
	"errors"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Ground is an undirected graph. Its first vertices are the nodes of the problem, and
// the others are corners. It is safe for concurrent use.
type Ground struct {
	Graph    *network.Graph
	Vertices []Vertex
	Edges    []Edge
	Drops    []Drop // for each node

	arcs     []Arc   // of all vertices, those of each together
	firstArc []int32 // where each vertex's arcs start, and one more for the end
	vertexAt cornerMap[int32]
	divided  map[pair][]Arc // the dug trenches of several edges, by their ends
	placed   bool
}

// Vertex is a node or a corner. A node at the place of a corner, or of another node, is
// a vertex of its own, and an edge of no length ties it there.
type Vertex struct {
	Corner  network.Corner
	CanJoin bool // a junction may stand here
	foot    bool // only a drop makes it a corner
}

// Edge is a segment between two vertices.
type Edge struct {
	Ends        [2]int32
	Length      network.Length
	TrenchPerKm network.Price
	Street      string
	Dug         bool
	asDug       bool  // see [network.Trench]
	line        int32 // is shared by the parts of a street, and by those of a dug trench; else noLine
}

// Arc is an edge in one direction: twice its number, and one more from its second end.
type Arc int32

// Edge is the number of the arc's edge.
func (a Arc) Edge() int32 { return int32(a >> 1) }

// Back is the same edge the other way.
func (a Arc) Back() Arc { return a ^ 1 }

// Tail is the vertex that an arc leaves.
func (g *Ground) Tail(a Arc) int32 { return g.Edges[a>>1].Ends[a&1] }

// Head is the vertex that an arc reaches.
func (g *Ground) Head(a Arc) int32 { return g.Tail(a.Back()) }

// Arcs lists the arcs that leave a vertex. The list must not be changed.
func (g *Ground) Arcs(vertex int32) []Arc { return g.arcs[g.firstArc[vertex]:g.firstArc[vertex+1]] }

// Named says whether a table of streets, or a trench dug along one, names a node.
func (g *Ground) Named(node int) bool {
	return slices.ContainsFunc(g.Arcs(int32(node)), func(a Arc) bool {
		return !g.Vertices[node].Corner.Placed() && !g.Vertices[g.Head(a)].Corner.Placed()
	})
}

// Placed says whether any street has places, so that drops can reach it.
func (g *Ground) Placed() bool { return g.placed }

// ErrOtherFrame says that what is dug cannot be laid over the problem's streets.
var ErrOtherFrame = errors.New("the built routes are in another coordinate system than the streets")

// New lays the trenches of a built design, which may be empty, over the streets of g's problem.
func New(g *network.Graph, built network.Design) (*Ground, error) {
	p := g.Problem()
	if slices.ContainsFunc(built.Trenches, func(t network.Trench) bool { return t.Placed() }) &&
		(built.Geographic != p.Geographic || built.CRS != p.CRS && built.CRS != "" && p.CRS != "") {
		return nil, ErrOtherFrame
	}
	l := newLayout(g, built)
	drops := l.makeDrops()
	b := newBuilder(l, built)
	b.Drops = drops
	b.listArcs()
	return b.Ground, nil
}

func (g *Ground) listArcs() {
	g.firstArc, g.arcs = make([]int32, len(g.Vertices)+2), make([]Arc, 2*len(g.Edges))
	for a := range Arc(len(g.arcs)) {
		g.firstArc[g.Tail(a)+2]++
	}
	for v := 1; v < len(g.firstArc); v++ {
		g.firstArc[v] += g.firstArc[v-1]
	}
	for a := range Arc(len(g.arcs)) {
		g.arcs[g.firstArc[g.Tail(a)+1]] = a
		g.firstArc[g.Tail(a)+1]++
	}
}
