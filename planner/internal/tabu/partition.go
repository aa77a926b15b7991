package tabu

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// partition is the set-partitioning problem of choosing branches that cover each
// site once and fit the outlets.
//
// Rows are places: a site must be covered once, and an outlet's load, counted in
// units of three mean demands, must not exceed its room. A last row asks for as many
// branches as the demand needs whole, which a fractional cover would undercut. Every product is converted explicitly
// so that no processor fuses it.
type partition struct {
	*instance
	columns []column
	need    []float64 // for each row: 1 or 0 for a site, the room for an outlet
	duals   []float64
	bound   float64
	unit    float64
	work    int64

	trial, slack, meanSlack []float64
	taken                   []int32
}

type column struct {
	sites  []int32
	cost   float64
	weight float64 // in its outlet's row
	share  float64 // in the fractional solution
	place  int32
	branch *branch
}

// newPartition starts from duals, which it takes over.
func newPartition(in *instance, branches []*branch, duals []float64) *partition {
	total := in.totalDemand()
	unit := max(1, float64(total)/float64(in.sites)) * 3
	p := &partition{instance: in, unit: unit, need: make([]float64, len(duals)), duals: duals, columns: make([]column, len(branches))}
	for site := range in.sites {
		p.need[site] = 1
	}
	for _, port := range in.ports {
		p.need[port.place] += float64(min(port.capacity, total)) / unit
	}
	for i, b := range branches {
		p.columns[i] = p.columnOf(*b)
		p.columns[i].branch = b
	}
	p.countBranchesNeeded()
	p.allocate()
	return p
}

// countWeight scales the last row, so that its dual moves at the pace of the others.
const countWeight = 0.5

// countBranchesNeeded sets the last row for the sites still to cover. It is
// negated, to be an upper limit like an outlet's.
func (p *partition) countBranchesNeeded() {
	var demand network.Load
	for site := range p.sites {
		if p.need[site] > 0 {
			demand += p.demand[site]
		}
	}
	p.need[len(p.need)-1] = -countWeight * float64((demand-1)/p.linkLoad+min(demand, 1))
}

func (p *partition) allocate() {
	rows := len(p.need)
	p.trial, p.slack, p.meanSlack, p.taken = make([]float64, rows), make([]float64, rows), make([]float64, rows), nil
}

// restricted copies the problem with only the given columns.
func (p *partition) restricted(columns []column) *partition {
	c := &partition{instance: p.instance, unit: p.unit, columns: slices.Clone(columns), need: slices.Clone(p.need), duals: slices.Clone(p.duals)}
	c.allocate()
	return c
}

func (c *column) reducedCost(duals []float64) float64 {
	cost := c.cost - float64(c.weight*duals[c.place]) + float64(countWeight*duals[len(duals)-1])
	for _, site := range c.sites {
		cost -= duals[site]
	}
	return cost
}

func (p *partition) columnOf(b branch) column {
	return column{sites: b.sites, cost: float64(b.cost), weight: float64(b.load) / p.unit, place: b.place}
}

func (p *partition) reducedCostOf(b branch) float64 {
	c := p.columnOf(b)
	return c.reducedCost(p.duals)
}

// cover takes the first count columns, and later ones for any site that those
// cover only a few times.
func (p *partition) cover(count int) []column {
	const enough = 5
	times := make([]int, p.sites)
	var columns []column
	for i, c := range p.columns {
		if i < count || slices.ContainsFunc(c.sites, func(site int32) bool { return times[site] < enough }) {
			columns = append(columns, c)
			for _, site := range c.sites {
				times[site]++
			}
		}
	}
	return columns
}

// sortByReducedCost puts the needed columns first, and then the most promising.
func (p *partition) sortByReducedCost(needed map[uint64]bool) {
	type ranked struct {
		cost float64
		at   int32
	}
	order := make([]ranked, len(p.columns))
	for i := range p.columns {
		order[i] = ranked{p.columns[i].reducedCost(p.duals), int32(i)}
		if needed[p.columns[i].branch.key] {
			order[i].cost = math.Inf(-1)
		}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if a.cost != b.cost {
			return cmp.Compare(a.cost, b.cost)
		}
		return int(a.at - b.at)
	})
	sorted := make([]column, len(order))
	for i, r := range order {
		sorted[i] = p.columns[r.at]
	}
	p.columns = sorted
}
