package tabu

import (
	"math"
	"slices"
)

// dive fixes columns a few at a time, favouring large shares, until none fits.
// The branches may leave sites uncovered.
func (p *partition) dive(random *random, target float64) []*branch {
	const sureShare, iterations = 0.9, 20
	var chosen []*branch
	for len(p.columns) > 0 {
		pick, score := 0, math.Inf(-1)
		for i := range p.columns {
			if c := &p.columns[i]; c.share > 0.02 || score < 0 {
				if s := c.share * float64(100+random.below(100)); s > score {
					pick, score = i, s
				}
			}
		}
		fix := func(c *column) {
			if p.fits(c) {
				chosen, target = append(chosen, c.branch), target-c.cost
				p.need[c.place] -= c.weight
				for _, site := range c.sites {
					p.need[site], p.duals[site] = 0, 0
				}
			}
		}
		fix(&p.columns[pick])
		p.columns[pick].weight = math.Inf(1) // so that it goes, even if it did not fit
		for i := range p.columns {
			if p.columns[i].share > sureShare {
				fix(&p.columns[i])
			}
		}
		p.columns = slices.DeleteFunc(p.columns, func(c column) bool { return !p.fits(&c) })
		target -= p.dropUncoverable()
		p.relax(iterations, target)
	}
	return chosen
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
