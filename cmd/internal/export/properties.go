package export

import (
	"slices"
	"strings"
)

// The kinds of feature.
const (
	linkKind     = "link"
	siteKind     = "site"
	switchKind   = "switch"
	junctionKind = "junction"
	trenchKind   = "trench"
	streetKind   = "street"
)

// kind is a kind of feature, which has a folder or a layer to itself.
type kind struct {
	name, plural string
	line         bool
	optional     bool // it has none while it is empty
}

var kinds = []kind{
	{linkKind, "Links", true, false}, {siteKind, "Sites", false, false}, {switchKind, "Switches", false, false},
	{junctionKind, "Junctions", false, true}, {trenchKind, "Trenches", true, true}, {streetKind, "Streets", true, true},
}

// layer is the features of one kind.
type layer struct {
	kind
	features []feature
}

func layersOf(features []feature) (layers []layer) {
	for _, k := range kinds {
		own := slices.DeleteFunc(slices.Clone(features), func(f feature) bool { return f.Kind != k.name })
		if len(own) > 0 || !k.optional {
			layers = append(layers, layer{k, own})
		}
	}
	return layers
}

// properties are a feature's attributes. The last three are its style, under the
// names that web viewers of GeoJSON know.
type properties struct {
	Kind           string   `json:"kind"`
	Name           string   `json:"name"`
	Action         string   `json:"action,omitempty"`
	Switch         string   `json:"switch,omitempty"`
	Demand         *float64 `json:"demand,omitempty"`
	From           string   `json:"from,omitempty"`
	To             string   `json:"to,omitempty"`
	Port           string   `json:"port,omitempty"`
	Km             *float64 `json:"length_km,omitempty"`
	Load           *float64 `json:"load,omitempty"`
	Capacity       *float64 `json:"capacity,omitempty"`
	Channels       string   `json:"channels,omitempty"`
	Cost           *float64 `json:"cost,omitempty"`
	ChannelsBefore string   `json:"channels_before,omitempty"`
	CostBefore     *float64 `json:"cost_before,omitempty"`
	Spend          *float64 `json:"spend,omitempty"`
	GivenUp        *float64 `json:"given_up,omitempty"`
	DrawnRoute     bool     `json:"drawn_route,omitempty"`
	Unused         string   `json:"unused,omitempty"`

	Stroke       string  `json:"stroke,omitempty"`
	StrokeWidth  float64 `json:"stroke-width,omitempty"`
	MarkerColour string  `json:"marker-color,omitempty"`
}

// valueType is the type of an attribute, as KML names it.
type valueType string

const (
	textValue   valueType = "string"
	numberValue valueType = "double"
	truthValue  valueType = "bool"
)

// attribute is a property for the formats that declare their fields.
type attribute struct {
	name      string
	only      string // the kinds of feature that have it, with spaces between, or empty for all
	valueType valueType
	value     any // a string, a float64 or true, or nil for none
}

// attributes lists every property but the style, with a value or not.
func (p properties) attributes() []attribute {
	text := func(name, only, value string) attribute { return attribute{name, only, textValue, unlessZero(value)} }
	number := func(name, only string, value *float64) attribute {
		if value == nil {
			return attribute{name, only, numberValue, nil}
		}
		return attribute{name, only, numberValue, *value}
	}
	const (
		carrying = linkKind + " " + trenchKind
		priced   = carrying + " " + switchKind + " " + junctionKind
		optional = siteKind + " " + switchKind + " " + trenchKind
		planned  = optional + " " + linkKind + " " + junctionKind
	)
	return []attribute{
		text("kind", "", p.Kind), text("name", "", p.Name), text("action", planned, p.Action), text("switch", planned, p.Switch),
		number("demand", siteKind, p.Demand),
		text("from", linkKind, p.From), text("to", linkKind, p.To), text("port", linkKind, p.Port), number("length_km", carrying, p.Km),
		number("load", carrying, p.Load), number("capacity", carrying, p.Capacity), text("channels", carrying, p.Channels), number("cost", priced, p.Cost),
		text("channels_before", linkKind, p.ChannelsBefore), number("cost_before", linkKind, p.CostBefore),
		number("spend", linkKind+" "+switchKind, p.Spend), number("given_up", linkKind, p.GivenUp),
		{"drawn_route", linkKind, truthValue, unlessZero(p.DrawnRoute)},
		text("unused", optional, p.Unused),
	}
}

// own lists the attributes that the feature's kind has.
func (p properties) own() []attribute {
	return slices.DeleteFunc(p.attributes(), func(a attribute) bool { return a.only != "" && !strings.Contains(a.only, p.Kind) })
}

func unlessZero[T comparable](value T) any {
	if value == *new(T) {
		return nil
	}
	return value
}
