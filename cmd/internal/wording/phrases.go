package wording

import (
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// ScaleFor picks the precision that suits a report.
func ScaleFor(r *report.Report) Scale {
	_, currency, demandUnit := r.Labels()
	return ScaleOf(r.Design.Links, currency, demandUnit)
}

// CostChange gives "+82,182, +2.4%" or "unchanged", or nothing if there is no prior.
func (s Scale) CostChange(r *report.Report) string {
	if r.Prior == nil {
		return ""
	}
	before, after := r.Prior.Design.Cost(), r.Design.Cost()
	change := s.Signed(s.Difference(before, after))
	switch {
	case before == after:
		return "unchanged"
	case before == 0:
		return change
	case after > before:
		return change + ", +" + Percent(after-before, before)
	}
	return change + ", " + Percent(after-before, before)
}

// Purpose says what a report's spend is for, as in "to dig 150.6 km and buy
// 4×OC-1". It may be empty.
func (s Scale) Purpose(r *report.Report) string {
	if !r.HasWork() {
		return "as there is no work"
	}
	var deeds, parts []string
	if r.Materials.Built > 0 {
		deeds = append(deeds, "dig "+s.Km(r.Materials.Built))
	}
	if ordered, _ := r.Materials.Exchange(); len(ordered) > 0 {
		deeds = append(deeds, "buy "+Order(ordered))
	}
	if len(deeds) > 0 {
		parts = append(parts, "to "+strings.Join(deeds, " and "))
	}
	if r.LowersCost() {
		parts = append(parts, "for a lower design cost")
	}
	return strings.Join(parts, ", ")
}

// Order names the channels of a whole plan, or counts them if they are of many types.
func Order(mix network.Mix) string {
	const mostTypes = 4
	if len(mix) <= mostTypes {
		return Channels(mix)
	}
	count := 0
	for _, part := range mix {
		count += part.Count
	}
	return spell.Counted(count, "channel")
}

// ChannelWork says what a change does to a link's channels, as in "add 1×OC-3 to
// 1×OC-12". Where they come, go or stay as a whole, it just names them.
func ChannelWork(change diff.Change) string {
	ordered, recovered := report.Exchange(change)
	if change.Action != diff.Modify || len(ordered)+len(recovered) == 0 {
		return Channels(change.Link().Channels)
	}
	kept := change.After.Channels.Without(ordered)
	if len(recovered) == 0 {
		return "add " + Channels(ordered) + " to " + Channels(kept)
	}
	work := "take out " + Channels(recovered)
	if len(ordered) > 0 {
		work = "swap " + Channels(recovered) + " for " + Channels(ordered)
	}
	if len(kept) > 0 {
		work += ", keep " + Channels(kept)
	}
	return work
}

// Paperwork gives "44 links are only repriced".
func Paperwork(p report.Paperwork) string {
	var parts []string
	add := func(count int, what string) {
		switch {
		case count == 1:
			parts = append(parts, "1 link is only "+what)
		case count > 1:
			parts = append(parts, spell.Counted(count, "link")+" are only "+what)
		}
	}
	add(p.Repriced, "repriced")
	add(p.Remeasured, "remeasured")
	return strings.Join(parts, " and ")
}
