package ground

import (
	"fmt"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// BenchmarkCity has 100,000 homes along a grid of 100,000 street segments.
func BenchmarkCity(b *testing.B) {
	const side = 224
	w := emptyTown(b, 1)
	w.Catalog.Channels[0].Capacity = network.Units(1e6)
	at := func(column, row int) network.Corner { return w.corner(float64(80*column), float64(80*row)) }
	for column := range side {
		for row := range side {
			w.addStreet(at(column, row), at(column+1, row))
			w.addStreet(at(column, row), at(column, row+1))
		}
	}
	for i := range 100_000 {
		w.Sites = append(w.Sites, network.Site{Name: fmt.Sprint("h", i), Place: new(w.point(80*side*w.Float64(), 80*side*w.Float64())), Demand: network.Units(1)})
	}
	w.addSwitch("S", w.point(9000, 9010))
	w.Sort()
	built := w.build()
	g := w.ground(built)
	runs := w.trace(g, built)
	for _, step := range []struct {
		name string
		run  func()
	}{
		{"New", func() { w.ground(network.Design{}) }},
		{"NewOverBuilt", func() { w.ground(built) }},
		{"Trace", func() { w.trace(g, built) }},
		{"Draft", func() { g.Draft(runs) }},
		{"Refit", func() { _, _ = g.Graph.RefitDesign(built, 1) }},
		{"Verify", func() { w.faults(built) }},
		{"FirstBill", func() { g.Graph.Bill(network.Design{}, built) }},
		{"NextBill", func() { g.Graph.Bill(built, built) }},
	} {
		b.Run(step.name, func(b *testing.B) {
			for b.Loop() {
				step.run()
			}
		})
	}
}
