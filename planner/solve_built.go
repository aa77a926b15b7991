package planner

import (
	"math"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// builtNetwork is the part of the baseline that the problem still allows. Only
// these links are written off, or counted against the cap, when they go.
type builtNetwork struct {
	graph    *network.Graph
	links    []network.Link
	byPair   map[network.Pair]*network.Link
	writeOff float64
}

// maxCredits bounds the sum of the write-offs, so that objectives cannot overflow.
const maxCredits = 2e17

func newBuiltNetwork(g *network.Graph, options Options) builtNetwork {
	b := builtNetwork{graph: g, byPair: map[network.Pair]*network.Link{}, writeOff: options.WriteOff}
	if options.Baseline == nil {
		return b
	}
	for _, link := range options.Baseline.Design.Links {
		from, fromKnown := g.Node(link.From)
		to, toKnown := g.Node(link.To)
		if !fromKnown || !toKnown || from == to || b.byPair[link.Pair()] != nil {
			continue
		}
		if _, barrier := g.Barrier(from, to); barrier == network.NoBarrier {
			b.links, b.byPair[link.Pair()] = append(b.links, link), &link
		}
	}
	return b
}

// writeOffOf is what removing a link adds to the objective.
func (b builtNetwork) writeOffOf(link network.Link) network.Cost {
	return network.Cost(min(math.Round(b.writeOff*float64(max(0, link.Cost))), maxCredits/float64(len(b.links))))
}

// credited lists the links for a search. Each is worth a cent more than its
// write-off, so that a change that saves nothing loses the tie. For the fewest
// removals, each is worth many times the dearest link.
func (b builtNetwork) credited(fewestRemovals bool) []instance.BuiltLink {
	var dearest network.Cost
	for _, link := range b.links {
		dearest = max(dearest, link.Cost)
	}
	credited := numbered(b.graph, b.links)
	for i, link := range b.links {
		credited[i].Credit = b.writeOffOf(link) + 1
		if fewestRemovals {
			credited[i].Credit = network.Cost(min(10*float64(dearest+1), maxCredits/float64(len(b.links))))
		}
	}
	return credited
}

func numbered(g *network.Graph, links []network.Link) []instance.BuiltLink {
	var list []instance.BuiltLink
	for _, link := range links {
		from, _ := g.Node(link.From)
		to, _ := g.Node(link.To)
		list = append(list, instance.BuiltLink{From: from, To: to, Port: link.Port})
	}
	return list
}

// removedBy counts the built links that are not among links.
func (b builtNetwork) removedBy(links []network.Link) int {
	removed := len(b.links)
	for _, link := range links {
		if b.byPair[link.Pair()] != nil {
			removed--
		}
	}
	return removed
}

// objective is a design's cost plus the write-off of the built links that it lacks.
func (b builtNetwork) objective(d network.Design) network.Cost {
	total := d.Cost()
	for _, link := range b.links {
		total += b.writeOffOf(link)
	}
	for _, link := range d.Links {
		if built := b.byPair[link.Pair()]; built != nil {
			total -= b.writeOffOf(*built)
		}
	}
	return total
}

// keptWhole is the baseline's links and ports as they are, dimensioned for the
// problem. It is false unless that is a feasible design.
func (b builtNetwork) keptWhole() (network.Design, bool) {
	if len(b.links) != b.graph.SiteCount() {
		return network.Design{}, false
	}
	design, err := b.graph.Dimension(b.links)
	return design, err == nil && b.graph.Verify(design) == nil
}

// dimension makes a design of a search's links, with the built mixes and ports
// wherever they do as well.
func (b builtNetwork) dimension(links []network.Link) (network.Design, error) {
	for i, link := range links {
		if built := b.byPair[link.Pair()]; built != nil {
			links[i].Channels = built.Channels
		}
	}
	design, err := b.graph.Dimension(links)
	if err == nil && len(b.links) > 0 {
		b.restorePorts(design.Links)
	}
	return design, err
}
