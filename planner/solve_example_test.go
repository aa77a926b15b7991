package planner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// A backbone design loop chooses where the switches go, and asks Solve what the
// access network would cost for each choice.
func ExampleSolve() {
	problem := &network.Problem{
		Catalog: network.Catalog{
			TrenchPerKm: network.PriceOf(1000),
			Channels: []network.Channel{
				{Name: "OC-3", Capacity: network.Units(155.52), CostPerKm: network.PriceOf(220), ADMCost: network.PriceOf(9000), PortCost: network.PriceOf(13000)},
			},
		},
		Sites: []network.Site{
			{Name: "Mill", Place: &network.Point{X: 10_000}, Demand: network.Units(60)},
			{Name: "Quay", Place: &network.Point{X: 20_000}, Demand: network.Units(40)},
			{Name: "Farm", Place: &network.Point{X: 20_000, Y: 15_000}, Demand: network.Units(20)},
		},
	}
	for _, place := range []network.Point{{X: 0}, {X: 20_000, Y: 20_000}} {
		problem.Switches = []network.Switch{
			{Name: "Hub", Place: &place, Ports: []network.Port{{Name: "p", Capacity: network.Units(622.08)}}},
		}
		result, err := planner.Solve(context.Background(), problem, planner.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("a switch at %v costs %v:", place, result.Design.Cost())
		for _, link := range result.Design.Links {
			fmt.Printf(" %s→%s", link.From, link.To)
		}
		fmt.Println()
	}
	// Output:
	// a switch at {0 0} costs 73700: Farm→Quay Mill→Hub Quay→Mill
	// a switch at {20000 20000} costs 67600: Farm→Hub Mill→Quay Quay→Farm
}
