package view

import (
	"encoding/json"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

type explainDocument struct {
	FormatVersion string            `json:"format_version"`
	Network       jsonNetwork       `json:"network"`
	Site          string            `json:"site"`
	Demand        json.Number       `json:"demand"`
	SitesBehind   int               `json:"sites_behind"`
	Route         []jsonRouteLink   `json:"route"`
	Port          jsonPort          `json:"port"`
	Costs         *jsonCosts        `json:"costs"`
	Due           json.Number       `json:"due"`
	Alternatives  []jsonAlternative `json:"alternatives"`
}

type jsonRouteLink struct {
	*jsonLink
	Spend *json.Number `json:"spend"`
}

type jsonAlternative struct {
	To        string       `json:"to"`
	Port      string       `json:"port,omitempty"`
	LengthKm  json.Number  `json:"length_km"`
	Spend     *json.Number `json:"spend"`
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
		Network:       jsonNetwork{e.problem.Name, e.Currency, e.DemandUnit},
		Site:          e.own.From,
		Demand:        exact(e.demand),
		SitesBehind:   e.Behind,
		Route:         each(e.Route, func(l network.Link) jsonRouteLink { return jsonRouteLink{linkJSON(&l, true), spendJSON(e.report, &l)} }),
		Port:          portJSON(e.Port),
		Costs:         costsJSON(&e.Parts),
		Due:           exact(e.Due),
		Alternatives:  each(e.Alternatives, e.alternativeJSON),
	}
}

func (e explanation) alternativeJSON(a planner.Alternative) jsonAlternative {
	j := jsonAlternative{To: a.To, Port: a.Port, LengthKm: exact(a.Length)}
	if a.Priced {
		j.Spend, j.ExtraCost, j.LinkCost = new(exact(a.Spend)), new(exact(a.Extra)), new(exact(a.LinkCost))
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
