package planner_test

import (
	"testing"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/internal/testnet"
)

func TestSmallTerrainsGetTheOptimum(t *testing.T) {
	for i, shape := range terrain.Shapes {
		for _, catalog := range terrain.Catalogs {
			p := shape.Problem(11, uint64(i), catalog)
			for j := range p.Sites {
				p.Sites[j].Demand *= 7 // so that the larger cables are wanted
			}
			want, _ := testnet.Exact(mustGraph(t, p), nil, 0)
			if got := mustSolve(t, p, planner.Options{Effort: 0.2}).Cost(); got != want {
				t.Errorf("%s, %s: the cost is %v, the optimum %v", shape.Name, catalog.Name, got, want)
			}
		}
	}
}

// With only a trench to pay for, that makes the result the optimum.
func TestNoDesignIsDearerThanTheSpanningTreeOrTheStar(t *testing.T) {
	for i, shape := range terrain.Shapes {
		for _, catalog := range terrain.Catalogs {
			p := shape.Problem(250+100*i, 2, catalog)
			spanning, star, err := terrain.Plain(p)
			if err != nil {
				t.Fatal(err)
			}
			// Where lengths tie, there are several spanning trees, whose cables differ.
			if got := mustSolve(t, p, planner.Options{Effort: planner.MinEffort}).Cost(); got > min(spanning, star) {
				t.Errorf("%s, %s: the cost is %v, the spanning tree's %v and the star's %v", shape.Name, catalog.Name, got, spanning, star)
			}
		}
	}
}
