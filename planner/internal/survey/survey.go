// Package survey records an existing network, which may have rings and stray
// pieces, as a design.
//
// Start with [Resolve].
package survey

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Link is a link that stands today, as planner.ExistingLink describes it.
type Link struct {
	Between  network.Pair
	Port     string
	Length   *network.Length
	Channels network.Mix
	Route    *network.Route
}

// The reasons for leaving a link out, which package planner describes.
const (
	DroppedRing            = "ring"
	DroppedBetweenSwitches = "between_switches"
	DroppedDuplicate       = "duplicate"
	DroppedNoSwitch        = "no_switch"
	DroppedSelfLoop        = "self_loop"
)

// Dropped is a link that is not in the design.
type Dropped struct {
	Index   int
	Between network.Pair
	Length  network.Length
	Reason  string
}

// Result is an existing network as a design, as planner.Imported describes it.
type Result struct {
	Design     network.Design
	Dropped    []Dropped
	Unreached  []string
	Remeasured []int
}

// Network is existing links that all fit a problem.
type Network struct {
	g     *network.Graph
	edges []edge
}

// edge is a link resolved to nodes.
type edge struct {
	Link
	index    int
	ends     [2]int // the lower first, so a switch is second
	length   network.Length
	standing int // -1 if required, 1 if barred
	dropped  string
}

// from is the edge as a link of a design that starts at one of its ends.
func (e *edge) from(g *network.Graph, node int) network.Link {
	link := network.Link{From: g.Name(node), To: g.Name(e.ends[0] + e.ends[1] - node), Channels: e.Channels, Route: e.Route}
	if link.From != e.Between[0] {
		link.Route = e.Route.Reversed()
	}
	return link
}

// Record breaks the rings of the network, and prices the rest as it stands.
func (n Network) Record() (result Result, err error) {
	g := n.g
	breakRings(g, n.edges)
	var kept []edge
	givenPorts := map[string]bool{}
	for _, e := range n.edges {
		if e.dropped != "" {
			result.Dropped = append(result.Dropped, Dropped{e.index, network.PairOf(e.Between[0], e.Between[1]), e.length, e.dropped})
			continue
		}
		kept = append(kept, e)
		if length, _ := g.Length(e.ends[0], e.ends[1]); length != e.length && e.Route == nil {
			result.Remeasured = append(result.Remeasured, e.index)
		}
		if e.Port != "" {
			givenPorts[g.Name(e.ends[0])] = true
		}
	}
	slices.SortStableFunc(result.Dropped, func(a, b Dropped) int { return a.Between.Compare(b.Between) })
	slices.Sort(result.Remeasured)
	if result.Design, err = g.Survey(orient(g, kept)); err != nil {
		return Result{}, err
	}
	fitMissingPorts(g, result.Design.Links, givenPorts)
	result.Unreached = sitesWithoutLink(g, result.Design)
	return result, nil
}

// orient points the edges of a forest towards their switches. One with no port
// gets the switch's first, for now.
func orient(g *network.Graph, edges []edge) []network.Link {
	var switches []int
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		switches = append(switches, node)
	}
	ends := make([][2]int, len(edges))
	for i, e := range edges {
		ends[i] = e.ends
	}
	var links []network.Link
	for i, far := range forest.Orient(g.NodeCount(), ends, switches...) {
		link := edges[i].from(g, far)
		if s := g.Switch(ends[i][1]); s != nil {
			link.Port = cmp.Or(edges[i].Port, s.Ports[0].Name)
		}
		links = append(links, link)
	}
	return links
}

func sitesWithoutLink(g *network.Graph, d network.Design) []string {
	var names []string
	links := d.Links
	for site := range g.SiteCount() {
		if len(links) > 0 && links[0].From == g.Name(site) {
			links = links[1:]
		} else {
			names = append(names, g.Name(site))
		}
	}
	return names
}
