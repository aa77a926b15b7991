package ground

import (
	"slices"

	"github.com/spanform/spanform/internal/spatial"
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
		if stops[i], known = g.vertexAt[c]; !known {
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
	v, known := g.vertexAt[at]
	return v, known && g.Vertices[v].CanJoin && g.Name(v) == name
}

// tie finds the one or two edges of no length between a node and where its link ends.
func (g *Ground) tie(from, to int32) ([]Arc, bool) {
	if from == to {
		return nil, true
	}
	var indirect []Arc
	for _, a := range g.Arcs(from) {
		if g.Edges[a.Edge()].Length > 0 {
			continue
		}
		if g.Head(a) == to {
			return []Arc{a}, true
		}
		for _, next := range g.Arcs(g.Head(a)) {
			if g.Head(next) == to && g.Edges[next.Edge()].Length == 0 && indirect == nil {
				indirect = []Arc{a, next}
			}
		}
	}
	return indirect, indirect != nil
}

// along appends the arcs of a dug trench, which new corners may have divided.
func (g *Ground) along(arcs []Arc, from, to int32) ([]Arc, bool) {
	a, b := flat(g.Vertices[from].Corner), flat(g.Vertices[to].Corner)
	for at, reached := from, 0.0; at != to; {
		next, nextShare := Arc(-1), 2.0
		for _, arc := range g.Arcs(at) {
			c := g.Vertices[g.Head(arc)].Corner
			if !g.Edges[arc.Edge()].Dug {
				continue
			}
			if g.Head(arc) == to {
				next = arc
				break
			}
			if share, metres := spatial.Foot(a, b, flat(c), g.Graph.Problem().Geographic); c.Placed() && metres <= spatial.OnSegment && share > reached && share < nextShare {
				next, nextShare = arc, share
			}
		}
		if next < 0 {
			return arcs, false
		}
		arcs, at, reached = append(arcs, next), g.Head(next), nextShare
	}
	return arcs, true
}

// Draft makes the links, junctions and trenches of runs, for [network.Graph.RefitDesign].
// It holds all that is dug, and no foot of a drop that is not.
func (g *Ground) Draft(runs []Run) network.Design {
	wanted, kept := make([]bool, len(g.Edges)), make([]bool, len(g.Vertices))
	for _, run := range runs {
		kept[run.From] = true
		for _, a := range run.Arcs {
			wanted[a.Edge()] = true
		}
	}
	for e, edge := range g.Edges {
		wanted[e] = wanted[e] || edge.Dug
	}
	for v := range kept {
		kept[v] = kept[v] || !g.Vertices[v].foot || !g.runsThrough(int32(v), wanted)
	}
	var d network.Design
	for _, run := range runs {
		link := network.Link{From: g.Name(run.From), To: g.Name(run.To), Port: run.Port, Channels: run.Channels}
		if run.Arcs != nil {
			link.Path = []network.Corner{g.Vertices[run.From].Corner}
		}
		for _, a := range run.Arcs {
			if c := g.Vertices[g.Head(a)].Corner; kept[g.Head(a)] && c != link.Path[len(link.Path)-1] {
				link.Path = append(link.Path, c)
			}
		}
		if d.Links = append(d.Links, link); int(run.From) >= g.Graph.NodeCount() {
			d.Junctions = append(d.Junctions, network.Junction{Name: link.From, At: g.Vertices[run.From].Corner})
		}
	}
	for _, first := range g.arcs {
		if !wanted[first.Edge()] || !kept[g.Tail(first)] {
			continue
		}
		t := network.Trench{Segment: g.segment(first.Edge()), AsDug: g.Edges[first.Edge()].asDug}
		last := first
		for !kept[g.Head(last)] {
			arcs := g.Arcs(g.Head(last))
			last = arcs[slices.IndexFunc(arcs, func(a Arc) bool { return wanted[a.Edge()] && a != last.Back() })]
			t.Length, t.AsDug = t.Length+g.Edges[last.Edge()].Length, t.AsDug || g.Edges[last.Edge()].asDug
		}
		if t.From, t.To = g.Vertices[g.Tail(first)].Corner, g.Vertices[g.Head(last)].Corner; t.From.Compare(t.To) < 0 {
			d.Trenches = append(d.Trenches, t)
		}
	}
	return d
}

// runsThrough says whether the wanted edges at a foot are just the two halves of its street.
func (g *Ground) runsThrough(foot int32, wanted []bool) bool {
	var halves []*Edge
	for _, a := range g.Arcs(foot) {
		if wanted[a.Edge()] {
			halves = append(halves, &g.Edges[a.Edge()])
		}
	}
	return len(halves) == 2 && !halves[0].drop && !halves[1].drop && halves[0].TrenchPerKm == halves[1].TrenchPerKm
}
