package locate

import (
	"cmp"
	"math"
	"slices"
)

// relaxation lets each hub serve whomever it likes, for a fee from each client. A set of hubs then
// costs no less than the fees and its hubs' worths.
type relaxation struct {
	fees  float64   // of all clients
	worth []float64 // of each hub: its cost less the fees that it earns
}

// share is a client as a hub sees it.
type share struct {
	client int32
	gain   float64 // for each unit of load
	part   float64 // that the hub serves
}

// relax looks for the fees that give the highest bound, by subgradient steps, and tries the
// sets that it meets.
func (s *solver) relax() (best relaxation, bound float64) {
	const mostRounds, patience = 1500, 25
	fees, heading, served := make([]float64, len(s.Clients)), make([]float64, len(s.Clients)), make([]float64, len(s.Clients))
	for i, c := range s.Clients {
		fees[i] = c.Alone
		for _, o := range c.Offers {
			hub := s.Hubs[o.To]
			fees[i] = min(fees[i], o.Cost+float64(hub.Build*c.Load)/max(1, hub.Capacity))
		}
	}
	shares := make([][]share, len(s.Hubs))
	bound = math.Inf(-1)
	for round, stale, pace := 0, 0, 1.0; round < mostRounds && pace > 1e-3 && s.work < s.most/2 && !s.stopped(); round++ {
		r := relaxation{worth: make([]float64, len(s.Hubs))}
		for _, fee := range fees {
			r.fees += fee
		}
		for j := range s.Hubs {
			r.worth[j], shares[j] = s.fill(j, fees, shares[j][:0])
		}
		open, cost := s.cheapestCover(r.worth)
		if open == nil {
			break
		}
		if round%10 == 0 || pace < 0.1 {
			s.try(open)
		}
		if stale++; r.fees+cost > bound {
			best, bound, stale = r, r.fees+cost, 0
		} else if stale == patience {
			pace, stale = pace/2, 0
		}
		clear(served)
		for j := range shares {
			for i := 0; open[j] && i < len(shares[j]); i++ {
				served[shares[j][i].client] += shares[j][i].part
			}
		}
		var norm float64
		for i := range heading {
			if heading[i] = float64(0.6*heading[i]) + 1 - served[i]; fees[i] == s.Clients[i].Alone {
				heading[i] = min(0, heading[i])
			}
			norm += float64(heading[i] * heading[i])
		}
		if norm == 0 || len(s.best) == 0 {
			break
		}
		gap := min(max(s.best[0].estimate-r.fees-cost, 0.002*math.Abs(bound)), 0.05*math.Abs(bound))
		for i := range fees {
			fees[i] = min(s.Clients[i].Alone, fees[i]+float64(float64(pace*gap)*heading[i])/norm)
		}
	}
	return best, bound
}

// fill lets a hub take the clients that pay best, as far as it has room.
func (s *solver) fill(hub int, fees []float64, shares []share) (float64, []share) {
	const leastLoad = 1e-3
	for _, o := range s.offers[hub] {
		if gain := fees[o.To] - o.Cost; gain > 0 {
			shares = append(shares, share{client: o.To, gain: gain / max(leastLoad, s.Clients[o.To].Load)})
		}
	}
	s.work += int64(len(s.offers[hub])/4 + 6*len(shares))
	slices.SortFunc(shares, func(a, b share) int { return cmp.Or(cmp.Compare(b.gain, a.gain), cmp.Compare(a.client, b.client)) })
	worth, room := s.Hubs[hub].Build, s.Hubs[hub].Capacity
	for i := range shares {
		load := max(leastLoad, s.Clients[shares[i].client].Load)
		taken := min(room, load)
		shares[i].part, worth, room = taken/load, worth-float64(shares[i].gain*taken), room-taken
		if room <= 0 {
			return worth, shares[:i+1]
		}
	}
	return worth, shares
}

// cheapestCover is the set with room for the need whose worths add up to least, or nil if there is none.
func (s *solver) cheapestCover(worth []float64) (best []bool, least float64) {
	least = math.Inf(1)
	s.covers(worth, 2000+2*len(worth), func() float64 { return least }, func(open []bool, cost float64) {
		best, least = append(best[:0], open...), cost
	})
	return best, least
}

// covers visits the sets with room for the need whose worths add up to less than a limit, by
// branch and bound over at most so many nodes.
func (s *solver) covers(worth []float64, nodes int, limit func() float64, visit func(open []bool, cost float64)) {
	order := make([]int, len(worth))
	for j := range order {
		order[j] = j
	}
	rate := func(j int) float64 { return worth[j] / max(1, s.Hubs[j].Capacity) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(rate(a), rate(b)) })
	open := make([]bool, len(worth))
	var branch func(next int, cost, need float64)
	branch = func(next int, cost, need float64) {
		floor, left := cost, need
		for _, j := range order[next:] {
			if s.work++; worth[j] < 0 || s.Hubs[j].Capacity <= left {
				floor, left = floor+worth[j], left-s.Hubs[j].Capacity
				continue
			}
			floor, left = floor+float64(rate(j)*max(0, left)), 0
			break
		}
		if nodes--; left > 0 || floor >= limit() || nodes < 0 || s.stopped() {
			return
		}
		if next == len(order) {
			visit(open, cost)
			return
		}
		j := order[next]
		for _, take := range [...]bool{worth[j] <= 0 || need > 0, worth[j] > 0 && need <= 0} {
			if open[j] = take; take {
				branch(next+1, cost+worth[j], need-s.Hubs[j].Capacity)
			} else {
				branch(next+1, cost, need)
			}
		}
		open[j] = false
	}
	branch(0, 0, s.need)
}
