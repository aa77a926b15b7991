package network_test

import (
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// line is a problem on the x axis: the switch "hub" at 0, the sites "a", "b"
// and "c" at 1, 2 and 3 km, and the switch "far" at 10 km.
func line() *network.Problem {
	at := func(km float64) *network.Point { return &network.Point{X: km * 1000} }
	return &network.Problem{
		Catalog: network.Catalog{TrenchPerKm: network.PriceOf(100), Channels: []network.Channel{
			{Name: "small", Capacity: network.Units(10), CostPerKm: network.PriceOf(1), ADMCost: network.PriceOf(10), PortCost: network.PriceOf(20)},
			{Name: "large", Capacity: network.Units(30), CostPerKm: network.PriceOf(2), ADMCost: network.PriceOf(20), PortCost: network.PriceOf(30)},
		}},
		Sites: []network.Site{
			{Name: "c", Place: at(3), Demand: network.Units(5)},
			{Name: "a", Place: at(1), Demand: network.Units(20)},
			{Name: "b", Place: at(2), Demand: network.Units(10)},
		},
		Switches: []network.Switch{
			{Name: "hub", Place: at(0), MuxCost: network.PriceOf(7), Ports: []network.Port{{Name: "p", Capacity: network.Units(35)}}},
			{Name: "far", Place: at(10), Ports: []network.Port{{Name: "q", Capacity: network.Unlimited}}},
		},
	}
}

// chain is the design c → b → a → hub for line, with its prices worked out.
func chain() network.Design {
	return network.Design{Links: []network.Link{
		{From: "a", To: "hub", Port: "p", Length: 1000, Load: 35_000, Channels: network.Mix{{Channel: "large", Count: 1}, {Channel: "small", Count: 1}}, Cost: (100 + 2 + 30 + 1 + 20 + 7) * 100},
		{From: "b", To: "a", Length: 1000, Load: 15_000, Channels: network.Mix{{Channel: "small", Count: 2}}, Cost: (100 + 2*(1+10)) * 100},
		{From: "c", To: "b", Length: 1000, Load: 5_000, Channels: network.Mix{{Channel: "small", Count: 1}}, Cost: (100 + 1 + 10) * 100},
	}}
}

func graphOf(t *testing.T, p *network.Problem) *network.Graph {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func nodeOf(t *testing.T, g *network.Graph, name string) int {
	t.Helper()
	node, found := g.Node(name)
	if !found {
		t.Fatalf("no node %q", name)
	}
	return node
}
