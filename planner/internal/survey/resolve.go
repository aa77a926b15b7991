package survey

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Fault is one thing wrong with a link.
type Fault struct {
	Index   int
	Message string
}

// suggestedFaults bounds the faults that get a near spelling, each of which
// takes a pass over all names.
const suggestedFaults = 25

// resolver looks existing links up in a graph.
type resolver struct {
	g      *network.Graph
	faults []Fault
}

// Resolve looks links up in g. The network is usable only if there are no faults.
func Resolve(g *network.Graph, links []Link) (Network, []Fault) {
	r := resolver{g: g}
	edges := make([]edge, len(links))
	for i, link := range links {
		edges[i] = edge{Link: link, index: i}
		if e := &edges[i]; r.findEnds(e) {
			r.measure(e)
			r.checkPort(e)
		}
	}
	return Network{g, edges}, r.faults
}

func (r *resolver) fault(e *edge, format string, args ...any) {
	r.faults = append(r.faults, Fault{e.index, fmt.Sprintf(format, args...)})
}

func (r *resolver) findEnds(e *edge) bool {
	found := true
	for i, name := range e.Between {
		node, known := r.g.Node(name)
		if !known && (i == 0 || name != e.Between[0]) {
			r.fault(e, "No site or switch is named %q. %s", name,
				r.suggest(name, spell.Indexed(r.g.NodeCount(), r.g.Name), "Add it to the configuration, or remove the link."))
		}
		e.ends[i], found = node, found && known
	}
	slices.Sort(e.ends[:])
	return found
}

func (r *resolver) measure(e *edge) {
	a, b := e.Between[0], e.Between[1]
	if e.Route != nil {
		if e.length = e.Route.Length(); !isLine(e.Route) {
			r.fault(e, "The link between %q and %q is drawn along something that is not a line. "+
				"Give it two or more points that are within range, or no route.", a, b)
		}
		return
	}
	if e.ends[0] != e.ends[1] {
		var known bool
		if e.length, known = r.g.Length(e.ends[0], e.ends[1]); !known && e.ends[0] < r.g.SiteCount() {
			r.fault(e, "The configuration has no length between %q and %q, so the link cannot be priced. "+
				"Add the pair to the distances, or give coordinates to both ends.", a, b)
		}
	}
	if e.Length != nil {
		if e.length = *e.Length; e.length < 0 || e.length > network.MaxLength {
			r.fault(e, "The link between %q and %q is %v km long. Give a length from 0 to %v km.", a, b, e.length, network.MaxLength)
		}
	}
}

// isLine says whether a problem would take the route for one of its distances.
func isLine(route *network.Route) bool {
	_, err := network.NewGraph(&network.Problem{
		Catalog:   network.Catalog{Channels: []network.Channel{{Name: "any", Capacity: 1}}},
		Sites:     []network.Site{{Name: "a"}, {Name: "b"}},
		Distances: []network.Distance{{Between: network.Pair{"a", "b"}, Length: route.Length(), Route: route}},
	})
	return err == nil
}

func (r *resolver) checkPort(e *edge) {
	if e.Port == "" || e.ends[0] == e.ends[1] || e.ends[0] >= r.g.SiteCount() {
		return
	}
	s := r.g.Switch(e.ends[1])
	if s == nil {
		r.fault(e, "The link between %q and %q names port %q, but neither end is a switch. Leave its port empty.",
			e.Between[0], e.Between[1], e.Port)
		return
	}
	byName := func(port network.Port, name string) int { return strings.Compare(port.Name, name) }
	if _, found := slices.BinarySearchFunc(s.Ports, e.Port, byName); !found {
		fix := fmt.Sprintf("Name one that it has, such as %q, or leave the port empty to have one chosen.", s.Ports[0].Name)
		r.fault(e, "Switch %q has no port %q. %s", s.Name, e.Port,
			r.suggest(e.Port, spell.Indexed(len(s.Ports), func(i int) string { return s.Ports[i].Name }), fix))
	}
}

// suggest offers the name that is spelt most like wrong, or else the fix.
func (r *resolver) suggest(wrong string, names iter.Seq[string], fix string) string {
	if len(r.faults) < suggestedFaults {
		if nearest, found := spell.Nearest(wrong, names); found {
			return fmt.Sprintf("Did you mean %q?", nearest)
		}
	}
	return fix
}
