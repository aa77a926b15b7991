package partition

import "math"

// The volume algorithm of Barahona and Anbil (2000) solves the Lagrangian relaxation
// like a subgradient method, and also estimates how much of each column a
// fractional optimum uses.

// evaluate solves the relaxation at the trial duals, leaving the columns that it
// takes and each row's slack.
func (p *Problem) evaluate() float64 {
	var value float64
	for row, need := range p.need {
		value += float64(need * p.trial[row])
	}
	copy(p.slack, p.need)
	p.taken = p.taken[:0]
	steps := len(p.need)
	for i := range p.Columns {
		c := &p.Columns[i]
		steps += len(c.Sites) + 3
		if cost := c.reducedCost(p.trial); cost < 0 {
			value += cost
			p.taken = append(p.taken, int32(i))
			p.slack[c.vertex] -= c.weight
			p.slack[len(p.slack)-1] += countWeight
			for _, site := range c.Sites {
				p.slack[site]--
			}
		}
	}
	p.Work += int64(steps / 4)
	return value
}

// Relax improves the duals and the shares. Target is the cost of a known cover.
func (p *Problem) Relax(iterations int, target float64) {
	copy(p.trial, p.Duals)
	p.bound = p.evaluate()
	copy(p.meanSlack, p.slack)
	for i := range p.Columns {
		p.Columns[i].Share = 0
	}
	// Shares are kept divided by scale, so that fading them all is one product.
	scale := 1.0
	for _, i := range p.taken {
		p.Columns[i].Share = 1
	}
	pace, failures := 0.1, 0
	for range iterations {
		if !p.stepTowards(pace * max(target-p.bound, math.Abs(target)*0.002)) {
			break
		}
		value := p.evaluate()
		blend, agreement := p.blendSlack()
		scale *= 1 - blend
		for _, i := range p.taken {
			p.Columns[i].Share += blend / scale
		}
		if value > p.bound {
			p.bound, failures = value, 0
			copy(p.Duals, p.trial)
			if agreement >= 0 {
				pace = min(2, pace*1.1)
			}
		} else if failures++; failures%10 == 0 {
			pace *= 0.66
		}
	}
	for i := range p.Columns {
		p.Columns[i].Share *= scale
	}
}

// stepTowards sets the trial duals to gain about rise. It is false at an optimum.
func (p *Problem) stepTowards(rise float64) bool {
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
		p.trial[row] = p.Duals[row] + float64(rise/norm*slack)
		if row >= int(p.sites) {
			p.trial[row] = min(0, p.trial[row])
		}
	}
	return true
}

// binds is false for an outlet that has room and no price.
func (p *Problem) binds(row int, slack float64) bool {
	return row < int(p.sites) || slack < 0 || p.Duals[row] < 0
}

// blendSlack averages the last slack into the mean, by the weight that makes the
// mean smallest. It also says how far the two agreed.
func (p *Problem) blendSlack() (blend, agreement float64) {
	var last, mean float64
	for row, slack := range p.slack {
		if old := p.meanSlack[row]; p.binds(row, old) {
			last, mean, agreement = last+float64(slack*slack), mean+float64(old*old), agreement+float64(slack*old)
		}
	}
	const most, least = 0.1, 0.01
	blend = most
	if spread := last + mean - float64(2*agreement); spread > 0 {
		blend = min(most, max(least, (mean-agreement)/spread))
	}
	for row, slack := range p.slack {
		p.meanSlack[row] += float64(blend * (slack - p.meanSlack[row]))
	}
	return blend, agreement
}
