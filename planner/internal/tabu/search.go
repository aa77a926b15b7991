// Package tabu is the default search.
//
// A walk (walk.go) cuts a few links (ruin.go), pastes the pieces back with the
// cut links tabu, and descends (descent.go), all by one exactly priced move
// (move.go). Overloads are allowed at a price (penalty.go). A small problem is
// searched by several walks that share a pool of branches (campaign.go), and a
// large one region by region (rounds.go).
//
// A result depends only on the problem and the options: the search counts work,
// not time, and uses no arithmetic that differs between processors.
package tabu

import (
	"context"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// Options steers [Search].
type Options struct {
	Seed   int64
	Effort float64

	// Built are the links that stand today. They form a forest with no barriers.
	Built []BuiltLink
	// Start is the forest to start from, if not Built. Its credits are ignored.
	Start []BuiltLink
	// MaxRemoved caps the built links that the design lacks. Nil means no cap.
	MaxRemoved *int
	// Focus lists the sites around which a large problem is searched. Nil means all.
	Focus []int

	// Progress gets the share of the work done, and the cost of the best feasible
	// design if there is one.
	Progress func(done float64, best network.Cost, feasible bool)
}

// BuiltLink is a link between two nodes of the graph.
type BuiltLink struct {
	From, To int
	Port     string
	Credit   network.Cost // what removing it adds to the objective
}

// Outcome is the best design found or, if none was feasible, the least overloaded.
type Outcome struct {
	Links      []network.Link // only From, To and Port are set
	Feasible   bool
	Iterations int64
	Hurried    bool // work was left out, to finish by the context's deadline
}

// search is one run.
type search struct {
	options    Options
	whole      *instance
	random     *random
	work       int64
	iterations int64
	hurried    bool
	done       float64 // as last reported
}

// Search looks for the cheapest design. Every site of g must be able to reach a
// switch, and its required links must form a forest. If ctx ends, the best design
// so far is returned.
func Search(ctx context.Context, g *network.Graph, prices *pricing.Table, options Options) Outcome {
	s := &search{options: options, whole: newWhole(g, prices, options), random: newRandom(uint64(options.Seed), 0)}
	s.work = int64(options.Effort * usualWork(g.SiteCount()))
	built := s.whole.skeleton(options.Built)
	start := built
	if options.Start != nil {
		start = s.whole.skeleton(options.Start)
	}
	best := s.improve(ctx, start)
	if !best.feasible() && ctx.Err() == nil {
		best = s.rescue(ctx, best)
	}
	if best.feasible() && len(options.Built) > 0 {
		best = s.whole.tidy(best, built)
	}
	return Outcome{Links: s.whole.links(best.parents), Feasible: best.feasible(), Iterations: s.iterations, Hurried: s.hurried}
}

// improve completes a skeleton and searches from there.
func (s *search) improve(ctx context.Context, skeleton []int32) solution {
	start := s.whole.construct(skeleton, s.random)
	s.report(0, start)
	if s.whole.isSmall() {
		return s.searchSmall(ctx, start)
	}
	return s.searchLarge(ctx, start)
}

// rescue tries once more after a search that found nothing feasible. It rebuilds
// what is overloaded, linking to any switch with room however far, and then
// searches with enough work that a low effort cannot be the reason to fail.
func (s *search) rescue(ctx context.Context, closest solution) solution {
	s.work = max(s.work, int64(usualWork(min(int(s.whole.sites), mostSmallSites))/8))
	closest.keepBetter(s.improve(ctx, s.whole.withoutOverloads(closest.parents)))
	return closest
}

// report passes on the progress. The cost shown is the design's, without credits.
func (s *search) report(done float64, best solution) {
	if s.options.Progress == nil {
		return
	}
	cost := best.cost
	for site, parent := range best.parents {
		if tie := s.whole.tie(int32(site), s.whole.placeOf(parent)); tie != nil {
			cost += tie.credit
		}
	}
	s.done = max(s.done, done)
	s.options.Progress(s.done, cost, best.feasible())
}

// usualWork is the work for a number of sites at effort 1, joined by straight
// lines between these points. A million takes one core about ten milliseconds.
func usualWork(sites int) float64 {
	points := [...]struct{ sites, millions float64 }{
		{0, 1}, {10, 20}, {20, 72}, {50, 140}, {80, 550}, {200, 1500}, {400, 1400}, {4000, 2500}, {15_000, 9000}, {100_000, 22_000},
	}
	at := 1
	for at+1 < len(points) && points[at].sites < float64(sites) {
		at++
	}
	low, high := points[at-1], points[at]
	return 1e6 * (low.millions + float64((high.millions-low.millions)*(float64(sites)-low.sites))/(high.sites-low.sites))
}
