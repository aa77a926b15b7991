// Package walk holds the working tree, its one move, and the steps made of that move.
//
// A [Walk] cuts a few links (ruin.go, trunk.go), pastes the pieces back with the cut
// links tabu, and descends (descent.go), all by one exactly priced move (move.go,
// rise.go) on a [Tree]. Overloads are allowed at a price (penalty.go).
package walk

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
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

// Walk is one trajectory of the search: ruin, recreate, descend, and keep or undo.
type Walk struct {
	*mover
	Random *chance.Source
	// Centres are the sites that steps start from: at first, all.
	Centres []int32
	// Witness, if set, is shown the trees on the way, before they are kept or undone.
	// A poor tree is far from being kept.
	Witness func(poor bool)

	Best       Solution
	Iterations int64

	pieces  []piece
	prepaid []int32
	queue   []int32
	queued  []bool
	scratch []int32
}

// New returns a walk whose sites are all loose.
func New(in *instance.Instance, rates Penalties, random *chance.Source) *Walk {
	t := newTree(in, rates)
	return &Walk{mover: newMover(t), Random: random, Centres: Focus(nil).Sites(t), queued: make([]bool, in.Sites)}
}

// Record keeps the tree if it is the best that the walk has seen.
func (w *Walk) Record() {
	var excess network.Load
	if !w.Feasible() {
		if w.Best.Feasible() {
			return
		}
		excess = w.Excess()
	}
	if !w.Best.Found() || w.Best.IsBeatenBy(w.Cost, excess) {
		w.Best = Solution{w.Parents(w.Best.Parents), w.Cost, excess}
		w.Work += int64(w.Sites) / 4
	}
}

// Anneal walks for an amount of work while the temperature, in cents, falls
// geometrically from hot to cold. If urgent, the penalties soar until the walk
// has been feasible once.
func (w *Walk) Anneal(ctx context.Context, work int64, hot, cold float64, urgent bool) {
	const stages = 32
	w.Record()
	start, temperature, cooling := w.Work, hot, Root(cold/hot, stages)
	for stage := int64(1); stage <= stages && ctx.Err() == nil; stage++ {
		for w.Work < start+work/stages*stage && ctx.Err() == nil {
			w.Advance(temperature, urgent && !w.Best.Feasible())
		}
		temperature *= cooling
	}
}

// Root takes the root of a degree that is a power of two. Unlike math.Pow,
// math.Sqrt gives the same bits on every processor.
func Root(x float64, degree int) float64 {
	for ; degree > 1; degree /= 2 {
		x = math.Sqrt(x)
	}
	return x
}

// Advance takes one step, and now and then adapts the penalties.
func (w *Walk) Advance(temperature float64, urgent bool) {
	w.step(temperature)
	if w.Iterations++; w.Iterations%stepsPerAdaptation == 0 {
		w.adaptPenalties(urgent)
	}
}

// step changes the tree around one site, and keeps the change unless it is worse
// by more than the temperature allows.
func (w *Walk) step(temperature float64) {
	before := w.Objective()
	threshold := before + network.Cost(temperature*w.Random.Exponential())
	w.Work += 20
	if !w.disturb(w.pickCentre()) {
		w.forgetQueue()
		w.undo()
		return
	}
	if w.Witness != nil {
		w.Witness(true)
	}
	if w.Objective() == before {
		w.forgetQueue() // most likely all went back to where it was
	} else {
		w.descend(before)
	}
	w.Record()
	after := w.Objective()
	if w.Witness != nil && after != before {
		w.Witness(after > threshold+network.Cost(temperature))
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
func (w *Walk) disturb(centre int32) bool {
	w.pieces = w.pieces[:0]
	switch draw := w.Random.Below(100); {
	case ingredient.Trunks && draw < openTrunkChance:
		return w.openTrunk(centre)
	case ingredient.Trunks && draw < openTrunkChance+moveTrunkChance:
		return w.moveTrunk(centre)
	}
	w.ruin(centre)
	recreated := w.recreate()
	w.mostTops = usualTops
	return recreated
}

// forbidReturn makes the links that an uphill step removed tabu for a while, so
// that the next descents do not just slide back.
func (w *Walk) forbidReturn() {
	longestTenure := 1 + int(w.Sites)/5
	for i := range w.journal {
		site, was := w.journal[i].index, w.journal[i].was.Parent
		if !w.IsPort(site) && !w.linked(site, w.VertexOf(was)) {
			w.tabu.forbid(site, w.VertexOf(was), w.commits+1+uint32(w.Random.Below(longestTenure)))
		}
	}
}

// pickCentre draws the site to work around. It favours sites behind an overloaded
// port, and then dear links, where there is more to save.
func (w *Walk) pickCentre() int32 {
	if w.overloaded > 0 && w.Random.Percent(overloadChance) {
		first := w.Random.Below(len(w.Ports))
		for i := range w.Ports {
			if port := w.Sites + int32((first+i)%len(w.Ports)); w.Room(port) < 0 {
				behind := w.sitesBehind(port)[1:]
				return behind[w.Random.Below(len(behind))]
			}
		}
	}
	a, b := w.Centres[w.Random.Below(len(w.Centres))], w.Centres[w.Random.Below(len(w.Centres))]
	if w.Nodes[b].Cost > w.Nodes[a].Cost {
		return b
	}
	return a
}

// sitesBehind lists a node and, within a bound on the work, what hangs from it.
// The list holds until scratch is used again.
func (w *Walk) sitesBehind(index int32) []int32 {
	const most = 200
	w.scratch = w.appendSubtreeUpTo(w.scratch[:0], index, most)
	w.Work += int64(len(w.scratch))
	return w.scratch
}
