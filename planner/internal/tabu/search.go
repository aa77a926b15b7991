// Package tabu is the default search.
//
// Package instance numbers the problem, and package walk changes a tree step by step.
// Package small drives the walks over a problem as one, and package large region by
// region. This package builds the start, and picks between those two.
//
// A result depends only on the problem and the options: the search counts work,
// not time, and uses no arithmetic that differs between processors.
package tabu

import (
	"context"
	"slices"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/large"
	"github.com/spanform/spanform/planner/internal/tabu/small"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// Options steers [Search].
type Options struct {
	Seed   int64
	Effort float64

	// Built are the links that stand today. They form a forest with no barriers.
	Built []instance.BuiltLink
	// Start is the forest to start from, if not Built. Its credits are ignored.
	Start []instance.BuiltLink
	// MaxRemoved caps the built links that the design lacks. Nil means no cap.
	MaxRemoved *int
	// Focus lists the nodes around which to search. Nil means all.
	Focus []int

	// Progress gets the share of the work done, and the cost of the best feasible
	// design if there is one.
	Progress func(done float64, best network.Cost, feasible bool)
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
	walk.Job
	options Options
}

// Search looks for the cheapest design. Every site of g must be able to reach a
// switch, and its required links must form a forest. If ctx ends, the best design
// so far is returned.
func Search(ctx context.Context, g *network.Graph, prices *pricing.Table, options Options) Outcome {
	s := &search{options: options, Job: walk.Job{
		Whole: instance.NewWhole(g, prices, options.Built, options.MaxRemoved), Random: chance.New(uint64(options.Seed), 0),
		Effort: options.Effort, Heat: 1, Work: int64(options.Effort * usualWork(g.SiteCount())), Progress: options.Progress,
	}}
	built := s.Whole.Skeleton(options.Built)
	start := built
	if options.Start != nil {
		start = s.Whole.Skeleton(options.Start)
	}
	best := walk.Construct(s.Whole, start, s.Random)
	var plain walk.Solution
	var bound network.Cost
	if options.Focus == nil {
		plain, bound = walk.Plain(s.Whole, nil)
	} else if slices.Contains(built, instance.None) {
		plain, _ = walk.Plain(s.Whole, options.Built) // for new sites, which may be a whole village
	}
	if plain.Feasible() {
		best.KeepBetter(plain)
	}
	if len(options.Built) == 0 && options.Focus == nil && best.Feasible() && best.Cost == bound && s.Whole.SpansExactly() {
		return Outcome{Links: s.Whole.Links(best.Parents), Feasible: true}
	}
	if options.Focus != nil {
		s.narrow(walk.TreeOf(s.Whole, best.Parents))
	} else if best.Feasible() {
		s.temper(walk.TreeOf(s.Whole, best.Parents), bound)
	}
	if best = s.improve(ctx, best); !best.Feasible() && ctx.Err() == nil {
		best = s.rescue(ctx, best)
	}
	if best.Feasible() && len(options.Built) > 0 {
		best = walk.Tidy(s.Whole, best, built)
	}
	return Outcome{Links: s.Whole.Links(best.Parents), Feasible: best.Feasible(), Iterations: s.Iterations, Hurried: s.Hurried}
}

// mostPooledSites is the size of branch above which a pool of them helps nothing, because none is seen twice.
const mostPooledSites = 120

func (s *search) improve(ctx context.Context, start walk.Solution) walk.Solution {
	s.Report(0, start)
	if s.Whole.IsSmall() && (s.Focus != nil || walk.TreeOf(s.Whole, start.Parents).TypicalBranch() < mostPooledSites) {
		return small.Search(ctx, &s.Job, start)
	}
	return large.Search(ctx, &s.Job, start)
}

// rescue tries once more after a search that found nothing feasible. It rebuilds
// what is overloaded, linking to any switch with room however far, and then
// searches with enough work that a low effort cannot be the reason to fail.
func (s *search) rescue(ctx context.Context, closest walk.Solution) walk.Solution {
	if s.Whole.IsSmall() && s.Focus != nil {
		s.Focus, s.Effort, s.Work = nil, s.options.Effort, int64(s.options.Effort*usualWork(int(s.Whole.Sites)))
	}
	s.Work = max(s.Work, int64(usualWork(min(int(s.Whole.Sites), instance.MostSmallSites))/8))
	start := walk.Construct(s.Whole, walk.WithoutOverloads(s.Whole, closest.Parents), s.Random)
	s.Focus.Widen(walk.TreeOf(s.Whole, start.Parents))
	closest.KeepBetter(s.improve(ctx, start))
	return closest
}
