package partition

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// Dive adds branches to those kept, a few at a time and favouring large shares,
// until none fits. They may leave sites uncovered. Target is the cost of a known cover.
func (p *Problem) Dive(random *chance.Source, kept []*Branch, target float64) []*Branch {
	const sureShare, iterations = 0.9, 20
	var chosen []*Branch
	fix := func(c *Column) {
		if p.fits(c) {
			chosen, target = append(chosen, c.Branch), target-c.cost
			p.need[c.vertex] -= c.weight
			for _, site := range c.Sites {
				p.need[site], p.Duals[site] = 0, 0
			}
		}
		c.weight = math.Inf(1) // so that it goes, even if it did not fit
	}
	shrink := func(iterations int) {
		p.Work += int64(len(p.Columns))
		p.Columns = slices.DeleteFunc(p.Columns, func(c Column) bool { return !p.fits(&c) })
		target -= p.dropUncoverable()
		p.countBranchesNeeded()
		p.Relax(iterations, target)
	}
	if len(kept) > 0 {
		for _, b := range kept {
			c := p.columnOf(*b)
			c.Branch = b
			fix(&c)
		}
		shrink(2 * iterations)
	}
	for len(p.Columns) > 0 {
		fix(p.drawColumn(random))
		for i := range p.Columns {
			if p.Columns[i].Share > sureShare {
				fix(&p.Columns[i])
			}
		}
		shrink(iterations)
	}
	return chosen
}

// drawColumn picks the largest share, after scaling each by up to two at random.
func (p *Problem) drawColumn(random *chance.Source) *Column {
	pick, most := &p.Columns[0], 0.0
	for i := range p.Columns {
		if c := &p.Columns[i]; c.Share > 0.02 {
			if score := c.Share * float64(100+random.Below(100)); score > most {
				pick, most = c, score
			}
		}
	}
	return pick
}

func (p *Problem) fits(c *Column) bool {
	for _, site := range c.Sites {
		if p.need[site] == 0 {
			return false
		}
	}
	return c.weight <= p.need[c.vertex]+1e-9
}

// dropUncoverable gives up the sites that no column covers any more, and returns
// the sum of their duals.
func (p *Problem) dropUncoverable() (worth float64) {
	clear(p.slack)
	for i := range p.Columns {
		for _, site := range p.Columns[i].Sites {
			p.slack[site] = 1
		}
	}
	for site := range p.sites {
		if p.slack[site] == 0 {
			worth += p.Duals[site]
			p.need[site], p.Duals[site] = 0, 0
		}
	}
	return worth
}
