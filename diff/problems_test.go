package diff

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

func sampleProblem() *network.Problem {
	return &network.Problem{
		Catalog: network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: 9000}}},
		Sites: []network.Site{
			{Name: "a", Place: &network.Point{X: 1}, Demand: 1000},
			{Name: "b", Place: &network.Point{X: 2}, Demand: 2000},
		},
		Switches:  []network.Switch{{Name: "hub", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: 5000}}}},
		Distances: []network.Distance{{Between: network.Pair{"a", "b"}, Length: 1500}},
		Rules:     []network.LinkRule{{Between: network.Pair{"a", "hub"}, Require: true}},
	}
}

func TestProblemsNamesEachInput(t *testing.T) {
	type problem = network.Problem
	for want, edit := range map[string]func(*problem){
		"": func(p *problem) {
			slices.Reverse(p.Sites)
			p.RouteFactor, p.Distances[0].Between = 1, network.Pair{"b", "a"}
		},
		"{demand change a 1 1.5}":                          func(p *problem) { p.Sites[0].Demand = 1500 },
		"{site remove b 2 }":                               func(p *problem) { p.Sites, p.Distances = p.Sites[:1], nil },
		"{switch add new  }{switch remove hub  }":          func(p *problem) { p.Switches[0].Name, p.Rules = "new", nil },
		"{place change a x 1 y 0 none}":                    func(p *problem) { p.Sites[0].Place = nil },
		"{place change hub x 0 y 0 x 0 y 3}":               func(p *problem) { p.Switches[0].Place.Y = 3 },
		"{port change hub p 5 unlimited}":                  func(p *problem) { p.Switches[0].Ports[0].Capacity = network.Unlimited },
		"{port add hub q  5}{port remove hub p 5 }":        func(p *problem) { p.Switches[0].Ports[0].Name = "q" },
		"{channel change c 9 8}":                           func(p *problem) { p.Catalog.Channels[0].Capacity = 8000 },
		"{setting change c available true false}":          func(p *problem) { p.Catalog.Channels[0].Unavailable = true },
		"{channel add d  9}{channel remove c 9 }":          func(p *problem) { p.Catalog.Channels[0].Name = "d" },
		"{price change trench_per_km 0 2}":                 func(p *problem) { p.Catalog.TrenchPerKm = 2e6 },
		"{price change c cost_per_km 0 2}":                 func(p *problem) { p.Catalog.Channels[0].CostPerKm = 2e6 },
		"{price change c adm_cost 0 2}":                    func(p *problem) { p.Catalog.Channels[0].ADMCost = 2e6 },
		"{price change c port_cost 0 2}":                   func(p *problem) { p.Catalog.Channels[0].PortCost = 2e6 },
		"{price change hub mux_cost 0 2}":                  func(p *problem) { p.Switches[0].MuxCost = 2e6 },
		"{rule change a — hub required required, 0 km}":    func(p *problem) { p.Rules[0].Length = new(network.Length) },
		"{rule remove a — hub required }":                  func(p *problem) { p.Rules = nil },
		"{distance change a — b 1.5 km 2 km}":              func(p *problem) { p.Distances[0].Length = 2000 },
		"{value add a  2}":                                 func(p *problem) { p.Sites[0].Value = new(network.Price(2e6)) },
		"{limit add a max_children  0}":                    func(p *problem) { p.Sites[0].Limits.MaxChildren = new(0) },
		"{limit add max_reach_km  1.5}":                    func(p *problem) { p.Limits.MaxReach = new(network.Length(1500)) },
		"{limit add hub max_links  3}":                     func(p *problem) { p.Switches[0].MaxLinks = new(3) },
		"{price change hub build_cost 0 2}":                func(p *problem) { p.Switches[0].BuildCost = 2e6 },
		"{price change hub p build_cost 0 2}":              func(p *problem) { p.Switches[0].Ports[0].BuildCost = 2e6 },
		"{price change junction_cost 0 2}":                 func(p *problem) { p.Catalog.JunctionCost = 2e6 },
		"{setting change junctions true false}":            func(p *problem) { p.NoJunctions = true },
		"{setting change max_drop_km unlimited 0.3}":       func(p *problem) { p.MaxDrop = 300 },
		"{setting change route_factor 1 1.3}":              func(p *problem) { p.RouteFactor = 1.3 },
		"{setting change max_link_km unlimited 4}":         func(p *problem) { p.MaxLinkLength = 4000 },
		"{setting change max_channels unlimited 4}":        func(p *problem) { p.Catalog.MaxChannels = 4 },
		"{setting change exclusive false true}":            func(p *problem) { p.Exclusive = true },
		"{setting change coordinates x and y lat and lon}": func(p *problem) { p.Geographic = true },
		"{label change network  n}{label change catalog  k}{label change currency  c}{label change demand_unit  u}": func(p *problem) {
			p.Name, p.Catalog.Name, p.Currency, p.DemandUnit = "n", "k", "c", "u"
		},
	} {
		after, got := sampleProblem(), ""
		edit(after)
		for _, change := range Problems(sampleProblem(), after) {
			got += fmt.Sprint(change)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestProblemsComparesLinesAndSystems(t *testing.T) {
	line := &network.Route{Points: []network.Point{{}, {X: 1500}}}
	type side struct {
		crs     string
		between network.Pair
		route   *network.Route
	}
	ab, ba := network.Pair{"a", "b"}, network.Pair{"b", "a"}
	problem := func(s side) *network.Problem {
		p := sampleProblem()
		p.CRS, p.Distances[0].Between, p.Distances[0].Route = s.crs, s.between, s.route
		return p
	}
	for _, c := range []struct {
		before, after side
		want          string
	}{
		{side{"", ab, line}, side{"", ba, line.Reversed()}, "[]"},
		{side{"", ab, nil}, side{"", ab, line}, "[{distance change a — b 1.5 km 1.5 km along 2 points}]"},
		{side{"", ab, line}, side{"", ba, line}, "[{distance change a — b 1.5 km along 2 points 1.5 km along 2 points, redrawn}]"},
		{side{"", ab, nil}, side{"EPSG:2154", ab, nil}, "[]"},
		{side{"EPSG:2154", ab, nil}, side{"", ab, nil}, "[]"},
		{side{"EPSG:32631", ab, nil}, side{"EPSG:32632", ab, nil}, "[{label change crs EPSG:32631 EPSG:32632}]"},
	} {
		if got := fmt.Sprint(Problems(problem(c.before), problem(c.after))); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

var sampleDesign = network.Design{Links: []network.Link{{From: "a", To: "hub", Port: "p"}, {From: "b", To: "a"}}}

func movesOf(text string) (moves Moves) {
	for move := range strings.FieldsSeq(text) {
		from, to, _ := strings.Cut(move, ">")
		moves = append(moves, Move{from, to})
	}
	return moves
}

func TestResolve(t *testing.T) {
	for declared, want := range map[string]string{
		"a>x":         "a>x",
		"hub>x b>y":   "b>y hub>x",
		"y>z a>x x>y": "a>z",
		"old>a a>x":   "a>x",
		"old>a":       "",
		"a>b":         "",
		"a>b b>x":     "b>x",
		"a>x b>x":     "a>x",
		"a>x x>a":     "",
		"a>a":         "",
	} {
		if got := movesOf(declared).Resolve(sampleDesign, nil); !slices.Equal(got, movesOf(want)) {
			t.Errorf("%s: got %v, want %q", declared, got, want)
		}
	}
}

func TestRenameReachesEveryNameAndLeavesItsInput(t *testing.T) {
	original := sampleProblem()
	design, problem := movesOf("a>z hub>core").Rename(sampleDesign, original)
	if _, err := network.NewGraph(problem); err != nil {
		t.Error(err)
	}
	want := []network.Link{{From: "b", To: "z"}, {From: "z", To: "core", Port: "p"}}
	if difference := cmp.Diff(want, design.Links); difference != "" {
		t.Error(difference)
	}
	if got := SuggestMoves(original, problem); !slices.Equal(got, movesOf("a>z hub>core")) {
		t.Errorf("suggested %v", got)
	}
	if !cmp.Equal(original, sampleProblem()) || sampleDesign.Links[0].From != "a" {
		t.Error("the input changed")
	}
}

func TestSuggestMovesNeedsTheSamePlaceAndKind(t *testing.T) {
	after := sampleProblem()
	after.Sites = []network.Site{{Name: "elsewhere", Place: &network.Point{X: 9}}, {Name: "at the hub", Place: &network.Point{}}, {Name: "nowhere"}}
	after.Switches = nil
	if got := SuggestMoves(sampleProblem(), after); got != nil {
		t.Errorf("suggested %v", got)
	}
}
