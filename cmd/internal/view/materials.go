package view

import (
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner/network"
)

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

// costTable shows parts so that the figures shown sum to the total shown.
func (s scale) costTable(title string, parts network.CostParts) table {
	t := table{align: "lrr", header: []string{title, s.currency, "Share"}}
	var sum network.Cost
	for _, line := range report.CostLines(parts) {
		if line.Cost != 0 {
			t.add(plain, line.Label, s.money(s.round(sum+line.Cost)-s.round(sum)), percent(line.Cost, parts.Total()))
			sum += line.Cost
		}
	}
	t.add(bold, "Total", s.money(s.round(sum)), "")
	return t
}

func (s story) writeMaterials(p *page) {
	p.gap()
	p.span(bold, "Materials: ")
	p.line(plain, s.route())
	p.table("  ", s.channelTable())
	if s.Materials.Costs != nil {
		p.gap()
		p.table("  ", s.costTable("Cost of the design", *s.Materials.Costs))
	}
}
