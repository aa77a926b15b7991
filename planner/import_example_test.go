package planner_test

import (
	"fmt"
	"log"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func ExampleImport() {
	problem := &network.Problem{
		Catalog: network.Catalog{Channels: []network.Channel{{Name: "fibre", Capacity: network.Units(100)}}},
		Sites: []network.Site{
			{Name: "Mill", Place: &network.Point{X: 3000}},
			{Name: "Farm", Place: &network.Point{X: 3000, Y: 4000}},
		},
		Switches: []network.Switch{
			{Name: "Town", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
		},
	}
	imported, err := planner.Import(problem, []planner.ExistingLink{
		{Between: network.Pair{"Town", "Mill"}},
		{Between: network.Pair{"Mill", "Farm"}},
		{Between: network.Pair{"Farm", "Town"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, link := range imported.Design.Links {
		fmt.Println(link.From, "to", link.To, link.Length, "km")
	}
	for _, link := range imported.Dropped {
		fmt.Println("dropped", link.Between, link.Length, "km:", link.Reason)
	}
	// Output:
	// Farm to Mill 4 km
	// Mill to Town 3 km
	// dropped [Farm Town] 5 km: ring
}
