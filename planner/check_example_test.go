package planner_test

import (
	"errors"
	"fmt"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func ExampleCheck() {
	problem := &network.Problem{
		MaxLinkLength: network.Km(10),
		Catalog:       network.Catalog{Channels: []network.Channel{{Name: "fibre", Capacity: network.Units(100)}}},
		Sites:         []network.Site{{Name: "Lighthouse", Place: &network.Point{X: 14_000}}},
		Switches: []network.Switch{
			{Name: "Harbour", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
		},
	}
	if infeasible, ok := errors.AsType[*planner.InfeasibleError](planner.Check(problem)); ok {
		for _, cause := range infeasible.Causes {
			fmt.Printf("%s\n%s\n", cause.Kind.Summary(), cause.Message)
		}
	}
	// Output:
	// Site cut off
	// Site "Lighthouse" cannot reach any switch. The nearest way out, from "Lighthouse" to "Harbour", is 14 km long, above max_link_km = 10. Raise max_link_km, or add a site on the way.
}
