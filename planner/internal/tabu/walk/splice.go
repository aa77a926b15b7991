package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// trySplice tries the top between a near site and that site's parent.
func (m *mover) trySplice(t top, to instance.Neighbour) {
	n := &m.Nodes[to.Vertex]
	m.Work += 2
	if n.Parent == instance.None {
		return
	}
	vertex := m.VertexOf(n.Parent)
	if vertex == t.site {
		return
	}
	length := m.Length(t.site, vertex)
	if length == instance.None {
		return
	}
	load, cost := n.Load, n.Cost
	if m.relieved[to.Vertex] == m.query {
		load -= m.load
		cost = m.costAt(to.Vertex, load)
	}
	m.Work += 4
	delta := t.delta - cost + m.priceOf(t.site, to, load) + m.priceOf(t.site, instance.Neighbour{Vertex: vertex, Length: length}, load+m.load)
	if len(m.Specials[t.site])+len(m.Specials[to.Vertex]) > 0 {
		if m.pinned(to.Vertex) {
			return
		}
		delta += m.spliceCredits(t.site, to.Vertex, vertex)
	}
	if delta >= m.best.delta {
		return
	}
	if m.IsPort(n.Parent) {
		delta += m.branchPenalty(load+m.load) - m.branchPenalty(load)
	}
	m.offer(move{top: t.site, parent: n.Parent, length: length, child: to.Vertex, delta: delta + m.rise(n.Parent)})
}

// spliceCredits prices the built links that a splice removes and restores.
func (m *mover) spliceCredits(top, child, vertex int32) network.Cost {
	var delta network.Cost
	lacking := m.lacking
	if special := m.Special(child, vertex); special != nil && special.Built {
		delta, lacking = special.Credit, lacking+1
	}
	for _, end := range [...]int32{child, vertex} {
		if special := m.Special(top, end); special != nil && special.Built {
			delta, lacking = delta-special.Credit, lacking-1
		}
	}
	return delta + m.churnPenalty(lacking) - m.churnPenalty(m.lacking)
}
