package tabu

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A replan gets focusWork for each site in its focus, and for focusMargin more.
const (
	focusWork   = 400_000
	focusMargin = 30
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
	focus       focus
	centres     []int32 // the sites in the focus
	workPerSite int64
	hot, cold   float64 // as shares of a region's mean link cost
	keepBest    bool    // or else where each walk ends, so that the cooling is unbroken
}

// outcome is what a walk made of its region.
type outcome struct {
	wholeNode  []int32
	parents    []int32 // nil if the region was not searched
	outlets    []int32 // the whole problem's, for each of rates
	rates      []float64
	gain       float64 // cents saved
	removals   int32   // built links removed, beyond those that already were
	iterations int64
}

func (s *search) searchLarge(ctx context.Context, start solution) solution {
	r := &rounds{search: s, tree: newTree(s.whole, newPenalties(s.whole, 1)), best: start}
	r.tree.adopt(start.parents)
	r.tree.rates = newPenalties(s.whole, r.tree.meanLinkCost())

	plan, work := round{centres: s.whole.centres}, s.work
	if s.options.Focus != nil {
		plan.focus = newFocus(r.tree, s.options.Focus)
		plan.widenFocus(r.tree)
		work = min(work, int64(s.options.Effort*focusWork)*int64(len(plan.centres)+focusMargin))
	}
	pace := newSchedule(ctx, work, len(plan.centres), int(s.whole.sites))
	for len(plan.centres) > 0 && ctx.Err() == nil && pace.next(&plan) {
		r.run(ctx, plan)
		if plan.focus != nil {
			plan.widenFocus(r.tree)
		}
		s.report(pace.done(), r.best)
	}
	s.hurried = s.hurried || pace.hurried
	return r.best
}

// widenFocus follows an overload as it is pushed towards a switch with room.
func (plan *round) widenFocus(t *tree) {
	plan.focus.markOverloads(t)
	plan.centres = plan.focus.sites(t.instance)
}

func (r *rounds) run(ctx context.Context, plan round) {
	d := divide(r.tree, plan.centres, r.random)
	// The largest go first, so that the cores finish together.
	slices.SortStableFunc(d.regions, func(a, b region) int { return b.size - a.size })
	outcomes := make([]outcome, len(d.regions))
	seed := r.random.pcg.Uint64()
	inParallel(len(d.regions), func(i int) {
		if ctx.Err() == nil {
			outcomes[i] = r.searchRegion(ctx, d.extract(d.regions[i], plan.focus), plan, newRandom(seed, uint64(i)))
		}
	})
	r.merge(slices.DeleteFunc(outcomes, func(o outcome) bool { return o.parents == nil }))
}

// searchRegion never makes a feasible region infeasible.
func (r *rounds) searchRegion(ctx context.Context, e excerpt, plan round, random *random) outcome {
	o, rates := outcome{wholeNode: e.wholeNode}, r.tree.rates
	rates.inRegion, rates.outlet = true, make([]float64, len(e.outlets))
	for i, place := range e.origin[e.sites:] {
		if !e.hangsFromSite {
			o.outlets = append(o.outlets, place-r.whole.sites)
			rates.outlet[i] = r.tree.rates.outlet[o.outlets[i]]
		}
	}
	w := newWalk(e.instance, rates, random)
	w.adopt(e.start)
	before := w.totals
	if r.whole.maxRemoved < math.MaxInt32 {
		e.maxRemoved = max(0, w.removed+r.whole.maxRemoved-r.tree.removed)
		plan.keepBest = true // a removal that is not worth it would be taken from another region
	}
	scale, work := float64(w.meanLinkCost()), plan.workPerSite*int64(len(e.centres))
	w.anneal(ctx, work, plan.hot*scale, plan.cold*scale, plan.keepBest)
	for end := w.work + work/4; !w.feasible() && !plan.keepBest && w.work < end && ctx.Err() == nil; {
		w.advance(plan.cold*scale, false)
	}
	if w.best.feasible() && (plan.keepBest || !w.feasible() || ctx.Err() != nil) {
		w.adopt(w.best.parents)
	}
	o.parents, o.rates, o.iterations = w.parents(nil), w.rates.outlet, w.iterations
	o.gain, o.removals = float64(before.cost-w.cost), w.removed-before.removed
	return o
}

// merge writes the outcomes into the whole tree. Under a cap on removals, each
// region had all that was left, so those that use it best go first.
func (r *rounds) merge(outcomes []outcome) {
	worth := func(o outcome) float64 {
		if o.removals <= 0 {
			return math.Inf(1)
		}
		return o.gain / float64(o.removals)
	}
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return cmp.Compare(worth(b), worth(a)) })
	parents, removed := r.tree.parents(nil), r.tree.removed
	rates := make([]float64, len(r.whole.outlets)) // the highest of those who shared each outlet
	for _, o := range outcomes {
		r.iterations += o.iterations
		if o.removals > 0 && removed+o.removals > r.whole.maxRemoved {
			continue
		}
		removed += o.removals
		for site, parent := range o.parents {
			parents[o.wholeNode[site]] = o.wholeNode[parent]
		}
		for i, outlet := range o.outlets {
			rates[outlet] = max(rates[outlet], o.rates[i])
			r.tree.rates.outlet[outlet] = rates[outlet]
		}
	}
	r.tree.adopt(parents)
	r.best.keepBetter(solution{parents, r.tree.cost, r.tree.excess()})
}
