package tabu

import "github.com/spanform/spanform/planner/network"

// This file prices what a piece's load does to the links and ports above it.

// begin prices the cut of site's link. For the nodes above it, the rise is then
// what the cut saved from there up.
func (m *mover) begin(site int32) {
	m.turn = max(m.turn+1, 1) // zero marks nodes never priced, even after an overflow
	piece := &m.nodes[site]
	m.load, m.tier, m.gain, m.lacking = piece.load, m.prices.Tier(piece.load), 0, m.removed
	piece.priced, piece.rise = m.turn, unreachable
	m.work += 8
	if piece.parent == none {
		return
	}
	path, index := m.path[:0], piece.parent
	for ; !m.isPort(index); index = m.nodes[index].parent {
		path = append(path, index)
	}
	port := &m.nodes[index]
	saved := m.portPenalty(index, port.load) - m.portPenalty(index, port.load-m.load)
	port.priced, port.rise, m.relieved[index] = m.turn, saved, m.turn
	if len(path) == 0 {
		saved += m.branchPenalty(m.load)
	} else {
		branch := m.nodes[path[len(path)-1]].load
		saved += m.branchPenalty(branch) - m.branchPenalty(branch-m.load)
	}
	for i := len(path) - 1; i >= 0; i-- {
		n := &m.nodes[path[i]]
		saved += n.cost - m.costAt(n, n.load-m.load)
		n.priced, n.rise, m.relieved[path[i]] = m.turn, saved, m.turn
	}
	m.gain = saved + piece.cost
	if tie := m.tie(site, m.placeOf(piece.parent)); tie != nil && tie.built {
		m.lacking++
		m.gain -= tie.credit + m.churnPenalty(m.lacking) - m.churnPenalty(m.removed)
	}
	m.work += 2 * int64(len(path))
}

// costAt is the cost of n's link at another load.
func (m *mover) costAt(n *node, load network.Load) network.Cost {
	if load <= n.top && load > n.above {
		return n.cost
	}
	return m.costInOtherTier(n, load)
}

func (m *mover) costInOtherTier(n *node, load network.Load) network.Cost {
	m.work += 2
	if !m.isPort(n.parent) {
		return m.prices.Tier(load).ToSite(network.Length(n.length))
	}
	return m.price(m.prices.Tier(load), n.length, m.placeOf(n.parent))
}

// rise is the cost of the piece's load from a node up to its port.
func (m *mover) rise(index int32) network.Cost {
	if n := &m.nodes[index]; n.priced == m.turn {
		return n.rise
	}
	return m.climb(index)
}

func (m *mover) climb(index int32) network.Cost {
	path, nodes, turn, load := m.path[:0], m.nodes, m.turn, m.load
	n := &nodes[index]
	for n.priced != turn && n.parent != none {
		path, index = append(path, index), n.parent
		n = &nodes[index]
	}
	if n.priced != m.turn {
		n.priced, n.rise = m.turn, unreachable
		if m.isPort(index) {
			n.rise = m.portPenalty(index, n.load+m.load) - m.portPenalty(index, n.load)
		}
	}
	rise := n.rise
	if len(path) > 0 && m.isPort(index) {
		branch := nodes[path[len(path)-1]].load
		rise += m.branchPenalty(branch+m.load) - m.branchPenalty(branch)
	}
	for i := len(path) - 1; i >= 0; i-- {
		n := &nodes[path[i]]
		if n.load+load > n.top && rise < unreachable {
			rise += m.costInOtherTier(n, n.load+load) - n.cost
		}
		n.priced, n.rise = turn, rise
	}
	m.work += 2 * int64(len(path))
	return rise
}
