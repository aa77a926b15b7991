package planner_test

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

func mustGraph(t *testing.T, p *network.Problem) *network.Graph {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func mustSolve(t *testing.T, p *network.Problem, options planner.Options) network.Design {
	t.Helper()
	result, err := planner.Solve(t.Context(), p, options)
	if err != nil {
		t.Fatal(err)
	}
	if err := network.Verify(p, result.Design); err != nil {
		t.Fatal(err)
	}
	return result.Design
}

// countryside scatters sites over a plane, with a switch for every hundred whose
// two ports together are filled to the given share.
func countryside(seed uint64, sites int, filled float64) *network.Problem {
	random := rand.New(rand.NewPCG(seed, 7))
	place := func() *network.Point {
		return &network.Point{X: float64(random.IntN(sites * 500)), Y: float64(random.IntN(100_000))}
	}
	channel := func(name string, capacity, perKm, end float64) network.Channel {
		return network.Channel{
			Name: name, Capacity: network.Units(capacity),
			CostPerKm: network.PriceOf(perKm), ADMCost: network.PriceOf(end), PortCost: network.PriceOf(1.5 * end),
		}
	}
	p := &network.Problem{Catalog: network.Catalog{
		TrenchPerKm: network.PriceOf(500),
		Channels:    []network.Channel{channel("small", 50, 100, 4000), channel("medium", 150, 220, 9000), channel("large", 600, 600, 26000)},
	}}
	var total float64
	for i := range sites {
		demand := float64(5 + random.IntN(40))
		total += demand
		p.Sites = append(p.Sites, network.Site{Name: fmt.Sprintf("site%04d", i), Place: place(), Demand: network.Units(demand)})
	}
	switches := max(2, sites/100)
	capacity := network.Units(total / filled / float64(2*switches))
	for i := range switches {
		ports := []network.Port{{Name: "a", Capacity: capacity}, {Name: "b", Capacity: capacity}}
		p.Switches = append(p.Switches, network.Switch{Name: fmt.Sprintf("hub%02d", i), Place: place(), Ports: ports})
	}
	return p
}

func TestSolveFindsTheOptimum(t *testing.T) {
	solved := 0
	for seed := range uint64(optimumRuns) {
		sites := 1 + int(seed%11)
		if seed%16 == 0 {
			sites = 14 - int(seed/16%3)
		}
		p := testnet.Random(seed, sites)
		want, feasible := testnet.Exact(mustGraph(t, p), nil, 0)
		result, err := planner.Solve(t.Context(), p, planner.Options{Seed: int64(seed)})
		var proved *planner.InfeasibleError
		var notFound *planner.NotFoundError
		switch {
		case !feasible && !errors.As(err, &proved) && !errors.As(err, &notFound):
			t.Errorf("seed %d has no design, but the error is %v", seed, err)
		case feasible && err != nil:
			t.Errorf("seed %d: %v", seed, err)
		case feasible && result.Design.Cost() != want:
			t.Errorf("seed %d, %d sites: the cost is %v, the optimum %v", seed, sites, result.Design.Cost(), want)
		case feasible:
			solved++
		}
	}
	if solved < optimumRuns/3 {
		t.Errorf("only %d problems were feasible", solved)
	}
}

const optimumRuns = 160

func TestCoresAndOrderDoNotChangeTheDesign(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, sites := range []int{60, 1200} {
		p, options := countryside(1, sites, 0.9), planner.Options{Seed: 5, Effort: 0.02}
		runtime.GOMAXPROCS(1)
		want := mustSolve(t, p, options)

		slices.Reverse(p.Sites)
		slices.Reverse(p.Switches)
		slices.Reverse(p.Switches[0].Ports)
		slices.Reverse(p.Catalog.Channels)
		runtime.GOMAXPROCS(5)
		if diff := cmp.Diff(want, mustSolve(t, p, options)); diff != "" {
			t.Errorf("%d sites: %s", sites, diff)
		}
	}
}

func TestAwkwardShapesGetAValidDesign(t *testing.T) {
	shapes := map[string]func(p *network.Problem){
		"one unlimited port and long chains": func(p *network.Problem) {
			p.Catalog.TrenchPerKm *= 1000
			p.Switches = p.Switches[:1]
			p.Switches[0].Ports = []network.Port{{Name: "all", Capacity: network.Unlimited}}
		},
		"every site at one spot": func(p *network.Problem) {
			for i := range p.Sites {
				p.Sites[i].Place = &network.Point{}
			}
		},
		"short links only":   func(p *network.Problem) { p.MaxLinkLength = network.Km(25) },
		"one channel a link": func(p *network.Problem) { p.Catalog.MaxChannels = 1 },
		"required links": func(p *network.Problem) {
			for i := 0; i+1 < len(p.Sites); i += 9 {
				p.Rules = append(p.Rules, network.LinkRule{Between: network.PairOf(p.Sites[i].Name, p.Sites[i+1].Name), Require: true})
			}
			p.Rules = append(p.Rules, network.LinkRule{Between: network.PairOf(p.Sites[0].Name, p.Switches[0].Name), Require: true})
		},
		"no demand and no prices": func(p *network.Problem) {
			p.Catalog = network.Catalog{Channels: []network.Channel{{Name: "free", Capacity: 1}}}
			for i := range p.Sites {
				p.Sites[i].Demand = 0
			}
		},
	}
	for name, reshape := range shapes {
		for _, sites := range []int{150, 1100} {
			t.Run(fmt.Sprint(name, "/", sites), func(t *testing.T) {
				p := countryside(2, sites, 0.8)
				reshape(p)
				mustSolve(t, p, planner.Options{Effort: planner.MinEffort})
			})
		}
	}
	t.Run("ports all but full", func(t *testing.T) {
		mustSolve(t, countryside(3, 1100, 0.995), planner.Options{Effort: planner.MinEffort})
	})
}

func TestAnEarlyStopGivesTheBestSoFar(t *testing.T) {
	for _, sites := range []int{80, 900} {
		p := countryside(4, sites, 0.9)
		ctx, cancel := context.WithCancel(t.Context())
		var reported planner.Progress
		result, err := planner.Solve(ctx, p, planner.Options{Progress: func(progress planner.Progress) {
			if ctx.Err() == nil {
				reported = progress
			}
			cancel()
		}})
		if err != nil || result.Search.Stop != planner.Interrupted || !reported.Feasible || result.Design.Cost() > reported.Best {
			t.Fatalf("%d sites: interrupted at %+v, got %+v, %v", sites, reported, result, err)
		}
		result, err = planner.Solve(t.Context(), p, planner.Options{Effort: planner.MaxEffort, TimeLimit: 20 * time.Millisecond})
		if err != nil || result.Search.Stop != planner.TimeLimit {
			t.Fatalf("%d sites: with a time limit, got %+v, %v", sites, result, err)
		}
	}
}

func TestNotFoundNamesTheOverflow(t *testing.T) {
	// Three demands of 60 fit two ports of 100 in total, but not one by one.
	p := countryside(5, 3, 1)
	p.Switches = p.Switches[:1]
	p.Switches[0].Ports = []network.Port{{Name: "a", Capacity: network.Units(100)}, {Name: "b", Capacity: network.Units(100)}}
	for i := range p.Sites {
		p.Sites[i].Demand = network.Units(60)
	}
	_, err := planner.Solve(t.Context(), p, planner.Options{})
	var notFound *planner.NotFoundError
	if !errors.As(err, &notFound) || !strings.Contains(err.Error(), "carries 120 of 100, which is 20 too much") {
		t.Errorf("the error is %v", err)
	}
}

func TestBadOptionsAreRefused(t *testing.T) {
	negative := -1
	for want, options := range map[string]planner.Options{
		"no method":          {Method: "greedy"},
		"the effort":         {Effort: -1},
		"the write-off":      {WriteOff: 101},
		"cannot be negative": {MaxChanges: &negative},
	} {
		if _, err := planner.Solve(t.Context(), countryside(1, 3, 0.5), options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: the error is %v, want %q", options, err, want)
		}
	}
}
