package wording

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// ScaleFor picks the precision that suits a report.
func ScaleFor(r *report.Report) Scale {
	_, currency, demandUnit := r.Labels()
	return ScaleOfDesign(r.Design, currency, demandUnit)
}

// ScaleOfDesign is [ScaleOf] for a design whose links may share costs.
func ScaleOfDesign(d network.Design, currency, demandUnit string) Scale {
	s := ScaleOf(d.Links, currency, demandUnit)
	if shared := d.Shared().Total(); shared > 0 {
		s.Fractional = s.Fractional || shared%100 != 0
		s.Cents = s.Fractional && d.Cost() < 10_000*100
	}
	if len(d.Trenches) > 0 {
		s.Metres, s.KmPlaces = true, min(2, s.KmPlaces)
	}
	return s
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
	var parts []string
	if deeds := s.deeds(r); len(deeds) > 0 {
		parts = append(parts, "to "+spell.Join(deeds))
	}
	if r.LowersCost() {
		parts = append(parts, "for a lower design cost")
	}
	return strings.Join(parts, ", ")
}

func (s Scale) deeds(r *report.Report) (deeds []string) {
	m := &r.Materials
	switches, ports := 0, 0
	for _, step := range r.SwitchSteps() {
		if ports += len(step.Built); step.Builds {
			switches++
		}
	}
	if switches > 0 {
		deeds = append(deeds, "build "+spell.Counted(switches, "switch"))
	} else if ports > 0 {
		deeds = append(deeds, "build "+spell.Counted(ports, "port"))
	}
	if m.Dug > 0 {
		deeds = append(deeds, "dig "+s.Km(m.Dug))
	}
	var cable network.Length
	for _, line := range m.Channels {
		cable += line.OrderLength
	}
	if ordered, _ := m.Exchange(); r.OnStreets() && cable > 0 {
		deeds = append(deeds, "lay "+s.Km(cable)+" of cable")
	} else if len(ordered) > 0 {
		deeds = append(deeds, "buy "+Order(ordered))
	}
	if m.JunctionsAdded > 0 {
		deeds = append(deeds, "place "+spell.Counted(m.JunctionsAdded, "junction"))
	}
	return deeds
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
	if change.Action == diff.Add || change.Action == diff.Remove || len(ordered)+len(recovered) == 0 {
		return Channels(change.Link().Channels)
	}
	if change.Action == diff.Splice {
		var works []string
		for _, part := range report.Parts(change) {
			works = append(works, ChannelWork(part))
		}
		return strings.Join(slices.Compact(works), "; ")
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
