package report

import (
	"maps"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// price works out the outlay, where it can be known.
func (r *Report) price(before network.Design) {
	if r.Graph == nil || r.Imported {
		return
	}
	r.Outlay = new(r.Graph.Outlay(before, r.Design))
	r.outlays = make(map[network.Pair]network.Outlay, len(r.Changes.Links))
	for _, change := range r.Changes.Links {
		r.outlays[change.Link().Pair()] = r.Graph.LinkOutlay(change.Before, change.After)
	}
}

// OutlayOn is one pair's part in Outlay. It is zero if there is no work on the
// pair, or no Outlay.
func (r *Report) OutlayOn(pair network.Pair) network.Outlay { return r.outlays[pair] }

// NeedsWork is false for a link that is only repriced or remeasured.
func NeedsWork(change diff.Change) bool {
	before, after := change.Before, change.After
	return change.Action != diff.Modify || before.Port != after.Port || !slices.Equal(before.Channels, after.Channels)
}

// Exchange gives the channels that a change puts on its link, and those that it takes off.
func Exchange(change diff.Change) (ordered, recovered network.Mix) {
	var before, after network.Mix
	if change.Before != nil {
		before = change.Before.Channels
	}
	if change.After != nil {
		after = change.After.Channels
	}
	return after.Without(before), before.Without(after)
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
func (r *Report) HasWork() bool { return slices.ContainsFunc(r.Changes.Links, NeedsWork) }

// WorkOnly is the report without the changes that Paperwork counts.
func (r *Report) WorkOnly() *Report {
	work := *r
	work.Changes.Links = slices.DeleteFunc(slices.Clone(r.Changes.Links), func(c diff.Change) bool { return !NeedsWork(c) })
	return &work
}

// LowersCost says whether the work itself, and not just new prices, gives a
// cheaper design. That is no saving: what is given up was paid for.
func (r *Report) LowersCost() bool {
	return r.Outlay != nil && r.Outlay.GivenUp.Total() > r.Outlay.Spend.Total() && r.Design.Cost() < r.Prior.Design.Cost()
}

// Vanished lists the installed channels that a search had to give up because
// the catalog no longer has their type. Those of a site that is gone do not count.
func (r *Report) Vanished() network.Mix {
	if r.Search == nil {
		return nil
	}
	counts := map[string]int{}
	for _, change := range r.Changes.Links {
		if change.Before == nil {
			continue
		}
		_, fromStays := r.Graph.Node(change.Before.From)
		_, toStays := r.Graph.Node(change.Before.To)
		for _, part := range change.Before.Channels {
			if _, listed := r.Graph.Problem().Catalog.Channel(part.Channel); !listed && fromStays && toStays {
				counts[part.Channel] += part.Count
			}
		}
	}
	return mixOf(counts)
}

func mixOf(counts map[string]int) (mix network.Mix) {
	for _, name := range slices.Sorted(maps.Keys(counts)) {
		if counts[name] > 0 {
			mix = append(mix, network.ChannelCount{Channel: name, Count: counts[name]})
		}
	}
	return mix
}
