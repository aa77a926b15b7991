package small

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/partition"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// recombine dives in the core until the walk's work reaches end, and leaves the
// walk at the best tree that came of it, other than the best design itself.
func (m *memory) recombine(w *lane, end int64) {
	start, least := w.Parents(nil), walk.Unreachable
	for first := true; first || w.Work < end; first = false {
		p := m.core.Restricted(m.core.Columns)
		var kept []*partition.Branch
		if w.Random.Percent(70) {
			kept = m.keptAround(w.Random)
		}
		chosen := p.Dive(w.Random, kept, m.target)
		w.Work += p.Work
		if !w.Assemble(m.parentsOf(chosen)) {
			continue
		}
		w.Record()
		w.pool.gatherAll(w.Tree)
		if w.Objective() < least && w.Cost != network.Cost(m.target) {
			least, start = w.Objective(), w.Parents(start)
		}
	}
	w.Adopt(start)
}

// keptAround picks branches of the best design to keep, so that a dive has a
// smaller problem. Those left out are ones that columns of the core join up.
func (m *memory) keptAround(random *chance.Source) []*partition.Branch {
	if len(m.incumbent) == 0 {
		return nil
	}
	owner, open := make([]*partition.Branch, m.Sites), make([]bool, m.Sites)
	for _, b := range m.incumbent {
		for _, site := range b.Sites {
			owner[site] = b
		}
	}
	wanted := int(m.Sites) * (25 + random.Below(40)) / 100
	openBranchOf := func(site int32) {
		if b := owner[site]; b != nil && !open[site] {
			for _, member := range b.Sites {
				open[member] = true
			}
			wanted -= len(b.Sites)
		}
	}
	openBranchOf(int32(random.Below(int(m.Sites))))
	for tries := len(m.core.Columns); wanted > 0 && tries > 0; tries-- {
		if c := &m.core.Columns[random.Below(len(m.core.Columns))]; open[c.Sites[random.Below(len(c.Sites))]] {
			for _, site := range c.Sites {
				openBranchOf(site)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(m.incumbent), func(b *partition.Branch) bool { return open[b.Sites[0]] })
}

// parentsOf is the forest of disjoint branches, in which other sites are loose.
func (m *memory) parentsOf(branches []*partition.Branch) []int32 {
	parents := slices.Repeat([]int32{instance.None}, int(m.Sites))
	for _, b := range branches {
		for i, site := range b.Sites {
			parents[site] = b.Parents[i]
		}
	}
	return parents
}
