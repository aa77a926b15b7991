package state

import (
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func at(x, y float64) network.Corner { return network.Corner{Place: network.Point{X: x, Y: y}} }

func named(name string) network.Corner { return network.Corner{Name: name} }

func segment(from, to network.Corner, metres network.Length, perKm float64, street string) network.Segment {
	return network.Segment{From: from, To: to, Length: metres, TrenchPerKm: network.PriceOf(perKm), Street: street}
}

// townProblem has streets from a map and from a table, and sets all else that came with
// them. The fixtures in testdata/v2-streets were made from it.
func townProblem() *network.Problem {
	p := &network.Problem{
		Name: "town", Currency: "EUR", CRS: "EPSG:2154", RouteFactor: 1, MaxDrop: 300,
		Limits: network.Limits{MaxReach: new(network.Km(5)), MaxHops: new(3), MaxChildren: new(2)},
		Catalog: network.Catalog{TrenchPerKm: network.PriceOf(25000), JunctionCost: network.PriceOf(300), Channels: []network.Channel{
			{Name: "12f", Capacity: network.Units(12), CostPerKm: network.PriceOf(900), ADMCost: network.PriceOf(40), PortCost: network.PriceOf(60)},
		}},
		Sites: []network.Site{
			{Name: "Alder", Place: &network.Point{X: 100, Y: 10}, Demand: network.Units(1), Limits: network.Limits{MaxChildren: new(0)}},
			{Name: "Birch", Place: &network.Point{X: 200, Y: -20.25}, Demand: network.Units(2)},
			{Name: "Cedar", Demand: network.Units(1), Limits: network.Limits{MaxReach: new(network.Km(1)), MaxHops: new(1)}},
			{Name: "Elm", Place: &network.Point{X: 50, Y: -15}, Demand: network.Units(1), Value: new(network.PriceOf(100))},
			{Name: oddName, Demand: network.Units(1)},
		},
		Switches: []network.Switch{
			{Name: "Base", Place: &network.Point{}, BuildCost: network.PriceOf(8000), MaxLinks: new(4), Ports: []network.Port{
				{Name: "p[0]", Capacity: network.Units(48), BuildCost: network.PriceOf(600)},
			}},
			{Name: "Spare", Place: &network.Point{X: 200, Y: 80}, BuildCost: network.PriceOf(5000), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
		},
		Streets: []network.Segment{
			segment(at(0, 0), at(100, 0), 100, 40000, "High Street"),
			segment(at(100, 0), at(200, 0), 100, 40000, "High Street"),
			segment(at(200, 0), at(200, 80), 80, 9000.5, ""),
			segment(named("Base"), named("duct 1"), 500, 0, `Old "duct"`),
			segment(named("duct 1"), named("duct 2"), 120, 0, ""),
			segment(named("duct 2"), named("Cedar"), 80, 30000, ""),
			segment(named("duct 1"), named(oddName), 300, 0, ""),
		},
	}
	p.Sort()
	return p
}

// town leaves Elm out. It has an idle switch and trench, a trench that two links
// share, one as dug, and more channels on its trunk than it needs.
func town(t testing.TB, p *network.Problem) Snapshot {
	t.Helper()
	draft := network.Design{
		Links: []network.Link{
			{From: "j100,0", To: "Base", Port: "p[0]", Path: []network.Corner{at(100, 0), at(0, 0)}, Channels: network.Mix{{Channel: "12f", Count: 2}}},
			{From: "Alder", To: "j100,0", Path: []network.Corner{at(100, 10), at(100, 0)}},
			{From: "Birch", To: "j100,0", Path: []network.Corner{at(200, -20.25), at(200, 0), at(100, 0)}},
			{From: "duct 2", To: "Base", Port: "p[0]", Path: []network.Corner{named("duct 2"), named("duct 1"), named("Base")}},
			{From: "Cedar", To: "duct 2", Path: []network.Corner{named("Cedar"), named("duct 2")}},
			{From: oddName, To: "duct 2", Path: []network.Corner{named(oddName), named("duct 1"), named("duct 2")}},
		},
		Junctions: []network.Junction{{Name: "j100,0", At: at(100, 0)}, {Name: "duct 2", At: named("duct 2")}},
		Trenches: []network.Trench{
			{Segment: segment(at(100, 0), at(100, 10), 10, 25000, "")},
			{Segment: segment(at(200, -20.25), at(200, 0), 27, 26000, ""), AsDug: true},
		},
		Builds: []network.Build{{Switch: "Spare"}},
	}
	for _, s := range townProblem().Streets {
		draft.Trenches = append(draft.Trenches, network.Trench{Segment: s})
	}
	return refitted(t, p, draft)
}

// townWithElm taps the trunk of a town for Elm, whose value has risen.
func townWithElm(t testing.TB) Snapshot {
	t.Helper()
	p := townProblem()
	p.Sites[4].Value = new(network.PriceOf(4000))
	draft := town(t, p).Design
	trunk := &draft.Links[len(draft.Links)-1]
	half := network.Link{From: "j50,0", To: "Base", Port: trunk.Port, Path: []network.Corner{at(50, 0), at(0, 0)}, Channels: trunk.Channels}
	trunk.To, trunk.Port, trunk.Path = "j50,0", "", []network.Corner{at(100, 0), at(50, 0)}
	draft.Links = append(draft.Links, half, network.Link{From: "Elm", To: "j50,0", Path: []network.Corner{at(50, -15), at(50, 0)}})
	draft.Junctions = append(draft.Junctions, network.Junction{Name: "j50,0", At: at(50, 0)})
	draft.Trenches = slices.Replace(draft.Trenches, 0, 1,
		network.Trench{Segment: segment(at(0, 0), at(50, 0), 50, 40000, "High Street")},
		network.Trench{Segment: segment(at(50, 0), at(100, 0), 50, 40000, "High Street")},
		network.Trench{Segment: segment(at(50, -15), at(50, 0), 15, 25000, "")})
	return refitted(t, p, draft)
}

func refitted(t testing.TB, p *network.Problem, draft network.Design) Snapshot {
	t.Helper()
	graph, err := network.NewGraph(p)
	check(t, err)
	design, err := graph.RefitDesign(draft, 1)
	check(t, err)
	return NewSnapshot(p, design)
}
