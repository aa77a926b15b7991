package ground

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Run is a link between two vertices. An end that is no node is a junction.
type Run struct {
	From, To int32
	Arcs     []Arc // from From; nil for a link that has a length of its own
	Port     string
	Channels network.Mix
}

// Length adds up the edges along arcs.
func (g *Ground) Length(arcs []Arc) (length network.Length) {
	for _, a := range arcs {
		length += g.Edges[a.Edge()].Length
	}
	return length
}

// Name is that of a node, or of a junction at a corner.
func (g *Ground) Name(vertex int32) string {
	if int(vertex) < g.Graph.NodeCount() {
		return g.Graph.Name(int(vertex))
	}
	return g.Vertices[vertex].Corner.JunctionName(g.Graph.Problem().Geographic)
}

// Trace finds a link of the design that the ground was made with. It is false if the
// link cannot stand there, as when an end is gone or far away, or it has no path and no length.
func (g *Ground) Trace(link network.Link) (Run, bool) {
	run := Run{Port: link.Port, Channels: link.Channels}
	if len(link.Path) == 0 {
		from, fromKnown := g.Graph.Node(link.From)
		to, toKnown := g.Graph.Node(link.To)
		_, measured := g.Graph.Length(from, to)
		run.From, run.To = int32(from), int32(to)
		return run, fromKnown && toKnown && measured && from != to
	}
	from, fromKnown := g.end(link.From, link.Path[0])
	to, toKnown := g.end(link.To, link.Path[len(link.Path)-1])
	if run.From, run.To = from, to; !fromKnown || !toKnown || from == to {
		return run, false
	}
	stops := make([]int32, len(link.Path))
	for i, c := range link.Path {
		var known bool
		if stops[i], known = g.vertexAt.find(c); !known {
			return run, false
		}
	}
	first, found := g.tie(from, stops[0])
	last, foundLast := g.tie(stops[len(stops)-1], to)
	run.Arcs = first
	for i := 1; i < len(stops) && found; i++ {
		run.Arcs, found = g.along(run.Arcs, stops[i-1], stops[i])
	}
	run.Arcs = append(run.Arcs, last...)
	return run, found && foundLast
}

func (g *Ground) end(name string, at network.Corner) (int32, bool) {
	if node, known := g.Graph.Node(name); known {
		return int32(node), true
	}
	v, known := g.vertexAt.find(at)
	return v, known && g.Vertices[v].CanJoin && g.Name(v) == name
}

// tie finds the one or two edges of no length between a node and where its link ends.
func (g *Ground) tie(from, to int32) ([]Arc, bool) {
	if from == to {
		return nil, true
	}
	free := func(from, to int32) (Arc, bool) {
		a, found := g.arc(from, to)
		return a, found && g.Edges[a.Edge()].Length == 0
	}
	if a, found := free(from, to); found {
		return []Arc{a}, true
	}
	for _, node := range [...]int32{from, to} {
		if int(node) >= g.Graph.NodeCount() || g.Graph.Place(int(node)) == nil {
			continue
		}
		place, known := g.vertexAt.find(network.CornerAt(*g.Graph.Place(int(node)), g.Graph.Problem().Geographic))
		first, found := free(from, place)
		if second, foundSecond := free(place, to); known && found && foundSecond {
			return []Arc{first, second}, true
		}
	}
	return nil, false
}

// arc finds the arc from one vertex to another.
func (g *Ground) arc(from, to int32) (Arc, bool) {
	if len(g.Arcs(to)) < len(g.Arcs(from)) {
		a, found := g.arc(to, from)
		return a.Back(), found
	}
	for _, a := range g.Arcs(from) {
		if g.Head(a) == to {
			return a, true
		}
	}
	return 0, false
}

// along appends the arcs of a dug trench, which new corners may have divided.
func (g *Ground) along(arcs []Arc, from, to int32) ([]Arc, bool) {
	parts := g.divided[pairOf(from, to)]
	switch {
	case parts == nil:
		a, found := g.arc(from, to)
		return append(arcs, a), found && g.Edges[a.Edge()].Dug
	case g.Tail(parts[0]) == from:
		return append(arcs, parts...), true
	}
	for _, a := range slices.Backward(parts) {
		arcs = append(arcs, a.Back())
	}
	return arcs, true
}
