package terrain

import "github.com/spanform/spanform/planner/network"

// Feature is something that a [Town] may have.
type Feature struct {
	Name string
	add  func(*network.Problem)
}

// Features lists them all, starting with none.
var Features = []Feature{
	{"plain", func(*network.Problem) {}},
	{"trench", func(p *network.Problem) { p.Catalog = Catalogs[0] }},
	{"closures", func(p *network.Problem) { p.Catalog.JunctionCost = network.PriceOf(400) }},
	{"cabinets", offerCabinets},
	{"reach", func(p *network.Problem) {
		offerCabinets(p)
		p.Limits.MaxReach = new(network.Length(450))
	}},
	{"values", func(p *network.Problem) {
		for i := range p.Sites {
			p.Sites[i].Value = new(network.PriceOf(float64(200 + 150*(i%7))))
		}
	}},
}

// offerCabinets replaces the offices by a choice of cabinets, with room for about four times the homes.
func offerCabinets(p *network.Problem) {
	const fibres = 192
	p.Switches = Spread(p, 4*len(p.Sites)/fibres, network.Switch{
		Name: "cabinet", BuildCost: network.PriceOf(8000), Ports: []network.Port{{Name: "p", Capacity: network.Units(fibres)}},
	})
}

// Town is one with the feature.
func (f Feature) Town(homes int, seed uint64) *network.Problem {
	p := Town(homes, seed)
	f.add(p)
	return p
}
