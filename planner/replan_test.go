package planner_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// lacking lists the links of a that are not in b.
func lacking(a, b network.Design) []network.Link {
	held := map[network.Pair]bool{}
	for _, link := range b.Links {
		held[link.Pair()] = true
	}
	return slices.DeleteFunc(slices.Clone(a.Links), func(link network.Link) bool { return held[link.Pair()] })
}

// regrown returns a random problem's design, and the problem with other demands.
// It is false if the first problem has no design.
func regrown(t *testing.T, seed uint64, sites int) (network.Design, *network.Problem, bool) {
	before, err := planner.Solve(t.Context(), testnet.Random(seed, sites), planner.Options{Effort: 0.2})
	if err != nil {
		return network.Design{}, nil, false
	}
	p, random := testnet.Random(seed, sites), rand.New(rand.NewPCG(seed, 1))
	for range 2 {
		p.Sites[random.IntN(sites)].Demand = network.Load(random.IntN(150_000))
	}
	return before.Design, p, true
}

func TestReplanningMinimisesCostPlusWriteOff(t *testing.T) {
	compared := 0
	for seed := range uint64(100) {
		built, p, solved := regrown(t, seed, 4+int(seed%6))
		if !solved {
			continue
		}
		writeOff := float64(seed%3) / 2
		credits := map[network.Pair]network.Cost{}
		for _, link := range built.Links {
			// The extra cent makes a kept link win a tie.
			credits[link.Pair()] = network.Cost(math.Round(writeOff*float64(link.Cost))) + 1
		}
		want, feasible := testnet.Exact(mustGraph(t, p), credits)
		if !feasible {
			continue
		}
		design := mustSolve(t, p, planner.Options{Baseline: &planner.Baseline{Design: built}, WriteOff: writeOff})
		got := design.Cost()
		for _, link := range design.Links {
			got -= credits[link.Pair()]
		}
		if compared++; got != want {
			t.Errorf("seed %d: the objective is %v, the optimum %v", seed, got, want)
		}
	}
	if compared < 30 {
		t.Errorf("only %d problems were compared", compared)
	}
}

func TestMaxChangesEqualsBruteForce(t *testing.T) {
	capped, refused := 0, 0
	for seed := range uint64(150) {
		built, p, solved := regrown(t, seed, 5)
		if !solved {
			continue
		}
		limit, fewest, want := int(seed%3), math.MaxInt, network.Cost(math.MaxInt64)
		for design := range testnet.Designs(mustGraph(t, p)) {
			removed := len(lacking(built, design))
			if fewest = min(fewest, removed); removed <= limit {
				want = min(want, design.Cost())
			}
		}
		if fewest == math.MaxInt {
			continue
		}
		result, err := planner.Solve(t.Context(), p, planner.Options{Baseline: &planner.Baseline{Design: built}, MaxChanges: &limit})
		var tooFew *planner.MaxChangesError
		if fewest > limit {
			if refused++; !errors.As(err, &tooFew) || tooFew.Needed != fewest {
				t.Errorf("seed %d: %d removals are needed, but the error is %v", seed, fewest, err)
			}
		} else if capped++; err != nil || result.Design.Cost() != want || len(lacking(built, result.Design)) > limit {
			t.Errorf("seed %d: within %d removals the optimum is %v, got %+v, %v", seed, limit, want, result, err)
		}
	}
	if capped < 20 || refused < 3 {
		t.Errorf("only %d problems were capped and %d refused", capped, refused)
	}
}

func TestReoptimizingKeepsWhatNothingBeats(t *testing.T) {
	// On a grid with free equipment and spare ports, very many designs tie.
	p := countryside(1, 36, 0.2)
	p.Catalog.Channels = []network.Channel{{Name: "a", Capacity: network.Units(5000)}, {Name: "b", Capacity: network.Units(5000)}}
	for i := range p.Sites {
		p.Sites[i].Place = &network.Point{X: float64(i % 6 * 1000), Y: float64(i / 6 * 1000)}
	}
	p.Switches[0].Place, p.Switches[1].Place = &network.Point{X: -1000}, &network.Point{X: 6000}
	built := mustSolve(t, p, planner.Options{Seed: 1, Effort: 0.1})
	for i := range built.Links {
		built.Links[i].Channels = network.Mix{{Channel: "b", Count: 1}}
	}
	again := mustSolve(t, p, planner.Options{Seed: 2, Effort: 0.1, Baseline: &planner.Baseline{Design: built}, Reoptimize: true})
	if diff := cmp.Diff(built, again); diff != "" {
		t.Error(diff)
	}
}

func TestALocalChangeToALargeNetworkStaysLocal(t *testing.T) {
	old := countryside(6, 1500, 0.7)
	built := mustSolve(t, old, planner.Options{Effort: 0.02})
	for name, known := range map[string]*network.Problem{"with the old problem": old, "from the design alone": nil} {
		p := countryside(6, 1500, 0.7)
		spot := network.Point{X: 100_000, Y: 50_000}
		p.Sites = append(p.Sites, network.Site{Name: "new", Place: &spot, Demand: network.Units(140)})
		g := mustGraph(t, p)
		design := mustSolve(t, p, planner.Options{Effort: 0.2, WriteOff: 1, Baseline: &planner.Baseline{Design: built, Problem: known}})
		changed := append(lacking(built, design), lacking(design, built)...)
		ports := map[network.Pair]string{}
		for _, link := range built.Links {
			ports[link.Pair()] = link.Port
		}
		for _, link := range design.Links {
			if port, kept := ports[link.Pair()]; kept && port != link.Port {
				changed = append(changed, link)
			}
		}
		for _, link := range changed {
			if node, _ := g.Node(link.From); math.Abs(g.Place(node).X-spot.X) > 100_000 {
				t.Errorf("%s: the link from %s changed, at %v", name, link.From, *g.Place(node))
			}
		}
	}
}

func TestALargeNetworkIsRepaired(t *testing.T) {
	old := countryside(7, 1000, 0.8)
	built := mustSolve(t, old, planner.Options{Effort: 0.02})
	edits := map[string]func(p *network.Problem){
		"a switch goes":    func(p *network.Problem) { p.Switches = p.Switches[1:] },
		"a port goes":      func(p *network.Problem) { p.Switches[3].Ports = p.Switches[3].Ports[1:] },
		"sites go":         func(p *network.Problem) { p.Sites = p.Sites[50:] },
		"a demand soars":   func(p *network.Problem) { p.Sites[5].Demand = network.Units(1200) },
		"links get limits": func(p *network.Problem) { p.Catalog.MaxChannels = 1 },
	}
	for name, edit := range edits {
		t.Run(name, func(t *testing.T) {
			p := countryside(7, 1000, 0.8)
			edit(p)
			design := mustSolve(t, p, planner.Options{Effort: 0.02, WriteOff: 1, Baseline: &planner.Baseline{Design: built, Problem: old}})
			if removed := len(lacking(built, design)); removed > 200 {
				t.Errorf("%d links were removed", removed)
			}
		})
	}
}

func TestFrontierRisesInRemovalsAndFallsInCost(t *testing.T) {
	for _, sites := range []int{30, 700} {
		p := countryside(8, sites, 0.5)
		p.Catalog.TrenchPerKm *= 100
		built := mustSolve(t, p, planner.Options{Effort: 0.02})
		p.Catalog.TrenchPerKm = 0 // now the long chains are a poor design
		points, err := planner.Frontier(t.Context(), p, planner.Options{Effort: 0.02, Baseline: &planner.Baseline{Design: built}})
		if err != nil || len(points) < 4 || points[0].Removed != 0 || points[1].Removed != 1 {
			t.Fatalf("%d sites: got %d points, %v", sites, len(points), err)
		}
		for i, point := range points {
			if err := network.Verify(p, point.Design); err != nil || point.Removed != len(lacking(built, point.Design)) {
				t.Errorf("%d sites: the point with %d removals is wrong: %v", sites, point.Removed, err)
			}
			if i > 0 && (point.Removed <= points[i-1].Removed || point.Design.Cost() >= points[i-1].Design.Cost()) {
				t.Errorf("%d sites: the point with %d removals is no better than the one before", sites, point.Removed)
			}
		}
	}
}
