package view

import (
	"fmt"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// routeEnds is the number of links shown at each end of a very long route.
const routeEnds = 10

// Explain writes why a site hangs where it does.
func (v View) Explain(g *network.Graph, x *planner.Explanation) error {
	p := g.Problem()
	node, _ := g.Node(x.Route[0].From)
	e := explanation{x, wording.ScaleOf(x.Route, p.Currency, p.DemandUnit), p, &x.Route[0], g.Demand(node)}
	if v.Format == JSON {
		return v.writeJSON(e.document())
	}
	return v.writeText(e.write)
}

type explanation struct {
	*planner.Explanation
	wording.Scale
	problem *network.Problem
	own     *network.Link
	demand  network.Load
}

func (e explanation) write(p *page) {
	p.line(bold, e.own.From+" hangs from "+e.own.To+".")
	load := "Its link carries its demand of " + wording.WithUnit(wording.Amount(e.demand), e.DemandUnit)
	if e.Behind > 0 {
		load += " and " + wording.Amount(e.own.Load-e.demand) + " from " + wording.Counted(e.Behind, "site") + " behind it"
	}
	p.line(plain, load+".")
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
	if forgone := e.forgone(); forgone != "" {
		p.line(bold, forgone)
	}
}

func (e explanation) routeTable() table {
	t := table{align: "lrrlr", header: []string{"Route", "Length", "Load", "Channels", "Cost"}}
	skipped := len(e.Route) - 2*routeEnds
	for i, link := range e.Route {
		switch {
		case skipped < routeEnds || i < routeEnds || i >= routeEnds+skipped:
			t.add(plain, wording.LinkName(link.From, link.To), e.Km(link.Length), wording.Amount(link.Load), wording.Channels(link.Channels), e.Money(link.Cost))
		case i == routeEnds:
			t.add(faint, "… "+wording.Counted(skipped, "more link"), "", "", "", "")
		}
	}
	return t
}

func (e explanation) alternativeTable() table {
	t := table{align: "lrrl", header: []string{"Alternative", "Length", "Extra cost", ""}}
	for _, a := range e.Alternatives {
		name := a.To
		if a.Port != "" {
			name += ", port " + a.Port
		}
		switch {
		case a.Obstacle != "":
			extra := ""
			if a.Priced {
				extra = "(" + e.Signed(a.Extra) + ")"
			}
			t.add(yellow, name, e.Km(a.Length), extra, "blocked: "+e.obstacle(a))
		case a.Extra < 0:
			t.add(green, name, e.Km(a.Length), e.Signed(a.Extra), e.split(a))
		default:
			t.add(plain, name, e.Km(a.Length), e.Signed(a.Extra), e.split(a))
		}
	}
	return t
}

// split says how much of an extra cost is the link itself, unless all of it is.
func (e explanation) split(a planner.Alternative) string {
	link := a.LinkCost - e.own.Cost
	if link == a.Extra {
		return ""
	}
	return "the link " + e.Signed(e.Round(link)) + ", channels on other links " + e.Signed(e.Round(a.Extra)-e.Round(link))
}

// forgone names the largest saving that a limit blocks, or is empty.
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
	return "Hanging from " + best.To + " would save " + e.Total(-best.Extra) + ", but " + e.obstacle(best) + "."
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
		return []string{"No open alternative nearby is cheaper. The next best, " + best.To + ", costs " + e.Total(best.Extra) + " more."}
	case best.Extra == 0:
		return []string{"No open alternative nearby is cheaper. " + best.To + " costs the same."}
	}
	saving := "Hanging from " + best.To + " would save " + e.Total(-best.Extra)
	if -best.Extra <= e.own.Cost {
		saving += ", no more than the " + e.Money(e.own.Cost) + " written off if this link is built and then abandoned"
	}
	return []string{saving + ".", `"spanform plan -reoptimize" takes such savings, as it writes nothing off.`}
}
