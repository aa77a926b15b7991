// Package locate chooses switches for a star, in which every client has a link of its own.
//
// That is the capacitated facility location problem. Where ports are tight, its good choices
// are far apart: a cheaper set of switches differs in many at once, so steps that swap one or two
// do not find it. Lagrangian relaxation does (Cornuéjols, Sridharan and Thizy, EJOR 50, 1991).
// It lets clients be divided, so the sets that it ranks first are then packed with whole ones.
package locate

import (
	"context"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
)

// Model is the problem.
type Model struct {
	Hubs    []Hub
	Clients []Client
}

// Hub is a switch on offer.
type Hub struct{ Build, Capacity float64 }

// Client is a load to serve.
type Client struct {
	Load     float64
	Optional bool
	Alone    float64 // the cost of taking none of the offers
	Offers   []Offer
}

// Offer is the cost of serving a client from a hub. In a hub's own list, To is the client.
type Offer struct {
	To   int32
	Cost float64
}

// Solve gives a few good assignments, the best first, for about so much work. It gives none if the hubs are too small.
func Solve(ctx context.Context, m Model, random *chance.Source, work int64) (best []Assignment) {
	type entry struct {
		choice
		Assignment
	}
	heats := [...]int{32, 8, 4} // each gets a fifth of the work, and the last two
	var entries []entry
	for _, c := range choose(ctx, m, heats[0], work/5) {
		entries = append(entries, entry{choice: c})
	}
	for heat := 0; heat < len(heats) && len(entries) > 0; heat++ {
		runs := heats[heat]
		entries = entries[:min(len(entries), runs)]
		results, seed := make([]Assignment, runs), random.Seed()
		parallel.Run(runs, func(i int) {
			results[i] = m.assign(ctx, entries[i%len(entries)].choice, chance.New(seed, uint64(i)), work/5*int64(max(1, heat))/int64(runs))
		})
		for i, a := range results {
			if e := &entries[i%len(entries)]; e.Hubs == nil || a.compare(&e.Assignment) < 0 {
				e.Assignment = a
			}
		}
		slices.SortStableFunc(entries, func(a, b entry) int { return a.compare(&b.Assignment) })
	}
	for _, e := range entries {
		best = append(best, e.Assignment)
	}
	return best
}
