// Package proof shows, without searching, that a problem has no feasible design.
//
// Start with [Find].
package proof

import (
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
	NeedsUnavailable  = "needs_unavailable"
)

// Cause is one reason that a problem has no feasible design, as in package planner.
type Cause struct {
	Kind, Message string
	Node          string
	Pair          network.Pair
}

// Findings are causes, in an order that depends only on the problem's meaning.
type Findings struct {
	Proofs   []Cause // hold whatever is installed
	Warnings []Cause // hold unless channels that cannot be ordered are installed
}

// Find tries every proof. On streets, on holds them and all that is dug; else it is nil.
func Find(g *network.Graph, on *ground.Ground) Findings {
	c := checker{g: g, on: on, needed: neededSites(g)}
	switch {
	case g.SiteCount() == 0:
	case g.SiteCount() == g.NodeCount() && slices.Contains(c.needed, true):
		c.atNode(NoSwitch, -1, "The network has sites but no switch for them to reach. Add a switch with at least one port.")
	default:
		c.islands, c.islandOf = c.findIslands()
		c.checkCapacity()
		c.checkSiteSizes()
		c.checkReach()
		c.checkOffer()
	}
	c.checkRequired()
	return c.Findings
}

// checker collects the causes of one graph.
type checker struct {
	g        *network.Graph
	on       *ground.Ground
	needed   []bool   // for each site: every design serves it
	islands  []island // nil if there is no switch
	islandOf []int    // for each site
	Findings
}

// neededSites marks the sites that have no value, or have a required link.
func neededSites(g *network.Graph) []bool {
	needed := make([]bool, g.SiteCount())
	for site := range needed {
		_, optional := g.Value(site)
		needed[site] = !optional
	}
	for _, pair := range g.Required() {
		for _, node := range pair {
			if node < len(needed) {
				needed[node] = true
			}
		}
	}
	return needed
}

// demand is what a site adds to every design.
func (c *checker) demand(site int) network.Load {
	if !c.needed[site] {
		return 0
	}
	return c.g.Demand(site)
}

// neededOf keeps the sites that every design serves.
func (c *checker) neededOf(sites []int) []int {
	return slices.DeleteFunc(slices.Clone(sites), func(site int) bool { return !c.needed[site] })
}

func (c *checker) add(cause Cause) {
	if cause.Kind == NeedsUnavailable {
		c.Warnings = append(c.Warnings, cause)
	} else {
		c.Proofs = append(c.Proofs, cause)
	}
}

func (c *checker) atNode(kind string, node int, format string, args ...any) {
	cause := Cause{Kind: kind, Message: fmt.Sprintf(format, args...)}
	if node >= 0 {
		cause.Node = c.g.Name(node)
	}
	c.add(cause)
}

func (c *checker) atPair(kind string, pair [2]int, format string, args ...any) {
	c.add(Cause{
		Kind:    kind,
		Message: fmt.Sprintf(format, args...),
		Pair:    network.PairOf(c.g.Name(pair[0]), c.g.Name(pair[1])),
	})
}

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
		words = append(words, fmt.Sprintf("%d more", more))
	}
	return spell.Join(words)
}
