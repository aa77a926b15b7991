package export

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// feature is a link or a node, as both geographic formats hold it.
type feature struct {
	// geometry is a Point, a LineString or a MultiLineString, or nil if a place is unknown.
	geometry orb.Geometry
	properties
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

	Stroke       string  `json:"stroke,omitempty"`
	StrokeWidth  float64 `json:"stroke-width,omitempty"`
	MarkerColour string  `json:"marker-color,omitempty"`
}

// The kinds of feature.
const (
	linkKind   = "link"
	siteKind   = "site"
	switchKind = "switch"
)

// actions names the statuses as the JSON of a plan does.
var actions = [...]diff.Action{scene.Kept: "keep", scene.Added: diff.Add, scene.Changed: diff.Modify, scene.Removed: diff.Remove}

// featuresOf lists the links and then the nodes. It fails unless they are on the globe.
func featuresOf(r *report.Report) ([]feature, error) {
	s := scene.New(r)
	if err := checkGeographic(s); err != nil {
		return nil, err
	}
	features := make([]feature, 0, len(s.Links)+len(s.Nodes))
	widths := s.Widths()
	for _, link := range s.Links {
		features = append(features, linkFeature(s, link, widths))
	}
	for _, node := range s.Nodes {
		features = append(features, nodeFeature(s, node))
	}
	return features, nil
}

func checkGeographic(s *scene.Scene) error {
	const instead = "; give lat and lon, or export to .html or .svg"
	placed := slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Place != nil })
	switch {
	case s.Problem == nil:
		return errors.New("this design was recorded from a design file, which holds no places; export a later revision or a plan")
	case !placed:
		return errors.New("the format needs latitudes and longitudes, and this network has no coordinates" + instead)
	case !s.Problem.Geographic:
		return errors.New("the format needs latitudes and longitudes, and this network has planar x and y" + instead)
	}
	return nil
}

func linkFeature(s *scene.Scene, link scene.Link, widths scene.Widths) feature {
	from, to := s.Nodes[link.Ends[0]], s.Nodes[link.Ends[1]]
	f := feature{properties: properties{
		Kind: linkKind, Name: link.From + " — " + link.To, From: link.From, To: link.To, Port: link.Port,
		Km: new(scene.Km(link.Length)), Channels: wording.Channels(link.Channels), Cost: new(scene.Money(link.Cost)),
		Stroke: s.Colour(from, link.Status), StrokeWidth: widths.Of(link.Capacity),
	}}
	f.classify(s, from, link.Status)
	if link.LoadKnown {
		f.Load = new(scene.Units(link.Load))
	}
	if link.Capacity > 0 {
		f.Capacity = new(scene.Units(link.Capacity))
	}
	if link.Before != nil {
		f.ChannelsBefore, f.CostBefore = wording.Channels(link.Before.Channels), new(scene.Money(link.Before.Cost))
	}
	if from.Place != nil && to.Place != nil {
		f.geometry = lineBetween(position(*from.Place), position(*to.Place))
	}
	return f
}

func nodeFeature(s *scene.Scene, node scene.Node) feature {
	f := feature{properties: properties{Kind: siteKind, Name: node.Name, MarkerColour: s.Colour(node, node.Status)}}
	if node.IsSwitch {
		f.Kind = switchKind
	}
	f.classify(s, node, node.Status)
	if node.Demand != nil {
		f.Demand = new(scene.Units(*node.Demand))
	}
	if node.Place != nil {
		f.geometry = position(*node.Place)
	}
	return f
}

// classify sets what a plan does to a feature, and the switch that serves it through node.
func (p *properties) classify(s *scene.Scene, node scene.Node, status scene.Status) {
	if s.Report.Compared {
		p.Action = string(actions[status])
	}
	if root := s.Nodes[node.Root]; root.IsSwitch && status != scene.Removed {
		p.Switch = root.Name
	}
}

func position(place network.Point) orb.Point {
	return orb.Point{tidy(layout.Longitude(place.X)), tidy(place.Y)}
}

// tidy drops the noise that arithmetic leaves in degrees, below a millimetre.
func tidy(degrees float64) float64 { return math.Round(degrees*1e9) / 1e9 }

// lineBetween goes the short way round, and is cut in two where it crosses the
// 180th meridian, as section 3.1.9 of RFC 7946 asks.
func lineBetween(a, b orb.Point) orb.Geometry {
	switch {
	case math.Abs(a.Lon()-b.Lon()) <= 180:
		return orb.LineString{a, b}
	case math.Abs(a.Lon()) == 180:
		return orb.LineString{{-a.Lon(), a.Lat()}, b}
	case math.Abs(b.Lon()) == 180:
		return orb.LineString{a, {-b.Lon(), b.Lat()}}
	}
	edge := math.Copysign(180, a.Lon())
	share := (edge - a.Lon()) / (b.Lon() + 2*edge - a.Lon())
	latitude := tidy(a.Lat() + share*(b.Lat()-a.Lat()))
	return orb.MultiLineString{{a, {edge, latitude}}, {{-edge, latitude}, b}}
}
