package walk

import (
	"math"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// move is the only way in which a piece gets a new place. It is turned so that one
// of its sites leads, and that site is linked to a site or a port.
type move struct {
	piece  int32 // its top before the move
	top    int32
	parent int32
	length int32
	delta  network.Cost
}

// Unreachable is the rise of a node that has no way to a port.
const Unreachable network.Cost = 1 << 61

// Limits and aspirations for bestMove.
const (
	anyDelta     = Unreachable / 2
	alwaysAspire = Unreachable
	neverAspire  = -Unreachable
)

// triedByLinkedTop is how many near sites the top of a piece tries while it is linked.
// The top of a loose piece tries all that it lists.
const triedByLinkedTop = 14

// How many sites of a piece are tried as its top: usually, and in the steps that turn whole villages.
const (
	usualTops = 20
	everyTop  = math.MaxInt
)

func (t *Tree) apply(m move) {
	if t.Nodes[m.piece].Parent != instance.None {
		t.cut(m.piece)
	}
	t.reroot(m.top)
	t.attach(m.top, m.parent, m.length)
}

// mover finds the best move of a piece, exactly priced, without changing the tree.
type mover struct {
	*Tree
	tabu     tabuList
	mostTops int
	// Banned is nil, or gives for each site a vertex that no move may link it to.
	Banned []int32

	// The piece being priced.
	query   uint32 // numbers the pieces priced
	load    network.Load
	tier    *pricing.Tier
	gain    network.Cost // what cutting it saves
	lacking int32        // built links removed once it is cut
	best    move
	// aspiration is the delta below which a move is made even if it is tabu.
	aspiration network.Cost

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
	query uint32
	port  int32
}

func newMover(t *Tree) *mover {
	return &mover{
		Tree:     t,
		mostTops: usualTops,
		path:     make([]int32, 0, t.Sites),
		tabu:     make(tabuList, t.Sites),
		bestPort: make([]portChoice, len(t.Outlets)),
	}
}

// bestMove returns the best move of the piece behind site whose delta is below
// limit. It is false if there is none.
func (m *mover) bestMove(site int32, limit, aspiration network.Cost) (move, bool) {
	m.begin(site)
	m.best, m.aspiration = move{piece: site, top: instance.None, delta: limit}, aspiration
	if m.pinned(site) {
		// A required link may still change ports.
		if n := &m.Nodes[site]; m.IsPort(n.Parent) {
			m.trySpecial(top{site, -m.gain}, m.Special(site, m.VertexOf(n.Parent)))
		}
		return m.best, m.best.top != instance.None
	}
	m.tops = append(m.tops[:0], top{site, -m.gain})
	for i := 0; i < len(m.tops); i++ {
		t := m.tops[i]
		m.tryTop(t)
		for child := m.Nodes[t.site].Child; child != instance.None && len(m.tops) < m.mostTops && ingredient.Reroot; child = m.Nodes[child].Sibling {
			n := &m.Nodes[child]
			delta := t.delta + m.costAt(child, m.load-n.Load) - n.Cost
			if delta < m.best.delta || 2*n.Load > m.load || m.BuiltLinks > 0 {
				m.tops = append(m.tops, top{child, delta})
			}
			m.Work += 2
		}
	}
	if ingredient.Slides {
		m.tryAlongside(site)
		m.trySlides(site)
	}
	return m.best, m.best.top != instance.None
}

// tryTop tries the places near one top. They come nearest first and a rise is
// never negative, so the first link that is too dear by itself ends a list.
func (m *mover) tryTop(t top) {
	for i := range m.Specials[t.site] {
		m.trySpecial(t, &m.Specials[t.site][i])
	}
	near := m.NearSites[t.site]
	if t.site != m.best.piece {
		near = m.NearestSites(t.site, instance.CloseSites)
	} else if m.Nodes[t.site].Parent != instance.None {
		near = m.NearestSites(t.site, triedByLinkedTop)
	}
	m.trySites(t, near)
	m.trySites(t, m.Bridges[t.site])
	for _, to := range m.NearOutlets[t.site] {
		m.Work += 2
		if !m.HangsFromSite && t.delta+m.tier.ToSwitch(network.Length(to.Length), 0) >= m.best.delta {
			break
		}
		if m.isPlain(t.site, to.Vertex) {
			m.tryLink(t, to, m.Price(m.tier, to.Length, to.Vertex))
		}
	}
}

func (m *mover) trySites(t top, near []instance.Neighbour) {
	for _, to := range near {
		m.Work += 2
		delta := t.delta + m.tier.ToSite(network.Length(to.Length))
		if delta >= m.best.delta {
			break
		}
		if delta += m.rise(to.Vertex); delta < m.best.delta && m.isPlain(t.site, to.Vertex) {
			m.keepUnlessTabu(move{top: t.site, parent: to.Vertex, length: to.Length, delta: delta})
		}
	}
}

// isPlain is false for a link that trySpecial prices.
func (m *mover) isPlain(site, vertex int32) bool {
	return m.BuiltLinks == 0 || m.Special(site, vertex) == nil
}

func (m *mover) trySpecial(t top, special *instance.SpecialLink) {
	if special.Built {
		t.delta += m.churnPenalty(m.lacking-1) - m.churnPenalty(m.lacking) - special.Credit
	}
	m.Work += 3
	m.tryLink(t, special.Neighbour, m.priceOf(t.site, special.Neighbour, m.load))
}

// tryVertex tries any link.
func (m *mover) tryVertex(t top, to instance.Neighbour) {
	if special := m.Special(t.site, to.Vertex); special != nil {
		m.trySpecial(t, special)
	} else {
		m.tryLink(t, to, m.Price(m.tier, to.Length, to.Vertex))
	}
}

// priceOf is the cost of any link from site at a load, but for its credit.
func (m *mover) priceOf(site int32, to instance.Neighbour, load network.Load) network.Cost {
	if kept := m.Kept(site, to.Vertex); kept != nil {
		cost, _, _ := kept.Price(load)
		return cost
	}
	return m.Price(m.Prices.Tier(load), to.Length, to.Vertex)
}

func (m *mover) tryLink(t top, to instance.Neighbour, price network.Cost) {
	parent, delta := to.Vertex, t.delta+price
	if to.Vertex >= m.Sites {
		if delta += m.branchPenalty(m.load); delta >= m.best.delta {
			return
		}
		parent = m.cheapestPort(to.Vertex)
	}
	m.offer(move{top: t.site, parent: parent, length: to.Length, delta: delta + m.rise(parent)})
}

// cheapestPort picks the port of an outlet where the piece adds the least
// penalty, and among those the emptiest.
func (m *mover) cheapestPort(vertex int32) int32 {
	choice, o := &m.bestPort[vertex-m.Sites], m.OutletAt(vertex)
	if choice.query != m.query {
		best := o.FirstPort
		for port := best + 1; port < o.EndPort; port++ {
			if rise, least := m.rise(port), m.rise(best); rise < least || rise == least && m.Room(port) > m.Room(best) {
				best = port
			}
		}
		*choice = portChoice{m.query, best}
		m.Work += 2 * int64(o.EndPort-o.FirstPort)
	}
	return choice.port
}

func (m *mover) offer(candidate move) {
	if candidate.delta < m.best.delta {
		m.keepUnlessTabu(candidate)
	}
}

func (m *mover) keepUnlessTabu(c move) {
	vertex := m.VertexOf(c.parent)
	if m.isBanned(c.top, vertex) || c.delta >= m.aspiration && m.tabu.bars(c.top, vertex, m.commits) {
		return
	}
	c.piece = m.best.piece
	m.best = c
}

// isBanned looks at both ends of a link. Unlike a tabu, a ban yields to no aspiration.
func (m *mover) isBanned(site, vertex int32) bool {
	return m.Banned != nil && (m.Banned[site] == vertex || vertex < m.Sites && m.Banned[vertex] == site)
}
