package graft

import (
	"context"

	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
)

// kept is a step that a member of a team took.
type kept struct {
	patch tree.Patch
	limit float64 // the most that it may cost
}

// teamwork anneals a large tree in rounds. In each, every worker changes its own part of a
// copy, and then their steps are taken again on the one tree, where they still work.
func (s *search) teamwork(ctx context.Context, lead *worker, plan schedule) (best record) {
	team := make([]*worker, teamSize)
	for i := range team {
		team[i] = s.fork(lead)
	}
	shift := max(int64(shiftWork)*int64(len(s.plot.Vertices)), plan.work/int64(len(team))/1000)
	shift = min(shift, plan.work/int64(len(team))/int64(leastShifts)+1)
	steps, clock := make([][]kept, len(team)), s.startClock(ctx)
	for done, progress := int64(0), 0.0; progress < 1; progress = clock.share(done, plan.work) {
		c, zones := s.climate(progress, plan), s.zones(lead, len(team))
		parallel.Run(len(team), func(i int) {
			team[i].CopyFrom(lead.Tree)
			steps[i] = s.explore(ctx, team[i], zones[i], shift, c, steps[i][:0])
		})
		for _, list := range steps {
			for _, step := range list {
				mark, before := lead.Mark(), lead.score()
				lead.settle(mark, before, lead.Apply(step.patch), step.limit)
				lead.Forget()
			}
		}
		before := done
		done = 0
		for _, w := range team {
			done += w.Work
		}
		lead.sweep()
		if progress >= lenientShare {
			s.relieve(ctx, lead, c)
		}
		best.note(lead)
		s.report(done-before, &best)
		if progress < lenientShare {
			s.reweigh(lead.Tree, 1.3, 0.97)
		}
	}
	s.relieve(ctx, lead, s.climate(1, plan))
	best.note(lead)
	for _, w := range team {
		best.steps += w.steps
	}
	return best
}

// explore takes steps from some centres, and lists those that changed something.
func (s *search) explore(ctx context.Context, w *worker, centres []int32, work int64, c climate, steps []kept) []kept {
	for end := w.Work + work; w.Work < end && (w.steps%64 != 0 || ctx.Err() == nil); w.Forget() {
		mark, before := w.Mark(), w.score()
		if !s.step(w, centres, c) {
			continue
		}
		rise := w.score().rise(before)
		if rise == 0 {
			w.Undo(mark)
		} else {
			steps = append(steps, kept{w.Patch(mark), max(0, rise) + c.temperature})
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
