package planner

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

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
	prices  func() *pricing.Table
	options Options
	built   *replan.Built
	method  func(context.Context, attempt) (links []network.Link, feasible bool, err error)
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
	var baseline network.Design
	if options.Baseline != nil {
		baseline = options.Baseline.Design
	}
	g = g.WithRoutes(baseline.Links)
	on, err := groundOf(g, baseline)
	if err != nil {
		return nil, err
	}
	if err := options.prove(g, on); err != nil {
		return nil, err
	}
	s := &solver{
		graph: g, options: options, built: replan.New(g, baseline, options.WriteOff), started: started,
		search: Search{Method: options.Method, Seed: options.Seed},
	}
	s.prices = sync.OnceValue(func() *pricing.Table { return pricing.ForReplan(g, s.built.Links, options.WriteOff) })
	if s.method = s.runPaper; options.Method == Tabu {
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

// solve makes one attempt and turns its links into a verified design.
func (s *solver) solve(ctx context.Context, a attempt) (network.Design, error) {
	kept, canKeep := s.built.KeptWhole()
	if canKeep && (s.graph.SiteCount() == 0 || s.options.Method == Tabu && s.built.Unbeatable(kept)) {
		return kept, nil
	}
	links, feasible, err := s.method(ctx, a)
	if err == nil && !feasible && a.maxRemoved != nil && ctx.Err() == nil {
		links, feasible, err = s.runFromFewestRemovals(ctx, a)
	}
	if err != nil {
		return network.Design{}, err
	}
	design, err := s.verified(links, a)
	var faults *network.VerifyError
	improves := err == nil && (!canKeep || s.built.Objective(design) < s.built.Objective(kept))
	switch {
	case feasible && err != nil:
		return network.Design{}, fmt.Errorf("the search's design failed verification, which is a bug in spanform: %w", err)
	case canKeep && !improves:
		return kept, nil
	case errors.As(err, &faults):
		return network.Design{}, &NotFoundError{Faults: faults.Faults, Stop: stopOf(ctx)}
	case err != nil:
		return network.Design{}, &NotFoundError{Stop: stopOf(ctx)}
	}
	return design, nil
}

// verified makes a design of a search's links, and trusts nothing about them.
func (s *solver) verified(links []network.Link, a attempt) (network.Design, error) {
	design, err := s.built.Complete(links)
	if err == nil {
		err = s.graph.Verify(design)
	}
	if removed := s.built.RemovedBy(design.Links); err == nil && a.maxRemoved != nil && removed > *a.maxRemoved {
		err = fmt.Errorf("it removes %d links, where %d may go", removed, *a.maxRemoved)
	}
	return design, err
}

// runFromFewestRemovals looks for any feasible design that removes few links.
// If that is within the cap after all, the search goes on from it.
func (s *solver) runFromFewestRemovals(ctx context.Context, a attempt) ([]network.Link, bool, error) {
	links, feasible, err := s.method(ctx, attempt{effort: a.effort, fewestRemovals: true})
	if err != nil || !feasible {
		return links, false, err
	}
	if needed := s.built.RemovedBy(links); needed > *a.maxRemoved {
		return nil, false, &MaxChangesError{Allowed: *a.maxRemoved, Needed: needed}
	}
	a.start, a.progress = links, nil
	return s.method(ctx, a)
}
