package explain

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/ways"
	"github.com/spanform/spanform/planner/network"
)

// streets is the design on the ground, once the links that are gone have gone.
type streets struct {
	*ground.Ground
	at       []int32         // the ground's vertex for each of the design's
	vertexAt map[int32]int   // the other way
	inUse    []bool          // for each edge
	passing  map[int32][]tap // the links outside the branch that pass each corner
	freed    network.Cost    // the price of the trenches that fell out of use

	start            int32
	cheapest, direct *ways.Finder // direct is nil until it is needed
}

// tap is a link, by its start, where it passes a corner.
type tap struct {
	vertex int
	below  network.Length
}

func (e *explainer) layStreets(d network.Design) (*streets, error) {
	land, err := ground.New(e.g, d)
	if err != nil {
		return nil, err
	}
	for v := e.g.NodeCount(); v < len(land.Vertices) && e.g.Problem().NoJunctions; v++ {
		land.Vertices[v].CanJoin = true // so that the rule shows as an obstacle
	}
	s := &streets{
		Ground: land, at: make([]int32, len(e.links)), vertexAt: make(map[int32]int, len(e.links)),
		inUse: make([]bool, len(land.Edges)), passing: map[int32][]tap{}, cheapest: ways.NewFinder(land),
	}
	var left []ground.Arc
	for vertex, link := range e.links {
		run, traced := ground.Run{From: int32(vertex)}, true
		if link != nil && link.Path != nil {
			run, traced = land.Trace(*link)
		}
		if !traced {
			return nil, fmt.Errorf("the link from %q to %q cannot be found on the streets", link.From, link.To)
		}
		if s.at[vertex], s.vertexAt[run.From] = run.From, vertex; slices.Contains(e.gone, vertex) {
			left = append(left, run.Arcs...)
		} else {
			s.lay(vertex, run.Arcs, !e.tree.Holds(e.top, vertex))
		}
	}
	s.start, s.freed = s.at[e.top], s.digging(left).extra
	return s, nil
}

func (s *streets) lay(vertex int, arcs []ground.Arc, mayBeTapped bool) {
	var below network.Length
	for _, arc := range arcs {
		s.inUse[arc.Edge()], below = true, below+s.Edges[arc.Edge()].Length
		if corner := s.Head(arc); mayBeTapped && s.Vertices[corner].CanJoin && len(s.passing[corner]) < triedSplices {
			s.passing[corner] = append(s.passing[corner], tap{vertex, below})
		}
	}
}

// digging prices the trenches along arcs that are not in use, and those that are not dug.
func (s *streets) digging(arcs []ground.Arc) price {
	var unused, undug []network.Segment
	seen := make(map[int32]bool, len(arcs))
	for _, arc := range arcs {
		edge := s.Edges[arc.Edge()]
		if s.inUse[arc.Edge()] || seen[arc.Edge()] {
			continue
		}
		segment := network.Segment{Length: edge.Length, TrenchPerKm: edge.TrenchPerKm}
		if seen[arc.Edge()], unused = true, append(unused, segment); !edge.Dug {
			undug = append(undug, segment)
		}
	}
	return price{network.TrenchCost(unused...), network.TrenchCost(undug...)}
}

// shortest is the same neighbour by the shortest way, whatever it costs.
func (s *streets) shortest(near neighbour) neighbour {
	if s.direct == nil {
		s.direct = ways.NewFinder(s.Ground)
		s.direct.From(s.start, func(edge int32) float64 { return float64(s.Edges[edge].Length) })(func(int32) bool { return true })
	}
	end := s.at[near.vertex]
	if near.splice != nil {
		end = near.splice.corner
	}
	near.arcs = s.direct.To(end)
	near.length = s.Length(near.arcs)
	return near
}

// triedSplices is how many links are priced for a splice, each at its corner that is cheapest to reach.
const triedSplices = 24

// searchStreets offers what the top reaches along the streets, the cheapest to reach first.
func (p *picker) searchStreets() {
	s, cable := p.streets, p.cablePerKm()
	weigh := func(edge int32) float64 {
		perKm := cable
		if !s.inUse[edge] {
			perKm += float64(s.Edges[edge].TrenchPerKm)
		}
		return float64(perKm * float64(s.Edges[edge].Length))
	}
	tapped := map[int]bool{}
	for corner := range s.cheapest.From(s.start, weigh) {
		if vertex, inDesign := s.vertexAt[corner]; inDesign {
			if _, measured := p.lengthTo(vertex); !measured && p.wants(vertex) {
				p.offer(neighbour{vertex: vertex, length: s.cheapest.Length(corner), arcs: []ground.Arc{}})
			}
			continue
		}
		for _, t := range s.passing[corner] {
			if !tapped[t.vertex] && len(tapped) < triedSplices {
				tapped[t.vertex] = true
				p.picked = append(p.picked, neighbour{vertex: t.vertex, length: s.cheapest.Length(corner), arcs: s.cheapest.To(corner), splice: &splice{corner, t.below}})
			}
		}
	}
}

// cablePerKm is about what the channels for the branch's load cost. It is never zero, so
// that the shorter of two ways wins a tie.
func (p *picker) cablePerKm() float64 {
	catalog, perKm := &p.g.Problem().Catalog, 1.0
	mix, _ := catalog.CheapestMix(min(p.load, catalog.MaxLinkLoad()), network.Km(1), false)
	for _, part := range mix {
		channel, _ := catalog.Channel(part.Channel)
		perKm += float64(float64(channel.CostPerKm) * float64(part.Count))
	}
	return perKm
}
