package explain

import (
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// layout is a design as a forest of vertices: the nodes of the graph, and then the junctions.
type layout struct {
	g     *network.Graph
	tree  *forest.Forest
	links []*network.Link // from each vertex; nil for switches and sites left out
	ways  []way           // from each vertex

	junctions map[string]int
}

// way is what a link into a vertex has ahead of it.
type way struct {
	reach network.Length // to the switch
	hops  int            // the sites up to there
	next  int            // the first site or switch, which may be the vertex itself
	span  network.Length // to that one
}

func newLayout(g *network.Graph, d network.Design) *layout {
	count := g.NodeCount() + len(d.Junctions)
	l := &layout{g: g, links: make([]*network.Link, count), ways: make([]way, count), junctions: make(map[string]int, len(d.Junctions))}
	for i, j := range d.Junctions {
		l.junctions[j.Name] = g.NodeCount() + i
	}
	parents := slices.Repeat([]int{forest.None}, count)
	for i, link := range d.Links {
		from := l.vertex(link.From)
		parents[from], l.links[from] = l.vertex(link.To), &d.Links[i]
	}
	l.tree = forest.New(parents)
	for _, vertex := range l.tree.TopDown() {
		var w way
		if link := l.links[vertex]; link != nil {
			w = l.ways[parents[vertex]].after(link.Length)
		}
		if !l.isJunction(vertex) {
			w.next, w.span = vertex, 0
		}
		if vertex < g.SiteCount() {
			w.hops++
		}
		l.ways[vertex] = w
	}
	return l
}

// after is the way from so much farther back.
func (w way) after(length network.Length) way {
	w.reach, w.span = w.reach+length, w.span+length
	return w
}

func (l *layout) isJunction(vertex int) bool { return vertex >= l.g.NodeCount() }

func (l *layout) vertex(name string) int {
	if node, known := l.g.Node(name); known {
		return node
	}
	return l.junctions[name]
}

func (l *layout) name(vertex int) string {
	if l.isJunction(vertex) {
		return l.links[vertex].From
	}
	return l.g.Name(vertex)
}
