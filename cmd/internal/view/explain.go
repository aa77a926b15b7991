package view

import (
	"encoding/json"
	"fmt"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// routeEnds is the number of links shown at each end of a very long route.
const routeEnds = 10

// Explain writes why a site hangs where it does.
func (v View) Explain(g *network.Graph, x *planner.Explanation) error {
	p := g.Problem()
	node, _ := g.Node(x.Route[0].From)
	e := explanation{x, scaleOf(x.Route, p.Currency, p.DemandUnit), p, &x.Route[0], g.Demand(node)}
	if v.Format == JSON {
		return v.writeJSON(e.document())
	}
	return v.writeText(e.write)
}

type explanation struct {
	*planner.Explanation
	scale
	problem *network.Problem
	own     *network.Link
	demand  network.Load
}

func (e explanation) write(p *page) {
	p.line(bold, e.own.From+" hangs from "+e.own.To+".")
	load := "Its link carries its demand of " + withUnit(amount(e.demand), e.demandUnit)
	if e.Behind > 0 {
		load += " and " + amount(e.own.Load-e.demand) + " from " + counted(e.Behind, "site") + " behind it"
	}
	p.line(plain, load+".")
	p.gap()
	p.table("  ", e.routeTable())
	p.line(plain, "  Ends at "+portHeading(e.Port))
	p.gap()
	p.table("  ", e.costTable("Cost of its link", e.Parts))
	p.gap()
	p.table("  ", e.alternativeTable())
	p.gap()
	for _, line := range e.verdict() {
		p.line(plain, line)
	}
}

func (e explanation) routeTable() table {
	t := table{align: "lrrlr", header: []string{"Route", "Length", "Load", "Channels", "Cost"}}
	skipped := len(e.Route) - 2*routeEnds
	for i, link := range e.Route {
		switch {
		case skipped < routeEnds || i < routeEnds || i >= routeEnds+skipped:
			t.add(plain, linkName(link.From, link.To), e.km(link.Length), amount(link.Load), Channels(link.Channels), e.money(link.Cost))
		case i == routeEnds:
			t.add(faint, "… "+counted(skipped, "more link"), "", "", "", "")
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
			t.add(yellow, name, e.km(a.Length), "blocked", e.obstacle(a)+e.forgone(a))
		case a.Extra < 0:
			t.add(green, name, e.km(a.Length), e.signed(a.Extra), e.split(a))
		default:
			t.add(plain, name, e.km(a.Length), e.signed(a.Extra), e.split(a))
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
	return "the link " + e.signed(e.round(link)) + ", channels on other links " + e.signed(e.round(a.Extra)-e.round(link))
}

// forgone says what a blocked alternative would have saved, if anything.
func (e explanation) forgone(a planner.Alternative) string {
	if a.Priced && a.Extra < 0 {
		return "; it would save " + e.money(-a.Extra)
	}
	return ""
}

func (e explanation) obstacle(a planner.Alternative) string {
	switch limit := a.Limit; a.Obstacle {
	case planner.ObstacleCycle:
		return "it is behind this site, so that would form a cycle"
	case planner.ObstacleForbidden:
		return "a link block forbids it"
	case planner.ObstacleNotListed:
		return "not in the exclusive distance table"
	case planner.ObstacleTooLong:
		return "longer than max_link_km = " + e.problem.MaxLinkLength.String()
	case planner.ObstacleRequired:
		return "a link block requires the present link"
	case planner.ObstacleMaxChannels:
		return fmt.Sprintf("%s carries %s of %s (max_channels = %d) and this needs %s", linkName(limit.From, limit.To),
			amount(limit.Load), amount(limit.Capacity), e.problem.Catalog.MaxChannels, amount(e.own.Load))
	case planner.ObstaclePortFull:
		port := "that port"
		if a.Port == "" {
			port = "port " + limit.Port + " of " + limit.To
		}
		return fmt.Sprintf("%s carries %s of %s and this needs %s", port, amount(limit.Load), amount(limit.Capacity), amount(e.own.Load))
	}
	return ""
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
		return []string{"No alternative nearby is cheaper. The next best, " + best.To + ", costs " + e.total(best.Extra) + " more."}
	case best.Extra == 0:
		return []string{"No alternative nearby is cheaper. " + best.To + " costs the same."}
	}
	saving := "Hanging from " + best.To + " would save " + e.total(-best.Extra)
	if -best.Extra <= e.own.Cost {
		saving += ", no more than the " + e.money(e.own.Cost) + " written off if this link is built and then abandoned"
	}
	return []string{saving + ".", `"spanform plan -reoptimize" takes such savings, as it writes nothing off.`}
}

type explainDocument struct {
	FormatVersion string            `json:"format_version"`
	Network       jsonNetwork       `json:"network"`
	Site          string            `json:"site"`
	Demand        json.Number       `json:"demand"`
	SitesBehind   int               `json:"sites_behind"`
	Route         []*jsonLink       `json:"route"`
	Port          jsonPort          `json:"port"`
	Costs         *jsonCosts        `json:"costs"`
	Alternatives  []jsonAlternative `json:"alternatives"`
}

type jsonAlternative struct {
	To        string       `json:"to"`
	Port      string       `json:"port,omitempty"`
	LengthKm  json.Number  `json:"length_km"`
	ExtraCost *json.Number `json:"extra_cost"`
	LinkCost  *json.Number `json:"link_cost"`
	Blocked   *jsonBlocked `json:"blocked"`
}

type jsonBlocked struct {
	Reason   planner.Obstacle `json:"reason"`
	Message  string           `json:"message"`
	Between  *network.Pair    `json:"between,omitempty"`
	Switch   string           `json:"switch,omitempty"`
	Port     string           `json:"port,omitempty"`
	Load     json.Number      `json:"load,omitempty"`
	Capacity json.Number      `json:"capacity,omitempty"`
	Needed   json.Number      `json:"needed,omitempty"`
}

func (e explanation) document() explainDocument {
	return explainDocument{
		FormatVersion: formatVersion,
		Network:       jsonNetwork{e.problem.Name, e.currency, e.demandUnit},
		Site:          e.own.From,
		Demand:        exact(e.demand),
		SitesBehind:   e.Behind,
		Route:         each(e.Route, func(l network.Link) *jsonLink { return linkJSON(&l, true) }),
		Port:          portJSON(e.Port),
		Costs:         costsJSON(&e.Parts),
		Alternatives:  each(e.Alternatives, e.alternativeJSON),
	}
}

func (e explanation) alternativeJSON(a planner.Alternative) jsonAlternative {
	j := jsonAlternative{To: a.To, Port: a.Port, LengthKm: exact(a.Length)}
	if a.Priced {
		j.ExtraCost, j.LinkCost = new(exact(a.Extra)), new(exact(a.LinkCost))
	}
	if a.Obstacle != "" {
		j.Blocked = &jsonBlocked{Reason: a.Obstacle, Message: e.obstacle(a)}
	}
	if limit := a.Limit; limit != nil {
		j.Blocked.Load, j.Blocked.Capacity, j.Blocked.Needed = exact(limit.Load), exact(limit.Capacity), exact(e.own.Load)
		if limit.From == "" {
			j.Blocked.Switch, j.Blocked.Port = limit.To, limit.Port
		} else {
			j.Blocked.Between = new(network.PairOf(limit.From, limit.To))
		}
	}
	return j
}
