// Package testnet makes small random problems, and solves them by brute force,
// for the tests of the planner and its searches.
package testnet

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// side is the width in metres of the square that holds the nodes.
const side = 100_000

// Random makes a valid problem with the given number of sites. The seed picks
// its catalog, ports, geometry, distance table and link rules. Many of
// the problems have no feasible design.
func Random(seed uint64, sites int) *network.Problem {
	random := rand.New(rand.NewPCG(seed, uint64(sites)))
	p := &network.Problem{Geographic: random.IntN(4) == 0, RouteFactor: float64(10+random.IntN(5)) / 10}
	var total network.Load
	for i := range sites {
		demand := network.Load(random.IntN(10)) * 10_000
		if random.IntN(3) == 0 {
			demand += network.Load(random.IntN(10_000))
		}
		total += demand
		p.Sites = append(p.Sites, network.Site{Name: fmt.Sprintf("s%02d", i), Place: place(random, p), Demand: demand})
	}
	p.Catalog = catalog(random)
	addSwitches(random, p, total)
	if random.IntN(5) == 0 {
		p.MaxLinkLength = network.Length(side/3 + random.IntN(side/2))
	}
	addPairs(random, p)
	return p
}

// place draws from a coarse grid, so that lengths tie and nodes coincide.
func place(random *rand.Rand, p *network.Problem) *network.Point {
	x, y := float64(random.IntN(11)), float64(random.IntN(11))
	if p.Geographic {
		return &network.Point{X: 179.5 + x/10, Y: 45 + y/10}
	}
	return &network.Point{X: x * side / 10, Y: y * side / 10}
}

func catalog(random *rand.Rand) network.Catalog {
	c := network.Catalog{TrenchPerKm: network.Price(random.IntN(3) * random.IntN(500e6))}
	if random.IntN(3) == 0 {
		c.MaxChannels = 1 + random.IntN(3)
	}
	capacity, scale := 40_000+random.IntN(80_000), 1
	for i := range 1 + random.IntN(3) {
		price := func(most int) network.Price { return network.Price(scale * (most/4 + random.IntN(most))) }
		c.Channels = append(c.Channels, network.Channel{
			Name: fmt.Sprintf("c%d", i), Capacity: network.Load(capacity),
			CostPerKm: price(100e6), ADMCost: price(1000e6), PortCost: price(2000e6),
		})
		capacity, scale = capacity*(2+random.IntN(3)), scale*2
	}
	return c
}

func addSwitches(random *rand.Rand, p *network.Problem, demand network.Load) {
	switches, ports := 1+random.IntN(3), 1+random.IntN(2)
	for i := range switches {
		s := network.Switch{Name: fmt.Sprintf("hub%d", i), Place: place(random, p), MuxCost: network.Price(random.IntN(2) * random.IntN(3000e6))}
		for j := range ports {
			capacity := demand * network.Load(85+random.IntN(100)) / network.Load(100*switches*ports)
			if random.IntN(10) == 0 {
				capacity = network.Unlimited
			}
			s.Ports = append(s.Ports, network.Port{Name: fmt.Sprintf("p%d", j), Capacity: capacity})
		}
		p.Switches = append(p.Switches, s)
	}
}

// addPairs gives some problems a distance table, and some link rules.
func addPairs(random *rand.Rand, p *network.Problem) {
	var names []string
	for _, site := range p.Sites {
		names = append(names, site.Name)
	}
	for _, s := range p.Switches {
		names = append(names, s.Name)
	}
	table, rules := random.IntN(3) == 0, random.IntN(2) == 0
	p.Exclusive = table && random.IntN(2) == 0
	if table && len(p.Sites) > 0 && random.IntN(2) == 0 {
		p.Sites[0].Place = nil
	}
	for i, a := range names {
		for _, b := range names[:i] {
			pair, length := network.PairOf(a, b), network.Length(random.IntN(side))
			if table && random.IntN(2) == 0 {
				p.Distances = append(p.Distances, network.Distance{Between: pair, Length: length})
			}
			if !rules || random.IntN(len(names)) > 0 {
				continue
			}
			rule := network.LinkRule{Between: pair, Require: random.IntN(3) == 0}
			rule.Forbid = !rule.Require && random.IntN(3) > 0
			if random.IntN(2) == 0 {
				rule.Length = &length
			}
			p.Rules = append(p.Rules, rule)
		}
	}
}

// Install returns the links with other channels here and there, too many or too few,
// and makes some of p's kinds unavailable.
func Install(seed uint64, p *network.Problem, links []network.Link) []network.Link {
	random := rand.New(rand.NewPCG(seed, 2))
	links = slices.Clone(links)
	for i := range links {
		var mix network.Mix
		for _, channel := range p.Catalog.Channels {
			if count := random.IntN(4) - 1; count > 0 {
				mix = append(mix, network.ChannelCount{Channel: channel.Name, Count: count})
			}
		}
		if len(mix) > 0 && random.IntN(2) == 0 {
			links[i].Channels = mix
		}
	}
	for i := range p.Catalog.Channels {
		p.Catalog.Channels[i].Unavailable = random.IntN(4) == 0
	}
	return links
}
