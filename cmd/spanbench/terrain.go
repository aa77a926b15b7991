package main

import (
	"context"
	"fmt"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

const terrainHomes = 800

// runTerrain compares the default method with the two plain constructions.
func runTerrain(ctx context.Context, b *bench) error {
	t := newTable(b.out, fmt.Sprintf("%d homes to one office. The last columns give what the plain designs cost more.", terrainHomes),
		column{"Case", 16}, column{"Cost", 12}, column{b.timeHeading(), 8}, column{"Spanning tree", 0}, column{"Star", 10})
	defer t.end()
	for _, shape := range terrain.Shapes {
		for _, catalog := range terrain.Catalogs {
			name := shape.Name + "-" + catalog.Name
			if !b.wants(name) {
				continue
			}
			p := shape.Problem(terrainHomes, 1, catalog)
			spanning, star, err := terrain.Plain(p)
			if err != nil {
				return err
			}
			done, err := b.solve(ctx, name, p, planner.Options{Method: planner.Tabu})
			if err != nil {
				return err
			}
			if done.failure != nil {
				t.row(name, done.failure)
				continue
			}
			cost := done.Design.Cost()
			above := func(plain network.Cost) string { return fmt.Sprintf("%.2f%%", 100*(float64(plain)/float64(cost)-1)) }
			t.row(name, money(cost), b.timeOf(done), above(spanning), above(star))
		}
	}
	return nil
}
