package proof

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// nodePool is a set of nodes from which those linkable to a site can be taken
// without looking at the rest.
type nodePool struct {
	g      *network.Graph
	member []bool
	placed *spatial.Pool
	reach  float64 // the squared distance between vectors beyond which places allow no link
}

// newNodePool holds every node of g.
func newNodePool(g *network.Graph) *nodePool {
	var items []spatial.Item
	for node := range g.NodeCount() {
		if v, placed := g.Vector(node); placed {
			items = append(items, spatial.Item{Node: node, At: v})
		}
	}
	return &nodePool{g, slices.Repeat([]bool{true}, g.NodeCount()), spatial.New(items).Pool(), squaredReach(g.Problem())}
}

// squaredReach errs on the long side, as Graph.Barrier has the last word.
func squaredReach(p *network.Problem) float64 {
	const earthRadius = 6371008.8
	switch {
	case p.Exclusive:
		return -1
	case p.MaxLinkLength == 0:
		return math.Inf(1)
	}
	reach := float64(p.MaxLinkLength+1) / cmp.Or(p.RouteFactor, 1)
	if p.Geographic {
		reach = 2 * math.Sin(min(reach/earthRadius, math.Pi)/2)
	}
	return reach * reach * (1 + 1e-9)
}

func (p *nodePool) remove(node int) {
	p.member[node] = false
	p.placed.Set(node, false)
}

func (p *nodePool) restore(node int) {
	p.member[node] = true
	p.placed.Set(node, true)
}

// takeLinkable removes the members that site may be linked to, and appends them to taken.
func (p *nodePool) takeLinkable(site int, taken []int) []int {
	p.candidates(site, func(node int) {
		if _, barrier := p.g.Barrier(site, node); barrier == network.NoBarrier {
			p.remove(node)
			taken = append(taken, node)
		}
	})
	return taken
}

// candidates offers every member that site may be linked to, and some others.
func (p *nodePool) candidates(site int, offer func(node int)) {
	for node := range p.g.Listed(site) {
		if p.member[node] {
			offer(node)
		}
	}
	if v, placed := p.g.Vector(site); placed {
		p.placed.Within(v, p.reach, offer)
	}
}

// nearest returns the members with a listed length from site, and the one whose place is closest.
func (p *nodePool) nearest(site int) []int {
	var nodes []int
	for node := range p.g.Listed(site) {
		if p.member[node] {
			nodes = append(nodes, node)
		}
	}
	if v, placed := p.g.Vector(site); placed {
		if closest, found := p.placed.Nearest(v); found {
			nodes = append(nodes, closest)
		}
	}
	return nodes
}
