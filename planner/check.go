package planner

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/proof"
	"github.com/spanform/spanform/planner/network"
)

// CauseKind classifies a proof that a problem has no feasible design, or a warning.
type CauseKind string

// The kinds of [Cause], each with what it points at.
const (
	NoSwitch          CauseKind = proof.NoSwitch          // nothing
	TooLittleCapacity CauseKind = proof.TooLittleCapacity // Node is the first of the switches that fall short
	SiteTooBig        CauseKind = proof.SiteTooBig        // Node is the site
	CutOff            CauseKind = proof.CutOff            // Node is one of the sites
	RequiredBarred    CauseKind = proof.RequiredBarred    // Pair is the link
	RequiredCycle     CauseKind = proof.RequiredCycle     // Pair closes the cycle
	RequiredJoin      CauseKind = proof.RequiredJoin      // Pair completes a path between two switches
	RequiredTooBig    CauseKind = proof.RequiredTooBig    // Pair is one of the links that tie the sites together
	LimitTooTight     CauseKind = proof.LimitTooTight     // Rule is the limit, of Node or of the sites that Pair ties
	StraySwitch       CauseKind = proof.StraySwitch       // Node is the switch; a warning, unless no switch is on the streets
	LongDrop          CauseKind = proof.LongDrop          // Node has the longest; a warning
	LeftOut           CauseKind = proof.LeftOut           // a site with a value cannot be served; a warning

	// NeedsUnavailable is a warning, unless it is known that such channels are not installed. It points
	// at a site, at one of the required links that tie sites together, or at nothing if no channel can be ordered.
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
	case LimitTooTight:
		return "Limit cannot be met"
	case StraySwitch:
		return "Switch off the streets"
	case LongDrop:
		return "Long drop"
	case LeftOut:
		return "Site cannot be served"
	case NeedsUnavailable:
		return "Needs a channel that is not available"
	}
	return string(k)
}

// Cause is one proof that a problem has no feasible design, or one warning.
type Cause struct {
	Kind    CauseKind
	Message string       // whole sentences: the cause, its figures and a fix
	Node    string       // the site or switch concerned, or empty
	Pair    network.Pair // the required link concerned, or zero
	Rule    string       // the attribute that stands in the way, such as "max_hops", or empty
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

// Check looks, without searching, for proof that p has no feasible design where no
// trench is dug yet. It returns an [*InfeasibleError] or an error of [network.NewGraph].
// Nil does not promise that a design exists: packing demands into ports is a hard problem.
func Check(p *network.Problem) error {
	found, err := Review(p)
	if proved := slices.Concat(found.Proofs, found.UnlessDug); len(proved) > 0 {
		return &InfeasibleError{proved}
	}
	return err
}

// Findings is all that can be said of a problem without a search or a baseline, in an
// order that depends only on its meaning.
type Findings struct {
	Proofs    []Cause // that no design is feasible, whatever stands
	UnlessDug []Cause // proofs too, unless built routes give ways that the streets lack
	Warnings  []Cause // likely mistakes, and needs that only installed channels could meet
}

// Review is [Check] in full. Its error is one of [network.NewGraph].
func Review(p *network.Problem) (Findings, error) {
	g, err := network.NewGraph(p)
	if err != nil {
		return Findings{}, err
	}
	on, err := groundOf(g, network.Design{})
	if err != nil {
		return Findings{}, err
	}
	found := proof.Find(g, on)
	return Findings{causesFrom(found.Proofs), causesFrom(found.UnlessDug), causesFrom(found.Warnings)}, nil
}

// prove is the error for what rules out every design from the options' baseline, which on
// holds. It passes on the warnings either way, as one may explain a proof.
func (o *Options) prove(g *network.Graph, on *ground.Ground, served []int) error {
	var built *network.Design
	if o.Baseline != nil {
		built = &o.Baseline.Design
	}
	proofs, warnings := proof.Find(g, on, served...).Given(g, built)
	if o.Warn != nil {
		for _, cause := range causesFrom(warnings) {
			o.Warn(cause)
		}
	}
	if len(proofs) > 0 {
		return &InfeasibleError{causesFrom(proofs)}
	}
	return nil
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
		causes = append(causes, Cause{CauseKind(c.Kind), c.Message, c.Node, c.Pair, c.Rule})
	}
	return causes
}
