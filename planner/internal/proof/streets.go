package proof

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// streets measures ways along a ground.
type streets struct {
	*ground.Ground
	parts   disjoint.Sets // of the vertices that hang together
	scratch *flood
}

func newStreets(on *ground.Ground) *streets {
	s := &streets{Ground: on, parts: disjoint.New(len(on.Vertices))}
	for _, e := range on.Edges {
		s.parts.Join(int(e.Ends[0]), int(e.Ends[1]))
	}
	return s
}

// from starts a flood at some nodes. It is good until the next call.
func (s *streets) from(nodes ...int) *flood {
	if s.scratch == nil {
		s.scratch = newFlood(len(s.Vertices))
	}
	s.scratch.reset()
	for _, node := range nodes {
		s.scratch.start(node)
	}
	return s.scratch
}

func (s *streets) spread(f *flood, vertex int) {
	for _, a := range s.Arcs(int32(vertex)) {
		f.extend(vertex, int(s.Head(a)), s.Edges[a.Edge()].Length)
	}
}

// nearest finds for each vertex the nearest of some nodes.
func (s *streets) nearest(nodes []int) *flood {
	f := s.from(nodes...)
	for v := range f.settled {
		s.spread(f, v)
	}
	return f
}

// between is the length of the shortest way between two nodes, or noWay.
func (s *streets) between(a, b int) network.Length {
	if s.parts.Find(a) != s.parts.Find(b) {
		return noWay
	}
	f := s.from(a)
	for v := range f.settled {
		if v == b {
			break
		}
		s.spread(f, v)
	}
	return f.length[b]
}

// linkable groups the nodes that a chain of links along the streets could join. Two
// nodes within max_link_km of each other are joined by way of the nodes that are
// nearest to the vertices between them, so one flood is enough.
func (s *streets) linkable() disjoint.Sets {
	most := s.Graph.Problem().MaxLinkLength
	if most == 0 {
		return s.parts
	}
	nodes := make([]int, s.Graph.NodeCount())
	for node := range nodes {
		nodes[node] = node
	}
	f, sets := s.nearest(nodes), disjoint.New(len(nodes))
	for _, e := range s.Edges {
		if a, b := e.Ends[0], e.Ends[1]; f.length[a]+e.Length+f.length[b] <= most {
			sets.Join(int(f.source[a]), int(f.source[b]))
		}
	}
	return sets
}

// findStreetIslands is findIslands on streets, where a link may pass a switch. It heeds no
// forbid along the streets, so its islands err on the large side.
func (c *checker) findStreetIslands() (islands []island, islandOf []int) {
	g, linkable := c.g, c.streets.linkable()
	joined := disjoint.New(g.SiteCount())
	var exits [][2]int // a site, and a switch that it may be linked to
	tie := func(site, node int) {
		if node < g.SiteCount() {
			joined.Join(site, node)
		} else {
			exits = append(exits, [2]int{site, node})
		}
	}
	for node := range g.NodeCount() {
		if first := linkable.Find(node); first < g.SiteCount() {
			tie(first, node)
		}
		for other := range g.Listed(node) {
			if _, barrier := g.Barrier(node, other); barrier == network.NoBarrier && other < node {
				tie(other, node)
			}
		}
	}
	islandOf = make([]int, g.SiteCount())
	for site := range islandOf {
		if islandOf[site] = islandOf[joined.Find(site)]; joined.Find(site) == site {
			islandOf[site], islands = len(islands), append(islands, island{})
		}
		islands[islandOf[site]].add(c, site)
	}
	for _, exit := range exits {
		part := &islands[islandOf[exit[0]]]
		if _, held := slices.BinarySearch(part.switches, exit[1]); !held {
			part.add(c, exit[1])
		}
	}
	return islands, islandOf
}
