// Package partition chooses branches that cover each site once. It knows nothing of
// trees or prices.
package partition

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Problem is the set-partitioning problem of choosing branches that cover each
// site once and fit the outlets.
//
// Rows are vertices: a site must be covered once, and an outlet's load, counted in
// units of three mean demands, must not exceed its room. A last row asks for as many
// branches as the demand needs whole, which a fractional cover would undercut. Every product is converted explicitly
// so that no processor fuses it.
type Problem struct {
	Needs
	sites   int32
	Columns []Column
	need    []float64 // for each row: 1 or 0 for a site, the room for an outlet
	Duals   []float64
	bound   float64
	unit    float64
	Work    int64

	trial, slack, meanSlack []float64
	taken                   []int32
}

type Column struct {
	Sites  []int32
	cost   float64
	weight float64 // in its outlet's row
	Share  float64 // in the fractional solution
	vertex int32
	Branch *Branch
}

// New starts from duals, which it takes over.
func New(in Needs, branches []*Branch, duals []float64) *Problem {
	p := &Problem{Needs: in, sites: int32(len(in.Demand)), need: make([]float64, len(duals)), Duals: duals, Columns: make([]Column, len(branches))}
	var total network.Load
	for site, demand := range in.Demand {
		p.need[site], total = 1, total+demand
	}
	p.unit = max(1, float64(total)/float64(p.sites)) * 3
	for outlet, capacities := range in.Ports {
		for _, capacity := range capacities {
			p.need[int(p.sites)+outlet] += float64(min(capacity, total)) / p.unit
		}
	}
	for i, b := range branches {
		p.Columns[i] = p.columnOf(*b)
		p.Columns[i].Branch = b
	}
	p.countBranchesNeeded()
	p.allocate()
	return p
}

// countWeight scales the last row, so that its dual moves at the pace of the others.
const countWeight = 0.5

// countBranchesNeeded sets the last row for the sites still to cover. It is
// negated, to be an upper limit like an outlet's.
func (p *Problem) countBranchesNeeded() {
	var demand network.Load
	for site := range p.sites {
		if p.need[site] > 0 {
			demand += p.Demand[site]
		}
	}
	p.need[len(p.need)-1] = -countWeight * float64((demand-1)/p.LinkLoad+min(demand, 1))
}

func (p *Problem) allocate() {
	rows := len(p.need)
	p.trial, p.slack, p.meanSlack, p.taken = make([]float64, rows), make([]float64, rows), make([]float64, rows), nil
}

// Restricted copies the problem with only the given columns.
func (p *Problem) Restricted(columns []Column) *Problem {
	c := &Problem{Needs: p.Needs, sites: p.sites, unit: p.unit, Columns: slices.Clone(columns), need: slices.Clone(p.need), Duals: slices.Clone(p.Duals)}
	c.allocate()
	return c
}

func (c *Column) reducedCost(duals []float64) float64 {
	cost := c.cost - float64(c.weight*duals[c.vertex]) + float64(countWeight*duals[len(duals)-1])
	for _, site := range c.Sites {
		cost -= duals[site]
	}
	return cost
}

func (p *Problem) columnOf(b Branch) Column {
	return Column{Sites: b.Sites, cost: float64(b.Cost), weight: float64(b.Load) / p.unit, vertex: b.Vertex}
}

func (p *Problem) ReducedCostOf(b Branch) float64 {
	c := p.columnOf(b)
	return c.reducedCost(p.Duals)
}

// Cover takes the first count columns, and later ones for any site that those
// cover only a few times.
func (p *Problem) Cover(count int) []Column {
	const enough = 5
	times := make([]int, p.sites)
	var columns []Column
	for i, c := range p.Columns {
		if i < count || slices.ContainsFunc(c.Sites, func(site int32) bool { return times[site] < enough }) {
			columns = append(columns, c)
			for _, site := range c.Sites {
				times[site]++
			}
		}
	}
	return columns
}

// SortByReducedCost puts the needed columns first, and then the most promising.
func (p *Problem) SortByReducedCost(needed map[uint64]bool) {
	type ranked struct {
		cost float64
		at   int32
	}
	order := make([]ranked, len(p.Columns))
	for i := range p.Columns {
		order[i] = ranked{p.Columns[i].reducedCost(p.Duals), int32(i)}
		if needed[p.Columns[i].Branch.Key] {
			order[i].cost = math.Inf(-1)
		}
	}
	slices.SortFunc(order, func(a, b ranked) int {
		if a.cost != b.cost {
			return cmp.Compare(a.cost, b.cost)
		}
		return int(a.at - b.at)
	})
	sorted := make([]Column, len(order))
	for i, r := range order {
		sorted[i] = p.Columns[r.at]
	}
	p.Columns = sorted
}
