package tabu

import "context"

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
	leastLaneWork   = 30_000
	patience        = 4 // epochs with no better design, after which a campaign has stalled
)

// campaign searches a small problem in epochs. In each, several walks add the
// branches that they see to a pool, and the next walks start from new combinations
// of those branches. That converges fast, so a search runs one campaign after
// another, and lets each recombine with the earlier ones before it ends.
type campaign struct {
	*memory
	start solution // what the first epoch's walks rebuild
	best  solution
}

func (s *search) searchSmall(ctx context.Context, start solution) solution {
	measure := newTree(s.whole, newPenalties(s.whole, 1))
	measure.adopt(start.parents)
	r := &epochs{search: s, measure: measure, best: start}
	r.count = int64(epochsPerEffort * min(max(1, s.options.Effort), 4*s.options.Effort+0.25))
	r.laneWork = max(s.work/r.count/lanes, leastLaneWork)
	for range lanes {
		r.walks = append(r.walks, newWalk(s.whole, newPenalties(s.whole, measure.meanLinkCost()), s.random.fork()))
	}

	// Campaigns that end at the same cost on their own are a sign that it is the least.
	enoughAgreeing := 3 + int(s.options.Effort)
	earlier := newPool()
	for agreeing := 0; agreeing < enoughAgreeing && r.goesOn(ctx); {
		before := r.best
		c := &campaign{memory: newMemory(s.whole), start: r.best}
		r.runUntilStalled(ctx, c)
		if c.best.cost == before.cost && c.best.excess == before.excess {
			agreeing++
		} else if len(earlier.branches) > 0 {
			c.pool.merge(earlier)
			c.best.keepBetter(r.best)
			r.runUntilStalled(ctx, c)
		}
		if before.isBeatenBy(r.best.cost, r.best.excess) {
			agreeing = 1
		}
		earlier.merge(c.pool)
	}
	for _, w := range r.walks {
		s.iterations += w.iterations
	}
	return r.best
}

// epochs runs the epochs of all the campaigns, on one set of walks, so that what
// the penalties have learnt is kept.
type epochs struct {
	*search
	walks    []*walk
	measure  *tree
	best     solution
	laneWork int64
	run      int64
	count    int64
}

func (r *epochs) goesOn(ctx context.Context) bool { return r.run < r.count && ctx.Err() == nil }

func (r *epochs) runUntilStalled(ctx context.Context, c *campaign) {
	for idle := 0; (idle < patience || !useRestarts) && r.goesOn(ctx); idle++ {
		if c.best.found() {
			r.measure.adopt(c.best.parents)
			c.relax(r.measure)
		}
		scale := float64(r.measure.meanLinkCost())
		inParallel(lanes, func(lane int) { c.runLane(ctx, r.walks[lane], lane, r.laneWork, scale) })
		for _, w := range r.walks {
			c.pool.merge(w.pool)
			if c.best.keepBetter(w.best) {
				idle = -1
			}
		}
		r.best.keepBetter(c.best)
		r.run++
		r.report(float64(r.run)/float64(r.count), r.best)
	}
}

func (c *campaign) runLane(ctx context.Context, w *walk, lane int, work int64, scale float64) {
	end := w.work + work
	w.pool, w.best = c.lanePool(scale), solution{}
	var heat float64
	switch {
	case !c.best.found():
		w.adopt(c.start.parents)
		// A replan keeps half of its walks on the network that stands.
		if w.builtLinks == 0 || lane%2 == 1 {
			w.rebuild()
		}
		heat = freshHeat
	case lane < eliteLanes || !c.canRecombine():
		w.adopt(c.best.parents)
		heat = eliteHeat
	default:
		w.adopt(c.best.parents)
		c.recombine(w, w.work+work*35/100)
		heat = recombinedHeat
	}
	// No one temperature suits every network: in some, all that is left to gain is
	// tiny beside the cost of a link.
	heat *= [...]float64{1, 1.5, 2.25}[w.random.below(3)]
	if w.random.percent(40) {
		scale /= 4
	}
	w.anneal(ctx, end-w.work, heat*scale, finalHeat*scale, !c.start.feasible() && !c.best.feasible())
	if w.best.feasible() {
		w.adopt(w.best.parents)
		w.pool.gatherAll(w.tree)
	}
}

// rebuild starts afresh, by ruining everything.
func (w *walk) rebuild() {
	w.pieces = w.pieces[:0]
	for site := range w.sites {
		w.free(site, false)
	}
	if !w.recreate() {
		w.undo()
	}
	w.polish()
}
