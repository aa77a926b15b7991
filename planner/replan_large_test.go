package planner_test

import (
	"slices"
	"testing"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// Nothing is overloaded, so only the focus can lead the search there.
func TestALargeReplanFindsANewSwitch(t *testing.T) {
	villages, linear := terrain.Shapes[0], terrain.Catalogs[3]
	old, p := villages.Problem(600, 1, linear), villages.Problem(600, 1, linear)
	built := mustSolve(t, old, planner.Options{Effort: planner.MinEffort})
	p.Switches = append(p.Switches, network.Switch{Name: "cabinet", Place: p.Sites[0].Place, Ports: old.Switches[0].Ports})
	design := mustSolve(t, p, planner.Options{Effort: 0.05, Baseline: &planner.Baseline{Design: built, Problem: old}})
	if design.Cost() > built.Cost()*19/20 {
		t.Errorf("the cost went from %v to %v", built.Cost(), design.Cost())
	}
}

// Many homes at one address make changes that save nothing, and a walk makes them freely.
func TestAReplanMakesNoChangeThatSavesNothing(t *testing.T) {
	p := terrain.Shapes[5].Problem(600, 1, terrain.Catalogs[2])
	g := mustGraph(t, p)
	built, err := g.Dimension(mustSolve(t, terrain.Shapes[5].Problem(600, 1, terrain.Catalogs[0]), planner.Options{}).Links)
	if err != nil {
		t.Fatal(err)
	}
	design := mustSolve(t, p, planner.Options{Effort: 0.02, Reoptimize: true, Baseline: &planner.Baseline{Design: built, Problem: p}})
	if design.Cost() >= built.Cost() {
		t.Fatal("the search changed nothing")
	}
	for site, was := range built.Links {
		if design.Links[site].To == was.To {
			continue
		}
		links := slices.Clone(design.Links)
		links[site] = was
		if restored, err := g.Dimension(links); err == nil && restored.Cost() <= design.Cost() {
			t.Errorf("the link from %s could have stayed", was.From)
		}
	}
}
