package graft

import (
	"cmp"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/network"
)

// record is the best tree seen.
type record struct {
	score
	overload network.Load
	links    []plot.Link
	steps    int64
	set      bool
}

// compare puts the better record first.
func (r *record) compare(other *record) int {
	if r.set != other.set {
		if r.set {
			return -1
		}
		return 1
	}
	return cmp.Or(cmp.Compare(r.faults, other.faults), cmp.Compare(r.overload, other.overload), cmp.Compare(r.Cost, other.Cost))
}

func (r *record) beats(other *record) bool { return r.compare(other) < 0 }

// note keeps a worker's tree if it is the best.
func (r *record) note(w *worker) {
	now := record{score: w.score(), steps: r.steps, set: true}
	if r.set && r.feasible() && !now.feasible() {
		return
	}
	if now.overload = w.Overload(); !now.beats(r) {
		return
	}
	now.links = w.Links(r.links)
	*r = now
}

func (r *record) keep(other record) {
	steps := r.steps + other.steps
	if other.beats(r) {
		*r = other
	}
	r.steps = steps
}
