package tabu

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/network"
)

// walk is one trajectory of the search: ruin, recreate, descend, and keep or undo.
type walk struct {
	*mover
	random *random
	pool   *pool // gathers the branches seen, or nil

	best       solution
	iterations int64
	scale      float64
	hurry      bool

	pieces  []piece
	queue   []int32
	prepaid []int32
	queued  []bool
	scratch []int32
}

// solution is a complete forest and its worth.
type solution struct {
	parents []int32
	cost    network.Cost
	excess  network.Load // zero if feasible
}

func (s solution) found() bool { return s.parents != nil }

func (s solution) feasible() bool { return s.found() && s.excess == 0 }

func (s solution) beats(other solution) bool {
	if !s.found() || !other.found() {
		return s.found()
	}
	return s.excess < other.excess || s.excess == other.excess && s.cost < other.cost
}

func newWalk(in *instance, rates penalties, random *random) *walk {
	return &walk{mover: newMover(newTree(in, rates)), random: random, queued: make([]bool, in.sites)}
}

// record keeps the tree if it is the best that the walk has seen.
func (w *walk) record() {
	now := solution{cost: w.cost}
	switch {
	case w.feasible():
	case w.best.feasible():
		return
	default:
		now.excess = w.excess()
	}
	if !w.best.found() || now.excess < w.best.excess || now.excess == w.best.excess && now.cost < w.best.cost {
		now.parents = w.parents(w.best.parents)
		w.best = now
		w.work += int64(w.sites) / 4
	}
}

// anneal walks for an amount of work while the temperature, in cents, falls
// geometrically from hot to cold.
func (w *walk) anneal(ctx context.Context, work int64, hot, cold float64) {
	const stages = 32
	cooling := cold / hot
	for range 5 { // the 32nd root
		cooling = math.Sqrt(cooling)
	}
	w.record()
	w.scale = float64(w.meanLinkCost())
	start, temperature := w.work, hot
	for stage := int64(1); stage <= stages; stage++ {
		for w.work < start+work/stages*stage {
			w.step(temperature)
			if w.iterations++; w.iterations%int64(P.AdaptEvery) == 0 {
				w.adaptPenalties(!w.best.feasible() && w.hurry)
				if ctx.Err() != nil {
					return
				}
			}
		}
		temperature *= cooling
	}
}

func (w *walk) step(temperature float64) {
	before := w.objective()
	threshold := before + network.Cost(temperature*w.random.exponential())
	w.work += 20
	var whole bool
	if centre := w.pickCentre(); w.random.percent(P.TrunkShare) {
		whole = w.openTrunk(centre)
	} else {
		w.ruin(centre)
		w.orderPieces()
		whole = w.recreate()
	}
	if !whole || w.objective() > threshold+network.Cost(w.scale*P.Abort) {
		w.forgetQueue()
		w.undo()
		return
	}
	w.descend(before)
	w.record()
	after := w.objective()
	if w.pool != nil && after != before && after < threshold+network.Cost(temperature*P.PoolMargin) {
		w.pool.gatherChanged(w.tree)
	}
	if after > threshold {
		w.undo()
		return
	}
	if P.Tenure > 0 && after > before {
		for i := range w.journal {
			if e := &w.journal[i]; !w.isPort(e.index) && w.placeOf(e.was.parent) != w.placeOf(w.nodes[e.index].parent) && (w.isPort(e.was.parent) || w.nodes[e.was.parent].parent != e.index) {
				w.tabu.forbid(e.index, w.placeOf(e.was.parent), w.edition+1+uint32(w.random.below(P.Tenure*int(w.sites)/10+1)))
			}
		}
	}
	w.commit()
}

// pickCentre draws the site to ruin around, often one behind an overloaded port.
func (w *walk) pickCentre() int32 {
	if w.overloaded > 0 && w.random.percent(P.OverCentre) {
		first := w.random.below(len(w.ports))
		for i := range w.ports {
			if port := w.sites + int32((first+i)%len(w.ports)); w.room(port) < 0 {
				w.scratch = w.appendSubtreeUpTo(w.scratch[:0], port, 200)
				w.work += int64(i + len(w.scratch))
				return w.scratch[1+w.random.below(len(w.scratch)-1)]
			}
		}
	}
	return w.centres[w.random.below(len(w.centres))]
}
