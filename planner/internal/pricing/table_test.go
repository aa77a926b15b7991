package pricing

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func graphOf(t testing.TB, catalog network.Catalog, demand network.Load, mux network.Price) *network.Graph {
	g, err := network.NewGraph(&network.Problem{
		Catalog: catalog,
		Sites:   []network.Site{{Name: "a", Place: &network.Point{X: 900_000}, Demand: demand - 1}, {Name: "b", Demand: 1}},
		Switches: []network.Switch{{
			Name: "s", Place: &network.Point{}, MuxCost: mux, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}},
		}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func randomCatalog(random *rand.Rand, kinds int, largest network.Load) network.Catalog {
	catalog := network.Catalog{TrenchPerKm: network.Price(random.Int64N(5e8)), MaxChannels: random.IntN(2) * random.IntN(6)}
	for i := range kinds {
		capacity := 5000 + network.Load(random.Int64N(int64(largest)>>random.IntN(5)))
		price := func() network.Price {
			return network.Price(random.IntN(4)) * network.Price(random.Int64N(int64(capacity)*1e4))
		}
		catalog.Channels = append(catalog.Channels, network.Channel{
			Name: fmt.Sprint(i), Capacity: capacity, CostPerKm: price() / 50, ADMCost: price(), PortCost: price(),
		})
	}
	return catalog
}

func exactCost(g *network.Graph, load network.Load, length network.Length, into *network.Switch) network.Cost {
	catalog := &g.Problem().Catalog
	mix, _ := catalog.CheapestMix(min(load, catalog.MaxLinkLoad()), length, into != nil)
	return catalog.LinkCost(mix, length, into).Total()
}

func TestTableEqualsTheModel(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		g := graphOf(t, randomCatalog(random, 1+random.IntN(5), 200_000), 400_000, network.Price(random.Int64N(1e9)))
		table := New(g)
		for range 100 {
			load, length := network.Load(random.Int64N(400_001)>>random.IntN(20)), network.Length(random.Int64N(900_001)>>random.IntN(21))
			for _, into := range []*network.Switch{nil, g.Switch(2)} {
				if got, want := table.Link(load, length, into), exactCost(g, load, length, into); got != want {
					t.Fatalf("%+v: load %v over %v km costs %v, want %v", g.Problem().Catalog, load, length, got, want)
				}
			}
		}
	}
}

func TestWideTiersOverpriceOnlySlightly(t *testing.T) {
	catalog := network.Catalog{Channels: []network.Channel{{Name: "unit", Capacity: 1000, ADMCost: 1e6}}}
	g := graphOf(t, catalog, network.Units(1e9), 0)
	table := New(g)
	for load := network.Load(1); load < network.Units(1e9); load += load/7 + 1 {
		if got, exact := table.Link(load, 0, nil), exactCost(g, load, 0, nil); got < exact || got > exact+exact/1000+100 {
			t.Fatalf("load %v costs %v, against exactly %v", load, got, exact)
		}
	}
}
