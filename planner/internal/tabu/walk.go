package tabu

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/network"
)

// The chances, in percent, of what a step does.
const (
	openTrunkChance = 25
	moveTrunkChance = 10
	overloadChance  = 35 // of starting behind an overloaded port, if there is one
)

// stepsPerAdaptation is how often the penalties move.
const stepsPerAdaptation = 8

// walk is one trajectory of the search: ruin, recreate, descend, and keep or undo.
type walk struct {
	*mover
	random *random
	pool   *pool // gathers the branches seen, or nil

	best       solution
	iterations int64

	pieces  []piece
	prepaid []int32
	queue   []int32
	queued  []bool
	scratch []int32
}

func newWalk(in *instance, rates penalties, random *random) *walk {
	return &walk{mover: newMover(newTree(in, rates)), random: random, queued: make([]bool, in.sites)}
}

// record keeps the tree if it is the best that the walk has seen.
func (w *walk) record() {
	var excess network.Load
	if !w.feasible() {
		if w.best.feasible() {
			return
		}
		excess = w.excess()
	}
	if !w.best.found() || w.best.isBeatenBy(w.cost, excess) {
		w.best = solution{w.parents(w.best.parents), w.cost, excess}
		w.work += int64(w.sites) / 4
	}
}

// anneal walks for an amount of work while the temperature, in cents, falls
// geometrically from hot to cold. If urgent, the penalties soar until the walk
// has been feasible once.
func (w *walk) anneal(ctx context.Context, work int64, hot, cold float64, urgent bool) {
	const stages = 32
	w.record()
	start, temperature, cooling := w.work, hot, root(cold/hot, stages)
	for stage := int64(1); stage <= stages && ctx.Err() == nil; stage++ {
		for w.work < start+work/stages*stage && ctx.Err() == nil {
			w.advance(temperature, urgent && !w.best.feasible())
		}
		temperature *= cooling
	}
}

// root takes the root of a degree that is a power of two. Unlike math.Pow,
// math.Sqrt gives the same bits on every processor.
func root(x float64, degree int) float64 {
	for ; degree > 1; degree /= 2 {
		x = math.Sqrt(x)
	}
	return x
}

func (w *walk) advance(temperature float64, urgent bool) {
	w.step(temperature)
	if w.iterations++; w.iterations%stepsPerAdaptation == 0 {
		w.adaptPenalties(urgent)
	}
}

// step changes the tree around one site, and keeps the change unless it is worse
// by more than the temperature allows.
func (w *walk) step(temperature float64) {
	before := w.objective()
	threshold := before + network.Cost(temperature*w.random.exponential())
	w.work += 20
	if !w.disturb(w.pickCentre()) {
		w.forgetQueue()
		w.undo()
		return
	}
	if w.pool != nil {
		w.pool.gatherChanged(w.tree, promisingOnly)
	}
	w.descend(before)
	w.record()
	after := w.objective()
	switch {
	case w.pool == nil || after == before:
	case after <= threshold+network.Cost(temperature):
		w.pool.gatherChanged(w.tree, everyBranch)
	default:
		w.pool.gatherChanged(w.tree, promisingOnly)
	}
	if w.strayedFromCap() || after > threshold {
		w.undo()
		return
	}
	if after > before {
		w.forbidReturn()
	}
	w.commit()
}

// disturb is false if it leaves the tree incomplete, to be undone.
func (w *walk) disturb(centre int32) bool {
	w.pieces = w.pieces[:0]
	switch draw := w.random.below(100); {
	case useTrunks && draw < openTrunkChance:
		return w.openTrunk(centre)
	case useTrunks && draw < openTrunkChance+moveTrunkChance:
		return w.moveTrunk(centre)
	}
	w.ruin(centre)
	return w.recreate()
}

// forbidReturn makes the links that an uphill step removed tabu for a while, so
// that the next descents do not just slide back.
func (w *walk) forbidReturn() {
	longestTenure := 1 + int(w.sites)/5
	for i := range w.journal {
		site, was := w.journal[i].index, w.journal[i].was.parent
		if !w.isPort(site) && !w.linked(site, w.placeOf(was)) {
			w.tabu.forbid(site, w.placeOf(was), w.edition+1+uint32(w.random.below(longestTenure)))
		}
	}
}

// pickCentre draws the site to work around. It favours sites behind an overloaded
// port, and then dear links, where there is more to save.
func (w *walk) pickCentre() int32 {
	if w.overloaded > 0 && w.random.percent(overloadChance) {
		first := w.random.below(len(w.ports))
		for i := range w.ports {
			if port := w.sites + int32((first+i)%len(w.ports)); w.room(port) < 0 {
				behind := w.sitesBehind(port)[1:]
				return behind[w.random.below(len(behind))]
			}
		}
	}
	a, b := w.centres[w.random.below(len(w.centres))], w.centres[w.random.below(len(w.centres))]
	if w.nodes[b].cost > w.nodes[a].cost {
		return b
	}
	return a
}

// sitesBehind lists a node and, within a bound on the work, what hangs from it.
// The list holds until scratch is used again.
func (w *walk) sitesBehind(index int32) []int32 {
	const most = 200
	w.scratch = w.appendSubtreeUpTo(w.scratch[:0], index, most)
	w.work += int64(len(w.scratch))
	return w.scratch
}
