package state

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// maxDesignCost is far above any design of a valid problem, and keeps sums of
// costs from overflowing.
const maxDesignCost network.Cost = 1e18

// orient points every link towards its switch, walking outwards from the links
// that have a port. It fails unless the links are a forest that hangs from them.
func orient(links []undirected) (network.Design, error) {
	var total network.Cost
	const ports = 0 // one node that stands for all of them
	nodes := make(map[string]int, len(links))
	node := func(name string) int {
		if nodes[name] == ports {
			nodes[name] = len(nodes) + 1
		}
		return nodes[name]
	}
	switches := map[string]bool{}
	edges := make([][2]int, len(links))
	for i, link := range links {
		if link.Cost > maxDesignCost-total {
			return network.Design{}, link.fault("costs too much to count")
		}
		total += link.Cost
		if link.Port != "" {
			edges[i], switches[link.To] = [2]int{node(link.From), ports}, true
		} else {
			edges[i] = [2]int{node(link.From), node(link.To)}
		}
	}
	farEnds := forest.Orient(len(nodes)+1, edges, ports)
	for i, far := range farEnds {
		link := &links[i]
		if far == edges[i][1] {
			link.From, link.To, link.Route = link.To, link.From, link.Route.Reversed()
		}
		if far == forest.SecondWay || far != forest.Adrift && switches[link.From] {
			return network.Design{}, link.fault("is a second way to a switch")
		}
	}
	if i := slices.Index(farEnds, forest.Adrift); i >= 0 {
		return network.Design{}, links[i].fault("does not lead to a port of a switch")
	}
	design := network.Design{Links: each(links, func(link undirected) network.Link { return link.Link })}
	slices.SortFunc(design.Links, bySite)
	return design, nil
}

func (link undirected) fault(what string) error {
	ends := link.Pair()
	return fmt.Errorf("line %d: the link between %q and %q %s", link.line, ends[0], ends[1], what)
}
