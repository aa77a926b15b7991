package planner_test

import (
	"fmt"
	"log"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func ExampleExplain() {
	at := func(km float64) *network.Point { return &network.Point{X: km * 1000} }
	g, err := network.NewGraph(&network.Problem{
		Catalog: network.Catalog{Channels: []network.Channel{{Name: "OC-3", Capacity: network.Units(155), CostPerKm: network.PriceOf(100)}}},
		Sites:   []network.Site{{Name: "Amqui", Place: at(10), Demand: network.Units(60)}},
		Switches: []network.Switch{
			{Name: "Near", Place: at(0), Ports: []network.Port{{Name: "p", Capacity: network.Units(50)}}},
			{Name: "Far", Place: at(40), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	design, err := g.Dimension([]network.Link{{From: "Amqui", To: "Far", Port: "p"}})
	if err != nil {
		log.Fatal(err)
	}
	explanation, err := planner.Explain(g, design, "Amqui")
	if err != nil {
		log.Fatal(err)
	}
	for _, alternative := range explanation.Alternatives {
		fmt.Println(alternative.To, alternative.Extra, alternative.Obstacle)
	}
	// Output: Near -2000 port_capacity
}
