package report

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Step is a change with its place in a plan.
type Step struct {
	diff.Change
	Towards  string        // the switch that it is listed under
	Replaces bool          // an addition that follows the removal it makes up for
	Others   []diff.Change // that share its row; see [Report.Bundled]
	place    int           // in the new forest
	rank     int           // among the steps at that place, of which removals are below zero
}

// Steps orders changes for reading: along the new design's branches, with
// each removal just before the addition that takes over from it.
func (r *Report) Steps() []Step {
	after := ForestOf(r.Design)
	steps := make([]Step, 0, len(r.Changes.Links))
	var removals []diff.Change
	for _, change := range r.Changes.Links {
		if change.Action == diff.Remove {
			removals = append(removals, change)
		} else {
			// A splice comes before all that hangs from its parts.
			site := slices.MinFunc(change.Into(), func(a, b *network.Link) int { return after.place[a.From] - after.place[b.From] }).From
			steps = append(steps, Step{Change: change, Towards: after.switchOf(site), place: after.place[site]})
		}
	}
	if len(removals) > 0 {
		steps = append(steps, placeRemovals(removals, ForestOf(r.Prior.Design), after)...)
	}
	slices.SortStableFunc(steps, func(a, b Step) int {
		if a.Towards != b.Towards {
			return cmp.Compare(a.Towards, b.Towards)
		}
		return cmp.Or(a.place-b.place, a.rank-b.rank)
	})
	for i := 1; i < len(steps); i++ {
		previous := steps[i-1]
		steps[i].Replaces = steps[i].Action == diff.Add && previous.Action == diff.Remove && previous.place == steps[i].place
	}
	return steps
}

func placeRemovals(removals []diff.Change, before, after Forest) []Step {
	slices.SortFunc(removals, func(a, b diff.Change) int { return before.place[a.Before.From] - before.place[b.Before.From] })
	// A site that is gone takes the place of a site that was behind it, or else of the one before it.
	places := map[string]int{}
	for _, removal := range slices.Backward(removals) {
		link := removal.Before
		if at, stays := after.place[link.From]; stays {
			places[link.From] = replacement(at, before, after)
		}
		if _, stays := after.place[link.To]; !stays && link.Port == "" {
			if at, placed := places[link.From]; placed {
				places[link.To] = at
			}
		}
	}
	steps := make([]Step, len(removals))
	for i, removal := range removals {
		link := removal.Before
		s := Step{Change: removal, Towards: before.switchOf(link.From), place: -1, rank: i - len(removals)}
		if at, placed := places[link.From]; placed {
			s.place = at
		} else if at, stays := after.place[link.To]; stays {
			s.place, s.rank = at, i+1
		} else if at, placed := places[link.To]; placed {
			s.place = at
		}
		if places[link.From] = s.place; s.place >= 0 {
			s.Towards = after.Visits[s.place].Root.To
		}
		steps[i] = s
	}
	return steps
}

// replacement follows the links that now run the other way, from a site that
// lost its link to the place where its branch is joined on again.
func replacement(at int, before, after Forest) int {
	for {
		link := after.Visits[at]
		old, existed := before.place[link.To]
		next, isSite := after.place[link.To]
		if !existed || !isSite || before.Visits[old].To != link.From {
			return at
		}
		at = next
	}
}
