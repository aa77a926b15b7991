package main

import (
	"context"
	"fmt"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func shapeCases() []benchCase {
	return []benchCase{
		{name: "chains", build: longChains},
		{name: "full-ports", build: fullPorts},
		{name: "ducts", build: ductMap},
		{name: "heavy-loads", build: heavyLoads},
		{name: "twelve-channels", build: twelveChannels},
		{name: "required", build: requiredLinks},
	}
}

func runShapes(ctx context.Context, b *bench) error {
	return b.measure(ctx, "Awkward inputs.", shapeCases())
}

func runLadder(ctx context.Context, b *bench) error {
	var cases []benchCase
	for _, sites := range []int{100, 300, 1000, 3000, 10_000, 30_000, 100_000} {
		cases = append(cases, benchCase{name: fmt.Sprint("country", sites), build: func() *network.Problem {
			return newCountry(sites, leasedTrench).Problem
		}})
	}
	return b.measure(ctx, "One kind of network at growing sizes.", cases)
}

// measure prints a row for each case and method.
func (b *bench) measure(ctx context.Context, title string, cases []benchCase) error {
	if cases = b.wanted(cases); len(cases) == 0 {
		return nil
	}
	t := newTable(b.out, title, column{"Case", 15}, column{"Sites", 7}, column{"Switches", 0}, column{"Method", 0},
		column{"Cost", 14}, column{"Iterations", 13}, column{b.timeHeading(), 8})
	defer t.end()
	for _, c := range cases {
		p := c.build()
		for _, method := range b.methodsOr(planner.Tabu) {
			done, err := b.solve(ctx, c.name, p, planner.Options{Method: method})
			if err != nil {
				return err
			}
			cells := []any{c.name, spell.Count(len(p.Sites)), spell.Count(len(p.Switches)), method}
			if done.failure != nil {
				t.row(append(cells, done.failure)...)
			} else {
				t.row(append(cells, money(costWithValues(p, done.Design)), spell.Count(done.Search.Iterations), b.timeOf(done))...)
			}
		}
	}
	return nil
}

// longChains is one switch with an unlimited port, and 5,000 sites along five
// winding roads.
func longChains() *network.Problem {
	g := newGenerator(1, 5000, builtTrench)
	g.addSwitch(&network.Point{})
	g.Switches[0].Ports = ports(1, network.Unlimited)
	for _, step := range []network.Point{{X: 1000}, {X: 300, Y: 950}, {X: -800, Y: 600}, {X: -800, Y: -600}, {X: 300, Y: -950}} {
		at := &network.Point{}
		for range 1000 {
			at = g.near(network.Point{X: at.X + step.X, Y: at.Y + step.Y}, kilometre)
			g.addSite(at)
		}
	}
	return g.Problem
}

// spread scatters sites and switches over a square of 300 km, and leaves the ports to be fitted.
func spread(seed uint64, sites, switches int) generator {
	g := newGenerator(seed, sites, leasedTrench)
	for range switches {
		g.addSwitch(g.near(network.Point{}, 300*kilometre))
	}
	for range sites {
		g.addSite(g.near(network.Point{}, 300*kilometre))
	}
	return g
}

func fullPorts() *network.Problem {
	g := spread(1, 500, 10)
	g.fitPorts(2, 99)
	return g.Problem
}

// heavyLoads has demands in thousandths, and about 400,000 units for each port.
func heavyLoads() *network.Problem {
	g := spread(2, 1000, 4)
	for i := range g.Sites {
		g.Sites[i].Demand = network.Load(1 + g.random.IntN(3_200_000))
	}
	g.fitPorts(1, 90)
	return g.Problem
}

// twelveChannels has capacities with no common step, at prices that rise more slowly.
func twelveChannels() *network.Problem {
	g := spread(3, 500, 8)
	g.Catalog.Channels = nil
	capacity, price := network.Units(20), network.PriceOf(50)
	for i := range 12 {
		g.Catalog.Channels = append(g.Catalog.Channels, network.Channel{
			Name: fmt.Sprintf("c%02d", i), Capacity: capacity,
			CostPerKm: price, ADMCost: price * network.Price(35+g.random.IntN(10)), PortCost: price * network.Price(55+g.random.IntN(10)),
		})
		capacity, price = capacity*network.Load(150+g.random.IntN(25))/100, price*142/100
	}
	g.fitPorts(2, 90)
	return g.Problem
}

// requiredLinks has 1,000 sites, of which 200 must be linked to a neighbour and
// one to each switch.
func requiredLinks() *network.Problem {
	g := spread(4, 784, 16)
	attach := func(name string, place *network.Point) {
		g.addSite(g.near(*place, 20*kilometre))
		g.Rules = append(g.Rules, network.LinkRule{Between: network.PairOf(name, g.Sites[len(g.Sites)-1].Name), Require: true})
	}
	for _, s := range g.Switches {
		attach(s.Name, s.Place)
	}
	for range 200 {
		site := g.Sites[g.random.IntN(len(g.Sites))]
		attach(site.Name, site.Place)
	}
	g.fitPorts(2, 85)
	return g.Problem
}

// ductMap is a street grid with no coordinates and a third of its streets missing.
// Each port is sized for a random forest of ducts, so a design is sure to exist.
func ductMap() *network.Problem {
	const side, switchEvery = 45, 15
	g := newGenerator(5, side*side, leasedTrench)
	g.Exclusive = true
	names, home := make([]string, side*side), make([]int, side*side)
	var streets [][2]int // from a corner that is reached
	reach := func(corner int) {
		for _, next := range []int{corner - side, corner - 1, corner + 1, corner + side} {
			if next >= 0 && next < len(names) && (next/side == corner/side || next%side == corner%side) && names[next] == "" {
				streets = append(streets, [2]int{corner, next})
			}
		}
	}
	for corner := range names {
		if corner%side%switchEvery == switchEvery/2 && corner/side%switchEvery == switchEvery/2 {
			home[corner] = len(g.Switches)
			g.addSwitch(nil)
			g.Switches[home[corner]].Ports = ports(1, 0)
			names[corner] = g.Switches[home[corner]].Name
			reach(corner)
		}
	}
	for len(streets) > 0 {
		pick, last := g.random.IntN(len(streets)), len(streets)-1
		from, to := streets[pick][0], streets[pick][1]
		streets[pick], streets = streets[last], streets[:last]
		if names[to] == "" {
			g.addSite(nil)
			site := g.Sites[len(g.Sites)-1]
			names[to], home[to] = site.Name, home[from]
			g.Switches[home[to]].Ports[0].Capacity += site.Demand * 11 / 10
			reach(to)
		} else if g.random.IntN(3) > 0 {
			continue
		}
		g.Distances = append(g.Distances, network.Distance{Between: network.PairOf(names[from], names[to]), Length: network.Length(500 + g.random.IntN(2000))})
	}
	return g.Problem
}

// costWithValues adds the values of the sites that a design leaves out to its cost.
func costWithValues(p *network.Problem, d network.Design) network.Cost {
	g, _ := network.NewGraph(p) // p was solved, so it is valid
	_, lost := g.Unserved(d)
	return d.Cost() + lost
}
