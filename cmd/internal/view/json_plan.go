package view

import (
	"encoding/json"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// document is the JSON of plan, show and diff. Its keys are a promise to scripts.
type document struct {
	FormatVersion  string             `json:"format_version"`
	Network        jsonNetwork        `json:"network"`
	Revision       *int               `json:"revision"`
	Summary        jsonSummary        `json:"summary"`
	Spend          *json.Number       `json:"spend"`
	GivenUp        *json.Number       `json:"given_up"`
	Design         jsonDesign         `json:"design"`
	Prior          *jsonPrior         `json:"prior"`
	Changes        []jsonChange       `json:"changes"`
	SwitchChanges  []jsonSwitchChange `json:"switch_changes"`
	Inputs         []jsonInput        `json:"inputs"`
	Moved          []jsonMove         `json:"moved"`
	SuggestedMoves []jsonMove         `json:"suggested_moves"`
	Faults         []jsonFault        `json:"faults"`
	Materials      jsonMaterials      `json:"materials"`
	Search         *jsonSearch        `json:"search"`
}

type jsonNetwork struct {
	Name       string `json:"name"`
	Currency   string `json:"currency"`
	DemandUnit string `json:"demand_unit"`
}

type jsonSummary struct {
	HasChanges bool `json:"has_changes"`
	jsonCounts
	LoadOnly int `json:"load_only"`
}

type jsonCounts struct {
	Add    int `json:"add"`
	Change int `json:"change"`
	Remove int `json:"remove"`
	Splice int `json:"splice"`
}

type jsonDesign struct {
	Cost  json.Number `json:"cost"`
	Links []*jsonLink `json:"links"`
	Ports []jsonPort  `json:"ports"`

	Junctions []jsonJunction `json:"junctions"`
	Switches  []jsonSwitch   `json:"switches"`
	Unserved  []string       `json:"unserved"`
}

type jsonJunction struct {
	Name  string      `json:"name"`
	Place *[2]float64 `json:"place,omitempty"`
	Cost  json.Number `json:"cost"`
}

type jsonSwitch struct {
	Name string      `json:"name"`
	Cost json.Number `json:"cost"`
}

type jsonSwitchChange struct {
	Action diff.Action  `json:"action"`
	Switch string       `json:"switch"`
	Port   string       `json:"port,omitempty"`
	Spend  *json.Number `json:"spend"`
	Cost   json.Number  `json:"cost"`
}

type jsonLink struct {
	From     string         `json:"from"`
	To       string         `json:"to"`
	Port     string         `json:"port,omitempty"`
	LengthKm json.Number    `json:"length_km"`
	Load     *json.Number   `json:"load"`
	Channels map[string]int `json:"channels"`
	Cost     json.Number    `json:"cost"`
	Route    [][2]float64   `json:"route,omitempty"`
	Via      []string       `json:"via,omitzero"`
}

type jsonPort struct {
	Switch   string       `json:"switch"`
	Port     string       `json:"port"`
	Load     json.Number  `json:"load"`
	Capacity *json.Number `json:"capacity"`
}

type jsonPrior struct {
	Revision *int        `json:"revision"`
	Cost     json.Number `json:"cost"`
}

type jsonChange struct {
	Action  diff.Action  `json:"action"`
	Between [2]string    `json:"between"`
	Spend   *json.Number `json:"spend"`
	Before  *jsonLink    `json:"before"`
	After   *jsonLink    `json:"after"`
	Into    []*jsonLink  `json:"into,omitempty"`
}

type jsonInput struct {
	Subject diff.Subject `json:"subject"`
	Action  diff.Action  `json:"action"`
	Name    string       `json:"name"`
	Before  *string      `json:"before"`
	After   *string      `json:"after"`
}

type jsonMove struct {
	From string `json:"from"`
	To   string `json:"to"`
}

type jsonFault struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
}

var faultKinds = map[network.FaultKind]string{
	network.Malformed:      "malformed",
	network.Mispriced:      "mispriced",
	network.Unconnected:    "unconnected",
	network.RuleBroken:     "rule_broken",
	network.LinkOverloaded: "link_overloaded",
	network.PortOverloaded: "port_overloaded",
}

func documentOf(r *report.Report) document {
	name, currency, demandUnit := r.Labels()
	move := func(m diff.Move) jsonMove { return jsonMove(m) }
	d := document{
		FormatVersion: formatVersion,
		Network:       jsonNetwork{name, currency, demandUnit},
		Revision:      orNull(r.Revision),
		Summary:       jsonSummary{r.HasChanges(), countsJSON(r.Changes), r.Reloaded()},
		Design: jsonDesign{
			Cost:  exact(r.Design.Cost()),
			Links: each(r.Design.Links, func(l network.Link) *jsonLink { return linkJSON(&l, r.LoadsKnown()) }),
			Ports: each(r.Ports, portJSON),

			Junctions: each(r.Design.Junctions, junctionJSON),
			Switches:  each(r.SwitchesInUse(), func(use report.SwitchUse) jsonSwitch { return jsonSwitch{use.Name, exact(use.Cost)} }),
			Unserved:  append([]string{}, r.Unserved...),
		},
		Changes: each(r.Changes.Links, func(c diff.Change) jsonChange { return changeJSON(r, c) }),
		SwitchChanges: each(r.Changes.Switches, func(c diff.SwitchChange) jsonSwitchChange {
			return jsonSwitchChange{c.Action, c.Switch, c.Port, spendIfKnown(r, r.SpendOnSwitch(c)), exact(c.Cost)}
		}),
		Inputs: each(r.Inputs, func(c diff.InputChange) jsonInput {
			return jsonInput{c.Subject, c.Action, c.Name, orNull(c.Before), orNull(c.After)}
		}),
		Moved:          each(r.Renames, move),
		SuggestedMoves: each(r.Suggestions, move),
		Faults:         each(r.Faults, func(f network.Fault) jsonFault { return jsonFault{faultKinds[f.Kind], f.Message} }),
		Materials:      materialsJSON(r.Materials),
		Search:         searchJSON(r.Search, r.Design.Cost()),
	}
	if r.Outlay != nil {
		d.Spend, d.GivenUp = new(exact(r.Outlay.Spend.Total())), new(exact(r.Outlay.GivenUp.Total()))
	}
	if r.Prior != nil {
		d.Prior = &jsonPrior{orNull(r.Prior.Revision), exact(r.Prior.Design.Cost())}
	}
	return d
}

func changeJSON(r *report.Report, c diff.Change) jsonChange {
	j := jsonChange{
		Action: c.Action, Between: c.Link().Pair(), Spend: spendIfKnown(r, r.OutlayOf(c).Spend.Total()),
		Before: linkJSON(c.Before, r.PriorLoadsKnown()), After: linkJSON(c.After, r.LoadsKnown()),
	}
	if c.Action == diff.Splice {
		j.Into = each(c.Into(), func(part *network.Link) *jsonLink { return linkJSON(part, r.LoadsKnown()) })
	}
	return j
}

// spendJSON is what a report spends on a link, or null if that is not known.
func spendJSON(r *report.Report, link *network.Link) *json.Number {
	return spendIfKnown(r, r.OutlayOn(link.Pair()).Spend.Total())
}

// spendIfKnown is null for a report that has no outlay.
func spendIfKnown(r *report.Report, spend network.Cost) *json.Number {
	if r.Outlay == nil {
		return nil
	}
	return new(exact(spend))
}

func countsJSON(c diff.Changes) jsonCounts {
	return jsonCounts{c.Count(diff.Add), c.Count(diff.Modify), c.Count(diff.Remove), c.Count(diff.Splice)}
}

func linkJSON(link *network.Link, loadKnown bool) *jsonLink {
	if link == nil {
		return nil
	}
	j := &jsonLink{From: link.From, To: link.To, Port: link.Port, LengthKm: exact(link.Length), Channels: map[string]int{}, Cost: exact(link.Cost)}
	if loadKnown {
		j.Load = new(exact(link.Load))
	}
	for _, part := range link.Channels {
		j.Channels[part.Channel] = part.Count
	}
	if link.Route != nil {
		j.Route = each(link.Route.Points, pointJSON)
	}
	for i, corner := range link.Path {
		switch {
		case corner.Placed():
			j.Route = append(j.Route, pointJSON(corner.Place))
		case i > 0 && i < len(link.Path)-1:
			j.Via = append(j.Via, corner.Name)
		case j.Via == nil:
			j.Via = []string{}
		}
	}
	if len(j.Route) == 1 { // both ends are at one place, and a line needs two
		j.Route = append(j.Route, j.Route[0])
	}
	return j
}

func pointJSON(p network.Point) [2]float64 { return [2]float64{p.X, p.Y} }

func junctionJSON(junction network.Junction) jsonJunction {
	j := jsonJunction{Name: junction.Name, Cost: exact(junction.Cost)}
	if junction.At.Placed() {
		j.Place = new(pointJSON(junction.At.Place))
	}
	return j
}

func portJSON(use network.PortUse) jsonPort {
	j := jsonPort{Switch: use.Switch, Port: use.Port, Load: exact(use.Load)}
	if use.Capacity != network.Unlimited {
		j.Capacity = new(exact(use.Capacity))
	}
	return j
}
