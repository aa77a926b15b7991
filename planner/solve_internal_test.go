package planner

import (
	"context"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestAFaultInASearchNeverReachesAPlan(t *testing.T) {
	p := &network.Problem{
		Catalog: network.Catalog{Channels: []network.Channel{{Name: "c", Capacity: 100, CostPerKm: 1e6}}},
		Sites:   []network.Site{{Name: "a", Place: &network.Point{X: 1000}, Demand: 6}, {Name: "b", Place: &network.Point{X: 2000}, Demand: 6}},
		Switches: []network.Switch{
			{Name: "hub", Place: &network.Point{}, Ports: []network.Port{{Name: "large", Capacity: 20}, {Name: "small", Capacity: 10}}},
		},
	}
	star := network.Design{Links: []network.Link{{From: "a", To: "hub", Port: "large"}, {From: "b", To: "hub", Port: "large"}}}
	for want, test := range map[string]struct {
		options Options
		port    string
	}{
		"which is 0.002 too much":         {Options{}, "small"},
		"removes 1 links, where 0 may go": {Options{Baseline: &Baseline{Design: star}, MaxChanges: new(0)}, "large"},
	} {
		s, err := newSolver(p, test.options)
		if err != nil {
			t.Fatal(err)
		}
		s.method = func(context.Context, attempt) (found, error) {
			return linksFound([]network.Link{{From: "a", To: "hub", Port: test.port}, {From: "b", To: "a"}}, true), nil
		}
		_, err = s.solve(t.Context(), attempt{maxRemoved: test.options.MaxChanges})
		if err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "a bug in spanform") {
			t.Errorf("the error is %v, want %q", err, want)
		}
	}
}
