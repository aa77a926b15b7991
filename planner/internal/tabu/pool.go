package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// pool is the long-term memory: the cheapest branch seen for each set of sites
// and outlet. Its order depends only on the order of what is added.
type pool struct {
	branches []branch
	index    map[uint64]int32
	known    *pool // what another pool holds need not be added; may be nil
	scratch  []int32
}

// branch is never changed once it is in a pool, though it may be replaced.
type branch struct {
	key     uint64
	cost    network.Cost
	load    network.Load
	place   int32
	sites   []int32 // the top first
	parents []int32 // for each of sites; the top's is the port that it was seen on
}

func newPool(known *pool) *pool { return &pool{index: map[uint64]int32{}, known: known} }

// gatherChanged adds the branches that changed since the last commit.
func (p *pool) gatherChanged(t *tree) {
	for i := range t.journal {
		if site := t.journal[i].index; !t.isPort(site) && t.isPort(t.nodes[site].parent) {
			p.gather(t, site)
		}
	}
}

func (p *pool) gatherAll(t *tree) {
	for site := range t.sites {
		if t.isPort(t.nodes[site].parent) {
			p.gather(t, site)
		}
	}
}

func (p *pool) gather(t *tree, top int32) {
	n := &t.nodes[top]
	if n.load > t.linkLoad || n.load > t.ports[n.parent-t.sites].capacity {
		return
	}
	p.scratch = t.appendSubtree(p.scratch[:0], top)
	b := branch{load: n.load, place: t.placeOf(n.parent)}
	b.key = scramble(uint64(b.place))
	for _, site := range p.scratch {
		b.key += scramble(uint64(site))
		b.cost += t.nodes[site].cost
		if tie := t.tie(site, t.placeOf(t.nodes[site].parent)); tie != nil {
			b.cost -= tie.credit
		}
	}
	t.work += 12 + 2*int64(len(p.scratch))
	if !p.improvedBy(b) || p.known != nil && !p.known.improvedBy(b) {
		return
	}
	size := len(p.scratch)
	both := slices.Grow(slices.Clone(p.scratch[:0]), 2*size)
	both = append(both, p.scratch...)
	for _, site := range p.scratch {
		both = append(both, t.nodes[site].parent)
	}
	b.sites, b.parents = both[:size], both[size:]
	p.put(b)
	t.work += 60
}

func (p *pool) improvedBy(b branch) bool {
	at, held := p.index[b.key]
	return !held || b.cost < p.branches[at].cost
}

func (p *pool) put(b branch) {
	if at, held := p.index[b.key]; held {
		p.branches[at] = b
		return
	}
	p.index[b.key] = int32(len(p.branches))
	p.branches = append(p.branches, b)
}

func (p *pool) merge(other *pool) {
	for _, b := range other.branches {
		if p.improvedBy(b) {
			p.put(b)
		}
	}
}

// keepOnly drops all but the branches at the given positions.
func (p *pool) keepOnly(positions []int32) {
	old := p.branches
	p.branches = make([]branch, 0, 2*len(positions))
	clear(p.index)
	for _, at := range positions {
		p.put(old[at])
	}
}
