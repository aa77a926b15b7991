// Package small searches a problem as one, with several walks that share a pool of
// branches and start from new combinations of them.
package small

import (
	"context"

	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// lanes is the number of walks in each epoch. It is fixed, not the number of
// cores, so that every machine finds the same design.
const lanes = 8

// eliteLanes of them go on from the best design; the others recombine.
const eliteLanes = 2

// Temperatures, as shares of the mean link cost.
const (
	freshHeat      = 0.2
	eliteHeat      = 0.1
	recombinedHeat = 0.06
	finalHeat      = 0.04
)

const (
	epochsPerEffort = 28 // if the search does not end sooner
	patience        = 4  // epochs with no better design, after which a campaign has stalled
	bannedEpochs    = 2  // with which each campaign but the first begins
	doubtEvery      = 5  // campaigns that agree
	leastLaneWork   = 30_000
)

// The shares of a lane's work, in percent, that go into choosing branches.
const diveShare, exactShare = 35, 80

// lane is a walk that gathers the branches that it sees.
type lane struct {
	*walk.Walk
	pool      *pool
	partSites float64 // how many it can search exactly
}

func newLane(w *walk.Walk, centres []int32) *lane {
	l := &lane{Walk: w, partSites: 50}
	w.Centres = centres
	w.Witness = func(poor bool) { l.pool.gatherChanged(w.Tree, selection(poor)) }
	return l
}

// campaign searches a small problem in epochs. In each, several walks add the
// branches that they see to a pool, and the next walks start from new combinations
// of those branches. That converges fast, so a search runs one campaign after
// another, and lets each recombine with the earlier ones before it ends.
type campaign struct {
	*memory
	start  walk.Solution // what the first epoch's walks rebuild
	best   walk.Solution
	banned []int32 // see [walk.Walk.Banned]
	epoch  int
}

// Search improves on start, which is complete but need not be feasible.
func Search(ctx context.Context, s *walk.Job, start walk.Solution) walk.Solution {
	measure := walk.TreeOf(s.Whole, start.Parents)
	centres := s.Focus.Sites(measure)
	if len(centres) == 0 {
		return start
	}
	r := &epochs{Job: s, measure: measure, best: start}
	r.count = int64(epochsPerEffort * min(max(1, s.Effort), 4*s.Effort+0.25))
	r.laneWork = max(s.Work/r.count/lanes, leastLaneWork)
	for range lanes {
		r.walks = append(r.walks, newLane(walk.New(s.Whole, measure.Rates, s.Random.Fork()), centres))
	}

	// Campaigns that end at the same cost on their own are a sign that it is the least.
	enoughAgreeing := max(3, 1+int(3*s.Effort))
	earlier := newPool()
	var past habits
	for agreeing := 0; agreeing < enoughAgreeing && r.goesOn(ctx); {
		before := r.best
		c := &campaign{memory: newMemory(s.Whole), start: r.best, banned: past.bans(s.Whole, s.Random)}
		r.runUntilStalled(ctx, c)
		agrees := c.best.Cost == before.Cost && c.best.Excess == before.Excess
		if agrees {
			agreeing++
		}
		// A long search also doubts what its campaigns agree on.
		if len(earlier.branches) > 0 && (!agrees || agreeing%doubtEvery == 0) {
			c.pool.merge(earlier)
			c.best.KeepBetter(r.best)
			r.runUntilStalled(ctx, c)
		}
		if before.IsBeatenBy(r.best.Cost, r.best.Excess) {
			agreeing = 1
		}
		earlier.merge(c.pool)
		past = append(past, c.best.Parents)
	}
	for _, w := range r.walks {
		s.Iterations += w.Iterations
	}
	return r.best
}

// epochs runs the epochs of all the campaigns, on one set of walks, so that what
// the penalties have learnt is kept.
type epochs struct {
	*walk.Job
	walks    []*lane
	measure  *walk.Tree
	best     walk.Solution
	laneWork int64
	run      int64
	count    int64
}

func (r *epochs) goesOn(ctx context.Context) bool { return r.run < r.count && ctx.Err() == nil }

func (r *epochs) runUntilStalled(ctx context.Context, c *campaign) {
	for idle := 0; (idle < patience || !ingredient.Restarts) && r.goesOn(ctx); idle++ {
		if c.best.Found() {
			r.measure.Adopt(c.best.Parents)
			c.relax(r.measure)
		}
		scale := float64(r.measure.MeanLinkCost())
		parallel.Run(lanes, func(i int) { c.runLane(ctx, r.walks[i], i, r.laneWork, scale) })
		for _, w := range r.walks {
			c.pool.merge(w.pool)
			if c.best.KeepBetter(w.Best) {
				idle = -1
			}
		}
		r.best.KeepBetter(c.best)
		r.run++
		if c.epoch++; c.epoch == bannedEpochs && c.banned != nil {
			c.banned, idle = nil, -1
		}
		r.Report(float64(r.run)/float64(r.count), r.best)
	}
}

func (c *campaign) runLane(ctx context.Context, w *lane, number int, work int64, scale float64) {
	end := w.Work + work
	w.pool, w.Best = c.lanePool(scale), walk.Solution{}
	w.Banned = c.banned
	var heat float64
	switch {
	case !c.best.Found():
		w.Adopt(c.start.Parents)
		// A replan keeps half of its walks on the network that stands.
		if w.BuiltLinks == 0 || number%2 == 1 {
			w.Rebuild()
		}
		heat = freshHeat
	case number < eliteLanes || !c.canRecombine():
		w.Adopt(c.best.Parents)
		if c.canRecombine() && c.best.Feasible() && ingredient.Exact {
			c.perfect(w, w.Work+work*exactShare/100)
		}
		heat = eliteHeat
	default:
		w.Adopt(c.best.Parents)
		c.recombine(w, w.Work+work*diveShare/100)
		heat = recombinedHeat
	}
	// No one temperature suits every network: in some, all that is left to gain is
	// tiny beside the cost of a link.
	heat *= [...]float64{1, 1.5, 2.25}[w.Random.Below(3)]
	if w.Random.Percent(40) {
		scale /= 4
	}
	w.Anneal(ctx, end-w.Work, heat*scale, finalHeat*scale, !c.start.Feasible() && !c.best.Feasible())
	if w.Best.Feasible() {
		w.Adopt(w.Best.Parents)
		w.pool.gatherAll(w.Tree)
	}
}
