package paper

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

func graphOf(t *testing.T, p *network.Problem) *network.Graph {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func builtLinks(d network.Design) []BuiltLink {
	var built []BuiltLink
	for _, link := range d.Links {
		built = append(built, BuiltLink{link.Pair(), link.Cost})
	}
	return built
}

// recompute scores links by the model's own rules, with nothing from the search.
// It is false if they break a link rule.
func recompute(t *testing.T, g *network.Graph, links []network.Link, built []BuiltLink) (score, bool) {
	t.Helper()
	design, err := g.Dimension(links)
	if err != nil {
		t.Fatal(err)
	}
	total, holds := writeOffs(design, built), func(a, b int) bool {
		return slices.ContainsFunc(links, func(l network.Link) bool { return l.Pair() == network.PairOf(g.Name(a), g.Name(b)) })
	}
	total.cost += design.Cost()
	for _, use := range g.PortUse(design) {
		total.overload += max(0, use.Load-use.Capacity)
	}
	lawful := !slices.ContainsFunc(g.Required(), func(pair [2]int) bool { return !holds(pair[0], pair[1]) })
	for _, link := range design.Links {
		total.overload += max(0, link.Load-g.Problem().Catalog.MaxLinkLoad())
		from, _ := g.Node(link.From)
		to, _ := g.Node(link.To)
		_, barrier := g.Barrier(from, to)
		lawful = lawful && barrier == network.NoBarrier
	}
	return total, lawful
}

func writeOffs(d network.Design, built []BuiltLink) score {
	var total score
	for _, old := range built {
		if !slices.ContainsFunc(d.Links, func(l network.Link) bool { return l.Pair() == old.Between }) {
			total.cost += old.WriteOff
			total.removed++
		}
	}
	return total
}

// withOpenPort adds a switch that nothing can reach, whose unlimited port makes
// the price table exact for every load.
func withOpenPort(p *network.Problem) *network.Problem {
	p.Switches = append(p.Switches, network.Switch{Name: "unreachable", Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}})
	return p
}

// collector is a judge that keeps every move.
type collector []move

func (*collector) hopeless(score) bool { return false }
func (c *collector) consider(m move)   { *c = append(*c, m) }

func allMoves(n *neighbourhood) []move {
	var moves collector
	n.scan(&moves)
	return moves
}

func TestSkippingHopelessMovesChangesNoChoice(t *testing.T) {
	steps := 0
	for seed := range uint64(60) {
		g := graphOf(t, testnet.Random(seed, 12))
		built := []BuiltLink{{network.Pair{"s00", "s07"}, 1e6}, {network.Pair{"s03", "s04"}, 1e7}}
		first, err := startTree(newModel(g, pricing.New(g), built), nil)
		if err != nil {
			continue
		}
		s := newSearch(first, Options{Method: methods[seed%3]})
		for range 100 {
			full := s.newChoice()
			for _, m := range allMoves(s.neighbourhood) {
				full.consider(m)
			}
			want, _ := full.result()
			if got, _ := s.choose(); got != want {
				t.Fatalf("seed %d: chose %+v, want %+v", seed, got, want)
			}
			if s.step() {
				steps++
			}
		}
	}
	if steps < 3000 {
		t.Errorf("only %d steps were checked", steps)
	}
}

func TestEveryMovePredictsItsScore(t *testing.T) {
	random, checked := rand.New(rand.NewPCG(1, 1)), 0
	for seed := range uint64(80) {
		g := graphOf(t, withOpenPort(testnet.Random(seed, 3+int(seed%6))))
		prices := pricing.New(g)
		first, err := startTree(newModel(g, prices, nil), nil)
		if err != nil {
			continue
		}
		if _, lawful := recompute(t, g, first.links(first.father), nil); !lawful {
			continue // its required links contradict each other
		}
		design, _ := g.Dimension(first.links(first.father))
		built := builtLinks(design)[:random.IntN(len(design.Links)+1)]
		n := newNeighbourhood(newTree(newModel(g, prices, built), first.father), true)
		for range 5 {
			moves := allMoves(n)
			for _, m := range moves {
				moved := newTree(n.model, slices.Clone(n.father))
				moved.apply(m)
				want, lawful := recompute(t, g, moved.links(moved.father), built)
				if !lawful || m.after != want || moved.total != want {
					t.Fatalf("seed %d: move %+v gives %+v, want %+v; within the link rules: %v", seed, m, moved.total, want, lawful)
				}
			}
			if checked += len(moves); len(moves) > 0 {
				n.apply(moves[random.IntN(len(moves))])
			}
		}
	}
	if checked < 10_000 {
		t.Errorf("only %d moves were checked", checked)
	}
}

// row is sites a, b, c, … at 1, 2, 3, … km from one switch, with a demand of one
// each. A link costs 100 a km, and the ports have the given capacities.
func row(sites int, capacities ...float64) *network.Problem {
	p := &network.Problem{
		Catalog:  network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: network.Units(1000), CostPerKm: network.PriceOf(100)}}},
		Switches: []network.Switch{{Name: "hub", Place: &network.Point{}}},
	}
	for i := range sites {
		p.Sites = append(p.Sites, network.Site{Name: string(rune('a' + i)), Place: &network.Point{X: float64(1000 * (i + 1))}, Demand: network.Units(1)})
	}
	for i, capacity := range capacities {
		p.Switches[0].Ports = append(p.Switches[0].Ports, network.Port{Name: string(rune('p' + i)), Capacity: network.Units(capacity)})
	}
	return p
}

func kruskalTree(t *testing.T, p *network.Problem) *tree {
	t.Helper()
	g := graphOf(t, p)
	first, err := startTree(newModel(g, pricing.New(g), nil), nil)
	if err != nil {
		t.Fatal(err)
	}
	return first
}

func TestNeighbourhoodSizes(t *testing.T) {
	// In the chain d-c-b-a-port, cutting a, b, c or d frees 4, 3, 2 or 1 sites and
	// leaves 1, 2, 3 or 4 targets. One pairing of each cut changes nothing.
	for anyTop, want := range map[bool]int{true: 4*1 + 3*2 + 2*3 + 1*4 - 4, false: 1 + 2 + 3 + 4 - 4} {
		if got := len(allMoves(newNeighbourhood(kruskalTree(t, row(4, 10)), anyTop))); got != want {
			t.Errorf("with anyTop %v there are %d moves, want %d", anyTop, got, want)
		}
	}
}
