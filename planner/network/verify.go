package network

import (
	"fmt"
	"slices"
	"strings"
)

// FaultKind classifies what is wrong with a design.
type FaultKind int

// A network that stands today may have faults of the last four kinds. The first
// two mean that the design does not describe a network of this problem at all.
const (
	Malformed      FaultKind = iota + 1 // not a forest of the problem's nodes and ports
	Mispriced                           // a wrong length, load, mix or cost
	Unconnected                         // a site with no value has no link
	RuleBroken                          // a link has a barrier or too many channels installed, a limit is passed, or a required link is missing
	LinkOverloaded                      // a load beyond the catalog's largest mix, or beyond what is installed
	PortOverloaded                      // loads beyond a port's capacity
)

// Fault is one thing wrong with a design.
type Fault struct {
	Kind    FaultKind
	Message string // names the link, site or port
	Rule    string // the attribute that is broken, such as "max_hops", or empty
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

// Verify recomputes d from the problem, with no help from any search, and returns a
// [*VerifyError] unless it is feasible and rightly priced. As it knows no past, it takes
// on trust what is marked as installed or as dug.
func (g *Graph) Verify(d Design) error {
	tree, faults := g.traceForest(d.Links, d.Junctions)
	if len(faults) > 0 {
		return &VerifyError{faults}
	}
	g = g.WithRoutes(d.Links)
	if len(d.Trenches) > 0 {
		go g.streets() // the index, while the links are checked
	}
	paths := g.newPathCheck(d)
	for i, link := range d.Links {
		faults = append(faults, paths.linkFaults(link, tree.from[i], tree.to[i], tree.load[tree.from[i]])...)
	}
	faults = slices.Concat(faults, paths.groundFaults(), g.ruleFaults(d, tree))
	if !slices.Equal(d.Builds, g.Builds(d)) {
		faults = append(faults, Fault{Kind: Mispriced, Message: "the switches and ports to build are not those that the links end on, at today's prices"})
	}
	for _, use := range g.PortUse(d) {
		if use.Load > use.Capacity {
			message := fmt.Sprintf("port %q of %q carries %v of %v, which is %v too much",
				use.Port, use.Switch, use.Load, use.Capacity, use.Load-use.Capacity)
			faults = append(faults, Fault{Kind: PortOverloaded, Message: message})
		}
	}
	if len(faults) > 0 {
		return &VerifyError{faults}
	}
	return nil
}

func (c pathCheck) linkFaults(link Link, from, to int, load Load) []Fault {
	switch length, problem := c.measure(link, from, to); {
	case problem != "":
		return []Fault{linkFault(Malformed, link, "%s", problem)}
	case link.Length != length:
		return []Fault{linkFault(Mispriced, link, "is %v km long, not %v", length, link.Length)}
	case link.Load != load:
		return []Fault{linkFault(Mispriced, link, "carries %v, not %v", load, link.Load)}
	}
	return c.problem.Catalog.pricing(&link).channelFaults(link, c.Switch(to))
}

func linkFault(kind FaultKind, link Link, format string, args ...any) Fault {
	return Fault{Kind: kind, Message: fmt.Sprintf("the link from %q to %q %s", link.From, link.To, fmt.Sprintf(format, args...))}
}
