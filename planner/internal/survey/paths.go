package survey

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/ways"
	"github.com/spanform/spanform/planner/network"
)

// streets puts links on the ground.
type streets struct {
	*ground.Ground
	vertices vertices
	at       map[string]int32 // each vertex, by the name that a junction there has
}

// layOut gives each edge its run along the streets. That is the one it is drawn along,
// or else by way of the corners it names, or as it stood before, or the shortest.
func (r *resolver) layOut(edges []edge, before network.Design) (*streets, error) {
	p := r.Problem()
	var drawn, others []*edge
	for i := range edges {
		switch e := &edges[i]; {
		case e.fixed || e.ends[0] == e.ends[1] || r.Switch(e.ends[0]) != nil && e.Route == nil:
		case e.Route != nil:
			drawn = append(drawn, e)
		default:
			others = append(others, e)
		}
	}
	built := network.Design{
		Links: before.Links, Junctions: r.junctions, Trenches: dig(r.vertices, drawn, before.Trenches), Geographic: p.Geographic, CRS: p.CRS,
	}
	land, err := ground.New(r.Graph, built)
	if err != nil {
		return nil, err
	}
	s := &streets{land, r.vertices, make(map[string]int32, len(land.Vertices))}
	for v := range slices.Backward(land.Vertices) { // the nodes last, since their names come first
		// What stands is recorded, even where the problem allows no junction.
		land.Vertices[v].CanJoin = v >= r.NodeCount()
		s.at[land.Name(int32(v))] = int32(v)
	}
	for _, e := range drawn {
		run, traced := land.Trace(network.Link{From: r.name(e.ends[0]), To: r.name(e.ends[1]), Path: e.path})
		if !traced {
			return nil, errors.New("a drawn line could not be laid over the streets, which is a bug in spanform")
		}
		e.arcs = append([]ground.Arc{}, run.Arcs...)
	}
	r.route(s, s.keepStanding(others, before.Links))
	for _, e := range slices.Concat(drawn, others) {
		if e.measured = land.Length(e.arcs); e.Length == nil || e.Route != nil {
			e.length = e.measured
		}
	}
	return s, nil
}

func (s *streets) vertex(end int) int32 { return s.at[s.vertices.name(end)] }

// keepStanding gives their old runs to the edges that stood before and name no corners. It returns the others.
func (s *streets) keepStanding(edges []*edge, before []network.Link) (rest []*edge) {
	stood := make(map[network.Pair]network.Link, len(before))
	for _, link := range before {
		stood[link.Pair()] = link
	}
	for _, e := range edges {
		link := stood[network.PairOf(s.vertices.name(e.ends[0]), s.vertices.name(e.ends[1]))]
		if e.Via == nil && link.Path != nil {
			if run, traced := s.Trace(link); traced && len(run.Arcs) > 0 {
				if e.arcs = run.Arcs; run.From != s.vertex(e.ends[0]) {
					e.arcs = ways.Reversed(run.Arcs)
				}
				continue
			}
		}
		rest = append(rest, e)
	}
	return rest
}

// leg is a part of a link's run, between two vertices that it must pass.
type leg struct {
	from, to int32
	arcs     []ground.Arc // nil until a way is found
}

func (r *resolver) route(s *streets, edges []*edge) {
	legs := make([][]*leg, len(edges))
	for i, e := range edges {
		legs[i] = r.legsOf(s, e)
	}
	s.findWays(slices.Concat(legs...))
	for i, e := range edges {
		e.arcs = []ground.Arc{}
		for _, l := range legs[i] {
			if e.arcs = append(e.arcs, l.arcs...); l.arcs == nil {
				r.fault(e, "No street leads from %q to %q, so the link between %q and %q has no route. "+
					"Add the streets that it follows, draw it as a line, or give the pair a length_km in a link block.",
					s.Name(l.from), s.Name(l.to), e.Between[0], e.Between[1])
				break
			}
		}
	}
}

// legsOf divides a link at the corners that it names. Two in a row take the street between them, if there is one.
func (r *resolver) legsOf(s *streets, e *edge) (legs []*leg) {
	stops := []int32{s.vertex(e.ends[0])}
	for _, name := range e.Via {
		vertex, known := s.at[name]
		if !known {
			r.fault(e, "The link between %q and %q passes %q, which is no corner of the streets. Correct the name, or leave it out.", e.Between[0], e.Between[1], name)
			return nil
		}
		stops = append(stops, vertex)
	}
	if !e.startsAt(r.vertices, e.ends[0]) {
		slices.Reverse(stops[1:])
	}
	stops = append(stops, s.vertex(e.ends[1]))
	for i := 1; i < len(stops); i++ {
		l, out := &leg{from: stops[i-1], to: stops[i]}, s.Arcs(stops[i-1])
		if e.Via != nil {
			if direct := slices.IndexFunc(out, func(a ground.Arc) bool { return s.Head(a) == l.to }); direct >= 0 {
				l.arcs = out[direct : direct+1]
			}
		}
		legs = append(legs, l)
	}
	return legs
}

// findWays gives the legs that have no way the shortest. It searches from the end that
// more legs have, so that one search serves a whole star.
func (s *streets) findWays(legs []*leg) {
	legs = slices.DeleteFunc(legs, func(l *leg) bool { return l.arcs != nil })
	shared := map[int32]int{}
	for _, l := range legs {
		shared[l.from]++
		shared[l.to]++
	}
	sought := map[int32]map[int32][]*leg{} // by the end to search from, and the other
	for _, l := range legs {
		source, target := l.from, l.to
		if cmp.Or(shared[target]-shared[source], int(target-source)) > 0 {
			source, target = target, source
		}
		if sought[source] == nil {
			sought[source] = map[int32][]*leg{}
		}
		sought[source][target] = append(sought[source][target], l)
	}
	finder := ways.NewFinder(s.Ground)
	for _, source := range slices.Sorted(maps.Keys(sought)) {
		targets := sought[source]
		for vertex := range finder.From(source, func(edge int32) float64 { return float64(s.Edges[edge].Length) }) {
			for _, l := range targets[vertex] {
				if l.arcs = finder.To(vertex); l.from != source {
					l.arcs = ways.Reversed(l.arcs)
				}
			}
			if delete(targets, vertex); len(targets) == 0 {
				break
			}
		}
	}
}

// draft makes a design of the links, each of which is the edge of its position.
func (s *streets) draft(links []network.Link, edges []edge) network.Design {
	runs := make([]ground.Run, len(links))
	for i, link := range links {
		runs[i] = ground.Run{From: s.at[link.From], To: s.at[link.To], Arcs: edges[i].arcs, Port: link.Port, Channels: link.Channels}
		if runs[i].From != s.vertex(edges[i].ends[0]) {
			runs[i].Arcs = ways.Reversed(runs[i].Arcs)
		}
	}
	return s.Draft(runs)
}
