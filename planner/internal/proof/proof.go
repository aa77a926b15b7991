// Package proof shows, without searching, that a problem has no feasible design, and
// warns of what is likely a mistake.
//
// Start with [Find].
package proof

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// The kinds of [Cause], which package planner describes.
const (
	NoSwitch          = "no_switch"
	TooLittleCapacity = "too_little_capacity"
	SiteTooBig        = "site_too_big"
	CutOff            = "cut_off"
	RequiredBarred    = "required_barred"
	RequiredCycle     = "required_cycle"
	RequiredJoin      = "required_join"
	RequiredTooBig    = "required_too_big"
	LimitTooTight     = "limit_too_tight"
	StraySwitch       = "stray_switch"
	NeedsUnavailable  = "needs_unavailable"
	LongDrop          = "long_drop"
	LeftOut           = "left_out"
)

// Cause is one finding, as in package planner.
type Cause struct {
	Kind, Message string
	Node          string
	Pair          network.Pair
	Rule          string
}

// Findings are causes, in an order that depends only on the problem's meaning.
type Findings struct {
	Proofs    []Cause // hold whatever is installed
	UnlessDug []Cause // hold unless more is dug than the ground has
	Warnings  []Cause // of which [Findings.Given] may prove some
}

// Find tries every proof. On streets, on holds them and all that is dug; else it is nil.
// The served sites must stay so, whatever their value.
func Find(g *network.Graph, on *ground.Ground, served ...int) Findings {
	c := newChecker(g, on, served...)
	switch {
	case g.SiteCount() == 0:
	case g.SiteCount() == g.NodeCount() && slices.Contains(c.needed, true):
		c.proved(c.at(NoSwitch, -1, "The network has sites but no switch for them to reach. Add a switch with at least one port."))
	default:
		c.islands, c.islandOf = c.findIslands()
		c.checkCapacity()
		c.checkSiteSizes()
		c.checkReach()
		c.checkOffer()
		c.checkLimits()
		c.checkDrops()
	}
	c.checkRequired()
	c.noteServed(served)
	return c.Findings
}

// noteServed says why a value does not excuse the site of a proof.
func (c *checker) noteServed(served []int) {
	for _, proofs := range [...][]Cause{c.Proofs, c.UnlessDug} {
		for i, cause := range proofs {
			if node, known := c.g.Node(cause.Node); known && slices.Contains(served, node) {
				proofs[i].Message += fmt.Sprintf("\n\n%q is served today, so it stays served whatever its value. To give it up, remove the site.", cause.Node)
			}
		}
	}
}

// checker collects the causes of one graph.
type checker struct {
	g        *network.Graph
	on       *ground.Ground
	streets  *streets // nil if on is
	needed   []bool   // for each site: every design serves it
	islands  []island // nil if there is no switch
	islandOf []int    // for each site
	whole    island   // of all nodes
	measures []measure
	Findings
}

func newChecker(g *network.Graph, on *ground.Ground, served ...int) *checker {
	c := &checker{g: g, on: on, needed: make([]bool, g.SiteCount())}
	for site := range c.needed {
		_, optional := g.Value(site)
		c.needed[site] = !optional
	}
	for _, site := range served {
		c.needed[site] = true
	}
	for _, pair := range g.Required() {
		for _, node := range pair {
			if node < len(c.needed) {
				c.needed[node] = true
			}
		}
	}
	for node := range g.NodeCount() {
		c.whole.add(c, node)
	}
	if on != nil {
		c.streets = newStreets(on)
	}
	return c
}

// demand is what a site adds to every design.
func (c *checker) demand(site int) network.Load {
	if !c.needed[site] {
		return 0
	}
	return c.g.Demand(site)
}

// wanted is false for a place, such as a manhole, that nobody misses if it is left out.
func (c *checker) wanted(site int) bool {
	value, _ := c.g.Value(site)
	return c.needed[site] || value > 0 || c.g.Demand(site) > 0
}

// only copies the sites that pass a test.
func only(sites []int, passes func(site int) bool) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(site int) bool { return !passes(site) })
}

func (c *checker) isNeeded(site int) bool { return c.needed[site] }

func (c *checker) proved(cause Cause) { c.Proofs = append(c.Proofs, cause) }

func (c *checker) warn(cause Cause) { c.Warnings = append(c.Warnings, cause) }

// provedByWays records a proof that rests on which ways there are. On streets, a
// route that is built could be another.
func (c *checker) provedByWays(cause Cause) {
	if c.on == nil {
		c.proved(cause)
	} else {
		c.UnlessDug = append(c.UnlessDug, cause)
	}
}

func (c *checker) at(kind string, node int, format string, args ...any) Cause {
	cause := Cause{Kind: kind, Message: fmt.Sprintf(format, args...)}
	if node >= 0 {
		cause.Node = c.g.Name(node)
	}
	return cause
}

func (c *checker) atPair(kind string, pair [2]int, format string, args ...any) Cause {
	return Cause{Kind: kind, Message: fmt.Sprintf(format, args...), Pair: network.PairOf(c.g.Name(pair[0]), c.g.Name(pair[1]))}
}

func (cause Cause) under(rule string) Cause {
	cause.Rule = rule
	return cause
}

// forAll makes one cause of that of the worst site, and names the others. One mistake
// can touch thousands.
func (c *checker) forAll(sites []int, badness func(site int) int64, describe func(site int) Cause) Cause {
	slices.SortStableFunc(sites, func(a, b int) int { return cmp.Compare(badness(b), badness(a)) })
	cause := describe(sites[0])
	if len(sites) > 1 {
		cause.Message += fmt.Sprintf(" The same goes for %s.", c.names(sites[1:]))
	}
	return cause
}

// unservable reports the sites that no way serves: a proof for those that must be
// served, and a warning for those that have a value.
func (c *checker) unservable(sites []int, badness func(site int) int64, describe func(site int) Cause) {
	if needed := only(sites, c.isNeeded); len(needed) > 0 {
		c.provedByWays(c.forAll(needed, badness, describe))
	}
	c.leftOut(sites, badness, describe)
}

func (c *checker) leftOut(sites []int, badness func(site int) int64, describe func(site int) Cause) {
	if sites = only(sites, func(site int) bool { return !c.needed[site] && c.wanted(site) }); len(sites) == 0 {
		return
	}
	c.warn(c.forAll(sites, badness, func(site int) Cause {
		cause := describe(site)
		cause.Kind, cause.Node, cause.Message = LeftOut, c.g.Name(site), cause.Message+" Until then it is left out, as it has a value."
		return cause
	}))
}

// alike is the badness of sites of which none is worse.
func alike(int) int64 { return 0 }

// amount writes a load with the problem's unit.
func (c *checker) amount(load network.Load) string {
	return strings.TrimSpace(spell.Grouped(load.String()) + " " + c.g.Problem().DemandUnit)
}

// names lists the first few nodes in words.
func (c *checker) names(nodes []int) string {
	const shown = 4
	var words []string
	for _, node := range nodes[:min(shown, len(nodes))] {
		words = append(words, strconv.Quote(c.g.Name(node)))
	}
	if more := len(nodes) - shown; more > 0 {
		words = append(words, spell.Grouped(strconv.Itoa(more))+" more")
	}
	return spell.Join(words)
}
