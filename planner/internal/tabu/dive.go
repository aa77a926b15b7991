package tabu

import (
	"math"
	"slices"
)

// dive adds branches to those kept, a few at a time and favouring large shares,
// until none fits. They may leave sites uncovered. Target is the cost of a known cover.
func (p *partition) dive(random *random, kept []*branch, target float64) []*branch {
	const sureShare, iterations = 0.9, 20
	var chosen []*branch
	fix := func(c *column) {
		if p.fits(c) {
			chosen, target = append(chosen, c.branch), target-c.cost
			p.need[c.place] -= c.weight
			for _, site := range c.sites {
				p.need[site], p.duals[site] = 0, 0
			}
		}
		c.weight = math.Inf(1) // so that it goes, even if it did not fit
	}
	shrink := func(iterations int) {
		p.work += int64(len(p.columns))
		p.columns = slices.DeleteFunc(p.columns, func(c column) bool { return !p.fits(&c) })
		target -= p.dropUncoverable()
		p.countBranchesNeeded()
		p.relax(iterations, target)
	}
	if len(kept) > 0 {
		for _, b := range kept {
			c := p.columnOf(*b)
			c.branch = b
			fix(&c)
		}
		shrink(2 * iterations)
	}
	for len(p.columns) > 0 {
		fix(p.drawColumn(random))
		for i := range p.columns {
			if p.columns[i].share > sureShare {
				fix(&p.columns[i])
			}
		}
		shrink(iterations)
	}
	return chosen
}

// drawColumn picks the largest share, after scaling each by up to two at random.
func (p *partition) drawColumn(random *random) *column {
	pick, most := &p.columns[0], 0.0
	for i := range p.columns {
		if c := &p.columns[i]; c.share > 0.02 {
			if score := c.share * float64(100+random.below(100)); score > most {
				pick, most = c, score
			}
		}
	}
	return pick
}

func (p *partition) fits(c *column) bool {
	for _, site := range c.sites {
		if p.need[site] == 0 {
			return false
		}
	}
	return c.weight <= p.need[c.place]+1e-9
}

// dropUncoverable gives up the sites that no column covers any more, and returns
// the sum of their duals.
func (p *partition) dropUncoverable() (worth float64) {
	clear(p.slack)
	for i := range p.columns {
		for _, site := range p.columns[i].sites {
			p.slack[site] = 1
		}
	}
	for site := range p.sites {
		if p.slack[site] == 0 {
			worth += p.duals[site]
			p.need[site], p.duals[site] = 0, 0
		}
	}
	return worth
}
