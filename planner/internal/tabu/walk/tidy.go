package walk

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// Tidy takes the noise out of a feasible replan: a walk at any temperature leaves
// changes that save nothing, and each would have to be reviewed and dug. Built is
// the forest that stands today, as far as it still can.
func Tidy(in *instance.Instance, best Solution, built []int32) Solution {
	w := New(in, strictPenalties(in), chance.New(0, 0))
	w.Adopt(best.Parents)
	w.Record()
	for _, group := range w.changedGroups(built) {
		before := w.Cost
		if w.restore(group, built) && w.Feasible() && w.Cost <= before {
			w.commit()
		} else {
			w.undo()
		}
	}
	w.Record()
	for _, site := range slices.Concat(w.changedGroups(built)...) {
		w.wake(site)
	}
	w.descend(alwaysAspire)
	w.Record()
	return w.Best
}

// changedGroups lists the sites that have left their built parent, grouped by
// the sites that their old and new links share.
func (t *Tree) changedGroups(built []int32) [][]int32 {
	touching := disjoint.New(int(t.Sites))
	var changed []int32
	for site, was := range built {
		now := t.Nodes[site].Parent
		if was == instance.None || t.VertexOf(was) == t.VertexOf(now) {
			continue
		}
		changed = append(changed, int32(site))
		for _, end := range [...]int32{was, now} {
			if !t.IsPort(end) {
				touching.Join(site, int(end))
			}
		}
	}
	var groups [][]int32
	position := map[int]int{}
	for _, site := range changed {
		at, known := position[touching.Find(int(site))]
		if !known {
			at, groups = len(groups), append(groups, nil)
			position[touching.Find(int(site))] = at
		}
		groups[at] = append(groups[at], site)
	}
	return groups
}

// restore returns a group of sites to their built parents. It is false, and must
// be undone, if that would close a cycle.
func (t *Tree) restore(group, built []int32) bool {
	for _, site := range group {
		t.cut(site)
	}
	for _, site := range group {
		if t.inPiece(built[site], site) {
			return false
		}
		t.attach(site, built[site], t.Length(site, t.VertexOf(built[site])))
	}
	for _, entry := range t.journal {
		if t.IsPort(entry.index) {
			t.balancePorts(entry.index)
		}
	}
	return true
}
