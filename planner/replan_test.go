package planner_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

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

func TestReplanningEqualsTheExactOptimum(t *testing.T) {
	var compared, toppedUp, scarce int
	for seed := range uint64(240) {
		design, p, solved := regrown(t, seed, 4+int(seed%5))
		if !solved {
			continue
		}
		built, writeOff := testnet.Install(seed, p, design.Links), []float64{0, 0.3, 1, 2}[seed%4]
		g := mustGraph(t, p)
		want, feasible := testnet.Exact(g, built, writeOff)
		options := planner.Options{Baseline: &planner.Baseline{Design: network.Design{Links: built}}, WriteOff: writeOff}
		if seed%8 < 4 {
			options.Baseline.Problem = testnet.Random(seed, len(p.Sites))
		}
		result, err := planner.Solve(t.Context(), p, options)
		if feasible != (err == nil) {
			t.Errorf("seed %d: feasible is %v, but the error is %v", seed, feasible, err)
		}
		if err != nil {
			continue
		}
		// Each link's write-off is rounded, and a kept link wins a tie by a cent.
		got := testnet.Objective(g, built, result.Design.Links, writeOff)
		if compared++; math.Abs(float64(got-want)) > float64(2*len(built)) {
			t.Errorf("seed %d: the objective is %v, the optimum %v", seed, got, want)
		}
		for _, link := range result.Design.Links {
			if len(link.Installed) > 0 && len(link.Channels.Without(link.Installed)) > 0 {
				toppedUp++
			}
			if link.Load > p.Catalog.MaxNewLinkLoad() {
				scarce++
			}
		}
	}
	if compared < 80 || toppedUp < 5 || scarce < 10 {
		t.Errorf("only %d problems were compared, with %d top-ups and %d loads that no new link carries", compared, toppedUp, scarce)
	}
}

func TestWithNoWriteOffInstalledChannelsCountForNothing(t *testing.T) {
	for seed := range uint64(40) {
		design, p, solved := regrown(t, seed, 6)
		if !solved {
			continue
		}
		built := testnet.Install(seed, testnet.Random(seed, 6), design.Links)
		want, feasible := testnet.Exact(mustGraph(t, p), nil, 0)
		if !feasible {
			continue
		}
		got := mustSolve(t, p, planner.Options{Effort: 0.2, Baseline: &planner.Baseline{Design: network.Design{Links: built}}})
		if got.Cost() != want || slices.ContainsFunc(got.Links, func(link network.Link) bool { return link.Installed != nil }) {
			t.Errorf("seed %d: got %+v, want the cheapest mixes at %v", seed, got, want)
		}
	}
}

func TestEveryMethodUsesSpareCapacityAndBuysNothingElse(t *testing.T) {
	at := func(x, y float64) *network.Point { return &network.Point{X: x * 1000, Y: y * 1000} }
	p := countryside(1, 3, 1)
	p.Switches = []network.Switch{{Name: "hub", Place: at(0, 0), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}}
	p.Sites = []network.Site{
		{Name: "full", Place: at(100, 0), Demand: network.Units(50)}, {Name: "roomy", Place: at(100, 10), Demand: network.Units(50)},
		{Name: "new", Place: at(100, 1), Demand: network.Units(10)},
	}
	built := network.Design{Links: []network.Link{
		{From: "full", To: "hub", Port: "p", Channels: network.Mix{{Channel: "small", Count: 1}}},
		{From: "roomy", To: "hub", Port: "p", Channels: network.Mix{{Channel: "large", Count: 1}}},
	}}
	for _, method := range []planner.Method{planner.Tabu, planner.HE, planner.HP, planner.HPD} {
		design := mustSolve(t, p, planner.Options{Method: method, WriteOff: 1, Baseline: &planner.Baseline{Design: built}})
		outlay := mustGraph(t, p).Outlay(built, design)
		// Nine kilometres at 500 + 100, and one ADM.
		if design.Links[1].To != "roomy" || outlay.Spend.Total() != 9400_00 || outlay.GivenUp.Total() != 0 {
			t.Errorf("%s: got %+v for %+v", method, design, outlay)
		}
	}
}

func TestFallingDemandAndNewPricesCauseNoWork(t *testing.T) {
	built := mustSolve(t, countryside(9, 600, 0.8), planner.Options{Effort: 0.02})
	p := countryside(9, 600, 0.8)
	p.Catalog.TrenchPerKm, p.Catalog.Channels[2].CostPerKm = 0, 9*p.Catalog.Channels[2].CostPerKm
	for i := range p.Sites {
		p.Sites[i].Demand /= 2
	}
	design := mustSolve(t, p, planner.Options{WriteOff: 1, Baseline: &planner.Baseline{Design: built}})
	if outlay := mustGraph(t, p).Outlay(built, design); outlay != (network.Outlay{}) || design.Cost() == built.Cost() {
		t.Errorf("the outlay is %+v, for a cost of %v that was %v", outlay, design.Cost(), built.Cost())
	}
}

func TestAReplanKeepsAppliedPorts(t *testing.T) {
	p := countryside(10, 60, 0.4)
	built := mustSolve(t, p, planner.Options{Effort: 0.05})
	p.Sites = append(p.Sites, network.Site{Name: "new", Place: &network.Point{}, Demand: network.Units(1)})
	for seed := range int64(4) {
		design := mustSolve(t, p, planner.Options{Seed: seed, Effort: 0.05, WriteOff: 0.05, Reoptimize: true, Baseline: &planner.Baseline{Design: built}})
		for _, link := range design.Links {
			if slices.ContainsFunc(built.Links, func(was network.Link) bool { return was.Pair() == link.Pair() && was.Port != link.Port }) {
				t.Errorf("seed %d: the link from %s moved to port %s", seed, link.From, link.Port)
			}
		}
	}
}

func TestADrawnLinkStaysDrawnThroughAReplan(t *testing.T) {
	p := countryside(1, 20, 0.5)
	g := mustGraph(t, p)
	links := mustSolve(t, p, planner.Options{Effort: 0.05}).Links
	from, _ := g.Node(links[0].From)
	to, _ := g.Node(links[0].To)
	links[0].Route = &network.Route{Points: []network.Point{*g.Place(from), {X: -50_000}, *g.Place(to)}}
	built, _ := g.Dimension(links)
	p.Sites = append(p.Sites, network.Site{Name: "zz", Place: &network.Point{}, Demand: 1})
	design := mustSolve(t, p, planner.Options{Effort: 0.05, WriteOff: 1, Baseline: &planner.Baseline{Design: built}})
	if diff := cmp.Diff(built.Links[0], design.Links[0], cmpopts.IgnoreFields(network.Link{}, "Load")); diff != "" {
		t.Error(diff)
	}
}

// refitted gives the links of a design their best mixes, with the built ones installed.
func refitted(t *testing.T, g *network.Graph, built, design network.Design, writeOff float64) network.Design {
	links := slices.Clone(design.Links)
	for i := range links {
		links[i].Channels = nil
		if at := slices.IndexFunc(built.Links, func(link network.Link) bool { return link.Pair() == links[i].Pair() }); at >= 0 {
			links[i].Channels = built.Links[at].Channels
		}
	}
	design, err := g.Refit(links, writeOff)
	if err != nil {
		t.Fatal(err)
	}
	return design
}

func TestMaxChangesEqualsBruteForce(t *testing.T) {
	capped, refused := 0, 0
	for seed := range uint64(150) {
		built, p, solved := regrown(t, seed, 5)
		if !solved {
			continue
		}
		g, writeOff := mustGraph(t, p), float64(seed/3%2)
		objective := func(links []network.Link) network.Cost { return testnet.Objective(g, built.Links, links, writeOff) }
		limit, fewest, want := int(seed%3), math.MaxInt, network.Cost(math.MaxInt64)
		for design := range testnet.Designs(g) {
			removed := len(lacking(built, design))
			if fewest = min(fewest, removed); removed <= limit {
				want = min(want, objective(refitted(t, g, built, design, writeOff).Links))
			}
		}
		if fewest == math.MaxInt {
			continue
		}
		result, err := planner.Solve(t.Context(), p, planner.Options{Baseline: &planner.Baseline{Design: built}, WriteOff: writeOff, MaxChanges: &limit})
		var tooFew *planner.MaxChangesError
		if fewest > limit {
			if refused++; !errors.As(err, &tooFew) || tooFew.Needed != fewest {
				t.Errorf("seed %d: %d removals are needed, but the error is %v", seed, fewest, err)
			}
		} else if capped++; err != nil || objective(result.Design.Links) > want+5 || len(lacking(built, result.Design)) > limit {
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
