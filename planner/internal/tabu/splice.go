package tabu

import "github.com/spanform/spanform/planner/network"

// trySplice tries the top between a near site and that site's parent.
func (m *mover) trySplice(t top, to neighbour) {
	n := &m.nodes[to.place]
	m.work += 2
	if n.parent == none {
		return
	}
	place := m.placeOf(n.parent)
	if place == t.site {
		return
	}
	length := m.length(t.site, place)
	if length == none {
		return
	}
	load, cost := n.load, n.cost
	if m.relieved[to.place] == m.turn {
		load -= m.load
		cost = m.costAt(n, load)
	}
	m.work += 4
	delta := t.delta - cost + m.prices.Tier(load).ToSite(network.Length(to.length)) + m.price(m.prices.Tier(load+m.load), length, place)
	if len(m.ties[t.site])+len(m.ties[to.place]) > 0 {
		if m.pinned(to.place) {
			return
		}
		delta += m.spliceCredits(t.site, to.place, place)
	}
	if delta >= m.best.delta {
		return
	}
	if m.isPort(n.parent) {
		delta += m.branchPenalty(load+m.load) - m.branchPenalty(load)
	}
	m.offer(move{top: t.site, parent: n.parent, length: length, child: to.place, delta: delta + m.rise(n.parent)})
}

// spliceCredits prices the built links that a splice removes and restores.
func (m *mover) spliceCredits(top, child, place int32) network.Cost {
	var delta network.Cost
	lacking := m.lacking
	if tie := m.tie(child, place); tie != nil && tie.built {
		delta, lacking = tie.credit, lacking+1
	}
	for _, end := range [...]int32{child, place} {
		if tie := m.tie(top, end); tie != nil && tie.built {
			delta, lacking = delta-tie.credit, lacking-1
		}
	}
	return delta + m.churnPenalty(lacking) - m.churnPenalty(m.lacking)
}
