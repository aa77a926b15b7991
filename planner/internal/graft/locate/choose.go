package locate

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// choice is a set of hubs, with what it would cost if clients could be divided.
type choice struct {
	open     []bool
	estimate float64
	tolls    []float64 // for each unit of load, that keep the hubs from overflowing
}

type solver struct {
	Model
	offers  [][]Offer // of each hub
	need    float64   // the load that must be served
	tried   map[string]bool
	best    []choice // cheapest first
	wanted  int
	work    int64
	most    int64
	stopped func() bool
}

// choose gives up to count choices, the most promising first, for about so much work.
func choose(ctx context.Context, m Model, count int, work int64) []choice {
	s := &solver{Model: m, offers: make([][]Offer, len(m.Hubs)), tried: map[string]bool{}, wanted: count, most: work}
	s.stopped = func() bool { return s.work > s.most || ctx.Err() != nil }
	for i, c := range m.Clients {
		for _, o := range c.Offers {
			s.offers[o.To] = append(s.offers[o.To], Offer{int32(i), o.Cost})
		}
		if !c.Optional {
			s.need += c.Load
		}
	}
	r, bound := s.relax()
	if len(s.best) == 0 {
		return nil
	}
	// Under those fees every set has a bound of its own. Try them in the order of that.
	for margin := (s.ceiling() - bound) / 64; margin > 0 && !s.stopped(); margin *= 1.3 {
		limit := func() float64 { return min(bound+margin, s.ceiling()) - r.fees }
		s.covers(r.worth, math.MaxInt, limit, func(open []bool, _ float64) { s.try(open) })
		if bound+margin >= s.ceiling() {
			break
		}
	}
	return s.best
}

// ceiling is the estimate that a choice must beat to be wanted.
func (s *solver) ceiling() float64 {
	if len(s.best) == 0 {
		return math.Inf(1)
	}
	if last := s.best[len(s.best)-1]; len(s.best) == s.wanted {
		return last.estimate
	}
	return s.best[0].estimate + float64(0.02*math.Abs(s.best[0].estimate))
}

// try keeps a set if it is new, and among the best.
func (s *solver) try(open []bool) {
	key := make([]byte, len(open))
	for j := range open {
		if open[j] {
			key[j] = 1
		}
	}
	if s.work += int64(len(open)); s.tried[string(key)] {
		return
	}
	s.tried[string(key)] = true
	if estimate, tolls := s.estimate(open, s.ceiling()); estimate < s.ceiling() {
		s.best = append(s.best, choice{slices.Clone(open), estimate, tolls})
		slices.SortStableFunc(s.best, func(a, b choice) int { return cmp.Compare(a.estimate, b.estimate) })
		s.best = s.best[:min(len(s.best), s.wanted)]
	}
}

// estimate is a lower bound on the cost of a set, which it stops raising at a ceiling. Each hub
// charges a toll on its load, which rises while too many clients choose it.
func (s *solver) estimate(open []bool, ceiling float64) (bound float64, tolls []float64) {
	const rounds = 60
	var hubs []int
	var build, total float64
	for j := range open {
		if open[j] {
			hubs, build = append(hubs, j), build+s.Hubs[j].Build
		}
	}
	tolls, excess, heading := make([]float64, len(open)), make([]float64, len(open)), make([]float64, len(open))
	costs, chosen := make([]float64, len(s.Clients)), make([]int, len(s.Clients))
	bound, pace := math.Inf(-1), 0.0
	for round := 0; round < rounds && bound < ceiling; round++ {
		for i, c := range s.Clients {
			costs[i], chosen[i] = c.Alone, -1
		}
		total = build
		for _, j := range hubs {
			for _, o := range s.offers[j] {
				if cost := o.Cost + float64(tolls[j]*s.Clients[o.To].Load); cost < costs[o.To] {
					costs[o.To], chosen[o.To] = cost, j
				}
			}
			total, excess[j] = total-float64(tolls[j]*s.Hubs[j].Capacity), -s.Hubs[j].Capacity
			s.work += int64(len(s.offers[j]) / 4)
		}
		var load float64
		for i, j := range chosen {
			if total += costs[i]; j >= 0 {
				excess[j], load = excess[j]+s.Clients[i].Load, load+s.Clients[i].Load
			}
		}
		if s.work += int64(len(chosen) / 2); round == 0 {
			pace = 0.25 * (total - build) / max(1, load)
		}
		if total <= bound {
			pace *= 0.75
		}
		bound = max(bound, total)
		var steepest float64
		for _, j := range hubs {
			if heading[j] = float64(0.4*heading[j]) + excess[j]/s.Hubs[j].Capacity; tolls[j] == 0 {
				heading[j] = max(0, heading[j])
			}
			steepest = max(steepest, math.Abs(heading[j]))
		}
		if steepest == 0 {
			break
		}
		for _, j := range hubs {
			tolls[j] = max(0, tolls[j]+float64(pace*heading[j])/steepest)
		}
	}
	return bound, tolls
}
