package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spanform/spanform/planner/internal/paper"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// Solve searches for the cheapest feasible design, and verifies it. With a
// baseline it minimises the cost plus the write-off of the links removed. It does
// not change p, and may run beside other calls.
//
// If ctx ends or the time limit passes, Solve returns the best design so far,
// and says so in [Search.Stop].
//
// An error is an [*InfeasibleError], a [*NotFoundError] or a [*MaxChangesError]
// when there is no design to give. Any other means a bad problem or option.
func Solve(ctx context.Context, p *network.Problem, options Options) (*Result, error) {
	s, err := newSolver(p, options)
	if err != nil {
		return nil, err
	}
	ctx, cancel := s.withTimeLimit(ctx)
	defer cancel()
	design, err := s.solve(ctx, attempt{effort: s.options.Effort, maxRemoved: options.MaxChanges, progress: s.progressBetween(0, 1)})
	if err != nil {
		return nil, err
	}
	s.search.Elapsed, s.search.Stop = time.Since(s.started), cmp.Or(stopOf(ctx), s.search.Stop)
	return &Result{Design: design, Search: s.search}, nil
}

// solver holds what the searches of one problem share.
type solver struct {
	graph   *network.Graph
	prices  *pricing.Table
	options Options
	built   builtNetwork
	started time.Time
	search  Search
}

// attempt is one search.
type attempt struct {
	effort     float64
	maxRemoved *int
	start      []network.Link // nil means the baseline
	// fewestRemovals makes every built link dearer to remove than any saving.
	fewestRemovals bool
	progress       func(done float64, best network.Cost, feasible bool)
}

func newSolver(p *network.Problem, options Options) (*solver, error) {
	started := time.Now()
	options.Method, options.Effort = cmp.Or(options.Method, Tabu), cmp.Or(options.Effort, 1)
	if err := options.validate(); err != nil {
		return nil, err
	}
	g, err := network.NewGraph(p)
	if err != nil {
		return nil, err
	}
	if err := check(g); err != nil {
		return nil, err
	}
	return &solver{
		graph: g, prices: pricing.New(g), options: options, built: newBuiltNetwork(g, options), started: started,
		search: Search{Method: options.Method, Seed: options.Seed},
	}, nil
}

func (s *solver) withTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.options.TimeLimit == 0 {
		return ctx, func() {}
	}
	return context.WithDeadline(ctx, s.started.Add(s.options.TimeLimit))
}

func stopOf(ctx context.Context) Stop {
	switch cause := context.Cause(ctx); {
	case cause == nil:
		return Finished
	case errors.Is(cause, context.DeadlineExceeded):
		return TimeLimit
	}
	return Interrupted
}

// progressBetween reports one search as a part of all the work.
func (s *solver) progressBetween(from, to float64) func(float64, network.Cost, bool) {
	if s.options.Progress == nil {
		return nil
	}
	return func(done float64, best network.Cost, feasible bool) {
		s.options.Progress(Progress{Done: from + (to-from)*done, Feasible: feasible, Best: best})
	}
}

// solve makes one attempt and turns its links into a verified design.
func (s *solver) solve(ctx context.Context, a attempt) (network.Design, error) {
	links, feasible, err := s.run(ctx, a)
	if err == nil && !feasible && a.maxRemoved != nil && ctx.Err() == nil {
		links, feasible, err = s.runFromFewestRemovals(ctx, a)
	}
	if err != nil {
		return network.Design{}, err
	}
	design, err := s.built.dimension(links)
	if err == nil {
		err = s.graph.Verify(design)
	}
	kept, canKeep := s.built.keptWhole()
	var faults *network.VerifyError
	switch {
	case canKeep && (!feasible || err == nil && kept.Cost() <= s.built.objective(design)):
		return kept, nil
	case feasible && err != nil:
		return network.Design{}, fmt.Errorf("the search's design failed verification, which is a bug in spanform: %w", err)
	case errors.As(err, &faults):
		return network.Design{}, &NotFoundError{Faults: faults.Faults, Stop: stopOf(ctx)}
	case !feasible:
		return network.Design{}, &NotFoundError{Stop: stopOf(ctx)}
	}
	return design, nil
}

// runFromFewestRemovals looks for any feasible design that removes few links.
// If that is within the cap after all, the search goes on from it.
func (s *solver) runFromFewestRemovals(ctx context.Context, a attempt) ([]network.Link, bool, error) {
	links, feasible, err := s.run(ctx, attempt{effort: a.effort, fewestRemovals: true})
	if err != nil || !feasible {
		return links, false, err
	}
	if needed := s.built.removedBy(links); needed > *a.maxRemoved {
		return nil, false, &MaxChangesError{Allowed: *a.maxRemoved, Needed: needed}
	}
	a.start, a.progress = links, nil
	return s.run(ctx, a)
}

// run calls the chosen method. The links have only their ends and ports.
func (s *solver) run(ctx context.Context, a attempt) (links []network.Link, feasible bool, err error) {
	if s.graph.SiteCount() == 0 {
		return nil, true, nil
	}
	built := s.built.credited(a.fewestRemovals)
	if s.options.Method != Tabu {
		return s.runPaper(ctx, a, built)
	}
	options := tabu.Options{
		Seed: s.options.Seed, Effort: a.effort, Built: built, Start: numbered(s.graph, a.start), MaxRemoved: a.maxRemoved, Progress: a.progress,
	}
	if s.options.Baseline != nil && !s.options.Reoptimize {
		options.Focus = changedNodes(s.graph, s.options.Baseline, s.built)
	}
	outcome := tabu.Search(ctx, s.graph, s.prices, options)
	s.search.Iterations += outcome.Iterations
	if outcome.Hurried {
		s.search.Stop = TimeLimit
	}
	return outcome.Links, outcome.Feasible, nil
}

func (s *solver) runPaper(ctx context.Context, a attempt, built []instance.BuiltLink) ([]network.Link, bool, error) {
	p := s.options.Paper
	options := paper.Options{
		Method: paper.Method(s.options.Method), Seed: s.options.Seed, Effort: a.effort,
		Penalty: p.Penalty, TenureMin: p.TenureMin, TenureMax: p.TenureMax, ListLength: p.ListLength, FatherLimit: p.FatherLimit,
		Start: a.start, MaxRemoved: a.maxRemoved, Progress: a.progress,
	}
	if a.start == nil {
		options.Start = s.built.links
	}
	for i, link := range s.built.links {
		options.Built = append(options.Built, paper.BuiltLink{Between: link.Pair(), WriteOff: built[i].Credit})
	}
	outcome, err := paper.Search(ctx, s.graph, s.prices, options)
	s.search.Iterations += outcome.Iterations
	s.search.Paper = &PaperTrace{
		Initial: outcome.Initial, Penalised: outcome.Penalised, FirstFeasible: outcome.FirstFeasible, BestIteration: outcome.BestIteration,
	}
	return outcome.Links, outcome.Feasible, err
}
