// Package survey records an existing network, which may have rings and stray
// pieces, as a design.
//
// Start with [Resolve].
package survey

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// Link is a link that stands today, as planner.ExistingLink describes it.
type Link struct {
	Between  network.Pair
	Port     string
	Length   *network.Length
	Channels network.Mix
	Route    *network.Route
	Via      []string
}

// The reasons for leaving a link out, which package planner describes.
const (
	DroppedRing            = "ring"
	DroppedBetweenSwitches = "between_switches"
	DroppedDuplicate       = "duplicate"
	DroppedNoSwitch        = "no_switch"
	DroppedSelfLoop        = "self_loop"
	DroppedDeadEnd         = "dead_end"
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
	vertices vertices
	edges    []edge
	streets  *streets // nil on straight lines
	builds   []network.Build
}

// edge is a link resolved to nodes.
type edge struct {
	Link
	index    int
	ends     [2]int           // a switch second, and else the lower first
	length   network.Length   // that rings are broken by
	measured network.Length   // that the problem or the streets give
	fixed    bool             // the problem gives the pair a length
	path     []network.Corner // of its line on streets, from its first end
	arcs     []ground.Arc     // of its run on streets, likewise
	standing int              // -1 if required, 1 if barred
	dropped  string
}

// from is the edge as a link of a design that starts at one of its ends.
func (e *edge) from(g vertices, end int) network.Link {
	link := network.Link{From: g.name(end), To: g.name(e.ends[0] + e.ends[1] - end), Channels: e.Channels, Route: e.Route}
	if !e.startsAt(g, end) {
		link.Route = e.Route.Reversed()
	}
	return link
}

// startsAt says whether the link was given from that end.
func (e *edge) startsAt(g vertices, end int) bool {
	first, _ := g.find(e.Between[0])
	return first == end
}

// Record breaks the rings of the network, and prices the rest as it stands.
func (n Network) Record() (result Result, err error) {
	g := n.vertices
	breakRings(g, n.edges)
	var kept []edge
	givenPorts := map[string]bool{}
	for _, e := range n.edges {
		if e.dropped != "" {
			result.Dropped = append(result.Dropped, Dropped{e.index, network.PairOf(e.Between[0], e.Between[1]), e.length, e.dropped})
			continue
		}
		kept = append(kept, e)
		if e.measured != e.length && e.Route == nil {
			result.Remeasured = append(result.Remeasured, e.index)
		}
		if e.Port != "" {
			givenPorts[g.name(e.ends[0])] = true
		}
	}
	slices.SortStableFunc(result.Dropped, func(a, b Dropped) int { return a.Between.Compare(b.Between) })
	slices.Sort(result.Remeasured)
	draft := network.Design{Links: orient(g, kept)}
	if n.streets != nil {
		draft = n.streets.draft(draft.Links, kept)
		draft.Trenches = untieDuplicates(draft, n.edges)
	}
	if result.Design, err = g.SurveyDesign(draft); err != nil {
		return Result{}, err
	}
	fitMissingPorts(g.Graph, result.Design.Links, givenPorts)
	result.Design.Builds = g.Builds(network.Design{Links: result.Design.Links, Builds: n.builds})
	result.Unreached = sitesWithoutLink(g.Graph, result.Design)
	return result, nil
}

// orient points the edges of a forest towards their switches. One with no port
// gets the switch's first, for now.
func orient(g vertices, edges []edge) []network.Link {
	var switches []int
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		switches = append(switches, node)
	}
	ends := make([][2]int, len(edges))
	for i, e := range edges {
		ends[i] = e.ends
	}
	var links []network.Link
	for i, far := range forest.Orient(g.count(), ends, switches...) {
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
	byFrom := func(link network.Link, name string) int { return cmp.Compare(link.From, name) }
	for site := range g.SiteCount() {
		if _, linked := slices.BinarySearchFunc(d.Links, g.Name(site), byFrom); !linked {
			names = append(names, g.Name(site))
		}
	}
	return names
}
