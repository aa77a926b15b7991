package network

import (
	"fmt"
	"strings"

	"github.com/spanform/spanform/internal/forest"
)

// FaultKind classifies what is wrong with a design.
type FaultKind int

// A network that stands today may have faults of the last four kinds. The first
// two mean that the design does not describe a network of this problem at all.
const (
	Malformed      FaultKind = iota + 1 // not a forest of the problem's nodes and ports
	Mispriced                           // a wrong length, load, mix or cost
	Unconnected                         // a site has no link
	RuleBroken                          // a link has a barrier or too many channels installed, or a required link is missing
	LinkOverloaded                      // a load beyond the catalog's largest mix, or beyond what is installed
	PortOverloaded                      // loads beyond a port's capacity
)

// Fault is one thing wrong with a design.
type Fault struct {
	Kind    FaultKind
	Message string // names the link, site or port
}

// VerifyError lists everything wrong with a design.
type VerifyError struct {
	Faults []Fault
}

// Error spells out the first few faults.
func (e *VerifyError) Error() string {
	const shown = 5
	var messages []string
	for _, fault := range e.Faults[:min(shown, len(e.Faults))] {
		messages = append(messages, fault.Message)
	}
	if more := len(e.Faults) - shown; more > 0 {
		messages = append(messages, fmt.Sprintf("and %d more", more))
	}
	return strings.Join(messages, "; ")
}

// Verify checks that d is a feasible, rightly priced design for p. It returns
// an error of [NewGraph] or a [*VerifyError].
func Verify(p *Problem, d Design) error {
	g, err := NewGraph(p)
	if err != nil {
		return err
	}
	return g.Verify(d)
}

// Verify recomputes d from its links alone, with no help from any search, and
// returns a [*VerifyError] unless it is feasible and rightly priced.
func (g *Graph) Verify(d Design) error {
	tree, faults := g.traceForest(d.Links)
	if len(faults) > 0 {
		return &VerifyError{faults}
	}
	g = g.WithRoutes(d.Links)
	for i, link := range d.Links {
		faults = append(faults, g.linkFaults(link, tree.from[i], tree.to[i], tree.load[tree.from[i]])...)
	}
	for site, parent := range tree.parent[:len(g.sites)] {
		if parent == forest.None {
			faults = append(faults, Fault{Unconnected, fmt.Sprintf("site %q has no link", g.Name(site))})
		}
	}
	for _, pair := range g.required {
		if !tree.leads(pair[0], pair[1]) && !tree.leads(pair[1], pair[0]) {
			message := fmt.Sprintf("the required link between %q and %q is missing", g.Name(pair[0]), g.Name(pair[1]))
			faults = append(faults, Fault{RuleBroken, message})
		}
	}
	for _, use := range g.PortUse(d) {
		if use.Load > use.Capacity {
			message := fmt.Sprintf("port %q of %q carries %v of %v, which is %v too much",
				use.Port, use.Switch, use.Load, use.Capacity, use.Load-use.Capacity)
			faults = append(faults, Fault{PortOverloaded, message})
		}
	}
	if len(faults) > 0 {
		return &VerifyError{faults}
	}
	return nil
}

func (f traced) leads(from, to int) bool { return f.parent[from] == to }

func (g *Graph) linkFaults(link Link, from, to int, load Load) []Fault {
	length, known := g.Length(from, to)
	switch {
	case link.Route != nil && !link.Route.valid():
		return []Fault{linkFault(Malformed, link, "is drawn along something that is not a line")}
	case !known:
		return []Fault{linkFault(Malformed, link, "has no length")}
	case link.Length != length:
		return []Fault{linkFault(Mispriced, link, "is %v km long, not %v", length, link.Length)}
	case link.Load != load:
		return []Fault{linkFault(Mispriced, link, "carries %v, not %v", load, link.Load)}
	}
	var faults []Fault
	switch _, barrier := g.Barrier(from, to); barrier {
	case Forbidden:
		faults = append(faults, linkFault(RuleBroken, link, "is forbidden"))
	case NotListed:
		faults = append(faults, linkFault(RuleBroken, link, "is not in the exclusive distance table"))
	case TooLong:
		faults = append(faults, linkFault(RuleBroken, link, "is %v km long, above the limit of %v", length, g.problem.MaxLinkLength))
	}
	return append(faults, g.problem.Catalog.channelFaults(link, g.Switch(to))...)
}

func linkFault(kind FaultKind, link Link, format string, args ...any) Fault {
	return Fault{kind, fmt.Sprintf("the link from %q to %q %s", link.From, link.To, fmt.Sprintf(format, args...))}
}
