package planner

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// CauseKind classifies a proof that a problem has no feasible design.
type CauseKind string

// The kinds of [Cause], each with what it points at.
const (
	NoSwitch          CauseKind = "no_switch"           // nothing
	TooLittleCapacity CauseKind = "too_little_capacity" // Node is the first of the switches that fall short
	SiteTooBig        CauseKind = "site_too_big"        // Node is the site
	CutOff            CauseKind = "cut_off"             // Node is the first site of the island
	RequiredBarred    CauseKind = "required_barred"     // Pair is the link
	RequiredCycle     CauseKind = "required_cycle"      // Pair closes the cycle
	RequiredJoin      CauseKind = "required_join"       // Pair completes a path between two switches
	RequiredTooBig    CauseKind = "required_too_big"    // Pair is one of the links that tie the sites together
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
	return check(g)
}

func check(g *network.Graph) error {
	c := checker{g: g}
	switch g.SiteCount() {
	case 0:
	case g.NodeCount():
		c.atNode(NoSwitch, -1, "The network has sites but no switch for them to reach. Add a switch with at least one port.")
	default:
		c.islands, c.islandOf = findIslands(g)
		c.checkCapacity()
		c.checkSiteSizes()
		c.checkReach()
	}
	c.checkRequired()
	if len(c.causes) > 0 {
		return &InfeasibleError{c.causes}
	}
	return nil
}

// checker collects the causes of one graph.
type checker struct {
	g        *network.Graph
	islands  []island // nil if there is no switch
	islandOf []int    // for each site
	causes   []Cause
}

func (c *checker) atNode(kind CauseKind, node int, format string, args ...any) {
	cause := Cause{Kind: kind, Message: fmt.Sprintf(format, args...)}
	if node >= 0 {
		cause.Node = c.g.Name(node)
	}
	c.causes = append(c.causes, cause)
}

func (c *checker) atPair(kind CauseKind, pair [2]int, format string, args ...any) {
	c.causes = append(c.causes, Cause{
		Kind:    kind,
		Message: fmt.Sprintf(format, args...),
		Pair:    network.PairOf(c.g.Name(pair[0]), c.g.Name(pair[1])),
	})
}

// amount writes a load with the problem's unit.
func (c *checker) amount(load network.Load) string {
	whole, fraction, split := strings.Cut(load.String(), ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	if split {
		whole += "." + fraction
	}
	return strings.TrimSpace(whole + " " + c.g.Problem().DemandUnit)
}

// names lists the first few nodes in words.
func (c *checker) names(nodes []int) string {
	const shown = 4
	var words []string
	for _, node := range nodes[:min(shown, len(nodes))] {
		words = append(words, strconv.Quote(c.g.Name(node)))
	}
	if more := len(nodes) - shown; more > 0 {
		words = append(words, fmt.Sprintf("%d more", more))
	}
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}
