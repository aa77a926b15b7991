package small

import (
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/partition"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// Numbers of branches, for each site.
const (
	pooledPerSite  = 100 // kept from one epoch to the next
	relaxedPerSite = 15  // in the relaxation
	corePerSite    = 6   // for the dives to choose from
)

// memory is the adaptive memory: a pool of branches, and what the relaxation of
// set partitioning makes of them. Walks only read it.
type memory struct {
	*instance.Instance
	pool      *pool
	core      *partition.Problem // nil until the pool has been relaxed
	duals     []float64
	incumbent []*partition.Branch // of the best design
	target    float64             // the cost of the best design
}

func newMemory(in *instance.Instance) *memory { return &memory{Instance: in, pool: newPool()} }

func (m *memory) canRecombine() bool { return m.core != nil }

// lanePool is where one walk gathers what the memory lacks.
func (m *memory) lanePool(linkCost float64) *pool {
	p := newPool()
	p.known, p.relaxed, p.margin = m.pool, m.core, linkCost/2
	return p
}

// relax prices the pool, drops its least promising branches, and leaves the most
// promising as the core.
func (m *memory) relax(best *walk.Tree) {
	const iterations = 150
	incumbent := newPool()
	incumbent.gatherAll(best)
	m.pool.merge(incumbent)
	if len(m.pool.branches) == 0 || !ingredient.Pool {
		return
	}
	m.target, m.incumbent = float64(best.Cost), incumbent.branches
	rounds := 1
	if m.duals == nil {
		rounds, m.duals = 3, make([]float64, len(m.Origin)+1)
		for site := range m.Sites {
			m.duals[site] = m.target / float64(m.Sites)
		}
	}
	all, sites := partition.New(m.needs(), m.pool.branches, m.duals), int(m.Sites)
	if len(all.Columns) > 2*relaxedPerSite*sites {
		rounds++
	}
	for range rounds {
		all.SortByReducedCost(m.needed(incumbent))
		m.core = all.Restricted(all.Cover(relaxedPerSite * sites))
		m.core.Relax(iterations, m.target)
		copy(m.duals, m.core.Duals)
	}
	m.core.SortByReducedCost(m.needed(incumbent))
	m.core.Columns = m.core.Cover(corePerSite * sites)
	if most := pooledPerSite * sites; len(all.Columns) > most {
		m.pool = newPool()
		for _, c := range all.Columns[:most*3/4] {
			m.pool.put(c.Branch)
		}
	}
}

// needed is the keys of the branches that the best design and the last fractional
// solution use. Without them a core may hold no partition, and its duals diverge.
func (m *memory) needed(incumbent *pool) map[uint64]bool {
	keys := map[uint64]bool{}
	for _, b := range incumbent.branches {
		keys[b.Key] = true
	}
	if m.core != nil {
		for _, c := range m.core.Columns {
			if c.Share > 0.01 {
				keys[c.Branch.Key] = true
			}
		}
	}
	return keys
}

func (m *memory) needs() partition.Needs {
	capacities := make([][]network.Load, len(m.Outlets))
	for _, port := range m.Ports {
		capacities[port.Vertex-m.Sites] = append(capacities[port.Vertex-m.Sites], port.Capacity)
	}
	return partition.Needs{Demand: m.Demand, Ports: capacities, LinkLoad: m.LinkLoad}
}
