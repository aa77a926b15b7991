package planner

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// roadProblem has, along one road, the switch west, the sites a, b and c, and
// the switch east, 10 km apart. Each site needs 400 and each switch takes 1,000.
func roadProblem() *network.Problem {
	at := func(km float64) *network.Point { return &network.Point{X: km * 1000} }
	p := &network.Problem{
		DemandUnit: "Mb/s",
		Catalog:    network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: network.Units(500), CostPerKm: network.PriceOf(1)}}},
	}
	for i, name := range []string{"a", "b", "c"} {
		p.Sites = append(p.Sites, network.Site{Name: name, Place: at(float64(10 + 10*i)), Demand: network.Units(400)})
	}
	for i, name := range []string{"west", "east"} {
		p.Switches = append(p.Switches, network.Switch{Name: name, Place: at(float64(40 * i)), Ports: []network.Port{{Name: "p", Capacity: network.Units(1000)}}})
	}
	return p
}

// addRules takes rules such as "a+b", which requires a link, and "a-b", which forbids it.
func addRules(p *network.Problem, rules string) {
	for rule := range strings.FieldsSeq(rules) {
		at := strings.IndexAny(rule, "+-")
		p.Rules = append(p.Rules, network.LinkRule{Between: network.PairOf(rule[:at], rule[at+1:]), Require: rule[at] == '+', Forbid: rule[at] == '-'})
	}
}

func causesOf(t *testing.T, p *network.Problem) []Cause {
	t.Helper()
	err := Check(p)
	if infeasible, ok := errors.AsType[*InfeasibleError](err); ok {
		return infeasible.Causes
	}
	if err != nil {
		t.Fatal(err)
	}
	return nil
}

func TestCheckNamesEachCause(t *testing.T) {
	type problem = *network.Problem
	small := func(p problem) { p.Sites[0].Demand, p.Sites[1].Demand = 0, 0 }
	for _, test := range []struct {
		name, rules string
		edit        func(problem)
		kind        CauseKind
		at, says    string
	}{
		{"no switch", "", func(p problem) { p.Switches = nil }, NoSwitch, "", "no switch"},
		{"total demand", "", func(p problem) { p.Sites[0].Demand, p.Sites[1].Demand = 900_000, 900_500 },
			TooLittleCapacity, "east", "need 2,200.5 Mb/s in all, but the ports take only 2,000 Mb/s. Add at least 200.5 Mb/s"},
		{"one island's demand", "a-east b-east c-east", nil,
			TooLittleCapacity, "west", `"a", "b" and "c" need 1,200 Mb/s, but can reach only "west"`},
		{"islands that share a switch", "a-east b-east c-east a-b b-c a-c", nil, TooLittleCapacity, "west", "need 1,200 Mb/s"},
		{"too big for a port", "", func(p problem) { p.Sites[1].Demand = 1001_000 }, SiteTooBig, "b", "largest port within reach takes 1,000 Mb/s"},
		{"too big for a link", "", func(p problem) { p.Sites[1].Demand, p.Catalog.MaxChannels = 501_000, 1 },
			SiteTooBig, "b", "at most 500 Mb/s with max_channels = 1"},
		{"no place", "", func(p problem) { p.Sites[1].Place = nil }, CutOff, "b", "No length is known"},
		{"too far", "", func(p problem) { p.Sites[1].Place.X, p.MaxLinkLength = 52_500, network.Km(12) },
			CutOff, "b", `from "b" to "east", is 12.5 km long, above max_link_km = 12`},
		{"forbidden", "a-b a-c a-west a-east", nil, CutOff, "a", "is forbidden"},
		{"exclusive", "", func(p problem) {
			p.Exclusive = true
			p.Distances = []network.Distance{{Between: network.Pair{"a", "b"}}, {Between: network.Pair{"c", "east"}}}
		}, CutOff, "a", `Sites "a" and "b" cannot reach any switch`},
		{"required but too long", "a+c", func(p problem) { p.MaxLinkLength = network.Km(10) }, RequiredBarred, "a c", "is 20 km long"},
		{"cycle", "a+b b+c a+c", small, RequiredCycle, "b c", "closes a cycle"},
		{"cycle through a switch", "a+b a+west b+west", nil, RequiredCycle, "b west", "closes a cycle"},
		{"two switches", "east+west", nil, RequiredJoin, "east west", "both are switches"},
		{"two switches through sites", "a+west a+b b+east", nil, RequiredJoin, "b east", `"west" and "east" through "a" and "b"`},
		{"too much in a branch", "a+b b+c", nil, RequiredTooBig, "a b", "with a demand of 1,200 Mb/s"},
		{"too much at a port", "a+west", func(p problem) { p.Switches[0].Ports[0].Capacity = 300_000 }, RequiredTooBig, "a west", "takes 300 Mb/s"},
		{"too much at a switch", "a+west b+west c+west", nil, RequiredTooBig, "a west", `1,200 Mb/s to "west"`},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := roadProblem()
			if addRules(p, test.rules); test.edit != nil {
				test.edit(p)
			}
			causes := causesOf(t, p)
			if len(causes) != 1 {
				t.Fatalf("got %+v, want one cause", causes)
			}
			got := causes[0]
			at := strings.TrimSpace(got.Node + " " + strings.Join(got.Pair[:], " "))
			if got.Kind != test.kind || at != test.at || !strings.Contains(got.Message, test.says) || got.Kind.Summary() == string(got.Kind) {
				t.Errorf("got %+v, want %s at %q saying %q", got, test.kind, test.at, test.says)
			}
		})
	}
}

func TestWhatOnlyInstalledChannelsCarryIsAWarning(t *testing.T) {
	type problem = *network.Problem
	for _, test := range []struct {
		name, rules string
		edit        func(problem)
		at, says    string
		proofs      int
	}{
		{"a load that just fits a new link", "", func(p problem) { p.Sites[1].Demand = 500_000 }, "", "", 0},
		{"a large site", "", func(p problem) { p.Sites[1].Demand = 500_001 }, "b", "at most 500 Mb/s with max_channels = 1", 0},
		{"a site that just fits the old channel", "", func(p problem) { p.Sites[1].Demand = 900_000 }, "b", "available = false", 0},
		{"a site too large for either", "", func(p problem) { p.Sites[1].Demand = 900_001 }, "", "", 1},
		{"tied sites", "a+b", nil, "a b", `tie "a" and "b" into one branch, with a demand of 800 Mb/s`, 0},
		{"a large site that is tied", "a+b", func(p problem) { p.Sites[0].Demand, p.Sites[1].Demand = 0, 600_000 }, "b", "needs 600", 0},
		{"nothing on offer", "a+b", func(p problem) { p.Catalog.Channels[0].Unavailable = true }, "", "Every channel has available = false", 0},
	} {
		t.Run(test.name, func(t *testing.T) {
			p := roadProblem()
			p.Catalog.MaxChannels = 1
			p.Catalog.Channels = append(p.Catalog.Channels, network.Channel{Name: "old", Capacity: network.Units(900), Unavailable: true})
			if addRules(p, test.rules); test.edit != nil {
				test.edit(p)
			}
			found, _ := Review(p)
			warnings := found.Warnings
			if proofs := causesOf(t, p); len(proofs) != test.proofs || len(warnings) != min(1, len(test.says)) {
				t.Fatalf("got the proofs %+v and the warnings %+v", proofs, warnings)
			}
			for _, got := range warnings {
				at := strings.TrimSpace(got.Node + " " + strings.Join(got.Pair[:], " "))
				if got.Kind != NeedsUnavailable || at != test.at || !strings.Contains(got.Message, test.says) || got.Kind.Summary() == string(got.Kind) {
					t.Errorf("got %+v, want it at %q saying %q", got, test.at, test.says)
				}
			}
		})
	}
}

func TestCheckNeverRejectsAFeasibleProblem(t *testing.T) {
	var infeasible, proved int
	for seed := range uint64(3000) {
		p := testnet.Random(seed, int(seed%6))
		g, err := network.NewGraph(p)
		if err != nil {
			t.Fatal(err)
		}
		causes, feasible := causesOf(t, p), false
		for range testnet.Designs(g) {
			feasible = true
			break
		}
		switch {
		case feasible && causes != nil:
			t.Fatalf("seed %d is feasible, but: %+v", seed, causes)
		case causes != nil:
			proved++
			infeasible++
		case !feasible:
			infeasible++
		}
		slices.Reverse(p.Sites)
		slices.Reverse(p.Switches)
		slices.Reverse(p.Rules)
		if reordered := causesOf(t, p); !reflect.DeepEqual(causes, reordered) {
			t.Fatalf("seed %d: %+v became %+v in another order", seed, causes, reordered)
		}
	}
	if proved == 0 || proved < infeasible*3/4 {
		t.Errorf("only %d of %d infeasible problems were proved so", proved, infeasible)
	}
}

// BenchmarkCheck has 100,000 sites in one square, under limits that leave them
// as islands of one, as many islands, and as one island.
func BenchmarkCheck(b *testing.B) {
	p, random := roadProblem(), rand.New(rand.NewPCG(1, 1))
	for i := range 100_000 {
		p.Sites = append(p.Sites, network.Site{Name: fmt.Sprint(i), Place: &network.Point{X: random.Float64() * 1e6, Y: random.Float64() * 1e6}})
	}
	for _, km := range []float64{0.01, 3.5, 500} {
		b.Run(fmt.Sprint(km, "km"), func(b *testing.B) {
			p.MaxLinkLength = network.Km(km)
			for b.Loop() {
				if err := Check(p); (err == nil) != (km == 500) {
					b.Fatal(err)
				}
			}
		})
	}
}
