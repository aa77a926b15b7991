package tabu

import (
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// move is the search's one move: cut a piece loose if it is not, make any of its
// sites the top, and paste that under a site or a port, or into a link.
type move struct {
	piece  int32 // its top before the move
	top    int32
	parent int32
	length int32
	child  int32 // whose link to parent the top is pasted into, or none
	delta  network.Cost
}

// unreachable is the rise of a node that has no way to a port.
const unreachable network.Cost = 1 << 61

func (t *tree) apply(m move) {
	if t.nodes[m.piece].parent != none {
		t.cut(m.piece)
	}
	t.reroot(m.top)
	load := t.nodes[m.top].load
	if m.child != none {
		t.unlink(m.child)
		t.link(m.child, m.top, t.length(m.top, m.child))
		t.edit(m.top).load += t.nodes[m.child].load
	}
	t.link(m.top, m.parent, m.length)
	t.addLoad(m.parent, load)
}

// mover finds the best move of a piece, exactly priced, without changing the tree.
type mover struct {
	*tree
	tabu tabuList

	// The piece being priced.
	turn    uint32
	load    network.Load
	tier    *pricing.Tier
	loose   bool
	gain    network.Cost // what cutting it saves
	lacking int32        // built links removed once it is cut
	best    move
	// aspiration is the delta below which a move is made even if it is tabu.
	aspiration network.Cost

	relieved []uint32 // the turn in which a node was above the piece
	bestPort []portChoice
	path     []int32
	tops     []top
}

// top is a site of the piece, with the change in cost if it leads the piece.
type top struct {
	site  int32
	delta network.Cost
}

type portChoice struct {
	turn uint32
	port int32
}

func newMover(t *tree) *mover {
	return &mover{
		tree:     t,
		tabu:     make(tabuList, t.sites),
		relieved: make([]uint32, len(t.nodes)),
		bestPort: make([]portChoice, len(t.outlets)),
	}
}

// bestMove returns the best move of the piece behind site whose delta is below
// limit. It is false if there is none.
func (m *mover) bestMove(site int32, limit, aspiration network.Cost) (move, bool) {
	m.begin(site)
	m.best, m.aspiration = move{piece: site, top: none, delta: limit}, aspiration
	if m.pinned(site) {
		// A required link may still change ports.
		if n := &m.nodes[site]; m.isPort(n.parent) {
			m.tryTie(top{site, -m.gain}, m.tie(site, m.placeOf(n.parent)))
		}
		return m.best, m.best.top != none
	}
	m.tops = append(m.tops[:0], top{site, -m.gain})
	for i := 0; i < len(m.tops); i++ {
		t := m.tops[i]
		m.tryTop(t, i)
		for child := m.nodes[t.site].child; child != none && len(m.tops) < P.MaxTops; child = m.nodes[child].sibling {
			n := &m.nodes[child]
			delta := t.delta + m.costAt(n, m.load-n.load) - n.cost
			if delta < m.best.delta || 2*n.load > m.load || m.builtLinks > 0 {
				m.tops = append(m.tops, top{child, delta})
			}
			m.work += 2
		}
	}
	return m.best, m.best.top != none
}

// begin prices the cut of site's link. For the nodes above it, the rise is then
// what the cut saved from there up.
func (m *mover) begin(site int32) {
	m.turn++
	piece := &m.nodes[site]
	m.load, m.tier, m.gain, m.lacking = piece.load, m.prices.Tier(piece.load), 0, m.removed
	piece.priced, piece.rise = m.turn, unreachable
	m.work += 8
	m.loose = piece.parent == none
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
	m.gain, m.path = saved+piece.cost, path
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
	path, nodes := m.path[:0], m.nodes
	n := &nodes[index]
	for n.priced != m.turn && n.parent != none {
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
		if rise < unreachable {
			rise += m.costAt(n, n.load+m.load) - n.cost
		}
		n.priced, n.rise = m.turn, rise
	}
	m.path = path
	m.work += 2 * int64(len(path))
	return rise
}

// tryTop tries the places near one top. They come nearest first and a rise is
// never negative, so the first link that is too dear by itself ends a list.
func (m *mover) tryTop(t top, rank int) {
	for i := range m.ties[t.site] {
		m.tryTie(t, &m.ties[t.site][i])
	}
	near := m.nearSites[t.site]
	if rank > 0 {
		near = near[:min(len(near), P.TopNear)]
	} else if !m.loose {
		near = near[:min(len(near), P.DescNear)]
	}
	for _, to := range near {
		m.work += 2
		delta := t.delta + m.tier.ToSite(network.Length(to.length))
		if delta >= m.best.delta {
			break
		}
		m.offer(move{top: t.site, parent: to.place, length: to.length, child: none, delta: delta + m.rise(to.place)})
	}
	for _, to := range m.nearOutlets[t.site] {
		m.work += 2
		if !m.hangsFromSite && t.delta+m.tier.ToSwitch(network.Length(to.length), 0) >= m.best.delta {
			break
		}
		m.tryOutlet(t, to)
	}
	if rank < P.SpliceTops {
		for _, to := range near[:min(len(near), P.SpliceNear)] {
			m.trySplice(t, to)
		}
	}
}

func (m *mover) tryTie(t top, tie *tie) {
	if tie.built {
		t.delta += m.churnPenalty(m.lacking-1) - m.churnPenalty(m.lacking) - tie.credit
	}
	m.tryPlace(t, tie.neighbour)
}

func (m *mover) tryPlace(t top, to neighbour) {
	m.work += 3
	if to.place >= m.sites {
		m.tryOutlet(t, to)
		return
	}
	delta := t.delta + m.tier.ToSite(network.Length(to.length)) + m.rise(to.place)
	m.offer(move{top: t.site, parent: to.place, length: to.length, child: none, delta: delta})
}

func (m *mover) tryOutlet(t top, to neighbour) {
	if delta := t.delta + m.price(m.tier, to.length, to.place) + m.branchPenalty(m.load); delta < m.best.delta {
		port := m.cheapestPort(to.place)
		m.offer(move{top: t.site, parent: port, length: to.length, child: none, delta: delta + m.rise(port)})
	}
}

// cheapestPort picks the port of an outlet where the piece adds the least
// penalty, and among those the emptiest.
func (m *mover) cheapestPort(place int32) int32 {
	choice, o := &m.bestPort[place-m.sites], m.outletAt(place)
	if choice.turn != m.turn {
		best := o.firstPort
		for port := best + 1; port < o.endPort; port++ {
			if rise, least := m.rise(port), m.rise(best); rise < least || rise == least && m.room(port) > m.room(best) {
				best = port
			}
		}
		*choice = portChoice{m.turn, best}
		m.work += 2 * int64(o.endPort-o.firstPort)
	}
	return choice.port
}

// trySplice tries the top between a near site and that site's parent.
func (m *mover) trySplice(t top, to neighbour) {
	n := &m.nodes[to.place]
	m.work += 2
	if n.parent == none || to.place == m.best.piece {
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

func (m *mover) offer(candidate move) {
	if candidate.delta < m.best.delta {
		m.keepUnlessTabu(candidate)
	}
}

func (m *mover) keepUnlessTabu(c move) {
	if c.delta >= m.aspiration {
		if m.tabu.bars(c.top, m.placeOf(c.parent), m.edition) || c.child != none && m.tabu.bars(c.top, c.child, m.edition) {
			return
		}
	}
	c.piece = m.best.piece
	m.best = c
}
