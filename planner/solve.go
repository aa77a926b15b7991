package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/spanform/spanform/internal/reframe"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/replan"
	"github.com/spanform/spanform/planner/network"
)

// Solve searches for the cheapest feasible design, and verifies it. With a baseline,
// whose links and channels are installed, it minimises what is spent less the share
// of what is given up that is not written off: see [network.Outlay]. It does not
// change p, and may run beside other calls.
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
	best, err := s.solve(ctx, attempt{effort: s.options.Effort, maxRemoved: options.MaxChanges, progress: s.progressBetween(0, 1)})
	if err != nil {
		return nil, err
	}
	s.search.Elapsed, s.search.Stop = time.Since(s.started), cmp.Or(stopOf(ctx), s.search.Stop)
	return &Result{Design: best.design, Search: s.search}, nil
}

// solver holds what the searches of one problem share.
type solver struct {
	graph   *network.Graph
	ground  *ground.Ground // nil on straight lines
	prices  func() *pricing.Table
	plot    func() *plot.Plot
	options Options
	built   *replan.Built
	method  func(context.Context, attempt) (found, error)
	started time.Time
	search  Search
}

// attempt is one search.
type attempt struct {
	effort     float64
	maxRemoved *int
	start      found // empty means the baseline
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
	if options.Method != Tabu && needsGraft(p) {
		return nil, fmt.Errorf("the method %s knows nothing of streets, build costs, limits or values; use the default method, tabu", options.Method)
	}
	var baseline network.Design
	if b := options.Baseline; b != nil {
		if baseline, err = reframe.Onto(b.Design, p); err != nil {
			return nil, err
		}
		options.Baseline = &Baseline{baseline, b.Problem}
	}
	g = g.WithRoutes(baseline.Links)
	on, err := groundOf(g, baseline)
	if err != nil {
		return nil, err
	}
	built := replan.New(g, on, baseline, options.WriteOff)
	if err := options.prove(g, on, built.Served()); err != nil {
		return nil, err
	}
	s := &solver{
		graph: g, ground: on, options: options, built: built, started: started,
		search: Search{Method: options.Method, Seed: options.Seed},
	}
	s.prices = sync.OnceValue(func() *pricing.Table { return pricing.ForReplan(g, s.built.Links, options.WriteOff) })
	s.plot = sync.OnceValue(s.newPlot)
	switch {
	case options.Method != Tabu:
		s.method = s.runPaper
	case needsGraft(p):
		s.method = s.runGraft
	default:
		s.method = s.runTabu
	}
	return s, nil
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

// solved is a verified design, and what the search found for it, if that was used.
type solved struct {
	design network.Design
	found
}

// solve makes one attempt and turns its draft into a verified design.
func (s *solver) solve(ctx context.Context, a attempt) (solved, error) {
	kept, canKeep := s.built.KeptWhole()
	if canKeep && (s.graph.SiteCount() == 0 || s.options.Method == Tabu && s.built.Unbeatable(kept)) {
		return solved{design: kept}, nil
	}
	f, err := s.method(ctx, a)
	if err == nil && !f.feasible && a.maxRemoved != nil && ctx.Err() == nil {
		f, err = s.runFromFewestRemovals(ctx, a)
	}
	if err != nil {
		return solved{}, err
	}
	design, err := s.verified(f, a)
	var faults *network.VerifyError
	switch {
	case f.feasible && err != nil:
		return solved{}, fmt.Errorf("the search's design failed verification, which is a bug in spanform: %w", err)
	case canKeep && (err != nil || s.built.Objective(design) >= s.built.Objective(kept)):
		return solved{design: kept}, nil //nolint:nilerr // what stands is feasible, whatever the search found
	case errors.As(err, &faults):
		return solved{}, &NotFoundError{Faults: faults.Faults, Stop: stopOf(ctx)}
	case err != nil:
		return solved{}, &NotFoundError{Stop: stopOf(ctx)}
	}
	return solved{design, f}, nil
}

// verified makes a design of a search's draft, and trusts nothing about it.
func (s *solver) verified(f found, a attempt) (network.Design, error) {
	design, err := s.built.Complete(f.draft)
	if err == nil {
		err = s.graph.Verify(design)
	}
	if err == nil && needsGraft(s.graph.Problem()) {
		err = s.checkStillServed(design)
	}
	if err == nil && a.maxRemoved != nil {
		if removed := s.built.RemovedBy(design); removed > *a.maxRemoved {
			err = fmt.Errorf("it removes %d links, where %d may go", removed, *a.maxRemoved)
		}
	}
	return design, err
}

// runFromFewestRemovals looks for any feasible design that removes few links.
// If that is within the cap after all, the search goes on from it.
func (s *solver) runFromFewestRemovals(ctx context.Context, a attempt) (found, error) {
	f, err := s.method(ctx, attempt{effort: a.effort, fewestRemovals: true})
	if err != nil || !f.feasible {
		return f, err
	}
	if needed := s.built.RemovedBy(f.draft); needed > *a.maxRemoved {
		return found{}, &MaxChangesError{Allowed: *a.maxRemoved, Needed: needed}
	}
	a.start, a.progress = f, nil
	return s.method(ctx, a)
}
