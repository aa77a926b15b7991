package diff_test

import (
	"fmt"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

func ExampleDesigns() {
	before := network.Design{Links: []network.Link{
		{From: "Amqui", To: "Rimouski", Port: "p", Cost: 500_00},
		{From: "Matane", To: "Rimouski", Port: "p", Cost: 400_00},
	}}
	after := network.Design{Links: []network.Link{
		{From: "Amqui", To: "Matane", Cost: 200_00},
		{From: "Matane", To: "Rimouski", Port: "p", Cost: 450_00},
	}}
	for _, change := range diff.Designs(before, after).Links {
		fmt.Println(change.Action, change.Link().Pair(), change.Cost())
	}
	// Output:
	// add [Amqui Matane] 200
	// remove [Amqui Rimouski] -500
	// change [Matane Rimouski] 50
}

func ExampleProblems() {
	before := &network.Problem{Sites: []network.Site{{Name: "Matane", Demand: network.Units(120)}}}
	after := &network.Problem{Sites: []network.Site{{Name: "Matane", Demand: network.Units(150.5)}}}
	for _, change := range diff.Problems(before, after) {
		fmt.Println(change.Subject, change.Name, change.Before, change.After)
	}
	// Output: demand Matane 120 150.5
}

func ExampleMoves_Rename() {
	design := network.Design{Links: []network.Link{{From: "Matane-Est", To: "Rimouski", Port: "p"}}}
	renamed, _ := diff.Moves{{From: "Matane-Est", To: "Matane"}}.Rename(design, nil)
	fmt.Println(renamed.Links[0].From)
	// Output: Matane
}

func ExampleSuggestMoves() {
	place := &network.Point{X: 1200, Y: 800}
	before := &network.Problem{Sites: []network.Site{{Name: "Matane-Est", Place: place}}}
	after := &network.Problem{Sites: []network.Site{{Name: "Matane", Place: place}}}
	fmt.Println(diff.SuggestMoves(before, after))
	// Output: [{Matane-Est Matane}]
}
