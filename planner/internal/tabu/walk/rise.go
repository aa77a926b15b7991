package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// This file prices what a piece's load does to the links and ports above it.

// begin prices the cut of site's link. For the nodes above it, the rise is then
// what the cut saved from there up.
func (m *mover) begin(site int32) {
	m.query = max(m.query+1, 1) // zero marks nodes never priced, even after an overflow
	piece := &m.Nodes[site]
	m.load, m.tier, m.gain, m.lacking = piece.Load, m.Prices.Tier(piece.Load), 0, m.Removed
	piece.priced, piece.rise = m.query, Unreachable
	m.Work += 8
	if piece.Parent == instance.None {
		return
	}
	path, index := m.path[:0], piece.Parent
	for ; !m.IsPort(index); index = m.Nodes[index].Parent {
		path = append(path, index)
	}
	port := &m.Nodes[index]
	saved := m.portPenalty(index, port.Load) - m.portPenalty(index, port.Load-m.load)
	port.priced, port.rise = m.query, saved
	if len(path) == 0 {
		saved += m.branchPenalty(m.load)
	} else {
		branch := m.Nodes[path[len(path)-1]].Load
		saved += m.branchPenalty(branch) - m.branchPenalty(branch-m.load)
	}
	for i := len(path) - 1; i >= 0; i-- {
		n := &m.Nodes[path[i]]
		saved += n.Cost - m.costAt(path[i], n.Load-m.load)
		n.priced, n.rise = m.query, saved
	}
	m.gain = saved + piece.Cost
	if special := m.Special(site, m.VertexOf(piece.Parent)); special != nil && special.Built {
		m.lacking++
		m.gain -= special.Credit + m.churnPenalty(m.lacking) - m.churnPenalty(m.Removed)
	}
	m.Work += 2 * int64(len(path))
}

// costAt is the cost of a site's link at another load.
func (m *mover) costAt(site int32, load network.Load) network.Cost {
	if n := &m.Nodes[site]; load <= n.top && load > n.above {
		return n.Cost
	}
	return m.costInOtherTier(site, load)
}

func (m *mover) costInOtherTier(site int32, load network.Load) network.Cost {
	m.Work += 2
	if n := &m.Nodes[site]; m.BuiltLinks == 0 && !m.IsPort(n.Parent) {
		return m.Prices.Tier(load).ToSite(network.Length(n.length))
	}
	cost, _, _ := m.priceAt(site, load)
	return cost
}

// rise is the cost of the piece's load from a node up to its port.
func (m *mover) rise(index int32) network.Cost {
	if n := &m.Nodes[index]; n.priced == m.query {
		return n.rise
	}
	return m.climb(index)
}

func (m *mover) climb(index int32) network.Cost {
	path, nodes, query, load := m.path[:0], m.Nodes, m.query, m.load
	n := &nodes[index]
	for n.priced != query && n.Parent != instance.None {
		path, index = append(path, index), n.Parent
		n = &nodes[index]
	}
	if n.priced != m.query {
		n.priced, n.rise = m.query, Unreachable
		if m.IsPort(index) {
			n.rise = m.portPenalty(index, n.Load+m.load) - m.portPenalty(index, n.Load)
		}
	}
	rise := n.rise
	if len(path) > 0 && m.IsPort(index) {
		branch := nodes[path[len(path)-1]].Load
		rise += m.branchPenalty(branch+m.load) - m.branchPenalty(branch)
	}
	for i := len(path) - 1; i >= 0; i-- {
		n := &nodes[path[i]]
		if n.Load+load > n.top && rise < Unreachable {
			rise += m.costInOtherTier(path[i], n.Load+load) - n.Cost
		}
		n.priced, n.rise = query, rise
	}
	m.Work += 2 * int64(len(path))
	return rise
}
