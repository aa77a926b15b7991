package tabu

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// partition is the set-partitioning problem of choosing branches that cover each
// site once and fit the outlets. Its Lagrangian relaxation is solved by the
// volume algorithm (Barahona and Anbil, 2000), which also estimates how much of
// each branch a fractional optimum uses.
//
// Rows are places: a site must be covered once, and an outlet's load, counted in
// mean demands, must not exceed its room. Every product is converted explicitly
// so that no processor fuses it.
type partition struct {
	sites   int32
	columns []column
	need    []float64 // for each row: 1 or 0 for a site, the room for an outlet
	duals   []float64
	bound   float64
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
	branch int32 // position in the pool
}

// newPartition starts from duals, which it takes over.
func newPartition(in *instance, branches []branch, duals []float64) *partition {
	var total network.Load
	for _, demand := range in.demand {
		total += demand
	}
	unit := max(1, float64(total)/float64(in.sites)) * P.RowUnit
	p := &partition{sites: in.sites, need: make([]float64, len(in.origin)), duals: duals, columns: make([]column, len(branches))}
	for site := range in.sites {
		p.need[site] = 1
	}
	for _, port := range in.ports {
		p.need[port.place] += float64(min(port.capacity, total)) / unit
	}
	for i, b := range branches {
		p.columns[i] = column{sites: b.sites, cost: float64(b.cost), weight: float64(b.load) / unit, place: b.place, branch: int32(i)}
	}
	p.allocate()
	return p
}

func (p *partition) allocate() {
	rows := len(p.need)
	p.trial, p.slack, p.meanSlack, p.taken = make([]float64, rows), make([]float64, rows), make([]float64, rows), nil
}

// restricted copies the problem with only the given columns.
func (p *partition) restricted(columns []column) *partition {
	c := &partition{sites: p.sites, columns: slices.Clone(columns), need: slices.Clone(p.need), duals: slices.Clone(p.duals)}
	c.allocate()
	return c
}

func (c *column) reducedCost(duals []float64) float64 {
	cost := c.cost - float64(c.weight*duals[c.place])
	for _, site := range c.sites {
		cost -= duals[site]
	}
	return cost
}

// sortByReducedCost puts the most promising columns first.
func (p *partition) sortByReducedCost() {
	type ranked struct {
		cost float64
		at   int32
	}
	order := make([]ranked, len(p.columns))
	for i := range p.columns {
		order[i] = ranked{p.columns[i].reducedCost(p.duals), int32(i)}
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

// evaluate solves the relaxation at the trial duals, leaving the columns that it
// takes and each row's slack.
func (p *partition) evaluate() float64 {
	var value float64
	for row, need := range p.need {
		value += float64(need * p.trial[row])
	}
	copy(p.slack, p.need)
	p.taken = p.taken[:0]
	steps := len(p.need)
	for i := range p.columns {
		c := &p.columns[i]
		steps += len(c.sites) + 3
		if cost := c.reducedCost(p.trial); cost < 0 {
			value += cost
			p.taken = append(p.taken, int32(i))
			p.slack[c.place] -= c.weight
			for _, site := range c.sites {
				p.slack[site]--
			}
		}
	}
	p.work += int64(steps / 4)
	return value
}

// relax improves the duals and the shares. Target is the cost of a known cover.
func (p *partition) relax(iterations int, target float64) {
	copy(p.trial, p.duals)
	p.bound = p.evaluate()
	copy(p.meanSlack, p.slack)
	for i := range p.columns {
		p.columns[i].share = 0
	}
	// Shares are kept divided by scale, so that fading them all is one product.
	scale := 1.0
	for _, i := range p.taken {
		p.columns[i].share = 1
	}
	pace, failures := P.Pace, 0
	for range iterations {
		if !p.stepTowards(pace * max(target-p.bound, math.Abs(target)*0.002)) {
			break
		}
		value := p.evaluate()
		blend, agreement := p.blendSlack()
		scale *= 1 - blend
		for _, i := range p.taken {
			p.columns[i].share += blend / scale
		}
		if value > p.bound {
			p.bound, failures = value, 0
			copy(p.duals, p.trial)
			if agreement >= 0 {
				pace = min(2, pace*1.1)
			}
		} else if failures++; failures%P.Fails == 0 {
			pace *= 0.66
		}
	}
	for i := range p.columns {
		p.columns[i].share *= scale
	}
}

// stepTowards sets the trial duals to gain about rise. It is false at an optimum.
func (p *partition) stepTowards(rise float64) bool {
	var norm float64
	for row, slack := range p.meanSlack {
		if p.binds(row, slack) {
			norm += float64(slack * slack)
		}
	}
	if norm < 1e-9 {
		return false
	}
	for row, slack := range p.meanSlack {
		p.trial[row] = p.duals[row] + float64(rise/norm*slack)
		if row >= int(p.sites) {
			p.trial[row] = min(0, p.trial[row])
		}
	}
	return true
}

// binds is false for an outlet that has room and no price.
func (p *partition) binds(row int, slack float64) bool {
	return row < int(p.sites) || slack < 0 || p.duals[row] < 0
}

// blendSlack averages the last slack into the mean, by the weight that makes the
// mean smallest. It also says how far the two agreed.
func (p *partition) blendSlack() (blend, agreement float64) {
	var last, mean float64
	for row, slack := range p.slack {
		if old := p.meanSlack[row]; p.binds(row, old) {
			last, mean, agreement = last+float64(slack*slack), mean+float64(old*old), agreement+float64(slack*old)
		}
	}
	blend = P.Blend
	if spread := last + mean - float64(2*agreement); spread > 0 {
		blend = min(P.Blend, max(P.Blend/10, (mean-agreement)/spread))
	}
	for row, slack := range p.slack {
		p.meanSlack[row] += float64(blend * (slack - p.meanSlack[row]))
	}
	return blend, agreement
}

// dive fixes columns a few at a time, favouring large shares, until none fits.
// It returns their positions in the pool; they may leave sites uncovered.
func (p *partition) dive(random *random, target float64) []int32 {
	var chosen []int32
	for len(p.columns) > 0 {
		pick, score := 0, math.Inf(-1)
		for i := range p.columns {
			if c := &p.columns[i]; c.share > 0.02 || score < 0 {
				if s := c.share * float64(100+random.below(P.DiveNoise)); s > score {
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
		p.columns[pick].weight = math.Inf(1)
		for i := range p.columns {
			if p.columns[i].share > P.FixShare {
				fix(&p.columns[i])
			}
		}
		p.columns = slices.DeleteFunc(p.columns, func(c column) bool { return !p.fits(&c) })
		target -= p.dropUncoverable()
		p.relax(P.DiveIters, target)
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
