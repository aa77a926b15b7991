package tabu

import (
	"context"
	"slices"
)

// lanes is the number of walks in each epoch. It is fixed, not the number of
// cores, so that every machine finds the same design.
const lanes = 8

// adaptiveMemory searches a small problem in epochs. In each, several walks add
// the branches that they see to a pool, and the next walks start from new
// combinations of those branches.
type adaptiveMemory struct {
	*instance
	walks []*walk
	pool  *pool
	duals []float64
	core  *partition
	scale float64 // a typical link's cost
	best  solution
}

func (s *search) searchSmall(ctx context.Context, start solution) solution {
	t := newTree(s.whole, newPenalties(s.whole, 1))
	t.adopt(start.parents)
	a := &adaptiveMemory{instance: s.whole, pool: newPool(nil), best: start, scale: float64(t.meanLinkCost())}
	for range lanes {
		a.walks = append(a.walks, newWalk(s.whole, newPenalties(s.whole, t.meanLinkCost()), s.random.fork()))
	}
	epochs := int64(float64(P.Epochs) * max(1, s.options.Effort))
	for epoch := int64(0); epoch < epochs && ctx.Err() == nil; epoch++ {
		inParallel(lanes, func(lane int) { a.runLane(ctx, lane, epoch, max(s.work/epochs/lanes, 20000)) })
		for _, w := range a.walks {
			a.pool.merge(w.pool)
			if w.best.beats(a.best) {
				a.best = solution{slices.Clone(w.best.parents), w.best.cost, w.best.excess}
			}
		}
		t.adopt(a.best.parents)
		a.scale = float64(t.meanLinkCost())
		if P.SP > 0 && epoch+1 < epochs {
			a.relax(t)
		}
		if P.Log > 0 {
			print("epoch ", epoch, " best ", a.best.cost/100, " pool ", len(a.pool.branches), " bound ", int64(a.core.bound/100), " :")
			for _, w := range a.walks {
				print(" ", w.best.cost/100)
			}
			println(" it", a.walks[0].iterations)
		}
		s.report(float64(epoch+1)/float64(epochs), a.best)
	}
	for _, w := range a.walks {
		s.iterations += w.iterations
	}
	return a.best
}

func (a *adaptiveMemory) runLane(ctx context.Context, lane int, epoch, work int64) {
	w := a.walks[lane]
	end := w.work + work
	w.pool, w.best = newPool(a.pool), solution{}
	w.adopt(a.best.parents)
	hot := P.Warm
	w.hurry = !a.best.feasible()
	switch {
	case epoch == 0 || lane < P.Fresh:
		if a.builtLinks == 0 || lane%2 == 1 {
			w.rebuild()
		}
		hot = P.Hot
	case lane < P.Fresh+P.Elite || a.core == nil:
		hot = P.EliteT
	default:
		a.recombine(w, w.work+work*int64(P.DiveShare)/100)
	}
	if P.Spread > 1 {
		for range w.random.below(3) {
			hot /= P.Spread
		}
	}
	w.anneal(ctx, end-w.work, hot*a.scale, min(hot, P.Cold)*a.scale)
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
	w.orderPieces()
	if !w.recreate() {
		w.undo()
	}
	w.polish()
}

// relax prices the pool, keeps its most promising branches, and leaves the best
// of those as the core that the next epoch's walks choose from.
func (a *adaptiveMemory) relax(best *tree) {
	if len(a.pool.branches) == 0 {
		return
	}
	rounds := 2
	if a.duals == nil {
		rounds, a.duals = 4, make([]float64, len(a.origin))
		for site := range a.sites {
			a.duals[site] = float64(a.best.cost) / float64(a.sites)
		}
	}
	all := newPartition(a.instance, a.pool.branches, a.duals)
	size := func(perSite int) int { return min(len(all.columns), perSite*int(a.sites)) }
	for range rounds {
		all.sortByReducedCost()
		a.core = all.restricted(all.cover(size(P.Core)))
		a.core.relax(P.RootIters, float64(a.best.cost))
		copy(a.duals, a.core.duals)
	}
	a.core.sortByReducedCost()
	a.core.columns = a.core.cover(size(P.DiveCore))

	position := make(map[int32]int32, size(P.Pool))
	var kept []int32
	for _, c := range slices.Concat(a.core.columns, all.columns[:size(P.Pool)]) {
		if _, held := position[c.branch]; !held {
			position[c.branch], kept = int32(len(kept)), append(kept, c.branch)
		}
	}
	a.pool.keepOnly(kept)
	for i := range a.core.columns {
		a.core.columns[i].branch = position[a.core.columns[i].branch]
	}
	a.pool.gatherAll(best)
}

// cover takes the first count columns, and later ones for any site that those
// cover only a few times.
func (p *partition) cover(count int) []column {
	const enough = 5
	times := make([]int, p.sites)
	var columns []column
	for i, c := range p.columns {
		if i < count || slices.ContainsFunc(c.sites, func(site int32) bool { return times[site] < enough }) {
			columns = append(columns, c)
			for _, site := range c.sites {
				times[site]++
			}
		}
	}
	return columns
}

// recombine dives in the core until the walk's work reaches end, and leaves the
// walk at the best tree that came of it.
func (a *adaptiveMemory) recombine(w *walk, end int64) {
	start := slices.Clone(a.best.parents)
	least := unreachable
	for first := true; first || w.work < end; first = false {
		p := a.core.restricted(a.core.columns)
		chosen := p.dive(w.random, float64(a.best.cost))
		w.work += p.work
		if !w.assemble(a.pool, chosen) {
			continue
		}
		w.record()
		w.pool.gatherAll(w.tree)
		if w.objective() < least && (P.Distinct == 0 || w.objective() != a.best.cost) {
			least, start = w.objective(), w.parents(start)
		}
	}
	w.adopt(start)
}

// assemble builds a tree from disjoint branches of the pool, and recreates the rest.
func (w *walk) assemble(pool *pool, chosen []int32) bool {
	parents := slices.Repeat([]int32{none}, int(w.sites))
	for site := range w.sites {
		if w.pinned(site) {
			parents[site] = w.nodes[site].parent
		}
	}
	for _, at := range chosen {
		b := &pool.branches[at]
		for i, site := range b.sites {
			parents[site] = b.parents[i]
		}
	}
	before := w.parents(nil)
	w.adopt(parents)
	w.balanceAllPorts()
	w.pieces = w.pieces[:0]
	for site, parent := range parents {
		if parent == none {
			w.pieces = append(w.pieces, piece{int32(site), none})
		}
	}
	w.orderPieces()
	if !w.recreate() {
		w.forgetQueue()
		w.adopt(before)
		return false
	}
	w.polish()
	return true
}
