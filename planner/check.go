package planner

import (
	"fmt"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/proof"
	"github.com/spanform/spanform/planner/network"
)

// CauseKind classifies a proof that a problem has no feasible design.
type CauseKind string

// The kinds of [Cause], each with what it points at.
const (
	NoSwitch          CauseKind = proof.NoSwitch          // nothing
	TooLittleCapacity CauseKind = proof.TooLittleCapacity // Node is the first of the switches that fall short
	SiteTooBig        CauseKind = proof.SiteTooBig        // Node is the site
	CutOff            CauseKind = proof.CutOff            // Node is the first site of the island
	RequiredBarred    CauseKind = proof.RequiredBarred    // Pair is the link
	RequiredCycle     CauseKind = proof.RequiredCycle     // Pair closes the cycle
	RequiredJoin      CauseKind = proof.RequiredJoin      // Pair completes a path between two switches
	RequiredTooBig    CauseKind = proof.RequiredTooBig    // Pair is one of the links that tie the sites together

	// NeedsUnavailable is the kind of [Warnings]. It points at a site, at one of the
	// required links that tie sites together, or at nothing if no channel can be ordered.
	NeedsUnavailable CauseKind = proof.NeedsUnavailable
)

// Summary is a heading for every cause of the kind.
func (k CauseKind) Summary() string {
	switch k {
	case NoSwitch:
		return "No switch"
	case TooLittleCapacity:
		return "Not enough port capacity"
	case SiteTooBig:
		return "Site too big"
	case CutOff:
		return "Site cut off"
	case RequiredBarred:
		return "Required link cannot be built"
	case RequiredCycle:
		return "Required links form a cycle"
	case RequiredJoin:
		return "Required links join two switches"
	case RequiredTooBig:
		return "Required links tie too much demand together"
	case NeedsUnavailable:
		return "Needs a channel that is not available"
	}
	return string(k)
}

// Cause is one proof that a problem has no feasible design.
type Cause struct {
	Kind    CauseKind
	Message string       // whole sentences: the cause, its figures and a fix
	Node    string       // the site or switch concerned, or empty
	Pair    network.Pair // the required link concerned, or zero
}

// InfeasibleError lists every cause that [Check] could prove, in an order that
// depends only on the problem's meaning.
type InfeasibleError struct {
	Causes []Cause
}

// Error spells out the first few causes.
func (e *InfeasibleError) Error() string {
	const shown = 3
	text := "no design is feasible:"
	for _, cause := range e.Causes[:min(shown, len(e.Causes))] {
		text += " " + cause.Message
	}
	if more := len(e.Causes) - shown; more > 0 {
		text += fmt.Sprintf(" (%d more not shown)", more)
	}
	return text
}

// Check looks, without searching, for proof that p has no feasible design. It
// returns an [*InfeasibleError] or an error of [network.NewGraph]. Nil does not
// promise that a design exists: packing demands into ports is a hard problem.
func Check(p *network.Problem) error {
	g, err := network.NewGraph(p)
	if err != nil {
		return err
	}
	on, err := groundOf(g, network.Design{})
	if err != nil {
		return err
	}
	if proved := causesFrom(proof.Find(g, on).Proofs); proved != nil {
		return &InfeasibleError{proved}
	}
	return nil
}

// Warnings lists what p asks for that nothing on offer can give, and only
// installed equipment could. Each is a proof that no design can be built from
// nothing, but [Check] does not know what stands. An invalid problem has none.
func Warnings(p *network.Problem) []Cause {
	g, err := network.NewGraph(p)
	if err != nil {
		return nil
	}
	on, err := groundOf(g, network.Design{})
	if err != nil {
		return nil
	}
	return causesFrom(proof.Find(g, on).Warnings)
}

// groundOf lays what is built over the streets. It is nil if there are none.
func groundOf(g *network.Graph, built network.Design) (*ground.Ground, error) {
	if !g.Problem().OnStreets() {
		return nil, nil
	}
	return ground.New(g, built)
}

func causesFrom(found []proof.Cause) (causes []Cause) {
	for _, c := range found {
		causes = append(causes, Cause{CauseKind(c.Kind), c.Message, c.Node, c.Pair})
	}
	return causes
}
