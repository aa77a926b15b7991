package export

import "slices"

// The kinds of feature.
const (
	linkKind   = "link"
	siteKind   = "site"
	switchKind = "switch"
)

// kind is a kind of feature, which has a folder or a layer to itself.
type kind struct{ name, plural string }

var kinds = []kind{{linkKind, "Links"}, {siteKind, "Sites"}, {switchKind, "Switches"}}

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
	only      string // the kind of feature that has it, or empty for all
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
	return []attribute{
		text("kind", "", p.Kind), text("name", "", p.Name), text("action", "", p.Action), text("switch", "", p.Switch),
		number("demand", siteKind, p.Demand),
		text("from", linkKind, p.From), text("to", linkKind, p.To), text("port", linkKind, p.Port), number("length_km", linkKind, p.Km),
		number("load", linkKind, p.Load), number("capacity", linkKind, p.Capacity), text("channels", linkKind, p.Channels), number("cost", linkKind, p.Cost),
		text("channels_before", linkKind, p.ChannelsBefore), number("cost_before", linkKind, p.CostBefore),
		number("spend", linkKind, p.Spend), number("given_up", linkKind, p.GivenUp),
		{"drawn_route", linkKind, truthValue, unlessZero(p.DrawnRoute)},
	}
}

// own lists the attributes that the feature's kind has.
func (p properties) own() []attribute {
	return slices.DeleteFunc(p.attributes(), func(a attribute) bool { return a.only != "" && a.only != p.Kind })
}

func unlessZero[T comparable](value T) any {
	if value == *new(T) {
		return nil
	}
	return value
}
