// Package partition chooses branches that cover each site once. It knows nothing of
// trees or prices.
//
// A [Problem] is relaxed (relax.go), and then solved by chance (dive.go) or by branch and
// bound (exact.go). Every product is converted explicitly, so that no processor fuses it.
package partition

import (
	"cmp"
	"math"
	"slices"
)

// Problem is the set-partitioning problem of choosing branches that cover each
// site once and fit the outlets. Its rows are vertices.
type Problem struct {
	Columns []Column
	Work    int64

	sites   int32
	need    []float64 // for each row: 1 or 0 for a site, the room for an outlet
	duals   []float64
	limited bool // some outlet cannot take all the demand

	shares       []float64 // of each column, in the last relaxation
	rows, rowEnd []int32   // the columns that cover each site, and where each site's end
}

// Column is a branch, with what the inner loops need close at hand.
type Column struct {
	Branch *Branch
	sites  []int32
	cost   float64
	load   float64
	vertex int32
}

// New starts from duals, one for each row, and improves them in place.
func New(in Needs, branches []*Branch, duals []float64) *Problem {
	p := &Problem{sites: in.Sites, need: slices.Repeat([]float64{1}, int(in.Sites)), duals: duals, Columns: make([]Column, len(branches))}
	for _, room := range in.Room {
		if room < in.Demand {
			p.need, p.limited = append(p.need, float64(room)), true
		} else {
			p.need = append(p.need, math.Inf(1))
		}
	}
	for i, b := range branches {
		p.Columns[i] = columnOf(b)
	}
	return p
}

func columnOf(b *Branch) Column {
	return Column{Branch: b, sites: b.Sites, cost: float64(b.Cost), load: float64(b.Load), vertex: b.Vertex}
}

// with copies the problem, with other columns.
func (p *Problem) with(columns []Column) *Problem {
	return &Problem{Columns: columns, sites: p.sites, need: slices.Clone(p.need), duals: slices.Clone(p.duals), limited: p.limited}
}

// Rest is the problem that is left once the kept branches are taken.
func (p *Problem) Rest(kept []*Branch) *Problem {
	rest := p.with(nil)
	for _, b := range kept {
		rest.take(columnOf(b))
	}
	for i := range p.Columns {
		if rest.fits(&p.Columns[i]) {
			rest.Columns = append(rest.Columns, p.Columns[i])
		}
	}
	rest.Work = int64(2*len(p.Columns)) + int64(p.sites)
	return rest
}

func (p *Problem) fits(c *Column) bool {
	for _, site := range c.sites {
		if p.need[site] == 0 {
			return false
		}
	}
	return c.load <= p.need[c.vertex]
}

func (p *Problem) take(c Column) {
	p.need[c.vertex] -= c.load
	for _, site := range c.sites {
		p.need[site] = 0
	}
}

func (p *Problem) reducedCost(c *Column) float64 {
	cost := c.cost - float64(c.load*p.duals[c.vertex])
	for _, site := range c.sites {
		cost -= p.duals[site]
	}
	return cost
}

// ReducedCostOf is about what a cover with the branch costs more than the relaxation's.
func (p *Problem) ReducedCostOf(b Branch) float64 {
	c := columnOf(&b)
	return p.reducedCost(&c)
}

// Core is the problem of the first count columns, and of later ones for any site that
// those cover only a few times.
func (p *Problem) Core(count int) *Problem {
	const enough = 5
	times := make([]int, p.sites)
	var columns []Column
	for i, c := range p.Columns {
		if i < count || slices.ContainsFunc(c.sites, func(site int32) bool { return times[site] < enough }) {
			columns = append(columns, c)
			for _, site := range c.sites {
				times[site]++
			}
		}
	}
	return p.with(columns)
}

// SortByReducedCost puts the needed columns first, and then the most promising.
func (p *Problem) SortByReducedCost(isNeeded func(*Branch) bool) {
	type ranked struct {
		cost float64
		at   int32
	}
	order := make([]ranked, len(p.Columns))
	for i := range p.Columns {
		order[i] = ranked{p.reducedCost(&p.Columns[i]), int32(i)}
		if isNeeded(p.Columns[i].Branch) {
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
