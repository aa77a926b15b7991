package view

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// hasMaterials is false for changes that need no work.
func (s story) hasMaterials() bool { return !s.Compared || s.HasWork() }

// route gives the kilometres to build and abandon, and in all.
func (s story) route() string {
	m := s.Materials
	if s.OnStreets() {
		return s.trenchAndJunctions()
	}
	if s.Prior == nil {
		return s.Km(m.Route) + " of route"
	}
	if s.past {
		return s.Km(m.Built) + " of route built, " + s.Km(m.Abandoned) + " abandoned, " + s.Km(m.Route) + " in all"
	}
	return s.Km(m.Built) + " of route to build, " + s.Km(m.Abandoned) + " to abandon, " + s.Km(m.Route) + " in all"
}

func (s story) channelTable() table {
	if s.OnStreets() {
		return s.cableTable()
	}
	t := table{align: "llrrrr", header: []string{"Channel", "End", "Order", "Recover", "In design", "Length"}}
	for _, line := range s.Materials.Channels {
		count, length := spell.Count(line.Count), s.Km(line.Length)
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

// breakdown is the money in parts: the outlay, and the design's cost beside the
// prior's, each as far as it is known.
func (s story) breakdown() table {
	m := s.Materials
	switch {
	case m.Costs == nil:
		return table{}
	case s.Prior == nil && s.Outlay != nil:
		s.Cents = s.Fractional
		return costTable(s.Scale, "Spend in parts", s.Outlay.Spend)
	case m.PriorCosts == nil && s.Outlay == nil:
		return costTable(s.Scale, "Cost in parts", *m.Costs)
	}
	type column struct {
		lines []report.CostLine
		write func(network.Cost) string
	}
	t := table{align: "l", header: []string{"In parts"}}
	var columns []column
	add := func(header string, parts network.CostParts, scale wording.Scale, write func(network.Cost) string) {
		t.align, t.header, columns = t.align+"r", append(t.header, header), append(columns, column{shownCosts(scale, parts), write})
	}
	if unrounded := (wording.Scale{Cents: true}); s.Outlay != nil {
		add("Spend", s.Outlay.Spend, unrounded, s.Exact)
		if s.Outlay.GivenUp.Total() != 0 {
			add("Given up", s.Outlay.GivenUp, unrounded, s.Exact)
		}
	}
	if m.PriorCosts != nil {
		add("Cost before", *m.PriorCosts, s.Scale, s.Money)
	}
	add("Cost after", *m.Costs, s.Scale, s.Money)
	for i, line := range columns[0].lines {
		if slices.ContainsFunc(columns, func(c column) bool { return c.lines[i].Cost != 0 }) {
			t.add(plain, append([]string{line.Label}, each(columns, func(c column) string { return c.write(c.lines[i].Cost) })...)...)
		}
	}
	return t
}

func (s story) writeMaterials(p *page) {
	p.gap()
	p.span(bold, "Materials: ")
	p.line(plain, s.route())
	if s.OnStreets() && s.Prior != nil && !p.full && s.fitsList(s.WorkOnly().Steps()) {
		// The changes have named each street and each spend.
		if order := s.cableOrder(); order != "" {
			p.line(plain, "Cable: "+order)
		}
		return
	}
	limit := mostListed
	if p.full {
		limit = len(s.Materials.Streets)
	}
	if streets := s.streetTable(limit); len(streets.rows) > 0 {
		p.table("  ", streets)
		p.gap()
	}
	p.table("  ", s.channelTable())
	p.gap()
	p.table("  ", s.breakdown())
}
