package proof

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// streetParts groups the vertices that streets, drops and trenches connect.
func (c *checker) streetParts() disjoint.Sets {
	parts := disjoint.New(len(c.on.Vertices))
	for _, e := range c.on.Edges {
		parts.Join(int(e.Ends[0]), int(e.Ends[1]))
	}
	return parts
}

// findStreetIslands is findIslands on streets, where a link may pass a switch. It takes any
// two nodes on one part of the streets as linkable, so its islands err on the large side.
func (c *checker) findStreetIslands() (islands []island, islandOf []int) {
	g, parts := c.g, c.streetParts()
	joined := disjoint.New(g.SiteCount())
	var exits [][2]int // a site, and a switch that it may be linked to
	for node := range g.NodeCount() {
		switch first := parts.Find(node); {
		case node < g.SiteCount():
			joined.Join(first, node)
		case first < g.SiteCount():
			exits = append(exits, [2]int{first, node})
		}
		for other := range g.Listed(node) {
			switch _, barrier := g.Barrier(node, other); {
			case barrier != network.NoBarrier || other > node:
			case node < g.SiteCount():
				joined.Join(other, node)
			default:
				exits = append(exits, [2]int{other, node})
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
