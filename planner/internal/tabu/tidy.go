package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
)

// tidy takes the noise out of a feasible replan: a walk at any temperature leaves
// changes that save nothing, and each would have to be reviewed and dug. Built is
// the forest that stands today, as far as it still can.
func (in *instance) tidy(best solution, built []int32) solution {
	w := newWalk(in, strictPenalties(in), newRandom(0, 0))
	w.adopt(best.parents)
	w.record()
	for _, group := range w.changedGroups(built) {
		before := w.cost
		if w.restore(group, built) && w.feasible() && w.cost <= before {
			w.commit()
		} else {
			w.undo()
		}
	}
	w.record()
	for _, site := range slices.Concat(w.changedGroups(built)...) {
		w.wake(site)
	}
	w.descend(alwaysAspire)
	w.record()
	return w.best
}

// changedGroups lists the sites that have left their built parent, grouped by
// the sites that their old and new links share.
func (t *tree) changedGroups(built []int32) [][]int32 {
	touching := disjoint.New(int(t.sites))
	var changed []int32
	for site, was := range built {
		now := t.nodes[site].parent
		if was == none || t.placeOf(was) == t.placeOf(now) {
			continue
		}
		changed = append(changed, int32(site))
		for _, end := range [...]int32{was, now} {
			if !t.isPort(end) {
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
func (t *tree) restore(group, built []int32) bool {
	for _, site := range group {
		t.cut(site)
	}
	for _, site := range group {
		if t.inPiece(built[site], site) {
			return false
		}
		t.attach(site, built[site], t.length(site, t.placeOf(built[site])))
	}
	for _, entry := range t.journal {
		if t.isPort(entry.index) {
			t.balancePorts(entry.index)
		}
	}
	return true
}
