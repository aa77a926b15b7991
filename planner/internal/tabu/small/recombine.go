package small

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/partition"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// recombine dives in the core until the walk's work reaches end, and leaves the
// walk at the best tree that came of it, other than the best design itself.
func (m *memory) recombine(w *lane, end int64) {
	start, least := w.Parents(nil), walk.Unreachable
	for first := true; first || w.Work < end; first = false {
		var kept []*partition.Branch
		if w.Random.Percent(70) {
			kept = m.keptAround(w.Random, int(m.Sites)*(25+w.Random.Below(40))/100)
		}
		p := m.core.Rest(kept)
		chosen := p.Dive(w.Random, m.temperature*float64(1+w.Random.Below(2)))
		w.Work += p.Work
		if !w.Assemble(m.parentsOf(append(kept, chosen...))) {
			continue
		}
		w.Record()
		w.pool.gatherAll(w.Tree)
		if w.Objective() < least && w.Cost != m.target {
			least, start = w.Objective(), w.Parents(start)
		}
	}
	w.Adopt(start)
}

// keptAround picks branches of the best design to keep, so that about the wanted
// number of sites is left. Those left out are ones that columns of the core join up.
func (m *memory) keptAround(random *chance.Source, wanted int) []*partition.Branch {
	if len(m.incumbent) == 0 {
		return nil
	}
	owner, open := make([]*partition.Branch, m.Sites), make([]bool, m.Sites)
	for _, b := range m.incumbent {
		for _, site := range b.Sites {
			owner[site] = b
		}
	}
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
		if c := m.core.Columns[random.Below(len(m.core.Columns))].Branch; open[c.Sites[random.Below(len(c.Sites))]] {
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

// perfect searches parts of the best design for the cheapest choice of branches, until it
// leaves the walk at a cheaper one or its work reaches end. The parts grow while they can be
// searched to the end, and shrink otherwise.
func (m *memory) perfect(w *lane, end int64) {
	const workPerPart, growth, fewestSites = 300_000, 1.1, 10
	for whole := false; w.Work < end && !whole; {
		kept, target := m.keptAround(w.Random, int(w.partSites)), m.target
		for _, b := range kept {
			target -= b.Cost
		}
		p := m.wide.Rest(kept)
		cover, ended := p.Cheapest(target, m.temperature, min(workPerPart, end-w.Work))
		w.Work, whole = w.Work+p.Work, ended && len(kept) == 0
		if ended {
			w.partSites = min(w.partSites*growth, float64(m.Sites))
		} else if w.Work < end {
			w.partSites = max(w.partSites/growth, fewestSites)
		}
		if cover != nil && w.Assemble(m.parentsOf(append(kept, cover...))) {
			return
		}
	}
}
