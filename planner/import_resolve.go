package planner

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// ImportFault is one thing wrong with an existing link.
type ImportFault struct {
	Index   int    // among the links given to [Import]
	Message string // whole sentences: the cause and a fix
}

// ImportError lists the existing links that do not fit the problem, in order.
type ImportError struct {
	Faults []ImportFault
}

// Error spells out the first fault.
func (e *ImportError) Error() string {
	if len(e.Faults) == 0 {
		return "the links cannot be imported"
	}
	text := fmt.Sprintf("the link at index %d cannot be imported: %s", e.Faults[0].Index, e.Faults[0].Message)
	if more := len(e.Faults) - 1; more > 0 {
		text += fmt.Sprintf(" (%d more not shown)", more)
	}
	return text
}

// suggestedFaults bounds the faults that get a near spelling, each of which
// takes a pass over all names.
const suggestedFaults = 25

// linkResolver looks existing links up in a graph.
type linkResolver struct {
	g      *network.Graph
	faults []ImportFault
}

func resolveExisting(g *network.Graph, links []ExistingLink) ([]existingEdge, error) {
	r := linkResolver{g: g}
	edges := make([]existingEdge, len(links))
	for i, link := range links {
		edges[i] = existingEdge{ExistingLink: link, index: i}
		if e := &edges[i]; r.findEnds(e) {
			r.measure(e)
			r.checkPort(e)
		}
	}
	if len(r.faults) > 0 {
		return nil, &ImportError{r.faults}
	}
	return edges, nil
}

func (r *linkResolver) fault(e *existingEdge, format string, args ...any) {
	r.faults = append(r.faults, ImportFault{e.index, fmt.Sprintf(format, args...)})
}

func (r *linkResolver) findEnds(e *existingEdge) bool {
	if e.Between[0] == e.Between[1] {
		r.fault(e, "The link has %q at both ends. Correct one end, or remove the link.", e.Between[0])
		return false
	}
	found := true
	for i, name := range e.Between {
		node, known := r.g.Node(name)
		if !known {
			r.fault(e, "No site or switch is named %q. %s", name,
				r.suggest(name, nodeNames(r.g, r.g.NodeCount()), "Add it to the configuration, or remove the link."))
		}
		e.ends[i], found = node, found && known
	}
	slices.Sort(e.ends[:])
	return found
}

func (r *linkResolver) measure(e *existingEdge) {
	a, b := e.Between[0], e.Between[1]
	length, known := r.g.Length(e.ends[0], e.ends[1])
	_, barrier := r.g.Barrier(e.ends[0], e.ends[1])
	if !known && barrier != network.BothSwitches {
		r.fault(e, "The configuration has no length between %q and %q, so the link cannot be priced. "+
			"Add the pair to the distances, or give coordinates to both ends.", a, b)
	}
	if e.Length != nil {
		if length = *e.Length; length < 0 || length > network.MaxLength {
			r.fault(e, "The link between %q and %q is %v km long. Give a length from 0 to %v km.", a, b, length, network.MaxLength)
		}
	}
	e.length = length
	if r.g.Requires(e.ends[0], e.ends[1]) {
		e.standing = -1
	} else if barrier != network.NoBarrier {
		e.standing = 1
	}
}

func (r *linkResolver) checkPort(e *existingEdge) {
	if e.Port == "" || e.ends[0] >= r.g.SiteCount() {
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
			r.suggest(e.Port, portNames(s), fix))
	}
}

// suggest offers the name that is spelt most like wrong, or else the fix.
func (r *linkResolver) suggest(wrong string, names iter.Seq[string], fix string) string {
	if len(r.faults) < suggestedFaults {
		if nearest, found := spell.Nearest(wrong, names); found {
			return fmt.Sprintf("Did you mean %q?", nearest)
		}
	}
	return fix
}

func nodeNames(g *network.Graph, count int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for node := 0; node < count && yield(g.Name(node)); node++ {
		}
	}
}

func portNames(s *network.Switch) iter.Seq[string] {
	return func(yield func(string) bool) {
		for i := 0; i < len(s.Ports) && yield(s.Ports[i].Name); i++ {
		}
	}
}
