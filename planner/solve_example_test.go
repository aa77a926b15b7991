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

// On streets, links share trenches and meet at junctions. A second plan starts from the
// first, and taps the link that passes the new site.
func ExampleSolve_streets() {
	at := func(x, y float64) network.Corner { return network.CornerAt(network.Point{X: x, Y: y}, false) }
	problem := &network.Problem{
		Catalog: network.Catalog{
			TrenchPerKm: network.PriceOf(25_000), JunctionCost: network.PriceOf(300),
			Channels: []network.Channel{{Name: "12f", Capacity: network.Units(12), CostPerKm: network.PriceOf(1000)}},
		},
		Streets:  []network.Segment{{From: at(0, 0), To: at(1000, 0), Length: network.Km(1), TrenchPerKm: network.PriceOf(40_000)}},
		Switches: []network.Switch{{Name: "Hub", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}},
		Sites:    []network.Site{{Name: "Farm", Place: &network.Point{X: 900, Y: 20}, Demand: network.Units(1)}},
		Limits:   network.Limits{MaxChildren: new(0)},
	}
	first, err := planner.Solve(context.Background(), problem, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	grown := *problem
	grown.Sites = append(grown.Sites, network.Site{Name: "Mill", Place: &network.Point{X: 600, Y: -10}, Demand: network.Units(1)})
	baseline := &planner.Baseline{Design: first.Design, Problem: problem}
	second, err := planner.Solve(context.Background(), &grown, planner.Options{Baseline: baseline, WriteOff: 1})
	if err != nil {
		log.Fatal(err)
	}
	graph, err := network.NewGraph(&grown)
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range second.Design.Links {
		fmt.Printf("%s→%s, %v km\n", link.From, link.To, link.Length)
	}
	fmt.Println("spend:", graph.Outlay(first.Design, second.Design).Spend.Total())
	// Output:
	// Farm→j600,0, 0.32 km
	// Mill→j600,0, 0.01 km
	// j600,0→Hub, 0.6 km
	// spend: 560
}
