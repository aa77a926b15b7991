package network_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestNodesAreNumberedByKindAndName(t *testing.T) {
	g := graphOf(t, line())
	var names []string
	for node := range g.NodeCount() {
		names = append(names, g.Name(node))
	}
	if want := []string{"a", "b", "c", "far", "hub"}; !slices.Equal(names, want) || g.SiteCount() != 3 {
		t.Errorf("%v with %d sites, want %v with 3", names, g.SiteCount(), want)
	}
}

func TestNewGraphRefuses(t *testing.T) {
	type problem = network.Problem
	ab, ba := network.Pair{"a", "b"}, network.Pair{"b", "a"}
	for phrase, edit := range map[string]func(*problem){
		"route factor is NaN":           func(p *problem) { p.RouteFactor = math.NaN() },
		"route factor is +Inf":          func(p *problem) { p.RouteFactor = math.Inf(1) },
		"route factor is -1":            func(p *problem) { p.RouteFactor = -1 },
		"longest link allowed":          func(p *problem) { p.MaxLinkLength = -1 },
		"no channel":                    func(p *problem) { p.Catalog.Channels = nil },
		"channel limit":                 func(p *problem) { p.Catalog.MaxChannels = -1 },
		"trench price":                  func(p *problem) { p.Catalog.TrenchPerKm = network.MaxPrice + 1 },
		`channel name "small"`:          func(p *problem) { p.Catalog.Channels[1].Name = "small" },
		`"small" has a capacity of 0`:   func(p *problem) { p.Catalog.Channels[0].Capacity = 0 },
		`price of channel "small"`:      func(p *problem) { p.Catalog.Channels[0].ADMCost = -1 },
		"a site has no name":            func(p *problem) { p.Sites[0].Name = "" },
		`"c" has a demand of -0.001`:    func(p *problem) { p.Sites[0].Demand = -1 },
		"demands add up":                func(p *problem) { p.Sites[0].Demand = network.MaxLoad },
		`site "c" is at {NaN 0}`:        func(p *problem) { p.Sites[0].Place.X = math.NaN() },
		`site "c" is at {0 95}`:         func(p *problem) { p.Geographic, p.Sites[0].Place = true, &network.Point{Y: 95} },
		"a switch has no name":          func(p *problem) { p.Switches[0].Name = "" },
		`"hub" has no port`:             func(p *problem) { p.Switches[0].Ports = nil },
		"multiplexer price":             func(p *problem) { p.Switches[0].MuxCost = -1 },
		`switch "hub" is at`:            func(p *problem) { p.Switches[0].Place.Y = math.Inf(-1) },
		`port name "p"`:                 func(p *problem) { p.Switches[0].Ports = slices.Repeat(p.Switches[0].Ports, 2) },
		`port "p" of switch "hub"`:      func(p *problem) { p.Switches[0].Ports[0].Capacity = -1 },
		`the name "hub" is used twice`:  func(p *problem) { p.Sites[0].Name = "hub" },
		`"a" and "b" is -0.001 km`:      func(p *problem) { p.Distances = []network.Distance{{Between: ab, Length: -1}} },
		"given twice":                   func(p *problem) { p.Distances = []network.Distance{{Between: ab}, {Between: ba}} },
		`a distance names "z"`:          func(p *problem) { p.Distances = []network.Distance{{Between: network.Pair{"a", "z"}}} },
		`a rule has "a" at both ends`:   func(p *problem) { p.Rules = []network.LinkRule{{Between: network.Pair{"a", "a"}}} },
		"two rules":                     func(p *problem) { p.Rules = []network.LinkRule{{Between: ab}, {Between: ba}} },
		"both required and forbidden":   func(p *problem) { p.Rules = []network.LinkRule{{Between: ab, Require: true, Forbid: true}} },
		"is 1000000.001 km long":        func(p *problem) { p.Rules = []network.LinkRule{{Between: ab, Length: new(network.MaxLength + 1)}} },
		"check their unit":              func(p *problem) { p.RouteFactor = 1e6 },
		"state the prices in thousands": func(p *problem) { p.RouteFactor, p.Catalog.TrenchPerKm = 1000, network.MaxPrice },
	} {
		p := line()
		edit(p)
		if _, err := network.NewGraph(p); !errors.Is(err, network.ErrInvalidProblem) || !strings.Contains(err.Error(), phrase) {
			t.Errorf("got %v, want an invalid problem with %q", err, phrase)
		}
	}
}
