package paper

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

var methods = []Method{HE, HP, HPD}

func solve(t *testing.T, g *network.Graph, options Options) (Outcome, network.Design) {
	t.Helper()
	outcome, err := Search(t.Context(), g, pricing.New(g), options)
	if err != nil {
		t.Fatal(err)
	}
	design, err := g.Dimension(outcome.Links)
	if err == nil && outcome.Feasible {
		err = g.Verify(design)
	}
	if err != nil {
		t.Fatalf("%s: %v", options.Method, err)
	}
	return outcome, design
}

// The methods are heuristics, so a few problems may defeat them.
func TestSmallProblemsAgainstBruteForce(t *testing.T) {
	problems, missed := 0, map[Method]int{}
	for seed := range uint64(200) {
		g := graphOf(t, testnet.Random(seed, 1+int(seed%5)))
		optimum, feasible := testnet.Optimum(g)
		if !feasible {
			continue
		}
		problems++
		for _, method := range methods {
			outcome, design := solve(t, g, Options{Method: method})
			if outcome.Feasible && design.Cost() < optimum {
				t.Fatalf("seed %d: %s finds %v, below the optimum of %v", seed, method, design.Cost(), optimum)
			}
			if !outcome.Feasible || design.Cost() > optimum {
				missed[method]++
			}
		}
	}
	for _, method := range methods {
		if problems < 100 || missed[method] > problems/25 {
			t.Errorf("%s misses the optimum of %d problems in %d", method, missed[method], problems)
		}
	}
}

func TestReplanningAgainstBruteForce(t *testing.T) {
	problems, missed := 0, 0
	for seed := range uint64(150) {
		g := graphOf(t, testnet.Random(seed, 5))
		var start []network.Link
		for design := range testnet.Designs(g) {
			start = append(start, design.Links...)
			break
		}
		if start == nil {
			continue
		}
		built, most := builtLinks(network.Design{Links: start}), int(seed%4)
		for i := range built {
			built[i].WriteOff /= 4
		}
		least := network.Cost(math.MaxInt64)
		for design := range testnet.Designs(g) {
			if lost := writeOffs(design, built); lost.removed <= most {
				least = min(least, design.Cost()+lost.cost)
			}
		}
		outcome, design := solve(t, g, Options{Method: HE, Start: start, Built: built, MaxRemoved: &most})
		lost, before := writeOffs(design, built), network.Design{Links: start}.Cost()
		if !outcome.Feasible || outcome.Initial != before || lost.removed > most || design.Cost()+lost.cost > before {
			t.Fatalf("seed %d: from %v with at most %d removed, got %+v and %+v", seed, before, most, outcome, lost)
		}
		if problems++; design.Cost()+lost.cost != least {
			missed++
		}
	}
	if problems < 50 || missed > problems/25 {
		t.Errorf("the optimum of %d problems in %d is missed", missed, problems)
	}
}

func TestTraceAndStoppingRule(t *testing.T) {
	// Kruskal's chain of 4 km overloads its port by 2. Splitting it in the middle adds 2 km.
	g := graphOf(t, row(4, 2, 2))
	for _, method := range methods {
		for effort, stall := range map[float64]int64{0: 600, 0.5: 300} {
			got, design := solve(t, g, Options{Method: method, Penalty: 500, Effort: effort})
			want := Outcome{
				Links: got.Links, Feasible: true, Iterations: 1 + stall,
				Initial: 400_00, Penalised: 1400_00, FirstFeasible: 600_00, BestIteration: 1,
			}
			if !reflect.DeepEqual(got, want) || design.Cost() != 600_00 {
				t.Errorf("%s at effort %v: got %+v, want %+v", method, effort, got, want)
			}
		}
	}
}

func TestWithoutAFeasibleDesignTheLeastOverloadedIsReturned(t *testing.T) {
	g := graphOf(t, row(3, 1.5, 1.5))
	outcome, _ := solve(t, g, Options{Method: HPD})
	if total, _ := recompute(t, g, outcome.Links, nil); outcome.Feasible || total.overload != network.Units(0.5) {
		t.Errorf("got %+v with an overload of %v, want 0.5", outcome, total.overload)
	}
}

func TestStartIsRepairedAndCompleted(t *testing.T) {
	p := row(4, 10, 10)
	p.Rules = []network.LinkRule{{Between: network.PairOf("b", "hub"), Forbid: true}}
	g := graphOf(t, p)
	m := newModel(g, pricing.New(g), nil)
	first, err := startTree(m, []network.Link{
		{From: "a", To: "hub", Port: "q"}, {From: "b", To: "hub", Port: "p"}, {From: "d", To: "a"}, {From: "gone", To: "a"},
	})
	want := []network.Link{{From: "a", To: "hub", Port: "q"}, {From: "b", To: "a"}, {From: "c", To: "b"}, {From: "d", To: "a"}}
	if err != nil || !reflect.DeepEqual(m.links(first.father), want) {
		t.Errorf("got %+v, %v", m.links(first.father), err)
	}
}

func TestCancellingReturnsTheBestSoFar(t *testing.T) {
	g := graphOf(t, row(4, 2, 2))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var reported network.Cost
	outcome, err := Search(ctx, g, pricing.New(g), Options{Method: HPD, Progress: func(_ float64, best network.Cost, _ bool) {
		reported = best
		cancel()
	}})
	if err != nil || !outcome.Cancelled || !outcome.Feasible || outcome.Iterations != 1 || reported != 600_00 {
		t.Errorf("got %+v, %v after a report of %v", outcome, err, reported)
	}
}

func TestASeedRepeats(t *testing.T) {
	g := graphOf(t, row(12, 4, 4, 5))
	first, _ := solve(t, g, Options{Method: HE, Seed: 7})
	if second, _ := solve(t, g, Options{Method: HE, Seed: 7}); !reflect.DeepEqual(first, second) {
		t.Errorf("got %+v, then %+v", first, second)
	}
}

func TestLargeNetworksAreRefused(t *testing.T) {
	for method, sites := range map[Method]int{HE: maxNodesHE, HP: maxNodesHP, HPD: maxNodesHP} {
		g := graphOf(t, row(sites, 1000))
		_, err := Search(t.Context(), g, pricing.New(g), Options{Method: method})
		if !errors.Is(err, ErrTooLarge) || !strings.Contains(err.Error(), "tabu") {
			t.Errorf("%s: got %v", method, err)
		}
	}
}

func TestExtremeParametersStillGiveADesign(t *testing.T) {
	g := graphOf(t, row(4, 2, 2))
	for _, method := range methods {
		for _, penalty := range []float64{1e-300, math.Inf(1)} {
			options := Options{Method: method, Penalty: penalty, TenureMin: math.MaxInt, ListLength: math.MaxInt, FatherLimit: math.MaxInt}
			if outcome, _ := solve(t, g, options); !outcome.Feasible {
				t.Errorf("%+v finds nothing", options)
			}
		}
	}
}
