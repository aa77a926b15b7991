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
	focus       focus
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

	plan, work := round{}, s.work
	if s.options.Focus != nil {
		plan.focus = newFocus(r.tree, s.options.Focus)
		plan.focus.markOverloads(r.tree)
	}
	if plan.seeds = plan.focus.sites(s.whole); len(plan.seeds) == 0 {
		return r.best
	}
	if plan.focus != nil {
		work = min(work, int64(s.options.Effort*focusWork)*int64(len(plan.seeds)+focusMargin))
	}
	pace := newSchedule(ctx, work, len(plan.seeds), int(s.whole.sites))
	for ctx.Err() == nil && pace.next(&plan) {
		r.run(ctx, plan)
		if plan.focus != nil && r.tree.overloaded > 0 {
			plan.focus.markOverloads(r.tree)
			plan.seeds = plan.focus.sites(s.whole)
		}
		s.report(pace.done(), r.best)
	}
	s.hurried = s.hurried || pace.hurried
	return r.best
}

// A replan gets focusWork for each site in its focus, and for focusMargin more.
const (
	focusWork   = 500_000
	focusMargin = 30
)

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
	w.hurry = true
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
