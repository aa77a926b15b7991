// Package replan relates a search to the network that stands: what keeping each
// link is worth, where to look, and how a result differs from it.
package replan

import (
	"math"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// Built is the part of a baseline that the problem still allows. Only these links
// are written off, or counted against a cap, when they go.
type Built struct {
	Links []network.Link

	graph    *network.Graph
	byPair   map[network.Pair]*network.Link
	gone     []network.Link // the rest of the baseline
	writeOff float64
}

// New sorts out the links of a baseline, whose routes g must have.
func New(g *network.Graph, baseline network.Design, writeOff float64) *Built {
	b := &Built{graph: g, byPair: make(map[network.Pair]*network.Link, len(baseline.Links)), writeOff: writeOff}
	for _, link := range baseline.Links {
		switch {
		case b.byPair[link.Pair()] != nil:
		case b.allows(link):
			b.Links, b.byPair[link.Pair()] = append(b.Links, link), &link
		default:
			b.gone = append(b.gone, link)
		}
	}
	return b
}

func (b *Built) allows(link network.Link) bool {
	from, fromKnown := b.graph.Node(link.From)
	to, toKnown := b.graph.Node(link.To)
	if !fromKnown || !toKnown || from == to {
		return false
	}
	_, barrier := b.graph.Barrier(from, to)
	return barrier == network.NoBarrier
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

// RemovedBy counts the built links that are not among links.
func (b *Built) RemovedBy(links []network.Link) int {
	removed := len(b.Links)
	for _, link := range links {
		if b.byPair[link.Pair()] != nil {
			removed--
		}
	}
	return removed
}

// Objective is what a design spends, less the share of what it gives up that is not written off.
func (b *Built) Objective(d network.Design) network.Cost {
	outlay := b.graph.Outlay(network.Design{Links: b.Links}, d)
	givenUp := outlay.GivenUp.Total()
	return outlay.Spend.Total() - givenUp + network.Cost(min(math.Round(b.writeOff*float64(givenUp)), math.MaxInt64/2))
}

// KeptWhole is the baseline's links and ports as they are, with the channels that
// the problem needs. It is false unless that is a feasible design.
func (b *Built) KeptWhole() (network.Design, bool) {
	if len(b.Links) != b.graph.SiteCount() {
		return network.Design{}, false
	}
	design, err := b.graph.Refit(b.Links, b.writeOff)
	return design, err == nil && b.graph.Verify(design) == nil
}

// Unbeatable says whether no design can do better than d: where nothing comes back
// for what is given up, the least objective is to spend nothing.
func (b *Built) Unbeatable(d network.Design) bool { return b.writeOff >= 1 && b.Objective(d) == 0 }

// Complete makes a design of a search's links, with the installed channels and
// ports wherever they do as well.
func (b *Built) Complete(links []network.Link) (network.Design, error) {
	for i, link := range links {
		if links[i].Channels = nil; b.byPair[link.Pair()] != nil {
			links[i].Channels = b.byPair[link.Pair()].Channels
		}
	}
	design, err := b.graph.Refit(links, b.writeOff)
	if err == nil && len(b.Links) > 0 {
		b.restorePorts(design.Links)
	}
	return design, err
}
