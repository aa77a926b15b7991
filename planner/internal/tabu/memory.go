package tabu

import "slices"

// Numbers of branches, for each site.
const (
	pooledPerSite  = 100 // kept from one epoch to the next
	relaxedPerSite = 15  // in the relaxation
	corePerSite    = 6   // for the dives to choose from
)

// memory is the adaptive memory: a pool of branches, and what the relaxation of
// set partitioning makes of them. Walks only read it.
type memory struct {
	*instance
	pool   *pool
	core   *partition // nil until the pool has been relaxed
	duals  []float64
	target float64 // the cost of the best design
}

func newMemory(in *instance) *memory { return &memory{instance: in, pool: newPool()} }

func (m *memory) canRecombine() bool { return m.core != nil }

// lanePool is where one walk gathers what the memory lacks.
func (m *memory) lanePool(linkCost float64) *pool {
	p := newPool()
	p.known, p.relaxed, p.margin = m.pool, m.core, linkCost/2
	return p
}

// relax prices the pool, drops its least promising branches, and leaves the most
// promising as the core.
func (m *memory) relax(best *tree) {
	const iterations = 150
	m.pool.gatherAll(best)
	if len(m.pool.branches) == 0 || !usePool {
		return
	}
	m.target = float64(best.cost)
	rounds := 1
	if m.duals == nil {
		rounds, m.duals = 3, make([]float64, len(m.origin))
		for site := range m.sites {
			m.duals[site] = m.target / float64(m.sites)
		}
	}
	all, sites := newPartition(m.instance, m.pool.branches, m.duals), int(m.sites)
	for range rounds {
		all.sortByReducedCost()
		m.core = all.restricted(all.cover(relaxedPerSite * sites))
		m.core.relax(iterations, m.target)
		copy(m.duals, m.core.duals)
	}
	m.core.sortByReducedCost()
	m.core.columns = m.core.cover(corePerSite * sites)
	if most := pooledPerSite * sites; len(all.columns) > most {
		m.pool = newPool()
		for _, c := range all.columns[:most*3/4] {
			m.pool.put(c.branch)
		}
	}
}

// recombine dives in the core until the walk's work reaches end, and leaves the
// walk at the best tree that came of it.
func (m *memory) recombine(w *walk, end int64) {
	start, least := w.parents(nil), unreachable
	for first := true; first || w.work < end; first = false {
		p := m.core.restricted(m.core.columns)
		chosen := p.dive(w.random, m.target)
		w.work += p.work
		if !w.assemble(chosen) {
			continue
		}
		w.record()
		w.pool.gatherAll(w.tree)
		if w.objective() < least {
			least, start = w.objective(), w.parents(start)
		}
	}
	w.adopt(start)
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
