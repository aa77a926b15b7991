package partition

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// Dive takes branches, a few at a time and favouring large shares, until none fits.
// They may leave sites uncovered. It uses the problem up.
func (p *Problem) Dive(random *chance.Source, temperature float64) (chosen []*Branch) {
	const sureShare, sweeps, columnsPerDraw = 0.9, 4, 400
	choose := func(c *Column) {
		if p.fits(c) {
			chosen = append(chosen, c.Branch)
			p.take(*c)
		}
	}
	for p.relax(2*sweeps, temperature); len(p.Columns) > 0; p.relax(sweeps, temperature) {
		for range 1 + len(p.Columns)/columnsPerDraw {
			choose(p.drawColumn(random))
		}
		for i, share := range p.shares {
			if share > sureShare {
				choose(&p.Columns[i])
			}
		}
		p.Work += int64(2 * len(p.Columns))
		p.Columns = slices.DeleteFunc(p.Columns, func(c Column) bool { return !p.fits(&c) })
	}
	return chosen
}

// drawColumn picks the largest share, after scaling each by up to two at random.
func (p *Problem) drawColumn(random *chance.Source) *Column {
	pick, most := 0, 0.0
	for i, share := range p.shares {
		if share > 0.02 {
			if score := share * float64(100+random.Below(100)); score > most {
				pick, most = i, score
			}
		}
	}
	return &p.Columns[pick]
}
