package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// routeEnds is the number of links shown at each end of a very long route.
const routeEnds = 10

// Explain writes why a site or junction hangs where it does in a report's design, or
// why a site is left out. The design's problem must be known.
func (v View) Explain(r *report.Report, name string, x *planner.Explanation) error {
	p := r.Graph.Problem()
	e := explanation{Explanation: x, Scale: wording.ScaleFor(r), report: r, problem: p, name: name, names: wording.NamesFor(r)}
	node, isSite := r.Graph.Node(name)
	if e.isJunction = !isSite; isSite {
		e.demand = r.Graph.Demand(node)
		if value, optional := r.Graph.Value(node); optional {
			e.value = &value
		}
	}
	if e.load = e.demand; len(x.Route) > 0 {
		e.own, e.load = &x.Route[0], x.Route[0].Load
	}
	if e.own != nil && !p.OnStreets() {
		e.Scale = wording.ScaleOf(x.Route, p.Currency, p.DemandUnit)
	}
	switch {
	case v.Format == JSON:
		return v.writeJSON(e.document())
	case e.own == nil:
		return v.writeText(e.writeLeftOut)
	}
	return v.writeText(e.write)
}

type explanation struct {
	*planner.Explanation
	wording.Scale
	report       *report.Report
	problem      *network.Problem
	name         string
	names        wording.Names
	isJunction   bool
	own          *network.Link // nil for a site that is left out
	demand, load network.Load
	value        *network.Cost
}

func (e explanation) kind() string {
	if e.isJunction {
		return "junction"
	}
	return "site"
}

func (e explanation) write(p *page) {
	e.writeHeading(p)
	if e.report.Outlay != nil {
		p.line(plain, "The plan spends "+e.ExactTotal(e.spendOn(e.own))+" on its link, of "+e.ExactTotal(e.report.Outlay.Spend.Total())+" in all.")
	}
	p.gap()
	p.table("  ", e.routeTable())
	p.line(plain, "  Ends at "+portHeading(e.Port))
	p.gap()
	e.writeCosts(p)
	p.gap()
	p.table("  ", e.alternativeTable("Alternative", "Spend to move"))
	p.gap()
	for _, line := range e.verdict() {
		p.line(plain, line)
	}
	e.writeDue(p)
	if forgone := e.forgone(); forgone != "" {
		p.line(bold, forgone)
	}
}

func (e explanation) writeHeading(p *page) {
	behind := spell.Counted(e.Behind, "site") + " behind it"
	if e.isJunction {
		p.line(bold, strings.TrimSpace("The junction "+e.name+" "+e.names[e.name])+" hangs from "+e.mention(e.own.To)+".")
		p.line(plain, "Its link carries "+wording.WithUnit(wording.Amount(e.load), e.DemandUnit)+" from "+behind+".")
		return
	}
	p.line(bold, e.name+" hangs from "+e.mention(e.own.To)+".")
	load := "Its link carries its demand of " + wording.WithUnit(wording.Amount(e.demand), e.DemandUnit)
	if e.Behind > 0 {
		load += " and " + wording.Amount(e.load-e.demand) + " from " + behind
	}
	p.line(plain, load+".")
}

// writeCosts counts a shared thing as the link's if no other link needs it.
func (e explanation) writeCosts(p *page) {
	parts := e.Parts
	parts.Trench, parts.Junction, parts.Build = parts.Trench+e.Sole.Trench, e.Sole.Junction, e.Sole.Build
	if e.isJunction {
		parts.Junction += e.problem.Catalog.JunctionCost.Cost()
	}
	p.table("  ", costTable(e.Scale, "Cost of its link", parts))
	if length, cost := e.sharedTrench(); length > 0 {
		p.line(plain, "  That leaves out "+e.Km(length)+" of trench, costing "+e.Total(cost)+", which it shares with other links.")
	}
	switch without := "  Without it, the design would cost " + e.Total(e.Avoidable) + " less"; {
	case e.Behind == 0 && e.value != nil:
		p.line(plain, without+", against its value of "+e.ExactTotal(*e.value)+".")
	case e.Behind == 0 && e.problem.OnStreets():
		p.line(plain, without+".")
	}
}

func (e explanation) writeDue(p *page) {
	if e.Due > 0 {
		p.line(notice, "Even with no move, "+e.ExactTotal(e.Due)+" must be spent on links that cannot carry their load. Each spend takes in what is still due.")
	}
}

func (e explanation) writeLeftOut(p *page) {
	p.line(bold, e.name+" is left out.")
	p.line(plain, "It has a demand of "+wording.WithUnit(wording.Amount(e.demand), e.DemandUnit)+" and a value of "+e.ExactTotal(*e.value)+".")
	p.gap()
	if len(e.Alternatives) == 0 {
		_, why := e.isolation()
		p.line(plain, "It cannot be connected: "+why+".")
		return
	}
	p.table("  ", e.alternativeTable("Connection to", "Spend"))
	p.gap()
	best := slices.MinFunc(e.Alternatives, func(a, b planner.Alternative) int {
		if a.Obstacle != "" || b.Obstacle != "" {
			return 0 // those that are open come first
		}
		return cmp.Compare(a.Spend, b.Spend)
	})
	spend := best.Spend - e.Due
	switch cheapest := "The cheapest connection, to " + e.target(best) + ", spends " + e.ExactTotal(spend); {
	case best.Obstacle != "":
		p.line(plain, "Every connection nearby is blocked.")
	case spend > *e.value:
		p.line(plain, cheapest+", which is "+e.ExactTotal(spend-*e.value)+" more than its value.")
	default:
		p.line(plain, cheapest+", which its value covers, and raises the design cost by "+e.Total(best.Extra)+".")
		p.line(plain, "To have it served, remove its value.")
	}
	e.writeDue(p)
}

func (e explanation) spendOn(link *network.Link) network.Cost {
	return e.report.OutlayOn(link.Pair()).Spend.Total()
}

func (e explanation) routeTable() table {
	t := table{align: "lrrlrrl", header: []string{"Route", "Length", "Load", "Channels", "Spend", "Cost", ""}}
	skipped := len(e.Route) - 2*routeEnds
	for i, link := range e.Route {
		switch {
		case skipped < routeEnds || i < routeEnds || i >= routeEnds+skipped:
			spend := ""
			if e.report.Outlay != nil {
				spend = e.Exact(e.spendOn(&link))
			}
			t.add(plain, e.names.Link(&link), e.Km(link.Length), wording.Amount(link.Load), wording.Channels(link.Channels), spend, e.Money(link.Cost), e.along(&link))
		case i == routeEnds:
			t.add(faint, "… "+spell.Counted(skipped, "more link"), "", "", "", "", "", "")
		}
	}
	return t
}
