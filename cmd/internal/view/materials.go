package view

import (
	"cmp"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// hasMaterials is false for changes that touch no link.
func (s story) hasMaterials() bool { return !s.Compared || len(s.Changes.Links) > 0 }

// route gives the kilometres to build and abandon, and in all.
func (s story) route() string {
	m := s.Materials
	if s.Prior == nil {
		return s.Km(m.Route) + " of route"
	}
	if s.past {
		return s.Km(m.Built) + " of route built, " + s.Km(m.Abandoned) + " abandoned, " + s.Km(m.Route) + " in all"
	}
	return s.Km(m.Built) + " of route to build, " + s.Km(m.Abandoned) + " to abandon, " + s.Km(m.Route) + " in all"
}

func (s story) channelTable() table {
	t := table{align: "llrrrr", header: []string{"Channel", "End", "Order", "Recover", "In design", "Length"}}
	for _, line := range s.Materials.Channels {
		count, length := wording.Integer(line.Count), s.Km(line.Length)
		if s.Prior != nil {
			length = "" // beside an order, it would read as the length to order
		} else if s.Compared {
			count = "" // the same as the order
		}
		t.add(plain, line.Channel, line.End(), unlessZero(line.Order), unlessZero(line.Recover), count, length)
	}
	return t
}

// shownCosts rounds the parts of a cost so that those shown sum to the total
// shown, which it appends.
func shownCosts(s wording.Scale, parts network.CostParts) []report.CostLine {
	lines := report.CostLines(parts)
	var sum network.Cost
	for i, line := range lines {
		lines[i].Cost = s.Round(sum+line.Cost) - s.Round(sum)
		sum += line.Cost
	}
	return append(lines, report.CostLine{Label: "Total", Cost: s.Round(sum)})
}

func costTable(s wording.Scale, title string, parts network.CostParts) table {
	t := table{align: "lrr", header: []string{title, cmp.Or(s.Currency, "Amount"), "Share"}}
	lines := shownCosts(s, parts)
	total := lines[len(lines)-1]
	for _, line := range lines[:len(lines)-1] {
		if line.Cost != 0 {
			t.add(plain, line.Label, s.Money(line.Cost), wording.Percent(line.Cost, total.Cost))
		}
	}
	t.add(plain, total.Label, s.Money(total.Cost), "")
	return t
}

// breakdown is the design's cost in parts, beside the prior's if that is known.
func (s story) breakdown() table {
	const title = "Cost in parts"
	m := s.Materials
	if m.Costs == nil {
		return table{}
	}
	if m.PriorCosts == nil {
		return costTable(s.Scale, title, *m.Costs)
	}
	t := table{align: "lrrr", header: []string{title, "Before", "After", "Change"}}
	before := shownCosts(s.Scale, *m.PriorCosts)
	for i, after := range shownCosts(s.Scale, *m.Costs) {
		if old := before[i].Cost; old != 0 || after.Cost != 0 {
			t.add(plain, after.Label, s.Money(old), s.Money(after.Cost), s.Signed(after.Cost-old))
		}
	}
	return t
}

// spending splits the change in cost by action, since a net figure hides what is
// dug and what is abandoned. It is empty if no link is removed.
func (s story) spending() string {
	if s.Changes.Count(diff.Remove) == 0 {
		return ""
	}
	costs := map[diff.Action]network.Cost{}
	for _, change := range s.Changes.Links {
		costs[change.Action] += change.Cost()
	}
	var parts []string
	sum := s.Prior.Design.Cost()
	for _, action := range []diff.Action{diff.Add, diff.Modify, diff.Remove} {
		if cost, present := costs[action]; present {
			parts = append(parts, pastTense[action]+" "+s.Signed(s.Difference(sum, sum+cost)))
			sum += cost
		}
	}
	return strings.Join(parts, ", ")
}

func (s story) writeMaterials(p *page) {
	p.gap()
	p.span(bold, "Materials: ")
	p.line(plain, s.route())
	p.table("  ", s.channelTable())
	p.gap()
	p.table("  ", s.breakdown())
	if spending := s.spending(); spending != "" {
		p.line(plain, "  By link: "+spending)
	}
}
