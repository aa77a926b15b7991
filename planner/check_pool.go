package planner

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// nodePool is a set of nodes from which those linkable to a site can be taken
// without looking at the rest. Placed nodes sit in a k-d tree that counts the
// members left below each of its cells, so emptied regions cost nothing.
type nodePool struct {
	g      *network.Graph
	member []bool
	cells  []poolCell // the cell for a range is at its middle
	cellOf []int      // for each node; -1 without a place
	reach  float64    // the squared distance between vectors beyond which places allow no link
}

type poolCell struct {
	node      int
	members   int
	low, high [3]float64
}

// newNodePool holds every node of g.
func newNodePool(g *network.Graph) *nodePool {
	p := &nodePool{
		g:      g,
		member: slices.Repeat([]bool{true}, g.NodeCount()),
		cellOf: slices.Repeat([]int{-1}, g.NodeCount()),
		reach:  squaredReach(g.Problem()),
	}
	for node := range g.NodeCount() {
		if v, placed := g.Vector(node); placed {
			p.cells = append(p.cells, poolCell{node: node, low: v, high: v})
		}
	}
	arrangeCells(p.cells)
	for at, cell := range p.cells {
		p.cellOf[cell.node] = at
	}
	return p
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

// arrangeCells turns cells that each bound their own node into a tree.
func arrangeCells(cells []poolCell) {
	if len(cells) == 0 {
		return
	}
	low, high := cells[0].low, cells[0].high
	for i := range cells {
		for axis, x := range cells[i].low {
			low[axis], high[axis] = min(low[axis], x), max(high[axis], x)
		}
	}
	widest := 0
	for axis := range low {
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	slices.SortFunc(cells, func(a, b poolCell) int { return cmp.Compare(a.low[widest], b.low[widest]) })
	middle := len(cells) / 2
	cells[middle] = poolCell{cells[middle].node, len(cells), low, high}
	arrangeCells(cells[:middle])
	arrangeCells(cells[middle+1:])
}

func (p *nodePool) remove(node int) {
	p.member[node] = false
	p.recount(node, -1)
}

func (p *nodePool) restore(node int) {
	p.member[node] = true
	p.recount(node, 1)
}

func (p *nodePool) recount(node, change int) {
	at := p.cellOf[node]
	for from, to := 0, len(p.cells); at >= from && at < to; {
		middle := (from + to) / 2
		p.cells[middle].members += change
		if at < middle {
			to = middle
		} else {
			from = middle + 1
		}
	}
}

// takeLinkable removes the members that site may be linked to, and appends them to taken.
func (p *nodePool) takeLinkable(site int, taken []int) []int {
	offer := func(node int) {
		if _, barrier := p.g.Barrier(site, node); barrier == network.NoBarrier {
			p.remove(node)
			taken = append(taken, node)
		}
	}
	for node := range p.g.Listed(site) {
		if p.member[node] {
			offer(node)
		}
	}
	if v, placed := p.g.Vector(site); placed {
		p.visit(0, len(p.cells), v, &p.reach, offer)
	}
	return taken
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
		closest, least := -1, math.Inf(1)
		p.visit(0, len(p.cells), v, &least, func(node int) {
			if w, _ := p.g.Vector(node); squaredGap(v, w, w) < least {
				closest, least = node, squaredGap(v, w, w)
			}
		})
		if closest >= 0 {
			nodes = append(nodes, closest)
		}
	}
	return nodes
}

// visit calls found for the members in every cell that is nearer to v than
// the squared distance *within, which found may lower.
func (p *nodePool) visit(from, to int, v [3]float64, within *float64, found func(node int)) {
	if p.gapTo(from, to, v) >= *within {
		return
	}
	middle := (from + to) / 2
	if node := p.cells[middle].node; p.member[node] {
		found(node)
	}
	near, far := [2]int{from, middle}, [2]int{middle + 1, to}
	if p.gapTo(far[0], far[1], v) < p.gapTo(near[0], near[1], v) {
		near, far = far, near
	}
	p.visit(near[0], near[1], v, within, found)
	p.visit(far[0], far[1], v, within, found)
}

// gapTo is the squared distance from v to a range of cells, and infinite if they hold no member.
func (p *nodePool) gapTo(from, to int, v [3]float64) float64 {
	if from == to || p.cells[(from+to)/2].members == 0 {
		return math.Inf(1)
	}
	cell := &p.cells[(from+to)/2]
	return squaredGap(v, cell.low, cell.high)
}

func squaredGap(v, low, high [3]float64) float64 {
	var sum float64
	for axis, x := range v {
		gap := max(low[axis]-x, x-high[axis], 0)
		sum += float64(gap * gap)
	}
	return sum
}
