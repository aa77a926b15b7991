package tabu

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
	pool      *pool
	core      *partition // nil until the pool has been relaxed
	duals     []float64
	incumbent []*branch // of the best design
	target    float64   // the cost of the best design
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
	incumbent := newPool()
	incumbent.gatherAll(best)
	m.pool.merge(incumbent)
	if len(m.pool.branches) == 0 || !usePool {
		return
	}
	m.target, m.incumbent = float64(best.cost), incumbent.branches
	rounds := 1
	if m.duals == nil {
		rounds, m.duals = 3, make([]float64, len(m.origin)+1)
		for site := range m.sites {
			m.duals[site] = m.target / float64(m.sites)
		}
	}
	all, sites := newPartition(m.instance, m.pool.branches, m.duals), int(m.sites)
	if len(all.columns) > 2*relaxedPerSite*sites {
		rounds++
	}
	for range rounds {
		all.sortByReducedCost(m.needed(incumbent))
		m.core = all.restricted(all.cover(relaxedPerSite * sites))
		m.core.relax(iterations, m.target)
		copy(m.duals, m.core.duals)
	}
	m.core.sortByReducedCost(m.needed(incumbent))
	m.core.columns = m.core.cover(corePerSite * sites)
	if most := pooledPerSite * sites; len(all.columns) > most {
		m.pool = newPool()
		for _, c := range all.columns[:most*3/4] {
			m.pool.put(c.branch)
		}
	}
}

// needed is the keys of the branches that the best design and the last fractional
// solution use. Without them a core may hold no partition, and its duals diverge.
func (m *memory) needed(incumbent *pool) map[uint64]bool {
	keys := map[uint64]bool{}
	for _, b := range incumbent.branches {
		keys[b.key] = true
	}
	if m.core != nil {
		for _, c := range m.core.columns {
			if c.share > 0.01 {
				keys[c.branch.key] = true
			}
		}
	}
	return keys
}
