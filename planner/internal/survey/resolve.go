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
	vertices
	faults []Fault
}

// Resolve looks links up in g. What was dug or built in the design before stays so.
// The network is usable only if there are no faults.
func Resolve(g *network.Graph, before network.Design, links []Link) (Network, []Fault, error) {
	if !fitsFrame(g.Problem(), before.Geographic, before.CRS) && slices.ContainsFunc(before.Trenches, network.Trench.Placed) {
		before = network.Design{Builds: before.Builds}
	}
	r := resolver{vertices: findJunctions(g, before, links)}
	edges := make([]edge, len(links))
	for i, link := range links {
		edges[i] = edge{Link: link, index: i}
		if e := &edges[i]; r.findEnds(e) {
			r.measure(e)
			r.checkPort(e)
		}
	}
	n := Network{vertices: r.vertices, edges: edges, builds: before.Builds}
	var err error
	if g.Problem().OnStreets() && len(r.faults) == 0 {
		n.streets, err = r.layOut(edges, before)
		slices.SortStableFunc(r.faults, func(a, b Fault) int { return a.Index - b.Index })
	}
	return n, r.faults, err
}

// fitsFrame says whether places of that kind can be laid over the problem's.
func fitsFrame(p *network.Problem, geographic bool, crs string) bool {
	return geographic == p.Geographic && (crs == p.CRS || crs == "" || p.CRS == "")
}

func (r *resolver) fault(e *edge, format string, args ...any) {
	r.faults = append(r.faults, Fault{e.index, fmt.Sprintf(format, args...)})
}

func (r *resolver) findEnds(e *edge) bool {
	found := true
	for i, name := range e.Between {
		node, known := r.find(name)
		if !known && (i == 0 || name != e.Between[0]) {
			r.fault(e, "No site or switch is named %q. %s", name,
				r.suggest(name, spell.Indexed(r.NodeCount(), r.Name), "Add it to the configuration, or remove the link."))
		}
		e.ends[i], found = node, found && known
	}
	if slices.Sort(e.ends[:]); r.Switch(e.ends[0]) != nil && r.isJunction(e.ends[1]) {
		slices.Reverse(e.ends[:])
	}
	return found
}

func (r *resolver) measure(e *edge) {
	a, b := e.Between[0], e.Between[1]
	if e.ends[0] != e.ends[1] && !r.isJunction(max(e.ends[0], e.ends[1])) {
		e.measured, e.fixed = r.Length(e.ends[0], e.ends[1])
	}
	onStreets := r.Problem().OnStreets()
	if e.length = e.measured; onStreets && e.fixed { // a length_km is its pair's only route
		e.Route = nil
	}
	if e.Route != nil {
		if e.length = e.Route.Length(); !isLine(e.Route) {
			r.fault(e, "The link between %q and %q is drawn along something that is not a line. "+
				"Give it two or more points that are within range, or no route.", a, b)
		} else if onStreets && !fitsFrame(r.Problem(), e.Route.Geographic, e.Route.CRS) {
			r.fault(e, "The link between %q and %q is drawn in another coordinate system than the streets. "+
				"Convert its line, or give it none.", a, b)
		}
		return
	}
	if !onStreets && !e.fixed && e.ends[0] != e.ends[1] && e.ends[0] < r.SiteCount() {
		r.fault(e, "The configuration has no length between %q and %q, so the link cannot be priced. "+
			"Add the pair to the distances, or give coordinates to both ends.", a, b)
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
	if e.Port == "" || e.ends[0] == e.ends[1] || r.Switch(e.ends[0]) != nil {
		return
	}
	s := r.Switch(e.ends[1])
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
