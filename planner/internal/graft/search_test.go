package graft

import (
	"slices"
	"testing"

	"github.com/spanform/spanform/internal/terrain"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/replan"
	"github.com/spanform/spanform/planner/network"
)

// trial is a search that is stepped by hand, with the model that can price its trees.
type trial struct {
	*search
	*replan.Built
	graph *network.Graph
}

func newTrial(t *testing.T, p *network.Problem, standing network.Design, writeOff float64) trial {
	t.Helper()
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	on, err := ground.New(g, standing)
	if err != nil {
		t.Fatal(err)
	}
	built := replan.New(g, on, standing, writeOff)
	numbered := plot.New(g, on, plot.Past{Links: built.Runs, Spare: built.Spare, Design: built.Standing(), Served: built.Served(), WriteOff: writeOff})
	return trial{newSearch(numbered, Options{}), built, g}
}

// wander takes hot steps of every kind, and gives the last feasible design. Each step must leave
// the tree as it was if it is refused, and else change the objective as the model says.
func (r trial) wander(t *testing.T) (last network.Design) {
	w, _ := r.begin()
	r.scale = w.typicalCost()
	var offsets []network.Cost
	for step := range 400 {
		links, totals, hot := w.Links(nil), w.Totals, r.climate(0, r.schedule())
		hot.temperature, hot.sitingTemperature = hot.temperature*float64(step)/40, r.build
		w.Forget()
		mark := w.Mark()
		kept := r.step(w, r.plot.Sites, hot)
		if !kept && (totals != w.Totals || !slices.Equal(links, w.Links(nil))) {
			t.Fatalf("step %d was refused, but changed the tree", step)
		}
		if !kept || !w.score().feasible() {
			continue
		}
		design, err := r.Complete(r.Draft(r.plot.Runs(w.Links(nil))))
		if err == nil {
			err = r.graph.Verify(design)
		}
		if err != nil {
			t.Fatalf("step %d: %v", step, err)
		}
		// The tree takes a new link that lies just where a built one did for a replacement, and the model does not.
		if int(w.Removed) != r.RemovedBy(design) {
			w.Undo(mark)
			continue
		}
		last, offsets = design, append(offsets, r.Objective(design)-w.Cost)
		checkAgainstFreshTree(t, w)
	}
	// Shares are rounded, and what stands wins a tie by a cent.
	if slack := network.Cost(4 * len(r.plot.Cables)); len(offsets) < 20 || slices.Max(offsets)-slices.Min(offsets) > slack {
		t.Errorf("the model's objective less the tree's should stay the same, but is %v", slices.Compact(offsets))
	}
	return last
}

func checkAgainstFreshTree(t *testing.T, w *worker) {
	fresh := newWorker(tree.New(w.Plot), w.random, w.maxRemoved)
	if fresh.plant(w.Links(nil)); fresh.Totals != w.Totals || !slices.Equal(fresh.Uses, w.Uses) {
		t.Fatalf("the totals are %+v, and %+v when the same links are planted afresh", w.Totals, fresh.Totals)
	}
}

func TestEachStepMatchesRecomputation(t *testing.T) {
	for i, f := range terrain.Features {
		t.Run(f.Name, func(t *testing.T) {
			t.Parallel()
			p, old := f.Town(100, 3), f.Town(100, 3)
			old.Sites = old.Sites[10:]
			built := newTrial(t, old, network.Design{}, 0).wander(t)
			newTrial(t, p, built, float64(i%3)/2).wander(t)
		})
	}
}
