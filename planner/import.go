package planner

import (
	"fmt"

	"github.com/spanform/spanform/internal/reframe"
	"github.com/spanform/spanform/planner/internal/survey"
	"github.com/spanform/spanform/planner/network"
)

// ExistingLink is a link that stands today. Only its ends are needed.
type ExistingLink struct {
	// Between is in either order. On streets, an end may be a junction, by the name
	// that [network.Corner.JunctionName] gives its corner.
	Between network.Pair
	Port    string // at the end that is a switch; empty lets [Import] choose
	// Length decides where a ring is broken. Nil means the problem's length, which
	// is the one that the design is priced at. A link with a Route ignores it.
	Length *network.Length
	// Channels is recorded as it stands, too large or too small, but for kinds that
	// the catalog lacks. A link with none is taken to have the cheapest mix.
	Channels network.Mix
	// Route is the line that the link runs along, from Between[0], or nil. The link
	// keeps its shape, and is priced at its length.
	Route *network.Route
	// Via names the corners that a link on streets passes, from Between[0]. Two in a row
	// take the street between them, or else the shortest way. With neither Via nor
	// Route, a link on streets keeps the route that it had, or takes the shortest.
	Via []string
}

// DropReason says why [Import] left a link out.
type DropReason string

// The reasons for leaving a link out.
const (
	DroppedRing            DropReason = survey.DroppedRing            // it closes a ring, or a path between two switches
	DroppedBetweenSwitches DropReason = survey.DroppedBetweenSwitches // it belongs to the backbone
	DroppedDuplicate       DropReason = survey.DroppedDuplicate       // another link has the same ends
	DroppedNoSwitch        DropReason = survey.DroppedNoSwitch        // no path leads from it to a switch
	DroppedSelfLoop        DropReason = survey.DroppedSelfLoop        // it has the same node at both ends
	DroppedDeadEnd         DropReason = survey.DroppedDeadEnd         // it leads to junctions, and to no site
)

// DroppedLink is an existing link that is not in the imported design.
type DroppedLink struct {
	Index   int // among the links given to [Import]
	Between network.Pair
	Length  network.Length // as drawn or given, else the problem's, else zero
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
	// Length is not the problem's, or that of their way along the streets. A link with a Route is never among them.
	Remeasured []int
}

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

// Import turns the links of an existing network into a design for p. It returns
// an error of [network.NewGraph] or an [*ImportError].
//
// Rings are broken as in section 4.2 of the paper: the design is a minimum
// spanning tree on length, with all switches joined at an artificial root. Where
// a ring holds links that p requires or bars, the first stay and the second go.
// Links without a port share out what room the others leave, by best fit.
//
// On streets, every line that is drawn counts as dug, even if its link is dropped.
func Import(p *network.Problem, links []ExistingLink) (*Imported, error) {
	return ImportOver(p, network.Design{}, links)
}

// ImportOver is [Import] where a design was recorded before, whose nodes go by the names
// that they have in p. The links replace its own, but its trenches stay dug, and its
// switches and ports stay built. Only trenches in a coordinate system that cannot be
// converted to p's are forgotten.
func ImportOver(p *network.Problem, before network.Design, links []ExistingLink) (*Imported, error) {
	g, err := network.NewGraph(p)
	if err != nil {
		return nil, err
	}
	given := make([]survey.Link, len(links))
	for i, link := range links {
		given[i] = survey.Link(link)
	}
	before, _ = reframe.Onto(before, p) // trenches that cannot be placed are forgotten
	resolved, faults, err := survey.Resolve(g, before, given)
	if err != nil {
		return nil, err
	}
	if len(faults) > 0 {
		failure := &ImportError{}
		for _, fault := range faults {
			failure.Faults = append(failure.Faults, ImportFault(fault))
		}
		return nil, failure
	}
	result, err := resolved.Record()
	if err != nil {
		return nil, err
	}
	imported := &Imported{Design: result.Design, Unreached: result.Unreached, Remeasured: result.Remeasured}
	for _, d := range result.Dropped {
		imported.Dropped = append(imported.Dropped, DroppedLink{d.Index, d.Between, d.Length, DropReason(d.Reason)})
	}
	return imported, nil
}
