package state

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// maxDesignCost is far above any design of a valid problem, and keeps sums of
// costs from overflowing.
const maxDesignCost network.Cost = 1e18

// orient points every link towards its switch, walking outwards from the links
// that have a port. It fails unless the links are a forest that hangs from them.
func orient(links []undirected) (network.Design, error) {
	var total network.Cost
	var queue []int
	switches := map[string]bool{}
	touching := make(map[string][]int, len(links))
	for i, link := range links {
		if link.Cost > maxDesignCost-total {
			return network.Design{}, link.fault("costs too much to count")
		}
		total += link.Cost
		if link.Port != "" {
			switches[link.To] = true
			queue = append(queue, i)
		} else {
			touching[link.From] = append(touching[link.From], i)
			touching[link.To] = append(touching[link.To], i)
		}
	}
	reached := make(map[string]bool, len(links))
	queued := make([]bool, len(links))
	for next := 0; next < len(queue); next++ {
		link := links[queue[next]]
		if reached[link.From] || switches[link.From] {
			return network.Design{}, link.fault("is a second way to a switch")
		}
		reached[link.From] = true
		for _, i := range touching[link.From] {
			if !queued[i] {
				if links[i].From == link.From {
					links[i].From, links[i].To = links[i].To, link.From
				}
				queued[i], queue = true, append(queue, i)
			}
		}
	}
	for i, link := range links {
		if link.Port == "" && !queued[i] {
			return network.Design{}, link.fault("does not lead to a port of a switch")
		}
	}
	design := network.Design{Links: each(links, func(link undirected) network.Link { return link.Link })}
	slices.SortFunc(design.Links, bySite)
	return design, nil
}

func (link undirected) fault(what string) error {
	ends := link.Pair()
	return fmt.Errorf("line %d: the link between %q and %q %s", link.line, ends[0], ends[1], what)
}
