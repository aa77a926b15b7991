package graft

import (
	"context"

	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
)

// schedule is the way that one run cools.
type schedule struct {
	hottest, coldest float64
	sitingShare      float64 // of the work, that opens and shuts switches
	work             int64
}

func (s *search) schedule() schedule {
	plan := schedule{hottest: hottest * s.scale, coldest: coldest * s.scale, work: s.total}
	if s.build > 0 {
		plan.sitingShare = sitingShare
	}
	return plan
}

// climate is a moment of a schedule.
type climate struct{ temperature, sitingTemperature, sitingShare float64 }

func (s *search) climate(done float64, plan schedule) climate {
	temperature := chance.Cooled(plan.hottest, plan.coldest, done)
	return climate{temperature, max(temperature, s.build*chance.Cooled(sitingHottest, sitingColdest, done)), plan.sitingShare}
}

// step takes one step from one of some centres, and says whether it was kept.
func (s *search) step(w *worker, centres []int32, c climate) bool {
	centre, luck := pick(w.random, centres), w.random.Exponential()
	if before := w.Work; float64(w.sitingWork) < c.sitingShare*float64(before) {
		kept := w.resite(centre, c.sitingTemperature*luck)
		w.sitingWork += w.Work - before
		return kept
	}
	return w.attempt(centre, c.temperature*luck)
}

// reweigh raises the penalties that are being paid by a factor, and lowers the others by another.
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
func (s *search) anneal(ctx context.Context, w *worker, plan schedule) (best record) {
	best.note(w)
	clock, period := s.startClock(ctx), min(plan.work/int64(leastReweighs), int64(reweighWork))
	for stuck, done := 0.0, 0.0; done < 1; done = clock.share(w.Work, plan.work) {
		c, began := s.climate(done, plan), w.Work
		for ; w.Work <= began+period; w.Forget() {
			if s.step(w, s.centres, c) {
				best.note(w)
			}
		}
		s.report(w.Work-began, &best)
		if stuck++; w.Penalty == 0 {
			stuck = 0
			s.reweigh(w.Tree, weightRise, weightFall)
		} else {
			s.reweigh(w.Tree, weightRise+float64(stuck*weightHaste), 1)
		}
	}
	if w.Penalty > 0 {
		s.relieve(ctx, w, s.climate(1, plan))
		best.note(w)
	}
	best.steps = w.steps
	return best
}

// restarts anneals several times, from each of some trees in turn.
func (s *search) restarts(ctx context.Context, starts []*worker, plan schedule) (best record) {
	plan.work /= int64(restartCount)
	records, seed := make([]record, restartCount), s.random.Seed()
	parallel.Run(len(records), func(i int) {
		w := newWorker(starts[i%len(starts)].Clone(), chance.New(seed, uint64(i)), s.maxRemoved)
		records[i] = s.anneal(ctx, w, plan)
	})
	for _, r := range records {
		best.keep(r)
	}
	return best
}
