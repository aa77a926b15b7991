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
	pooledPerSite = 100 // kept from one epoch to the next
	widePerSite   = 30  // for the exact search to choose from
	corePerSite   = 3   // for the dives, beyond leastCore
)

const leastCore = 500

// smoothing is the temperature of the relaxation, as a share of the mean link cost.
const smoothing = 0.05

// memory is the adaptive memory: a pool of branches, and what the relaxation of
// set partitioning makes of them. Walks only read it.
type memory struct {
	*instance.Instance
	pool        *pool
	core, wide  *partition.Problem // nil until the pool has been relaxed
	duals       []float64
	temperature float64
	incumbent   []*partition.Branch // of the best design
	target      network.Cost        // the cost of the best design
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
	incumbent := newPool()
	incumbent.gatherAll(best)
	m.pool.merge(incumbent)
	if len(m.pool.branches) == 0 || !ingredient.Pool {
		return
	}
	m.target, m.incumbent = best.Cost, incumbent.branches
	m.temperature = smoothing * float64(best.MeanLinkCost())
	if m.duals == nil {
		m.duals = make([]float64, len(m.Origin))
		for _, b := range incumbent.branches {
			for _, site := range b.Sites {
				m.duals[site] = float64(b.Cost) / float64(len(b.Sites))
			}
		}
	}
	all, sites := partition.New(m.needs(), m.pool.branches, m.duals), int(m.Sites)
	all.Settle(m.temperature)
	// Without the best design's branches, a core may hold no cover.
	all.SortByReducedCost(func(b *partition.Branch) bool { _, held := incumbent.index[b.Key]; return held })
	m.core, m.wide = all.Core(leastCore+corePerSite*sites), all.Core(widePerSite*sites)
	if most := pooledPerSite * sites; len(all.Columns) > most {
		m.pool = newPool()
		for _, c := range all.Columns[:most*3/4] {
			m.pool.put(c.Branch)
		}
	}
}

func (m *memory) needs() partition.Needs {
	needs := partition.Needs{Sites: m.Sites, Demand: m.TotalDemand(), Room: make([]network.Load, len(m.Outlets))}
	for _, port := range m.Ports {
		room := &needs.Room[port.Vertex-m.Sites]
		*room = min(needs.Demand, *room+min(port.Capacity, needs.Demand))
	}
	return needs
}
