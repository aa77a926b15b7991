package partition

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Cheapest searches by branch and bound for a cover that costs less than target. It returns
// the best that it found, or nil, and says whether it came to the end within the work.
func (p *Problem) Cheapest(target network.Cost, temperature float64, work int64) (cover []*Branch, ended bool) {
	p.Settle(temperature)
	p.Settle(temperature / 4)
	s := &search{Problem: p, target: target, end: p.Work + work, least: make([]float64, p.sites), count: make([]int32, p.sites)}
	var bound float64
	for row, dual := range p.duals {
		if dual != 0 {
			bound += float64(dual * p.need[row])
		}
		if row < int(p.sites) && p.need[row] > 0 {
			s.open = append(s.open, int32(row))
		}
	}
	for i := range p.Columns {
		s.stack = append(s.stack, option{&p.Columns[i], p.reducedCost(&p.Columns[i])})
		s.grain = gcd(s.grain, p.Columns[i].Branch.Cost)
	}
	s.descend(s.stack, s.open, bound, 0)
	return s.best, p.Work < s.end
}

func gcd(a, b network.Cost) network.Cost {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// option is a column that can still be taken, with its reduced cost at that depth.
type option struct {
	*Column
	reduced float64
}

// search is the state of the branch and bound.
type search struct {
	*Problem
	target, grain network.Cost // every cover costs a multiple of grain
	end           int64
	chosen, best  []*Branch

	stack []option // holds the options of every depth
	open  []int32  // likewise, the sites to cover
	least []float64
	count []int32
}

// budget is the reduced cost that a cover may still take on, and beat the target.
func (s *search) budget(bound float64) float64 {
	return float64(s.target-max(s.grain, 1)) + 0.5 - bound
}

// descend completes the chosen branches, which have a cost and leave some sites open.
func (s *search) descend(options []option, open []int32, bound float64, cost network.Cost) {
	if len(open) == 0 {
		if cost < s.target {
			s.target, s.best = cost, slices.Clone(s.chosen)
		}
		return
	}
	options, bound, scarcest := s.tighten(options, open, bound)
	if scarcest < 0 {
		return
	}
	// Those that cover the scarcest site go first. They exclude each other.
	covering := 0
	for i, o := range options {
		if slices.Contains(o.sites, scarcest) {
			options[i], options[covering] = options[covering], o
			covering++
		}
	}
	slices.SortStableFunc(options[:covering], func(a, b option) int { return cmp.Compare(a.reduced, b.reduced) })
	for _, o := range options[:covering] {
		budget := s.budget(bound + o.reduced)
		if budget < 0 || s.Work >= s.end {
			return
		}
		s.cover(o.Column, 1)
		stackTop, openTop := len(s.stack), len(s.open)
		for _, other := range options[covering:] {
			if other.reduced <= budget && s.fits(other.Column) {
				s.stack = append(s.stack, other)
			}
		}
		for _, site := range open {
			if s.need[site] > 0 {
				s.open = append(s.open, site)
			}
		}
		s.Work += int64(3*len(options)+len(open))/2 + 10
		s.chosen = append(s.chosen, o.Branch)
		s.descend(s.stack[stackTop:], s.open[openTop:], bound+o.reduced, cost+o.Branch.Cost)
		s.chosen, s.stack, s.open = s.chosen[:len(s.chosen)-1], s.stack[:stackTop], s.open[:openTop]
		s.cover(o.Column, -1)
	}
}

// cover takes a column (sign 1) or gives it back (sign -1).
func (s *search) cover(c *Column, sign float64) {
	s.need[c.vertex] -= float64(sign * c.load)
	for _, site := range c.sites {
		s.need[site] -= sign
	}
}

// tighten raises the bound by spreading each option's reduced cost over its sites: a site must bear
// the least that any option puts on it. It drops the options that then cost too much, and finds
// the site with the fewest left. That is negative if no cover can beat the target.
func (s *search) tighten(options []option, open []int32, bound float64) (_ []option, _ float64, scarcest int32) {
	for _, site := range open {
		s.least[site], s.count[site] = math.Inf(1), 0
	}
	for _, o := range options {
		part := o.reduced / float64(len(o.sites))
		for _, site := range o.sites {
			if part < s.least[site] {
				s.least[site] = part
			}
		}
		s.Work += int64(len(o.sites))*2/3 + 3
	}
	for _, site := range open {
		bound += s.least[site]
	}
	budget, left := s.budget(bound), options[:0]
	if budget < 0 {
		return nil, bound, -1
	}
	for _, o := range options {
		for _, site := range o.sites {
			o.reduced -= s.least[site]
		}
		if o.reduced <= budget {
			left = append(left, o)
			for _, site := range o.sites {
				s.count[site]++
			}
		}
	}
	scarcest = open[0]
	for _, site := range open {
		if s.count[site] < s.count[scarcest] {
			scarcest = site
		}
	}
	return left, bound, scarcest
}
