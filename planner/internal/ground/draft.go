package ground

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Draft makes the links, junctions and trenches of runs, for [network.Graph.RefitDesign].
// It holds all that is dug. Neither the foot of a drop that is not dug, nor any new
// corner of a dug trench, divides a trench unless a run ends or turns there.
func (g *Ground) Draft(runs []Run) network.Design {
	s := sketch{g, make([]bool, len(g.Edges)), make([]bool, len(g.Vertices))}
	for e, edge := range g.Edges {
		s.wanted[e] = edge.Dug
	}
	for _, run := range runs {
		s.kept[run.From], s.kept[run.To] = true, true
		for i, a := range run.Arcs {
			s.wanted[a.Edge()] = true
			if i > 0 && a == run.Arcs[i-1].Back() {
				s.kept[g.Tail(a)] = true
			}
		}
	}
	for v := range s.kept {
		s.kept[v] = s.kept[v] || !s.runsThrough(int32(v))
	}
	d := network.Design{Trenches: s.trenches(), Links: make([]network.Link, len(runs))}
	for i, run := range runs {
		d.Links[i] = network.Link{From: g.Name(run.From), To: g.Name(run.To), Port: run.Port, Channels: run.Channels, Path: s.path(run)}
		if int(run.From) >= g.Graph.NodeCount() {
			d.Junctions = append(d.Junctions, network.Junction{Name: d.Links[i].From, At: g.Vertices[run.From].Corner})
		}
	}
	return d
}

// sketch is the part of a ground that a design holds.
type sketch struct {
	*Ground
	wanted []bool // for each edge
	kept   []bool // for each vertex: it is the end of trenches, not a point along one
}

// runsThrough says whether the wanted edges at a vertex are just two parts of a dug
// trench, or the two halves of a street at a foot.
func (s sketch) runsThrough(vertex int32) bool {
	halves := make([]*Edge, 0, 2)
	for _, a := range s.Arcs(vertex) {
		if s.wanted[a.Edge()] {
			halves = append(halves, &s.Edges[a.Edge()])
		}
	}
	return len(halves) == 2 && halves[0].line == halves[1].line && halves[0].line != noLine && (halves[0].Dug || s.Vertices[vertex].foot)
}

// next is the arc that goes on from a vertex that is not kept.
func (s sketch) next(before Arc) Arc {
	arcs := s.Arcs(s.Head(before))
	return arcs[slices.IndexFunc(arcs, func(a Arc) bool { return s.wanted[a.Edge()] && a != before.Back() })]
}

// trenches joins the wanted edges between the vertices that are kept. Where streets
// overlap, two could have the same ends, and one then keeps its corners.
func (s sketch) trenches() (trenches []network.Trench) {
	taken := map[pair]bool{}
	for _, first := range s.arcs {
		if !s.wanted[first.Edge()] || !s.kept[s.Tail(first)] || s.kept[s.Head(first)] {
			continue
		}
		last := first
		for !s.kept[s.Head(last)] {
			last = s.next(last)
		}
		if from, to := s.Tail(first), s.Head(last); from <= to {
			other, joined := s.arc(from, to)
			if ends := pairOf(from, to); from == to || joined && s.wanted[other.Edge()] || taken[ends] || s.divided[ends] != nil && !s.Edges[first.Edge()].Dug {
				for a := first; a != last; {
					a = s.next(a)
					s.kept[s.Tail(a)] = true
				}
			} else {
				taken[ends] = true
			}
		}
	}
	most := 0
	for _, wanted := range s.wanted {
		if wanted {
			most++
		}
	}
	trenches = slices.Grow(trenches, most)
	for _, first := range s.arcs {
		if !s.wanted[first.Edge()] || !s.kept[s.Tail(first)] {
			continue
		}
		t, last := network.Trench{Segment: s.segment(first.Edge()), AsDug: s.Edges[first.Edge()].asDug}, first
		for !s.kept[s.Head(last)] {
			last = s.next(last)
			t.Length += s.Edges[last.Edge()].Length
		}
		if t.From, t.To = s.Vertices[s.Tail(first)].Corner, s.Vertices[s.Head(last)].Corner; t.From.Compare(t.To) < 0 {
			trenches = append(trenches, t)
		}
	}
	slices.SortFunc(trenches, func(a, b network.Trench) int { return network.Ends{a.From, a.To}.Compare(network.Ends{b.From, b.To}) })
	return trenches
}

func (s sketch) path(run Run) []network.Corner {
	if run.Arcs == nil {
		return nil
	}
	path := append(make([]network.Corner, 0, 1+len(run.Arcs)), s.Vertices[run.From].Corner)
	for _, a := range run.Arcs {
		if c := s.Vertices[s.Head(a)].Corner; s.kept[s.Head(a)] && c != path[len(path)-1] {
			path = append(path, c)
		}
	}
	return path
}
