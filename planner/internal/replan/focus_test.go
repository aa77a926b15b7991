package replan

import (
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/vary"
	"github.com/spanform/spanform/planner/network"
)

// sample has one of everything. Its nodes are "a", "b", "c" and "hub".
func sample() *network.Problem {
	route := &network.Route{Points: []network.Point{{X: 1}, {X: 3}}}
	return &network.Problem{
		RouteFactor: 1,
		Catalog:     network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: 10, CostPerKm: 1e9}}},
		Sites: []network.Site{
			{Name: "a", Place: &network.Point{X: 1}, Demand: 4}, {Name: "b", Place: &network.Point{X: 3}, Demand: 4}, {Name: "c", Place: &network.Point{Y: 5}},
		},
		Switches:  []network.Switch{{Name: "hub", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: 50}}}},
		Distances: []network.Distance{{Between: network.Pair{"a", "b"}, Length: 2, Route: route}},
		Rules:     []network.LinkRule{{Between: network.Pair{"b", "hub"}, Length: new(network.Length(9))}},
	}
}

func builtFor(t *testing.T, p *network.Problem, writeOff float64) *Built {
	before, _ := network.NewGraph(sample())
	design, err := before.Dimension([]network.Link{{From: "a", To: "hub", Port: "p"}, {From: "b", To: "a"}, {From: "c", To: "hub", Port: "p"}})
	if err != nil {
		t.Fatal(err)
	}
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	return New(g, nil, design, writeOff)
}

func TestNoFieldEscapesTheFocus(t *testing.T) {
	variants, err := vary.Each(sample, "Streets")
	if err != nil {
		t.Fatal(err)
	}
	labels := []string{"Name", "Currency", "DemandUnit", "Catalog.Name", "CRS"}
	local := map[string][]int{"Sites[1].": {1}, "Switches[0].": {3}, "Distances[0].Route": {0, 1}, "Rules[0].Length": {1, 3}}
	built := builtFor(t, sample(), 1)
	for _, v := range variants {
		focus := built.Focus(v.Value)
		if unnoticed := focus != nil && len(focus) == 0; unnoticed != slices.Contains(labels, v.Field) {
			t.Errorf("with %s changed to %v, the focus is %#v", v.At, v.To, focus)
		}
		for prefix, want := range local {
			if strings.HasPrefix(v.At, prefix) && !slices.Equal(focus, want) {
				t.Errorf("with %s changed, the focus is %v, want %v", v.At, focus, want)
			}
		}
	}
}

func TestAnyChangeToAStreetButItsNameConcernsTheWholeNetwork(t *testing.T) {
	street := func() *network.Segment {
		return &network.Segment{From: network.Corner{Name: "a"}, To: network.Corner{Name: "hub"}, Length: 5}
	}
	with := func(s *network.Segment) *network.Problem {
		p := sample()
		p.Distances, p.Streets = nil, []network.Segment{*s}
		return p
	}
	variants, err := vary.Each(street)
	if err != nil {
		t.Fatal(err)
	}
	built := builtFor(t, with(street()), 1)
	for _, v := range variants {
		if focus := built.Focus(with(v.Value)); (focus != nil) != (v.Field == "Street") {
			t.Errorf("with %s changed to %v, the focus is %#v", v.At, v.To, focus)
		}
	}
}

func TestTheFocusOfADesignAlone(t *testing.T) {
	for name, test := range map[string]struct {
		edit     func(p *network.Problem)
		writeOff float64
		want     []int
	}{
		"nothing":                     {func(*network.Problem) {}, 1, []int{}},
		"a site moves":                {func(p *network.Problem) { p.Sites[2].Place.Y++ }, 1, []int{2}},
		"a site is new":               {func(p *network.Problem) { p.Sites = append(p.Sites, network.Site{Name: "d"}) }, 1, []int{3}},
		"a link is forbidden":         {func(p *network.Problem) { p.Rules[0] = network.LinkRule{Between: network.Pair{"a", "b"}, Forbid: true} }, 1, []int{0, 1}},
		"a leased link needs more":    {func(p *network.Problem) { p.Sites[0].Demand = 9 }, 0, []int{0}},
		"a top-up, the search's find": {func(p *network.Problem) { p.Sites[0].Demand = 9 }, 1, []int{}},
	} {
		p := sample()
		test.edit(p)
		if got := builtFor(t, p, test.writeOff).Focus(nil); got == nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: the focus is %#v, want %v", name, got, test.want)
		}
	}
}
