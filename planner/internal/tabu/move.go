package tabu

import (
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// move is the only way in which a piece gets a new place. It is turned so that one
// of its sites leads, and that site is linked to a site or a port, or spliced into
// a link.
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

// Limits and aspirations for bestMove.
const (
	anyDelta     = unreachable / 2
	alwaysAspire = unreachable
	neverAspire  = -unreachable
)

// How many sites of a piece are tried as its top, and how many near sites each
// tries. The top of a loose piece tries all that it lists.
const (
	mostTops         = 20
	triedByLinkedTop = 14
	triedByOtherTops = 6
	triedForSplice   = 5
)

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
		path:     make([]int32, 0, t.sites),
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
		m.tryTop(t)
		for child := m.nodes[t.site].child; child != none && len(m.tops) < mostTops && useReroot; child = m.nodes[child].sibling {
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

// tryTop tries the places near one top. They come nearest first and a rise is
// never negative, so the first link that is too dear by itself ends a list.
func (m *mover) tryTop(t top) {
	for i := range m.ties[t.site] {
		m.tryTie(t, &m.ties[t.site][i])
	}
	near := m.nearSites[t.site]
	if t.site != m.best.piece {
		near = m.nearestSites(t.site, triedByOtherTops)
	} else if m.nodes[t.site].parent != none {
		near = m.nearestSites(t.site, triedByLinkedTop)
	}
	for _, to := range near {
		m.work += 2
		delta := t.delta + m.tier.ToSite(network.Length(to.length))
		if delta >= m.best.delta {
			break
		}
		if delta += m.rise(to.place); delta < m.best.delta {
			m.keepUnlessTabu(move{top: t.site, parent: to.place, length: to.length, child: none, delta: delta})
		}
	}
	for _, to := range m.nearOutlets[t.site] {
		m.work += 2
		if !m.hangsFromSite && t.delta+m.tier.ToSwitch(network.Length(to.length), 0) >= m.best.delta {
			break
		}
		m.tryOutlet(t, to)
	}
	if t.site == m.best.piece && useSplice {
		for _, to := range m.nearestSites(t.site, triedForSplice) {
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
