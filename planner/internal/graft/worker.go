package graft

import (
	"github.com/spanform/spanform/planner/internal/graft/hang"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

const none = plot.None

// worker changes one tree, step by step.
type worker struct {
	*tree.Tree
	hanger     *hang.Hanger
	random     *chance.Source
	maxRemoved int32
	steps      int64
	sitingWork int64 // the part of Work that went to steps that open or shut

	// These describe the step under way.
	pending []int32 // tops of loose pieces, and vertices that were
	untidy  []int32 // junctions that may have lost their purpose
	doubted []int32 // vertices hung although what is below them may not pay

	// These are scratch.
	picked, list []int32
	seen         []uint32
	stamp        uint32
	queue        hang.Queue
}

func newWorker(t *tree.Tree, random *chance.Source, maxRemoved int32) *worker {
	return &worker{Tree: t, hanger: hang.New(t, random), random: random, maxRemoved: maxRemoved, seen: make([]uint32, len(t.Flows))}
}

// score ranks trees: first by the faults that no penalty stands for, then by cost and penalty.
type score struct {
	faults int32
	tree.Totals
}

func (w *worker) score() score {
	return score{w.Missing + max(0, w.Removed-w.maxRemoved) + w.BrokenSpans(), w.Totals}
}

func (s score) feasible() bool { return s.faults == 0 && s.Penalty == 0 }

// rise is how much worse s is than another, in cents.
func (s score) rise(other score) float64 {
	if s.faults != other.faults {
		return float64(s.faults-other.faults) * tree.Never
	}
	return float64(s.Cost-other.Cost) + float64(s.Penalty-other.Penalty)
}

// attempt ruins the tree around a vertex and rebuilds it, and keeps that if it costs less than
// tolerance more.
func (w *worker) attempt(centre int32, tolerance float64) bool {
	mark, before := w.Mark(), w.score()
	w.steps++
	w.ruin(centre)
	return w.settle(mark, before, w.rebuild(true), tolerance)
}

func (w *worker) settle(mark tree.Mark, before score, complete bool, tolerance float64) bool {
	if complete && w.score().rise(before) < tolerance {
		return true
	}
	w.Undo(mark)
	return false
}

// visit marks a vertex, and says whether it was unmarked since the last call of forgetVisits.
func (w *worker) visit(v int32) bool {
	fresh := w.seen[v] != w.stamp
	w.seen[v] = w.stamp
	return fresh
}

func (w *worker) forgetVisits() { w.stamp++ }

func pick[T any](r *chance.Source, list []T) T { return list[r.Below(len(list))] }
