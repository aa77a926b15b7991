package planner

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// ExistingLink is a link that stands today. Only its ends are needed.
type ExistingLink struct {
	Between network.Pair // in either order
	Port    string       // at the end that is a switch; empty lets [Import] choose
	// Length decides where a ring is broken. Nil means the problem's length,
	// which is always the one that the design is priced at.
	Length *network.Length
	// Channels is kept if no other mix carries the load for less.
	Channels network.Mix
	// Route is the line that the link runs along, from Between[0], or nil.
	Route *network.Route
}

// DropReason says why [Import] left a link out.
type DropReason string

// The reasons for leaving a link out.
const (
	DroppedRing            DropReason = "ring"             // it closes a ring, or a path between two switches
	DroppedBetweenSwitches DropReason = "between_switches" // it belongs to the backbone
	DroppedDuplicate       DropReason = "duplicate"        // another link has the same ends
	DroppedNoSwitch        DropReason = "no_switch"        // no path leads from it to a switch
	DroppedSelfLoop        DropReason = "self_loop"        // it has the same node at both ends
)

// DroppedLink is an existing link that is not in the imported design.
type DroppedLink struct {
	Index   int // among the links given to [Import]
	Between network.Pair
	Length  network.Length // as given, else the problem's, else zero
	Reason  DropReason
}

// Imported is an existing network as a design.
type Imported struct {
	// Design is rightly priced, but may leave sites out, break link rules and
	// overload links and ports: [network.Verify] lists those faults.
	Design    network.Design
	Dropped   []DroppedLink // in order of their ends
	Unreached []string      // the sites with no link in Design, in order
	// Remeasured holds the indexes, in order, of the links in Design whose given
	// length is not the problem's.
	Remeasured []int
}

// Import turns the links of an existing network into a design for p. It returns
// an error of [network.NewGraph] or an [*ImportError].
//
// Rings are broken as in section 4.2 of the paper: the design is a minimum
// spanning tree on length, with all switches joined at an artificial root. Where
// a ring holds links that p requires or bars, the first stay and the second go.
// Links without a port share out what room the others leave, by best fit.
func Import(p *network.Problem, links []ExistingLink) (*Imported, error) {
	g, err := network.NewGraph(p)
	if err != nil {
		return nil, err
	}
	edges, err := resolveExisting(g, links)
	if err != nil {
		return nil, err
	}
	breakRings(g, edges)

	imported := &Imported{}
	if imported.Design, err = g.Dimension(orient(g, edges)); err != nil {
		return nil, err
	}
	givenPorts := map[string]bool{}
	for _, e := range edges {
		if e.dropped != "" {
			between := network.PairOf(e.Between[0], e.Between[1])
			imported.Dropped = append(imported.Dropped, DroppedLink{e.index, between, e.length, e.dropped})
			continue
		}
		if length, _ := g.Length(e.ends[0], e.ends[1]); length != e.length {
			imported.Remeasured = append(imported.Remeasured, e.index)
		}
		if e.Port != "" {
			givenPorts[g.Name(e.ends[0])] = true
		}
	}
	slices.SortStableFunc(imported.Dropped, func(a, b DroppedLink) int { return a.Between.Compare(b.Between) })
	slices.Sort(imported.Remeasured)
	fitMissingPorts(g, imported.Design.Links, givenPorts)
	imported.Unreached = sitesWithoutLink(g, imported.Design)
	return imported, nil
}

// existingEdge is an existing link resolved to nodes.
type existingEdge struct {
	ExistingLink
	index    int
	ends     [2]int // the lower first, so a switch is second
	length   network.Length
	standing int // -1 if required, 1 if barred
	dropped  DropReason
}

// breakRings runs Kruskal's algorithm, and marks the edges that it leaves out.
func breakRings(g *network.Graph, edges []existingEdge) {
	slices.SortFunc(edges, func(a, b existingEdge) int {
		return cmp.Or(a.standing-b.standing, cmp.Compare(a.length, b.length), slices.Compare(a.ends[:], b.ends[:]),
			-strings.Compare(a.Port, b.Port), a.index-b.index)
	})
	root := g.NodeCount()
	sets := disjoint.New(root + 1)
	for s := g.SiteCount(); s < root; s++ {
		sets.Join(s, root)
	}
	seen := make(map[[2]int]bool, len(edges))
	for i := range edges {
		switch e := &edges[i]; {
		case e.ends[0] >= g.SiteCount():
			e.dropped = DroppedBetweenSwitches
		case seen[e.ends]:
			e.dropped = DroppedDuplicate
		case !sets.Join(e.ends[0], e.ends[1]):
			e.dropped = DroppedRing
		}
		seen[edges[i].ends] = true
	}
	for i := range edges {
		if e := &edges[i]; e.dropped != DroppedDuplicate && sets.Find(e.ends[0]) != sets.Find(root) {
			e.dropped = DroppedNoSwitch
		}
	}
}

// orient points the edges that are kept towards their switches. One with no
// port gets the switch's first, for now.
func orient(g *network.Graph, edges []existingEdge) []network.Link {
	touching := make([][]*existingEdge, g.NodeCount())
	for i := range edges {
		if e := &edges[i]; e.dropped == "" {
			touching[e.ends[0]] = append(touching[e.ends[0]], e)
			touching[e.ends[1]] = append(touching[e.ends[1]], e)
		}
	}
	var links []network.Link
	var reached []int
	for s := g.SiteCount(); s < g.NodeCount(); s++ {
		reached = append(reached, s)
	}
	done := make([]bool, g.NodeCount())
	for next := 0; next < len(reached); next++ {
		to := reached[next]
		done[to] = true
		for _, e := range touching[to] {
			from := e.ends[0] + e.ends[1] - to
			if done[from] {
				continue
			}
			link := network.Link{From: g.Name(from), To: g.Name(to), Channels: e.Channels}
			if s := g.Switch(to); s != nil {
				link.Port = cmp.Or(e.Port, s.Ports[0].Name)
			}
			links, reached = append(links, link), append(reached, from)
		}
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
