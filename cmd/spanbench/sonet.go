package main

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/spanform/spanform/planner/network"
)

// The generators work in integers, so that every machine gets the same cases.

const kilometre = 1000

// The price of a kilometre of trench: where it is leased, load decides the
// design, and where it is built, length does.
const (
	leasedTrench = 300
	builtTrench  = 12_000
)

// sonetCatalog has the standard rates in Mb/s, at illustrative prices.
func sonetCatalog(trenchPerKm float64) network.Catalog {
	channel := func(name string, capacity, perKm, adm, port float64) network.Channel {
		return network.Channel{
			Name: name, Capacity: network.Units(capacity),
			CostPerKm: network.PriceOf(perKm), ADMCost: network.PriceOf(adm), PortCost: network.PriceOf(port),
		}
	}
	return network.Catalog{
		TrenchPerKm: network.PriceOf(trenchPerKm),
		Channels: []network.Channel{
			channel("OC-1", 51.84, 100, 4000, 6000),
			channel("OC-3", 155.52, 220, 9000, 13_000),
			channel("OC-12", 622.08, 600, 26_000, 36_000),
			channel("OC-48", 2488.32, 1600, 70_000, 95_000),
		},
	}
}

// generator builds one problem from one seed.
type generator struct {
	*network.Problem
	random *rand.Rand
}

func newGenerator(seed uint64, size int, trenchPerKm float64) generator {
	return generator{&network.Problem{Catalog: sonetCatalog(trenchPerKm)}, rand.New(rand.NewPCG(seed, uint64(size)))}
}

// demand draws from 9 to 625 Mb/s, the range of the paper's carrier, with
// each doubling about as likely as the next.
func (g generator) demand() network.Load {
	least := 9 << g.random.IntN(6)
	if least == 9<<5 {
		return network.Units(float64(least + g.random.IntN(626-least)))
	}
	return network.Units(float64(least + g.random.IntN(least)))
}

// near draws a place in the square of the given side around a centre.
func (g generator) near(centre network.Point, side int) *network.Point {
	return &network.Point{X: centre.X + float64(g.random.IntN(side)-side/2), Y: centre.Y + float64(g.random.IntN(side)-side/2)}
}

func (g generator) addSite(place *network.Point) {
	g.Sites = append(g.Sites, network.Site{Name: fmt.Sprintf("s%06d", len(g.Sites)), Place: place, Demand: g.demand()})
}

func (g generator) addSwitch(place *network.Point) {
	g.Switches = append(g.Switches, network.Switch{Name: fmt.Sprintf("hub%04d", len(g.Switches)), Place: place})
}

// fitPorts gives every switch the same ports, sized so that the demand fills
// the given percentage of them, and so that the largest site fits one.
func (g generator) fitPorts(each, percentFull int) {
	var largest network.Load
	for _, site := range g.Sites {
		largest = max(largest, site.Demand)
	}
	capacity := max(largest, totalDemand(g.Problem)*100/network.Load(percentFull*each*len(g.Switches))+1)
	for i := range g.Switches {
		g.Switches[i].Ports = ports(each, capacity)
	}
}

func totalDemand(p *network.Problem) network.Load {
	var total network.Load
	for _, site := range p.Sites {
		total += site.Demand
	}
	return total
}

// scattered spreads sites and switches over a square of 200 km, with ports nine
// tenths full. The variant picks the trench price and one or two ports a switch.
func scattered(nodes int, variant uint64) *network.Problem {
	g := newGenerator(variant, nodes, [2]float64{builtTrench, leasedTrench}[variant%2])
	switches := max(2, int(math.Sqrt(float64(nodes))*0.6))
	for range switches {
		g.addSwitch(g.near(network.Point{}, 200*kilometre))
	}
	for range nodes - switches {
		g.addSite(g.near(network.Point{}, 200*kilometre))
	}
	g.fitPorts(1+int(variant/2%2), 90)
	return g.Problem
}

// carrier has the shape of the paper's real network: 46 sites in clusters, and
// 4 switches with one port each, nearly full.
func carrier(variant uint64) *network.Problem {
	g := newGenerator(variant, 50, [2]float64{builtTrench, leasedTrench}[variant%2])
	g.RouteFactor = 1.3
	centres := make([]network.Point, 8)
	for i := range centres {
		centres[i] = *g.near(network.Point{}, 400*kilometre)
	}
	for _, centre := range centres[:4] {
		g.addSwitch(&centre)
	}
	for range 46 {
		g.addSite(g.near(centres[g.random.IntN(len(centres))], 100*kilometre))
	}
	g.fitPorts(1, 95)
	return g.Problem
}
