package tabu

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// rounds searches a large problem region by region. The regions are drawn anew
// for each round, and the temperature falls from one round to the next.
type rounds struct {
	*search
	tree *tree
	best solution
}

// round is the setting of one pass over the regions.
type round struct {
	seeds       []int32
	focus       []bool
	workPerSite int64
	hot, cold   float64 // as shares of a region's mean link cost
	keepBest    bool    // or else where each walk ends, so that the cooling is unbroken
}

// outcome is what a walk made of its region.
type outcome struct {
	excerpt
	result     solution
	rates      []float64
	gain       float64 // cents saved
	removals   int32   // built links removed, beyond those that already were
	iterations int64
}

func (s *search) searchLarge(ctx context.Context, start solution) solution {
	r := &rounds{search: s, tree: newTree(s.whole, newPenalties(s.whole, 1)), best: start}
	r.tree.adopt(start.parents)
	r.tree.rates = newPenalties(s.whole, r.tree.meanLinkCost())
	r.tree.recountPenalty()

	plan := round{seeds: s.whole.centres, hot: P.LHot}
	if s.options.Focus != nil {
		plan.seeds, plan.focus = r.surroundings(s.options.Focus)
	}
	count := P.Rounds
	cooling := math.Pow(P.LCold/P.LHot, 1/float64(count))
	for done := 0; done < count && len(plan.seeds) > 0 && ctx.Err() == nil; done++ {
		plan.workPerSite = s.work / int64(count) / int64(len(plan.seeds))
		plan.cold, plan.keepBest = plan.hot*cooling, done >= count-P.Final
		r.run(ctx, plan)
		plan.hot = plan.cold
		s.report(float64(done+1)/float64(count), r.best)
		if P.Log > 0 {
			println("round", done, r.tree.cost/100, r.tree.overloaded, s.iterations)
		}
	}
	return r.best
}

// surroundings lists and marks the given sites and their neighbours.
func (r *rounds) surroundings(sites []int) ([]int32, []bool) {
	marked := make([]bool, r.whole.sites)
	for _, site := range sites {
		if site >= len(marked) {
			continue
		}
		marked[site] = true
		for _, to := range r.whole.nearSites[site] {
			marked[to.place] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(r.whole.centres), func(site int32) bool { return !marked[site] }), marked
}

func (r *rounds) run(ctx context.Context, plan round) {
	d := divide(r.tree, plan.seeds, P.Region, r.random)
	slices.SortStableFunc(d.regions, func(a, b region) int { return b.size - a.size })
	outcomes := make([]outcome, len(d.regions))
	seed := r.random.pcg.Uint64()
	inParallel(len(d.regions), func(i int) {
		if ctx.Err() == nil {
			outcomes[i] = r.searchRegion(ctx, d.extract(d.regions[i], plan.focus), plan, newRandom(seed, uint64(i)))
		}
	})
	r.merge(outcomes)
}

func (r *rounds) searchRegion(ctx context.Context, e excerpt, plan round, random *random) outcome {
	rates := r.tree.rates
	rates.port = slices.Repeat([]float64{rates.lowest}, len(e.ports))
	for i, node := range e.wholeNode[e.sites:] {
		if r.whole.isPort(node) {
			rates.port[i] = r.tree.rates.port[node-r.whole.sites]
		}
	}
	w := newWalk(e.instance, rates, random)
	w.adopt(e.start)
	before := w.totals
	if r.whole.maxRemoved < math.MaxInt32 {
		e.maxRemoved = max(0, w.removed+r.whole.maxRemoved-r.tree.removed)
	}
	scale, work := float64(w.meanLinkCost()), plan.workPerSite*int64(len(e.centres))
	w.anneal(ctx, work, plan.hot*scale, plan.cold*scale)
	for end := w.work + work/4; !w.feasible() && !plan.keepBest && w.work < end; {
		w.step(plan.cold * scale)
		if w.iterations++; w.iterations%8 == 0 {
			w.adaptPenalties(P.X > 0)
		}
	}
	if w.best.feasible() && (plan.keepBest || !w.feasible() || ctx.Err() != nil) {
		w.adopt(w.best.parents)
	}
	e.lengths = nil
	return outcome{
		excerpt: e, result: solution{parents: w.parents(nil)}, rates: w.rates.port,
		gain: float64(before.cost - w.cost), removals: w.removed - before.removed, iterations: w.iterations,
	}
}

// merge writes the outcomes into the whole tree. Under a cap on removals, each
// region had all that was left, so those that use it best go first.
func (r *rounds) merge(outcomes []outcome) {
	outcomes = slices.DeleteFunc(outcomes, func(o outcome) bool { return !o.result.found() })
	worth := func(o outcome) float64 {
		if o.removals <= 0 {
			return math.Inf(1)
		}
		return o.gain / float64(o.removals)
	}
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return cmp.Compare(worth(b), worth(a)) })
	parents, removed := r.tree.parents(nil), r.tree.removed
	for _, o := range outcomes {
		r.iterations += o.iterations
		if o.removals > 0 && removed+o.removals > r.whole.maxRemoved {
			continue
		}
		removed += o.removals
		for site, parent := range o.result.parents {
			parents[o.wholeNode[site]] = o.wholeNode[parent]
		}
		for i, node := range o.wholeNode[o.sites:] {
			if r.whole.isPort(node) {
				r.tree.rates.port[node-r.whole.sites] = o.rates[i]
			}
		}
	}
	r.tree.adopt(parents)
	if now := (solution{parents, r.tree.cost, r.tree.excess()}); now.beats(r.best) {
		r.best = now
	}
}
