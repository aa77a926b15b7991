package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// recombine dives in the core until the walk's work reaches end, and leaves the
// walk at the best tree that came of it, other than the best design itself.
func (m *memory) recombine(w *walk, end int64) {
	start, least := w.parents(nil), unreachable
	for first := true; first || w.work < end; first = false {
		p := m.core.restricted(m.core.columns)
		var kept []*branch
		if w.random.percent(70) {
			kept = m.keptAround(w.random)
		}
		chosen := p.dive(w.random, kept, m.target)
		w.work += p.work
		if !w.assemble(chosen) {
			continue
		}
		w.record()
		w.pool.gatherAll(w.tree)
		if w.objective() < least && w.cost != network.Cost(m.target) {
			least, start = w.objective(), w.parents(start)
		}
	}
	w.adopt(start)
}

// keptAround picks branches of the best design to keep, so that a dive has a
// smaller problem. Those left out are ones that columns of the core join up.
func (m *memory) keptAround(random *random) []*branch {
	if len(m.incumbent) == 0 {
		return nil
	}
	owner, open := make([]*branch, m.sites), make([]bool, m.sites)
	for _, b := range m.incumbent {
		for _, site := range b.sites {
			owner[site] = b
		}
	}
	wanted := int(m.sites) * (25 + random.below(40)) / 100
	openBranchOf := func(site int32) {
		if b := owner[site]; b != nil && !open[site] {
			for _, member := range b.sites {
				open[member] = true
			}
			wanted -= len(b.sites)
		}
	}
	openBranchOf(int32(random.below(int(m.sites))))
	for tries := len(m.core.columns); wanted > 0 && tries > 0; tries-- {
		if c := &m.core.columns[random.below(len(m.core.columns))]; open[c.sites[random.below(len(c.sites))]] {
			for _, site := range c.sites {
				openBranchOf(site)
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(m.incumbent), func(b *branch) bool { return open[b.sites[0]] })
}

// assemble builds a tree from disjoint branches, and recreates the rest. If that
// fails, it is false and the tree is as it was.
func (w *walk) assemble(chosen []*branch) bool {
	before, parents := w.parents(nil), slices.Repeat([]int32{none}, int(w.sites))
	// A branch holds all the required links of its sites, or none could have been seen.
	for site := range w.sites {
		if w.pinned(site) {
			parents[site] = before[site]
		}
	}
	for _, b := range chosen {
		for i, site := range b.sites {
			parents[site] = b.parents[i]
		}
	}
	w.adopt(parents)
	w.balanceAllPorts()
	w.pieces = w.pieces[:0]
	for site, parent := range parents {
		if parent == none {
			w.pieces = append(w.pieces, piece{int32(site), none})
		}
	}
	if !w.recreate() {
		w.forgetQueue()
		w.adopt(before)
		return false
	}
	w.polish()
	return true
}
