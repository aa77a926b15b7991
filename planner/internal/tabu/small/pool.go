package small

import (
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/partition"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// pool is the long-term memory. For each outlet and set of sites that have formed
// a branch, it holds their cheapest arrangement. Its order depends only on the
// order of what is added.
type pool struct {
	branches []*partition.Branch
	index    map[uint64]int32

	// These are set in a walk's own pool.
	known   *pool              // what this holds need not be added
	relaxed *partition.Problem // prices branches; may be nil
	margin  float64            // the reduced cost up to which a branch is promising
	scratch []int32
}

// selection says which branches of a tree are worth keeping.
type selection bool

const (
	everyBranch   selection = false
	promisingOnly selection = true // for trees that are poor as a whole
)

func newPool() *pool { return &pool{index: map[uint64]int32{}} }

// gatherChanged adds the branches that changed since the last commit.
func (p *pool) gatherChanged(t *walk.Tree, which selection) {
	if !ingredient.Pool || which == promisingOnly && p.relaxed == nil {
		return
	}
	for top := range t.ChangedBranches {
		p.gather(t, top, which)
	}
}

func (p *pool) gatherAll(t *walk.Tree) {
	for site := range t.Sites {
		if t.IsPort(t.Nodes[site].Parent) {
			p.gather(t, site, everyBranch)
		}
	}
}

func (p *pool) gather(t *walk.Tree, top int32, which selection) {
	n := &t.Nodes[top]
	if n.Load > t.LinkLoad || n.Load > t.Ports[n.Parent-t.Sites].Capacity {
		return
	}
	p.scratch = t.AppendSubtree(p.scratch[:0], top)
	b := partition.Branch{Load: n.Load, Vertex: t.VertexOf(n.Parent), Sites: p.scratch}
	b.Key = chance.Scramble(uint64(b.Vertex))
	for _, site := range b.Sites {
		b.Key += chance.Scramble(uint64(site))
		b.Cost += t.Nodes[site].Cost
		if special := t.Special(site, t.VertexOf(t.Nodes[site].Parent)); special != nil {
			b.Cost -= special.Credit
		}
	}
	t.Work += 4 + 2*int64(len(b.Sites))
	if which == promisingOnly && p.relaxed.ReducedCostOf(b) > p.margin {
		return
	}
	t.Work += 10
	if p.improvedBy(b.Key, b.Cost) && (p.known == nil || p.known.improvedBy(b.Key, b.Cost)) {
		p.put(copyBranch(b, t))
		t.Work += 60
	}
}

func copyBranch(b partition.Branch, t *walk.Tree) *partition.Branch {
	size := len(b.Sites)
	both := make([]int32, 2*size)
	for i, site := range b.Sites {
		both[i], both[size+i] = site, t.Nodes[site].Parent
	}
	b.Sites, b.Parents = both[:size], both[size:]
	return &b
}

func (p *pool) improvedBy(key uint64, cost network.Cost) bool {
	at, held := p.index[key]
	return !held || cost < p.branches[at].Cost
}

func (p *pool) put(b *partition.Branch) {
	if at, held := p.index[b.Key]; held {
		p.branches[at] = b
		return
	}
	p.index[b.Key] = int32(len(p.branches))
	p.branches = append(p.branches, b)
}

func (p *pool) merge(other *pool) {
	for _, b := range other.branches {
		if p.improvedBy(b.Key, b.Cost) {
			p.put(b)
		}
	}
}
