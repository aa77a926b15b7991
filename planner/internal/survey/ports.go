package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// fitMissingPorts chooses the port of each link into a switch, except for those
// from the given sites.
func fitMissingPorts(g *network.Graph, links []network.Link, given map[string]bool) {
	into := make([][]*network.Link, g.NodeCount())
	for i := range links {
		if to, _ := g.Node(links[i].To); links[i].Port != "" {
			into[to] = append(into[to], &links[i])
		}
	}
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		taken := map[string]network.Load{}
		var free []*network.Link
		for _, link := range into[node] {
			if given[link.From] {
				taken[link.Port] += link.Load
			} else {
				free = append(free, link)
			}
		}
		room := slices.Clone(g.Switch(node).Ports)
		for i := range room {
			room[i].Capacity -= taken[room[i].Name]
		}
		fitHeaviestFirst(free, room)
	}
}

// fitHeaviestFirst gives each link the port with the least room that is enough,
// or else with the most. The ports' capacities are the room that they have left.
func fitHeaviestFirst(links []*network.Link, room []network.Port) {
	byRoom := func(a, b network.Port) int {
		return cmp.Or(cmp.Compare(a.Capacity, b.Capacity), strings.Compare(a.Name, b.Name))
	}
	slices.SortFunc(room, byRoom)
	slices.SortStableFunc(links, func(a, b *network.Link) int { return cmp.Compare(b.Load, a.Load) })
	for _, link := range links {
		at, _ := slices.BinarySearchFunc(room, network.Port{Capacity: link.Load}, byRoom)
		at = min(at, len(room)-1)
		port := room[at]
		link.Port = port.Name
		port.Capacity -= link.Load
		to, _ := slices.BinarySearchFunc(room[:at], port, byRoom)
		copy(room[to+1:at+1], room[to:at])
		room[to] = port
	}
}
