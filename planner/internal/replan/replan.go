// Package replan relates a search to the network that stands: what keeping each
// link is worth, where to look, and how a result differs from it.
package replan

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// Built is the part of a baseline that the problem still allows. Only these links
// are written off, or counted against a cap, when they go.
type Built struct {
	Links []network.Link
	Runs  []ground.Run // for each link; on straight lines, between the graph's nodes
	// Spare marks the links that led only to what is gone. They may be used, and go without counting.
	Spare []bool

	graph    *network.Graph
	ground   *ground.Ground // nil on straight lines
	baseline network.Design
	standing network.Design // the baseline with only Links
	gone     []network.Link // the rest of the baseline
	writeOff float64
}

// New sorts out the links of a baseline, whose routes g must have. The ground is nil on straight lines.
func New(g *network.Graph, on *ground.Ground, baseline network.Design, writeOff float64) *Built {
	b := &Built{graph: g, ground: on, baseline: baseline, standing: baseline, writeOff: writeOff}
	seen := make(map[network.Pair]bool, len(baseline.Links))
	for _, link := range baseline.Links {
		switch run, allowed := b.trace(link); {
		case seen[link.Pair()]:
		case allowed:
			b.Links, b.Runs, seen[link.Pair()] = append(b.Links, link), append(b.Runs, run), true
		default:
			b.gone = append(b.gone, link)
		}
	}
	b.standing.Links, b.standing.Builds = b.Links, g.Builds(baseline)
	b.markSpare()
	return b
}

// trace finds a link in the problem. It is false if the problem rules the link out.
func (b *Built) trace(link network.Link) (ground.Run, bool) {
	g := b.graph
	from, fromKnown := g.Node(link.From)
	to, toKnown := g.Node(link.To)
	barrier := network.NoLength
	if fromKnown && toKnown && from != to {
		_, barrier = g.Barrier(from, to)
	}
	if link.Path == nil || b.ground == nil {
		return ground.Run{From: int32(from), To: int32(to), Port: link.Port, Channels: link.Channels}, link.Path == nil && barrier == network.NoBarrier
	}
	run, traced := b.ground.Trace(link)
	most := g.Problem().MaxLinkLength
	return run, traced && barrier == network.NoLength && (most == 0 || b.ground.Length(run.Arcs) <= most)
}

func (b *Built) markSpare() {
	b.Spare = make([]bool, len(b.Links))
	children, linkFrom := map[int32]int{}, map[int32]int{}
	for i, run := range b.Runs {
		if int(run.To) >= b.graph.NodeCount() {
			children[run.To]++
		}
		if int(run.From) >= b.graph.NodeCount() {
			linkFrom[run.From] = i
		}
	}
	for _, run := range b.Runs {
		for at := run.From; children[at] == 0; {
			i, isJunction := linkFrom[at]
			if !isJunction || b.Spare[i] {
				break
			}
			b.Spare[i], at = true, b.Runs[i].To
			children[at]--
		}
	}
}

// Standing is the baseline with only the links that the problem allows.
func (b *Built) Standing() network.Design { return b.standing }

// Served lists the sites with a value that must be served, because they have a demand and were.
func (b *Built) Served() (sites []int) {
	for _, link := range b.baseline.Links {
		if node, known := b.graph.Node(link.From); known && b.graph.Demand(node) > 0 {
			if _, optional := b.graph.Value(node); optional {
				sites = append(sites, node)
			}
		}
	}
	return sites
}

// Credits gives what removing each of the links adds to a search's objective. That
// is a cent more than its write-off, so that a change that saves nothing loses the
// tie. For the fewest removals, it is many times the dearest link.
func (b *Built) Credits(fewestRemovals bool) []network.Cost {
	credits := make([]network.Cost, len(b.Links))
	var dearest network.Cost
	for i := range b.Links {
		worth := b.graph.LinkOutlay(&b.Links[i], nil).GivenUp.Total()
		credits[i], dearest = pricing.WriteOff(worth, b.writeOff, b.graph)+1, max(dearest, worth)
	}
	for i := 0; fewestRemovals && i < len(credits); i++ {
		credits[i] = pricing.WriteOff(dearest+1, 10+b.writeOff, b.graph)
	}
	return credits
}

// RemovedBy counts the built links that a design, or a draft, neither keeps nor splices.
func (b *Built) RemovedBy(d network.Design) (removed int) {
	if len(b.Links) == 0 {
		return 0
	}
	for i, m := range network.Match(b.standing, d)[:len(b.Links)] {
		if len(m.After) == 0 && !b.Spare[i] {
			removed++
		}
	}
	return removed
}

// Objective is what a design spends, less the share of what it gives up that is not written
// off, plus the value of the sites that it leaves out.
func (b *Built) Objective(d network.Design) network.Cost {
	_, lost := b.graph.Unserved(d)
	return b.graph.Outlay(b.standing, d).Objective(b.writeOff) + lost
}

// KeptWhole is the baseline's links and ports as they are, with the channels that
// the problem needs. It is false unless that is a feasible design.
func (b *Built) KeptWhole() (network.Design, bool) {
	served := b.Served()
	slices.Sort(served)
	for _, site := range b.Unlinked() {
		_, optional := b.graph.Value(site)
		if _, stays := slices.BinarySearch(served, site); stays || !optional {
			return network.Design{}, false
		}
	}
	design, err := b.refit(b.Draft(b.Runs))
	return design, err == nil && b.graph.Verify(design) == nil
}

// Unbeatable says whether no design can do better than d: where nothing comes back
// for what is given up, the least objective is to spend nothing.
func (b *Built) Unbeatable(d network.Design) bool { return b.writeOff >= 1 && b.Objective(d) == 0 }

// Draft names the ends of runs, and gives them their paths, junctions and trenches.
func (b *Built) Draft(runs []ground.Run) network.Design {
	if b.ground != nil {
		return b.ground.Draft(runs)
	}
	var draft network.Design
	for _, run := range runs {
		draft.Links = append(draft.Links, network.Link{From: b.graph.Name(int(run.From)), To: b.graph.Name(int(run.To)), Port: run.Port, Channels: run.Channels})
	}
	return draft
}

// refit completes a draft, in which all that was ever dug or built stays on record.
func (b *Built) refit(draft network.Design) (network.Design, error) {
	if draft.Builds = b.standing.Builds; b.ground == nil {
		draft.Trenches = b.standing.Trenches
	}
	design, err := b.graph.RefitDesign(draft, b.writeOff)
	if b.ground == nil {
		design.Geographic, design.CRS = b.standing.Geographic, b.standing.CRS
	}
	return design, err
}

// Complete makes a design of a search's draft, with the installed channels and
// ports wherever they do as well.
func (b *Built) Complete(draft network.Design) (network.Design, error) {
	if len(b.baseline.Links) == 0 && len(b.baseline.Trenches) == 0 {
		return b.refit(draft)
	}
	homes := map[network.Pair]string{}
	for _, m := range network.Match(b.standing, draft) {
		for _, link := range m.After {
			if link.Channels = nil; m.Before != nil {
				link.Channels = m.Before.Channels
			}
			if m.Before != nil && link.Port != "" {
				homes[link.Pair()] = m.Before.Port
			}
		}
	}
	design, err := b.refit(draft)
	if err != nil {
		return design, err
	}
	b.restorePorts(design.Links, homes)
	design.Builds = b.graph.Builds(network.Design{Links: design.Links, Builds: b.standing.Builds})
	return design, b.checkDug(design)
}

// checkDug does what the verifier cannot: it checks that a trench marked as dug was.
func (b *Built) checkDug(d network.Design) error {
	if !slices.ContainsFunc(d.Trenches, func(t network.Trench) bool { return t.AsDug && !t.Idle }) {
		return nil
	}
	for _, item := range b.graph.Bill(b.standing, d).Items {
		if slices.ContainsFunc(item.Dug, func(t network.Trench) bool { return t.AsDug }) {
			return fmt.Errorf("the link from %q runs in a trench that is no street and was never dug", item.After[0].From)
		}
	}
	return nil
}
