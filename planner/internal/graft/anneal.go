package graft

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
)

// temperature falls geometrically as a share of the work is done.
func (s *search) temperature(done float64) float64 {
	heat, root := hottest*s.scale, coldest/hottest
	// math.Pow would differ between processors.
	for range 12 {
		if root, done = math.Sqrt(root), done+done; done >= 1 {
			heat, done = heat*root, done-1
		}
	}
	return heat
}

// step takes one step from a centre, and says whether it was kept.
func (s *search) step(w *worker, centre int32, temperature float64) bool {
	tolerance := temperature * w.random.Exponential()
	if s.siting && float64(w.sitingWork) < sitingShare*float64(w.Work) {
		before := w.Work
		kept := w.resite(centre, tolerance*sitingTolerance)
		w.sitingWork += w.Work - before
		return kept
	}
	return w.attempt(centre, tolerance)
}

// reweigh raises the penalties that are being paid, and lowers the others by a factor.
func (s *search) reweigh(t *tree.Tree, up, down float64) {
	first := s.firstWeight()
	t.Reweigh(func(weight float64, overloaded bool) float64 {
		if overloaded {
			return min(weight*up, first*1e6)
		}
		return max(weight*down, first/100)
	})
}

// anneal runs one worker alone.
func (s *search) anneal(ctx context.Context, w *worker, work int64) (best record) {
	for w.Work < work && ctx.Err() == nil {
		temperature := s.temperature(float64(w.Work) / float64(work))
		feasible := false
		for range 50 {
			if s.step(w, pick(w.random, s.centres), temperature) {
				best.note(w)
			}
			w.Forget()
			feasible = feasible || w.Penalty == 0
		}
		if w.Penalty == 0 {
			s.reweigh(w.Tree, weightRise, weightFall)
		} else {
			s.reweigh(w.Tree, weightRise, 1)
		}
	}
	best.steps = w.steps
	return best
}

// kept is a step that a member of a team took.
type kept struct {
	patch tree.Patch
	limit float64 // the most that it may cost
}

// teamwork anneals a large tree in rounds. In each, every worker changes its own part of a
// copy, and then their steps are taken again on the one tree, where they still work.
func (s *search) teamwork(ctx context.Context, lead *worker) (best record) {
	team := make([]*worker, teamSize)
	for i := range team {
		team[i] = newWorker(lead.Clone(), s.random.Fork(), s.maxRemoved)
	}
	shift := max(int64(shiftWork)*int64(len(s.plot.Vertices)), s.work/int64(len(team))/1000)
	steps := make([][]kept, len(team))
	for done := int64(0); done < s.work && ctx.Err() == nil; {
		progress := float64(done) / float64(s.work)
		temperature, zones := s.temperature(progress), s.zones(lead, len(team))
		parallel.Run(len(team), func(i int) {
			team[i].CopyFrom(lead.Tree)
			steps[i] = s.explore(ctx, team[i], zones[i], shift, temperature, steps[i][:0])
		})
		for _, list := range steps {
			for _, step := range list {
				mark, before := lead.Mark(), lead.score()
				lead.settle(mark, before, lead.Apply(step.patch), step.limit)
				lead.Forget()
			}
		}
		done = 0
		for _, w := range team {
			done += w.Work
		}
		lead.sweep()
		if best.note(lead); s.Progress != nil && best.feasible() {
			s.Progress(progress, best.links)
		}
		if progress < 0.85 {
			s.reweigh(lead.Tree, 1.3, 0.97)
		} else {
			s.reweigh(lead.Tree, 2, 1)
		}
	}
	for _, w := range team {
		best.steps += w.steps
	}
	return best
}

// explore takes steps from some centres, and lists those that changed something.
func (s *search) explore(ctx context.Context, w *worker, centres []int32, work int64, temperature float64, steps []kept) []kept {
	for end := w.Work + work; w.Work < end && (w.steps%64 != 0 || ctx.Err() == nil); w.Forget() {
		mark, before := w.Mark(), w.score()
		if !s.step(w, pick(w.random, centres), temperature) {
			continue
		}
		rise := w.score().rise(before)
		if rise == 0 {
			w.Undo(mark)
		} else {
			steps = append(steps, kept{w.Patch(mark), max(0, rise) + temperature})
		}
	}
	return steps
}

// zones shares the centres out, so that those of one branch stay together.
func (s *search) zones(lead *worker, count int) [][]int32 {
	lead.forgetVisits()
	for _, v := range s.centres {
		lead.visit(v)
	}
	order := make([]int32, 0, len(s.centres))
	for _, hub := range s.plot.Switches {
		lead.list = lead.AppendSubtree(lead.list[:0], hub.Vertex)
		for _, v := range lead.list {
			if lead.seen[v] == lead.stamp {
				order = append(order, v)
			}
		}
	}
	for _, v := range s.centres {
		if !lead.Shapes[v].Present {
			order = append(order, v)
		}
	}
	first := s.random.Below(len(order))
	order = append(order[first:], order[:first]...)
	zones := make([][]int32, count)
	for i := range zones {
		zones[i] = order[i*len(order)/count : (i+1)*len(order)/count]
	}
	return zones
}
