package tabu

import "github.com/spanform/spanform/planner/network"

// pool is the long-term memory. For each outlet and set of sites that have formed
// a branch, it holds their cheapest arrangement. Its order depends only on the
// order of what is added.
type pool struct {
	branches []*branch
	index    map[uint64]int32

	// These are set in a walk's own pool.
	known   *pool      // what this holds need not be added
	relaxed *partition // prices branches; may be nil
	margin  float64    // the reduced cost up to which a branch is promising
	scratch []int32
}

// branch never changes once it is in a pool.
type branch struct {
	key     uint64
	cost    network.Cost
	load    network.Load
	place   int32
	sites   []int32 // the top first
	parents []int32 // for each of sites; the top's is the port that it was seen on
}

// selection says which branches of a tree are worth keeping.
type selection bool

const (
	everyBranch   selection = false
	promisingOnly selection = true // for trees that are poor as a whole
)

func newPool() *pool { return &pool{index: map[uint64]int32{}} }

// gatherChanged adds the branches that changed since the last commit.
func (p *pool) gatherChanged(t *tree, which selection) {
	if !usePool || which == promisingOnly && p.relaxed == nil {
		return
	}
	for i := range t.journal {
		if site := t.journal[i].index; !t.isPort(site) && t.isPort(t.nodes[site].parent) {
			p.gather(t, site, which)
		}
	}
}

func (p *pool) gatherAll(t *tree) {
	for site := range t.sites {
		if t.isPort(t.nodes[site].parent) {
			p.gather(t, site, everyBranch)
		}
	}
}

func (p *pool) gather(t *tree, top int32, which selection) {
	n := &t.nodes[top]
	if n.load > t.linkLoad || n.load > t.ports[n.parent-t.sites].capacity {
		return
	}
	p.scratch = t.appendSubtree(p.scratch[:0], top)
	b := branch{load: n.load, place: t.placeOf(n.parent), sites: p.scratch}
	b.key = scramble(uint64(b.place))
	for _, site := range b.sites {
		b.key += scramble(uint64(site))
		b.cost += t.nodes[site].cost
		if tie := t.tie(site, t.placeOf(t.nodes[site].parent)); tie != nil {
			b.cost -= tie.credit
		}
	}
	t.work += 4 + 2*int64(len(b.sites))
	if which == promisingOnly && p.relaxed.reducedCostOf(b) > p.margin {
		return
	}
	t.work += 10
	if p.improvedBy(b.key, b.cost) && (p.known == nil || p.known.improvedBy(b.key, b.cost)) {
		p.put(copyBranch(b, t))
		t.work += 60
	}
}

func copyBranch(b branch, t *tree) *branch {
	size := len(b.sites)
	both := make([]int32, 2*size)
	for i, site := range b.sites {
		both[i], both[size+i] = site, t.nodes[site].parent
	}
	b.sites, b.parents = both[:size], both[size:]
	return &b
}

func (p *pool) improvedBy(key uint64, cost network.Cost) bool {
	at, held := p.index[key]
	return !held || cost < p.branches[at].cost
}

func (p *pool) put(b *branch) {
	if at, held := p.index[b.key]; held {
		p.branches[at] = b
		return
	}
	p.index[b.key] = int32(len(p.branches))
	p.branches = append(p.branches, b)
}

func (p *pool) merge(other *pool) {
	for _, b := range other.branches {
		if p.improvedBy(b.key, b.cost) {
			p.put(b)
		}
	}
}
