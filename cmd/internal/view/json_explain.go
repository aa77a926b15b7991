package view

import (
	"encoding/json"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

type explainDocument struct {
	FormatVersion string            `json:"format_version"`
	Network       jsonNetwork       `json:"network"`
	Kind          string            `json:"kind"`
	Site          string            `json:"site"`
	Demand        json.Number       `json:"demand"`
	Value         *json.Number      `json:"value"`
	SitesBehind   int               `json:"sites_behind"`
	Route         []jsonRouteLink   `json:"route"`
	Port          *jsonPort         `json:"port"`
	Costs         *jsonCosts        `json:"costs"`
	SoleCosts     *jsonCosts        `json:"sole_costs"`
	AvoidableCost *json.Number      `json:"avoidable_cost"`
	Blocked       *jsonBlocked      `json:"blocked,omitempty"`
	Due           json.Number       `json:"due"`
	Alternatives  []jsonAlternative `json:"alternatives"`
}

type jsonRouteLink struct {
	*jsonLink
	Spend   *json.Number `json:"spend"`
	Streets []string     `json:"streets,omitempty"`
}

type jsonAlternative struct {
	To        string       `json:"to"`
	Port      string       `json:"port,omitempty"`
	Splices   network.Pair `json:"splices,omitzero"`
	LengthKm  json.Number  `json:"length_km"`
	Spend     *json.Number `json:"spend"`
	ExtraCost *json.Number `json:"extra_cost"`
	LinkCost  *json.Number `json:"link_cost"`
	Blocked   *jsonBlocked `json:"blocked"`
}

type jsonBlocked struct {
	Reason   planner.Obstacle `json:"reason"`
	Message  string           `json:"message"`
	Node     string           `json:"node,omitempty"`
	Between  *network.Pair    `json:"between,omitempty"`
	Switch   string           `json:"switch,omitempty"`
	Port     string           `json:"port,omitempty"`
	Load     json.Number      `json:"load,omitempty"`
	Capacity json.Number      `json:"capacity,omitempty"`
	Needed   json.Number      `json:"needed,omitempty"`
}

func (e explanation) document() explainDocument {
	d := explainDocument{
		FormatVersion: formatVersion,
		Network:       jsonNetwork{e.problem.Name, e.Currency, e.DemandUnit},
		Kind:          e.kind(),
		Site:          e.name,
		Demand:        exact(e.demand),
		SitesBehind:   e.Behind,
		Route: each(e.Route, func(l network.Link) jsonRouteLink {
			return jsonRouteLink{linkJSON(&l, true), spendJSON(e.report, &l), e.streetsOf(&l)}
		}),
		Due:          exact(e.Due),
		Alternatives: each(e.Alternatives, e.alternativeJSON),
	}
	if e.value != nil {
		d.Value = new(exact(*e.value))
	}
	switch {
	case e.own != nil:
		d.Port, d.Costs, d.SoleCosts = new(portJSON(e.Port)), costsJSON(&e.Parts), costsJSON(&e.Sole)
		if e.Behind == 0 {
			d.AvoidableCost = new(exact(e.Avoidable))
		}
	case len(e.Alternatives) == 0:
		d.Blocked = &jsonBlocked{}
		d.Blocked.Reason, d.Blocked.Message = e.isolation()
	}
	return d
}

func (e explanation) alternativeJSON(a planner.Alternative) jsonAlternative {
	j := jsonAlternative{To: a.To, Port: a.Port, Splices: a.Splices, LengthKm: exact(a.Length)}
	if a.Priced {
		j.Spend, j.ExtraCost, j.LinkCost = new(exact(a.Spend)), new(exact(a.Extra)), new(exact(a.LinkCost))
	}
	if a.Obstacle != "" {
		j.Blocked = &jsonBlocked{Reason: a.Obstacle, Message: e.obstacle(a)}
	}
	if a.Breach != nil {
		j.Blocked.Node = a.Breach.Node
	}
	if limit := a.Limit; limit != nil {
		j.Blocked.Load, j.Blocked.Capacity, j.Blocked.Needed = exact(limit.Load), exact(limit.Capacity), exact(e.load)
		if limit.From == "" {
			j.Blocked.Switch, j.Blocked.Port = limit.To, limit.Port
		} else {
			j.Blocked.Between = new(network.PairOf(limit.From, limit.To))
		}
	}
	return j
}
