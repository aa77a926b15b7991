package network_test

import (
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestARemovedLinkIsPricedAsItWouldBeToday(t *testing.T) {
	g := graphOf(t, line())
	bent := &network.Route{Points: []network.Point{{X: 3000}, {X: 3000, Y: 750}, {X: 2000}}}
	for name, test := range map[string]struct {
		link network.Link
		want network.CostParts
	}{
		"at today's length":                 {network.Link{From: "c", To: "b", Length: 9000}, network.CostParts{Trench: 100_00, Line: 1_00, ADM: 10_00}},
		"at its drawn length":               {network.Link{From: "c", To: "b", Route: bent}, network.CostParts{Trench: 200_00, Line: 2_00, ADM: 10_00}},
		"from a site that is a switch now":  {network.Link{From: "hub", To: "a"}, network.CostParts{Trench: 100_00, Line: 1_00, Port: 20_00, Mux: 7_00}},
		"between what are two switches now": {network.Link{From: "hub", To: "far"}, network.CostParts{}},
	} {
		test.link.Channels = small(1)
		if got := g.LinkOutlay(&test.link, nil); got != (network.Outlay{GivenUp: test.want}) {
			t.Errorf("%s: got %+v, want to give up %+v", name, got, test.want)
		}
	}
}
