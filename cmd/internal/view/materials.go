package view

import (
	"cmp"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// hasMaterials is false for changes that touch no link.
func (s story) hasMaterials() bool { return !s.Compared || len(s.Changes.Links) > 0 }

// route gives the kilometres to build and abandon, and in all.
func (s story) route() string {
	m := s.Materials
	if s.Prior == nil {
		return s.km(m.Route) + " of route"
	}
	if s.past {
		return s.km(m.Built) + " of route built, " + s.km(m.Abandoned) + " abandoned, " + s.km(m.Route) + " in all"
	}
	return s.km(m.Built) + " of route to build, " + s.km(m.Abandoned) + " to abandon, " + s.km(m.Route) + " in all"
}

func (s story) channelTable() table {
	t := table{align: "llrrrr", header: []string{"Channel", "End", "Order", "Recover", "In design", "Length"}}
	for _, line := range s.Materials.Channels {
		count, length := integer(line.Count), s.km(line.Length)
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
func (s scale) shownCosts(parts network.CostParts) []report.CostLine {
	lines := report.CostLines(parts)
	var sum network.Cost
	for i, line := range lines {
		lines[i].Cost = s.round(sum+line.Cost) - s.round(sum)
		sum += line.Cost
	}
	return append(lines, report.CostLine{Label: "Total", Cost: s.round(sum)})
}

func (s scale) costTable(title string, parts network.CostParts) table {
	t := table{align: "lrr", header: []string{title, cmp.Or(s.currency, "Amount"), "Share"}}
	lines := s.shownCosts(parts)
	total := lines[len(lines)-1]
	for _, line := range lines[:len(lines)-1] {
		if line.Cost != 0 {
			t.add(plain, line.Label, s.money(line.Cost), percent(line.Cost, total.Cost))
		}
	}
	t.add(plain, total.Label, s.money(total.Cost), "")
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
		return s.costTable(title, *m.Costs)
	}
	t := table{align: "lrrr", header: []string{title, "Before", "After", "Change"}}
	before := s.shownCosts(*m.PriorCosts)
	for i, after := range s.shownCosts(*m.Costs) {
		if old := before[i].Cost; old != 0 || after.Cost != 0 {
			t.add(plain, after.Label, s.money(old), s.money(after.Cost), s.signed(after.Cost-old))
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
			parts = append(parts, pastTense[action]+" "+s.signed(s.difference(sum, sum+cost)))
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
