package graft

import (
	"context"
)

// relieve ends the overloads of a tree if it can. One that is a sliver of a site's demand costs
// little at any usual weight, and moves on to whichever port has a low one. So all weights are
// raised here, and the steps are taken where the overloads are.
func (s *search) relieve(ctx context.Context, w *worker, c climate) {
	const rounds, stepsPerBranch = 60, 4
	c.sitingShare = 0
	for round := 0; round < rounds && w.Penalty > 0 && (round < rounds/3 || ctx.Err() == nil); round++ {
		s.reweigh(w.Tree, 2, 1.5)
		var centres []int32
		branches := 0
		for _, link := range w.Links(nil) {
			if w.isOverloaded(link) {
				centres, branches = w.AppendSubtree(centres, link.From), branches+1
			}
		}
		for step := 0; step < 20+stepsPerBranch*branches && w.Penalty > 0; step++ {
			s.step(w, centres, c)
			w.Forget()
		}
	}
}
