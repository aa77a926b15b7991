// Package large searches a problem region by region, with borders that move from
// round to round while the temperature falls.
package large

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// rounds searches a large problem region by region. The regions are drawn anew
// for each round, and the temperature falls from one round to the next.
type rounds struct {
	*walk.Job
	tree *walk.Tree
	best walk.Solution
}

// round is the setting of one pass over the regions.
type round struct {
	focus       walk.Focus
	centres     []int32 // the sites in the focus
	workPerSite int64
	hot, cold   float64 // as shares of a region's mean link cost
	keepBest    bool    // or else where each walk ends, so that the cooling is unbroken
}

// regionResult is what a walk made of its region.
type regionResult struct {
	wholeNode  []int32
	parents    []int32 // nil if the region was not searched
	outlets    []int32 // the whole problem's, for each of rates
	rates      []float64
	gain       float64 // cents saved
	removals   int32   // built links removed, beyond those that already were
	iterations int64
}

// cool runs the rounds from a rung of temperature to the last.
func cool(ctx context.Context, s *walk.Job, start walk.Solution, work int64, rung int, report func(done float64, best walk.Solution)) walk.Solution {
	r := &rounds{Job: s, tree: walk.TreeOf(s.Whole, start.Parents), best: start}
	plan := round{focus: s.Focus, centres: s.Focus.Sites(r.tree)}
	pace := newSchedule(ctx, work, len(plan.centres), int(s.Whole.Sites))
	pace.rung = rung
	for len(plan.centres) > 0 && ctx.Err() == nil && pace.next(&plan) {
		r.run(ctx, plan)
		if plan.focus != nil {
			plan.focus.Widen(r.tree)
			plan.centres = plan.focus.Sites(r.tree)
		}
		report(pace.done(), r.best)
	}
	s.Hurried = s.Hurried || pace.hurried
	return r.best
}

func (r *rounds) run(ctx context.Context, plan round) {
	d := divide(r.tree, plan.centres, r.Random)
	// The largest go first, so that the cores finish together.
	slices.SortStableFunc(d.regions, func(a, b region) int { return b.size - a.size })
	results := make([]regionResult, len(d.regions))
	seed := r.Random.Seed()
	parallel.Run(len(d.regions), func(i int) {
		if ctx.Err() == nil {
			results[i] = r.searchRegion(ctx, d.extract(d.regions[i], plan.focus), plan, chance.New(seed, uint64(i)))
		}
	})
	r.merge(slices.DeleteFunc(results, func(o regionResult) bool { return o.parents == nil }))
}

// searchRegion never makes a feasible region infeasible.
func (r *rounds) searchRegion(ctx context.Context, e excerpt, plan round, random *chance.Source) regionResult {
	o, rates := regionResult{wholeNode: e.wholeNode}, r.tree.Rates
	rates.InRegion, rates.Outlet = true, make([]float64, len(e.Outlets))
	for i, vertex := range e.Origin[e.Sites:] {
		if !e.HangsFromSite {
			o.outlets = append(o.outlets, vertex-r.Whole.Sites)
			rates.Outlet[i] = r.tree.Rates.Outlet[o.outlets[i]]
		}
	}
	w := walk.New(e.Instance, rates, random)
	w.Centres = e.centres
	w.Adopt(e.start)
	before := w.Totals
	if r.Whole.MaxRemoved < math.MaxInt32 {
		e.MaxRemoved = max(0, w.Removed+r.Whole.MaxRemoved-r.tree.Removed)
		plan.keepBest = true // a removal that is not worth it would be taken from another region
	}
	scale, work := float64(w.MeanLinkCost())*r.Heat, plan.workPerSite*int64(len(e.centres))
	w.Anneal(ctx, work, plan.hot*scale, plan.cold*scale, plan.keepBest)
	for end := w.Work + work/4; !w.Feasible() && !plan.keepBest && w.Work < end && ctx.Err() == nil; {
		w.Advance(plan.cold*scale, false)
	}
	if w.Best.Feasible() && (plan.keepBest || !w.Feasible() || ctx.Err() != nil) {
		w.Adopt(w.Best.Parents)
	}
	o.parents, o.rates, o.iterations = w.Parents(nil), w.Rates.Outlet, w.Iterations
	o.gain, o.removals = float64(before.Cost-w.Cost), w.Removed-before.Removed
	return o
}

// merge writes the results into the whole tree. Under a cap on removals, each
// region had all that was left, so those that use it best go first.
func (r *rounds) merge(results []regionResult) {
	worth := func(o regionResult) float64 {
		if o.removals <= 0 {
			return math.Inf(1)
		}
		return o.gain / float64(o.removals)
	}
	slices.SortStableFunc(results, func(a, b regionResult) int { return cmp.Compare(worth(b), worth(a)) })
	parents, removed := r.tree.Parents(nil), r.tree.Removed
	rates := make([]float64, len(r.Whole.Outlets)) // the highest of those who shared each outlet
	for _, o := range results {
		r.Iterations += o.iterations
		if o.removals > 0 && removed+o.removals > r.Whole.MaxRemoved {
			continue
		}
		removed += o.removals
		for site, parent := range o.parents {
			parents[o.wholeNode[site]] = o.wholeNode[parent]
		}
		for i, outlet := range o.outlets {
			rates[outlet] = max(rates[outlet], o.rates[i])
			r.tree.Rates.Outlet[outlet] = rates[outlet]
		}
	}
	r.tree.Adopt(parents)
	r.best.KeepBetter(walk.Solution{Parents: parents, Cost: r.tree.Cost, Excess: r.tree.Excess()})
}
