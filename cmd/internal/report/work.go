package report

import (
	"maps"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// NeedsWork is false for a link that is only repriced or remeasured.
func NeedsWork(change diff.Change) bool {
	before, after := change.Before, change.After
	return change.Action != diff.Modify || before.Port != after.Port || !slices.Equal(before.Channels, after.Channels)
}

// Exchange gives the channels that a change puts on its link, and those that it takes
// off. Those of a splice are counted part by part.
func Exchange(change diff.Change) (ordered, recovered network.Mix) {
	var before, after network.Mix
	if change.Before != nil {
		before = change.Before.Channels
	}
	if change.Action == diff.Splice {
		orders, recoveries := map[string]int{}, map[string]int{}
		for _, part := range change.Into() {
			count(orders, part.Channels.Without(before))
			count(recoveries, before.Without(part.Channels))
		}
		return mixOf(orders), mixOf(recoveries)
	}
	if change.After != nil {
		after = change.After.Channels
	}
	return after.Without(before), before.Without(after)
}

// Parts splits a splice into one change of channels for each of its parts. Any other
// change is its own only part.
func Parts(change diff.Change) []diff.Change {
	if change.Action != diff.Splice {
		return []diff.Change{change}
	}
	var parts []diff.Change
	for _, link := range change.Into() {
		parts = append(parts, diff.Change{Action: diff.Modify, Before: change.Before, After: link})
	}
	return parts
}

func count(counts map[string]int, mix network.Mix) {
	for _, part := range mix {
		counts[part.Channel] += part.Count
	}
}

func mixOf(counts map[string]int) (mix network.Mix) {
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		if counts[name] > 0 {
			mix = append(mix, network.ChannelCount{Channel: name, Count: counts[name]})
		}
	}
	return mix
}

// Paperwork counts the changed links that need no work.
type Paperwork struct {
	Repriced   int // nothing but the cost differs
	Remeasured int // the length or the drawn line was corrected
}

// Total is the number of such links.
func (p Paperwork) Total() int { return p.Repriced + p.Remeasured }

func paperworkOf(changes []diff.Change) (p Paperwork) {
	for _, change := range changes {
		switch {
		case NeedsWork(change):
		case Remeasured(change):
			p.Remeasured++
		default:
			p.Repriced++
		}
	}
	return p
}

// Remeasured says whether a link that stays has another length or drawn line.
func Remeasured(change diff.Change) bool {
	before, after := change.Before, change.After
	return before.Length != after.Length || !before.Route.Equal(after.Route) && !before.Route.Reversed().Equal(after.Route)
}

// HasWork says whether anything changes on the ground.
func (r *Report) HasWork() bool {
	return len(r.Changes.Junctions) > 0 || slices.ContainsFunc(r.Changes.Links, NeedsWork)
}

// WorkOnly is the report without the changes that Paperwork counts.
func (r *Report) WorkOnly() *Report {
	work := *r
	work.Changes.Links = slices.DeleteFunc(slices.Clone(r.Changes.Links), func(c diff.Change) bool { return !NeedsWork(c) })
	return &work
}
