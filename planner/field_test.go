package planner_test

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// fieldProblems has one for each way of searching with streets, choices, rules or values.
func fieldProblems() map[string]*network.Problem {
	problems := map[string]*network.Problem{"village": terrain.Town(80, 1), "star": starOfHubs(), "hops": countryside(1, 60, 0.9)}
	problems["hops"].Limits.MaxHops = new(6)
	for _, f := range terrain.Features {
		problems[f.Name] = f.Town(600, 1)
	}
	return problems
}

func starOfHubs() *network.Problem {
	p := countryside(1, 500, 0.4)
	p.Sites, p.Limits.MaxChildren = p.Sites[:100], new(0)
	for i := range p.Switches {
		p.Switches[i].BuildCost = network.PriceOf(1e6)
	}
	return p
}

func TestCoresAndOrderDoNotChangeAFieldDesign(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, p := range fieldProblems() {
		options := planner.Options{Seed: 5, Effort: 0.02}
		runtime.GOMAXPROCS(1)
		want := mustSolve(t, p, options)

		slices.Reverse(p.Sites)
		slices.Reverse(p.Switches)
		slices.Reverse(p.Streets)
		runtime.GOMAXPROCS(5)
		if diff := cmp.Diff(want, mustSolve(t, p, options)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestAnEarlyStopGivesAFieldDesign(t *testing.T) {
	for name, p := range fieldProblems() {
		ctx, cancel := context.WithCancel(t.Context())
		result, err := planner.Solve(ctx, p, planner.Options{Progress: func(planner.Progress) { cancel() }})
		if cancel(); err != nil || result.Search.Stop != planner.Interrupted {
			t.Errorf("%s: interrupted, got %v", name, err)
		}
		result, err = planner.Solve(t.Context(), p, planner.Options{Effort: planner.MaxEffort, TimeLimit: 50 * time.Millisecond})
		if err != nil || result.Search.Stop != planner.TimeLimit {
			t.Errorf("%s: with a time limit, got %v", name, err)
		}
	}
}

func TestProgressRisesToTheEnd(t *testing.T) {
	for name, p := range fieldProblems() {
		var done []float64
		mustSolve(t, p, planner.Options{Effort: 0.02, Progress: func(progress planner.Progress) { done = append(done, progress.Done) }})
		if !slices.IsSorted(done) || slices.Max(done) > 1 || slices.Max(done) < 0.9 {
			t.Errorf("%s: the shares done are %.2f", name, done)
		}
	}
}

func TestARuleThatBindsNothingCostsNothing(t *testing.T) {
	p, options := countryside(2, 700, 0.9), planner.Options{Effort: 0.05}
	want := mustSolve(t, p, options).Cost()
	p.Limits.MaxHops = new(700)
	if got := mustSolve(t, p, options).Cost(); got > want {
		t.Errorf("the cost is %v, and %v without the rule", got, want)
	}
}

func TestNearlyFullPortsAreFittedUnderARule(t *testing.T) {
	for seed := range uint64(3) {
		p := countryside(seed, 1100, 0.995)
		p.Limits.MaxChildren = new(2)
		mustSolve(t, p, planner.Options{Effort: 0.05})
	}
}

func TestNewHomesInATownRemoveNothing(t *testing.T) {
	for _, f := range terrain.Features {
		p, old := f.Town(600, 2), f.Town(600, 2)
		old.Sites = old.Sites[12:]
		built := mustSolve(t, old, planner.Options{Effort: 0.02})
		design := mustSolve(t, p, planner.Options{Effort: 0.1, WriteOff: 1, Baseline: &planner.Baseline{Design: built, Problem: old}})
		if outlay := mustGraph(t, p).Bill(built, design).Total; outlay.GivenUp != (network.CostParts{}) {
			t.Errorf("%s: the plan gives up %v", f.Name, outlay.GivenUp)
		}
	}
}

// Above 30 sites the tabu search is consulted, on a problem cut down to what was chosen.
func TestChoicesNeverLoseAFeasibleProblem(t *testing.T) {
	solved := 0
	for seed := range *mixtures / 3 {
		p, options := testnet.Random(seed, 40), planner.Options{Effort: 0.02}
		if _, err := planner.Solve(t.Context(), p, options); err != nil {
			continue
		}
		for i := range p.Sites {
			if i%int(1+seed%4) == 0 {
				p.Sites[i].Value = new(network.PriceOf(float64(i * i * int(seed%5))))
			}
		}
		for i := range p.Switches {
			p.Switches[i].BuildCost, p.Switches[i].Ports[0].BuildCost = network.PriceOf(float64(seed%3*1000)), network.PriceOf(float64(seed%2*300))
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { mustSolve(t, p, options) })
		solved++
	}
	if solved < 10 {
		t.Errorf("only %d problems have a design", solved)
	}
}
