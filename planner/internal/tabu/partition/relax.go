package partition

import (
	"math"
	"slices"
)

// The linear relaxation is smoothed by entropy: a column's share is exp(−reduced cost / temperature).
// Each row in turn gets the dual at which it holds, by scaling the shares of its columns, as in
// Sinkhorn's method. That needs no step size, and gives central duals, which also price well
// the branches that they have not seen.

// These are in temperatures.
const (
	negligible = 9 // a reduced cost at which a share no longer counts
	stride     = 5 // how far one relaxation may move a site's dual; unbounded, they would drift apart
)

// Settle finds the duals at a temperature. It starts as hot as they are wrong, and cools in stages.
func (p *Problem) Settle(temperature float64) {
	const sweeps = 20
	reduced, active := make([]float64, len(p.Columns)), p.with(nil)
	active.duals = p.duals
	for heat := math.Inf(1); heat > temperature && len(reduced) > 0; {
		for i := range p.Columns {
			reduced[i] = p.reducedCost(&p.Columns[i])
		}
		if wrong := p.errorOf(reduced) / 3; math.IsInf(heat, 1) {
			heat = max(wrong, 2*temperature)
		} else {
			heat = max(temperature, min(heat*0.7, max(wrong, heat/2)))
		}
		active.Columns = active.Columns[:0]
		for i, cost := range reduced {
			if cost < negligible*heat {
				active.Columns = append(active.Columns, p.Columns[i])
			}
		}
		active.relax(sweeps, heat)
		p.Work += int64(6 * len(p.Columns))
	}
	p.Work += active.Work
}

// errorOf measures how wrong the duals are: at the optimum, the least reduced cost of each site is zero.
func (p *Problem) errorOf(reduced []float64) (most float64) {
	least := slices.Repeat([]float64{math.Inf(1)}, int(p.sites))
	for i, cost := range reduced {
		for _, site := range p.Columns[i].sites {
			if cost < least[site] {
				least[site] = cost
			}
		}
	}
	for _, cost := range least {
		if !math.IsInf(cost, 1) {
			most = max(most, math.Abs(cost))
		}
	}
	return most
}

// relax improves the duals and the shares by some sweeps over the rows.
func (p *Problem) relax(sweeps int, temperature float64) {
	p.indexRows()
	p.shares = p.shares[:0]
	for i := range p.Columns {
		p.shares = append(p.shares, exp(-p.reducedCost(&p.Columns[i])/temperature))
	}
	scales, least := slices.Repeat([]float64{1}, int(p.sites)), exp(-stride)
	for sweep := range sweeps {
		if p.limited && sweep%3 == 1 {
			p.fitOutlets(temperature)
		}
		for site, need := range p.need[:p.sites] {
			if need > 0 {
				scales[site] *= p.fitSite(site, scales[site], least, sweep < sweeps-1)
			}
		}
	}
	for site, scale := range scales {
		if scale != 1 {
			p.duals[site] += float64(temperature * log(scale))
		}
	}
	p.Work += int64((sweeps+5)*(len(p.rows)+4*len(p.Columns)+4*int(p.sites))) / 4
}

func (p *Problem) indexRows() {
	p.rowEnd = append(p.rowEnd[:0], make([]int32, p.sites+1)...)
	for i := range p.Columns {
		for _, site := range p.Columns[i].sites {
			p.rowEnd[site+1]++
		}
	}
	var total int32
	for site := range p.sites {
		p.rowEnd[site+1], total = total, total+p.rowEnd[site+1]
	}
	p.rows = append(p.rows[:0], make([]int32, total)...)
	for i := range p.Columns {
		for _, site := range p.Columns[i].sites {
			p.rows[p.rowEnd[site+1]] = int32(i)
			p.rowEnd[site+1]++
		}
	}
}

// fitSite scales a site's shares to add up to one, and returns the factor. Scale is the product of
// the earlier factors, which stays between least and its inverse. Overshooting converges sooner.
func (p *Problem) fitSite(site int, scale, least float64, overshoot bool) (factor float64) {
	row, shares := p.rows[p.rowEnd[site]:p.rowEnd[site+1]], p.shares
	sum := float64(scale * least) // the share of leaving the site uncovered
	for _, column := range row {
		sum += shares[column]
	}
	factor = 1 / sum
	if overshoot && factor > 0.5 && factor < 2 {
		factor *= 1 + float64(0.3*(factor-1))
	}
	if scale*factor < least {
		factor = least / scale
	}
	for _, column := range row {
		shares[column] *= factor
	}
	return factor
}

// fitOutlets takes a step of Newton's method towards the duals at which no outlet overflows.
func (p *Problem) fitOutlets(temperature float64) {
	outlets := make([]struct{ load, curvature, heaviest, step float64 }, len(p.need)-int(p.sites))
	for i := range p.Columns {
		c := &p.Columns[i]
		o, load := &outlets[c.vertex-p.sites], float64(c.load*p.shares[i])
		o.load, o.curvature, o.heaviest = o.load+load, o.curvature+float64(load*c.load), max(o.heaviest, c.load)
	}
	for i := range outlets {
		if o, row := &outlets[i], int(p.sites)+i; o.curvature > 0 {
			step := min(max((p.need[row]-o.load)/o.curvature, -1/o.heaviest), 1/o.heaviest)
			dual := min(0, p.duals[row]+float64(step*temperature))
			o.step, p.duals[row] = (dual-p.duals[row])/temperature, dual
		}
	}
	for i := range p.Columns {
		if c := &p.Columns[i]; outlets[c.vertex-p.sites].step != 0 {
			p.shares[i] *= exp(float64(outlets[c.vertex-p.sites].step * c.load))
		}
	}
	p.Work += int64(2 * len(p.Columns))
}
