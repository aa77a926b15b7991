package view

import (
	"encoding/json"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner/network"
)

type jsonMaterials struct {
	RouteKm   json.Number   `json:"route_km"`
	BuildKm   json.Number   `json:"build_km"`
	AbandonKm json.Number   `json:"abandon_km"`
	TrenchKm  json.Number   `json:"trench_km"`
	DigKm     json.Number   `json:"dig_km"`
	Channels  []jsonChannel `json:"channels"`
	Costs     *jsonCosts    `json:"costs"`
}

type jsonChannel struct {
	Channel  string      `json:"channel"`
	End      string      `json:"end"`
	Count    int         `json:"count"`
	LengthKm json.Number `json:"length_km"`
	Order    int         `json:"order"`
	OrderKm  json.Number `json:"order_km"`
	Recover  int         `json:"recover"`
}

type jsonCosts struct {
	Trench   json.Number `json:"trench"`
	Line     json.Number `json:"line"`
	ADM      json.Number `json:"adm"`
	Port     json.Number `json:"port"`
	Mux      json.Number `json:"mux"`
	Junction json.Number `json:"junction"`
	Build    json.Number `json:"build"`
}

func materialsJSON(m report.Materials) jsonMaterials {
	ends := map[bool]string{false: "site", true: "switch"}
	channels := each(m.Channels, func(line report.ChannelLine) jsonChannel {
		return jsonChannel{line.Channel, ends[line.IntoSwitch], line.Count, exact(line.Length), line.Order, exact(line.OrderLength), line.Recover}
	})
	return jsonMaterials{exact(m.Route), exact(m.Built), exact(m.Abandoned), exact(m.Trench), exact(m.Dug), channels, costsJSON(m.Costs)}
}

func costsJSON(parts *network.CostParts) *jsonCosts {
	if parts == nil {
		return nil
	}
	return &jsonCosts{exact(parts.Trench), exact(parts.Line), exact(parts.ADM), exact(parts.Port), exact(parts.Mux), exact(parts.Junction), exact(parts.Build)}
}
