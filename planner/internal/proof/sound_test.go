package proof

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

func find(t testing.TB, p *network.Problem, built network.Design) Findings {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	var on *ground.Ground
	if p.OnStreets() {
		if on, err = ground.New(g, built); err != nil {
			t.Fatal(err)
		}
	}
	return Find(g, on)
}

// tighten gives a problem more rules, so that about half have no design.
func tighten(p *network.Problem, random *rand.Rand) {
	site := func() *network.Site { return &p.Sites[random.IntN(len(p.Sites))] }
	length := func() network.Length { return network.Length(100 * (5 + random.IntN(30))) }
	for range 1 + random.IntN(3) {
		switch random.IntN(9) {
		case 0:
			p.MaxLinkLength = length()
		case 1:
			site().Limits.MaxReach = new(length())
		case 2:
			site().Limits.MaxHops = new(1 + random.IntN(2))
		case 3:
			site().Limits.MaxChildren = new(random.IntN(2))
		case 4:
			p.Switches[random.IntN(len(p.Switches))].MaxLinks = new(random.IntN(3))
		case 5:
			if len(p.Streets) > 1 {
				p.Streets = p.Streets[1:]
			}
		default:
			pair := network.PairOf(site().Name, []string{site().Name, site().Name, p.Switches[0].Name}[random.IntN(3)])
			if pair[0] != pair[1] && !slices.ContainsFunc(p.Rules, func(r network.LinkRule) bool { return r.Between == pair }) {
				p.Rules = append(p.Rules, network.LinkRule{Between: pair, Require: true})
			}
		}
	}
}

func TestProofsAgreeWithBruteForce(t *testing.T) {
	var infeasible, proved int
	for seed := range uint64(2000) {
		c := testnet.Mixture(seed, seed%2 == 0)
		p := c.Problem
		tighten(p, rand.New(rand.NewPCG(seed, 1)))
		found := find(t, p, network.Design{})
		proofs := slices.Concat(found.Proofs, found.UnlessDug)
		best, feasible := c.Optimum()
		if feasible && len(proofs) > 0 {
			t.Fatalf("seed %d is feasible, but: %+v\n%v", seed, proofs, c)
		}
		for _, cause := range found.Warnings {
			if cause.Kind == LeftOut && slices.ContainsFunc(best.Links, func(link network.Link) bool { return link.From == cause.Node }) {
				t.Fatalf("seed %d serves %q, but: %s\n%v", seed, cause.Node, cause.Message, c)
			}
		}
		if !feasible {
			infeasible, proved = infeasible+1, proved+min(1, len(proofs))
		}
		slices.Reverse(p.Sites)
		slices.Reverse(p.Switches)
		slices.Reverse(p.Rules)
		slices.Reverse(p.Streets)
		if reordered := find(t, p, network.Design{}); !reflect.DeepEqual(found, reordered) {
			t.Fatalf("seed %d: %+v became %+v in another order", seed, found, reordered)
		}
	}
	if t.Logf("%d of %d infeasible problems were proved so", proved, infeasible); proved == 0 || proved < infeasible*4/5 {
		t.Fail()
	}
}

func TestBuiltRoutesCureWhatTheStreetsLack(t *testing.T) {
	var cured int
	for seed := range uint64(300) {
		c := testnet.Mixture(seed, true)
		built, feasible := c.Optimum()
		if !feasible {
			continue
		}
		c.Problem.Streets = c.Problem.Streets[:1]
		bare, standing := find(t, c.Problem, network.Design{}), find(t, c.Problem, built)
		if len(bare.Proofs)+len(standing.Proofs)+len(standing.UnlessDug) > 0 {
			t.Fatalf("seed %d stands, but: %+v, and with its trenches %+v\n%v", seed, bare.Proofs, standing, c)
		}
		cured += min(1, len(bare.UnlessDug))
	}
	if cured < 100 {
		t.Errorf("only %d problems needed their built routes", cured)
	}
}
