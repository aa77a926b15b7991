package view

import (
	"fmt"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// routeEnds is the number of links shown at each end of a very long route.
const routeEnds = 10

// Explain writes why a site hangs where it does in a report's design, whose
// problem must be known.
func (v View) Explain(r *report.Report, x *planner.Explanation) error {
	p := r.Graph.Problem()
	node, _ := r.Graph.Node(x.Route[0].From)
	e := explanation{x, wording.ScaleOf(x.Route, p.Currency, p.DemandUnit), r, p, &x.Route[0], r.Graph.Demand(node)}
	if v.Format == JSON {
		return v.writeJSON(e.document())
	}
	return v.writeText(e.write)
}

type explanation struct {
	*planner.Explanation
	wording.Scale
	report  *report.Report
	problem *network.Problem
	own     *network.Link
	demand  network.Load
}

func (e explanation) write(p *page) {
	p.line(bold, e.own.From+" hangs from "+e.own.To+".")
	load := "Its link carries its demand of " + wording.WithUnit(wording.Amount(e.demand), e.DemandUnit)
	if e.Behind > 0 {
		load += " and " + wording.Amount(e.own.Load-e.demand) + " from " + spell.Counted(e.Behind, "site") + " behind it"
	}
	p.line(plain, load+".")
	if e.report.Outlay != nil {
		p.line(plain, "The plan spends "+e.ExactTotal(e.spendOn(e.own))+" on its link, of "+e.ExactTotal(e.report.Outlay.Spend.Total())+" in all.")
	}
	p.gap()
	p.table("  ", e.routeTable())
	p.line(plain, "  Ends at "+portHeading(e.Port))
	p.gap()
	p.table("  ", costTable(e.Scale, "Cost of its link", e.Parts))
	p.gap()
	p.table("  ", e.alternativeTable())
	p.gap()
	for _, line := range e.verdict() {
		p.line(plain, line)
	}
	if e.Due > 0 {
		p.line(notice, "Even with no move, "+e.ExactTotal(e.Due)+" must be spent on links that cannot carry their load. Each spend takes in what is still due.")
	}
	if forgone := e.forgone(); forgone != "" {
		p.line(bold, forgone)
	}
}

func (e explanation) spendOn(link *network.Link) network.Cost {
	return e.report.OutlayOn(link.Pair()).Spend.Total()
}

func (e explanation) routeTable() table {
	t := table{align: "lrrlrr", header: []string{"Route", "Length", "Load", "Channels", "Spend", "Cost"}}
	skipped := len(e.Route) - 2*routeEnds
	for i, link := range e.Route {
		switch {
		case skipped < routeEnds || i < routeEnds || i >= routeEnds+skipped:
			spend := ""
			if e.report.Outlay != nil {
				spend = e.Exact(e.spendOn(&link))
			}
			t.add(plain, wording.LinkName(link.From, link.To), e.Km(link.Length), wording.Amount(link.Load), wording.Channels(link.Channels), spend, e.Money(link.Cost))
		case i == routeEnds:
			t.add(faint, "… "+spell.Counted(skipped, "more link"), "", "", "", "", "")
		}
	}
	return t
}

func (e explanation) alternativeTable() table {
	t := table{align: "lrrrl", header: []string{"Alternative", "Length", "Spend to move", "Design cost", ""}}
	for _, a := range e.Alternatives {
		name := a.To
		if a.Port != "" {
			name += ", port " + a.Port
		}
		switch {
		case a.Obstacle != "":
			spend, extra := "", ""
			if a.Priced {
				spend, extra = "("+e.Exact(a.Spend)+")", "("+e.Signed(a.Extra)+")"
			}
			t.add(yellow, name, e.Km(a.Length), spend, extra, "blocked: "+e.obstacle(a))
		case a.Extra < 0:
			t.add(green, name, e.Km(a.Length), e.Exact(a.Spend), e.Signed(a.Extra), e.split(a))
		default:
			t.add(plain, name, e.Km(a.Length), e.Exact(a.Spend), e.Signed(a.Extra), e.split(a))
		}
	}
	return t
}

// split says how much of an extra cost is the link itself, unless all of it is.
func (e explanation) split(a planner.Alternative) string {
	link := a.LinkCost - e.ownCostIfNew()
	if link == a.Extra {
		return ""
	}
	return "the link " + e.Signed(e.Round(link)) + ", channels on other links " + e.Signed(e.Round(a.Extra)-e.Round(link))
}

// ownCostIfNew prices the site's link as an extra cost does: with the cheapest
// mix, whatever is installed.
func (e explanation) ownCostIfNew() network.Cost {
	g := e.report.Graph.WithRoutes(e.Route[:1])
	from, _ := g.Node(e.own.From)
	to, _ := g.Node(e.own.To)
	if link, fits := g.Fit(from, to, e.own.Load, nil, 0); fits {
		return link.Cost
	}
	return e.own.Cost
}

// forgone names the lowest design cost that a limit blocks, or is empty.
func (e explanation) forgone() string {
	var best planner.Alternative
	for _, a := range e.Alternatives {
		if a.Extra < best.Extra {
			best = a
		}
	}
	if best.Obstacle == "" {
		return ""
	}
	return "Hanging from " + best.To + " would lower the design cost by " + e.Total(-best.Extra) + ", but " + e.obstacle(best) + "."
}

func (e explanation) obstacle(a planner.Alternative) string {
	switch limit := a.Limit; a.Obstacle {
	case planner.ObstacleCycle:
		return "it is behind this site, so that would form a cycle"
	case planner.ObstacleForbidden:
		return "a link block forbids it"
	case planner.ObstacleNotListed:
		return "the exclusive distance table leaves it out"
	case planner.ObstacleTooLong:
		return "the link would exceed max_link_km = " + e.problem.MaxLinkLength.String()
	case planner.ObstacleRequired:
		return "a link block requires the present link"
	case planner.ObstacleMaxChannels:
		return fmt.Sprintf("%s carries %s of %s (max_channels = %d) and %s", wording.LinkName(limit.From, limit.To),
			wording.Amount(limit.Load), wording.Amount(limit.Capacity), e.problem.Catalog.MaxChannels, e.need())
	case planner.ObstacleUnavailable:
		return fmt.Sprintf("%s carries %s of the %s that channels on sale allow (available = false) and %s", wording.LinkName(limit.From, limit.To),
			wording.Amount(limit.Load), wording.Amount(limit.Capacity), e.need())
	case planner.ObstaclePortFull:
		port := "that port"
		if a.Port == "" {
			port = "port " + limit.Port + " of " + limit.To
		}
		return fmt.Sprintf("%s carries %s of %s and %s", port, wording.Amount(limit.Load), wording.Amount(limit.Capacity), e.need())
	}
	return ""
}

func (e explanation) need() string {
	if e.Behind == 0 {
		return "the site needs " + wording.Amount(e.own.Load)
	}
	return "the branch needs " + wording.Amount(e.own.Load)
}

func (e explanation) verdict() []string {
	if len(e.Alternatives) == 0 {
		return []string{"There is nothing else that it could hang from."}
	}
	best := e.Alternatives[0]
	switch {
	case best.Obstacle != "":
		return []string{"Every alternative nearby is blocked."}
	case best.Extra > 0:
		return []string{"No open alternative nearby lowers the design cost. The next best, " + best.To + ", raises it by " + e.Total(best.Extra) + "."}
	case best.Extra == 0:
		return []string{"No open alternative nearby lowers the design cost. " + best.To + " leaves it the same."}
	}
	return []string{
		"Hanging from " + best.To + " would lower the design cost by " + e.Total(-best.Extra) + ", for a spend of " + e.ExactTotal(best.Spend) + ".",
		`"spanform plan -reoptimize" looks for a lower design cost, whatever the spend.`,
	}
}
