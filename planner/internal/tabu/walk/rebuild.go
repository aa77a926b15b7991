package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// Rebuild starts afresh, by ruining everything.
func (w *Walk) Rebuild() {
	w.pieces = w.pieces[:0]
	for site := range w.Sites {
		w.free(site, false)
	}
	if !w.recreate() {
		w.undo()
	}
	w.polish()
}

// Assemble builds a tree from whole branches, given as parents, and recreates the
// sites that have none. If that fails, it is false and the tree is as it was.
func (w *Walk) Assemble(parents []int32) bool {
	before := w.Parents(nil)
	// A branch holds all the required links of its sites, or none could have been seen.
	for site := range w.Sites {
		if parents[site] == instance.None && w.pinned(site) {
			parents[site] = before[site]
		}
	}
	w.Adopt(parents)
	w.balanceAllPorts()
	w.pieces = w.pieces[:0]
	for site, parent := range parents {
		if parent == instance.None {
			w.pieces = append(w.pieces, piece{int32(site), instance.None})
		}
	}
	if !w.recreate() {
		w.forgetQueue()
		w.Adopt(before)
		return false
	}
	w.polish()
	return true
}
