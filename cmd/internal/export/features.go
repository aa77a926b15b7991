package export

import (
	"errors"
	"slices"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// feature is a line or a node, as the geographic formats hold it.
type feature struct {
	// geometry is a Point, a LineString or a MultiLineString, or nil if a place is unknown.
	geometry orb.Geometry
	properties
}

// actions names the statuses as the JSON of a plan does.
var actions = [...]diff.Action{
	scene.Kept: "keep", scene.Added: diff.Add, scene.Changed: diff.Modify, scene.Removed: diff.Remove,
	scene.Spliced: diff.Splice, scene.Idle: "keep",
}

// featuresOf lists the streets, the trenches, the links and the nodes, so that each is drawn over those before.
func featuresOf(s *scene.Scene) []feature {
	features := make([]feature, 0, len(s.Links)+len(s.Nodes))
	widths := s.Widths()
	for _, street := range s.Streets() {
		features = append(features, feature{lineOf(s, street.Path), properties{Kind: streetKind, Name: street.Name, Stroke: streetColour, StrokeWidth: 1}})
	}
	for _, trench := range s.Trenches {
		features = append(features, trenchFeature(s, trench, widths))
	}
	for _, link := range s.Links {
		features = append(features, linkFeature(s, link, widths))
	}
	first := len(features)
	for _, node := range s.Nodes {
		features = append(features, nodeFeature(s, node))
	}
	priceNodes(s, features[first:])
	return features
}

// featuresOnGlobe is for the formats that only hold longitudes and latitudes.
func featuresOnGlobe(r *report.Report) ([]feature, error) {
	s := scene.New(r)
	if err := checkPlaced(s); err != nil {
		return nil, err
	}
	if !s.OnGlobe {
		return nil, errors.New(`the format needs latitudes and longitudes, and this network has planar x and y in no supported system; ` +
			`give it in the network block, as in crs = "EPSG:2154", and apply, or export to .gpkg, .html or .svg`)
	}
	return featuresOf(s), nil
}

func checkPlaced(s *scene.Scene) error {
	switch {
	case slices.ContainsFunc(s.Nodes, func(n scene.Node) bool { return n.Place != nil }):
		return nil
	case s.Problem == nil:
		return errors.New("this design was recorded from a design file, which holds no places; export a later revision or a plan")
	}
	return errors.New("the format needs places, and this network has no coordinates; give lat and lon, or export to .html or .svg")
}

const streetColour = "#d0d6de"

func trenchFeature(s *scene.Scene, t scene.Trench, widths scene.Widths) feature {
	f := feature{lineOf(s, t.Path), properties{
		Kind: trenchKind, Name: t.Name, Km: new(scene.Km(t.Length)), Channels: wording.Channels(t.Channels), Cost: new(scene.Money(t.Cost)),
		StrokeWidth: widths.Of(t.Capacity),
	}}
	if t.Status == scene.Idle {
		f.Unused, f.Stroke = string(scene.NotNeeded), s.Colour(scene.Node{}, t.Status)
		if s.Report.Compared {
			f.Action = string(actions[t.Status])
		}
		return f
	}
	f.Stroke = s.Colour(s.Head(t), t.Status)
	f.classify(s, s.Head(t), t.Status)
	if s.Report.LoadsKnown() {
		f.Load, f.Capacity = new(scene.Units(t.Load)), new(scene.Units(t.Capacity))
	}
	return f
}

func linkFeature(s *scene.Scene, link scene.Link, widths scene.Widths) feature {
	from, to := s.Nodes[link.Ends[0]], s.Nodes[link.Ends[1]]
	f := feature{properties: properties{
		Kind: linkKind, Name: link.From + " — " + link.To, From: link.From, To: link.To, Port: link.Port,
		Km: new(scene.Km(link.Length)), Channels: wording.Channels(link.Channels), Cost: new(scene.Money(link.Cost)),
		Stroke: s.Colour(from, link.Look()), StrokeWidth: widths.Of(link.Capacity),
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
	if s.Report.Outlay != nil {
		outlay := s.Outlay(link)
		f.Spend, f.GivenUp = new(scene.Money(outlay.Spend.Total())), new(scene.Money(outlay.GivenUp.Total()))
	}
	if link.Path != nil {
		f.geometry, f.DrawnRoute = lineOf(s, link.Path), true
	} else if from.Position != nil && to.Position != nil {
		f.geometry = lineOf(s, []network.Point{*from.Position, *to.Position})
	}
	return f
}

func nodeFeature(s *scene.Scene, node scene.Node) feature {
	f := feature{properties: properties{Kind: siteKind, Name: node.Name, Unused: string(node.Unused), MarkerColour: s.NodeColour(node)}}
	if node.IsSwitch {
		f.Kind = switchKind
	} else if node.IsJunction {
		f.Kind = junctionKind
	}
	f.classify(s, node, node.Status)
	if node.Demand != nil {
		f.Demand = new(scene.Units(*node.Demand))
	}
	if node.Position != nil {
		f.geometry = pointOf(s, *node.Position)
	}
	return f
}

// priceNodes gives the junctions and the switches that cost something their part of the
// design's cost, and the switches theirs of the spend. That of a junction is on its link.
func priceNodes(s *scene.Scene, nodes []feature) {
	r := s.Report
	for _, junction := range r.Design.Junctions {
		nodes[s.Node(junction.Name)].Cost = new(scene.Money(junction.Cost))
	}
	for _, use := range r.SwitchesInUse() {
		if use.Cost > 0 {
			nodes[s.Node(use.Name)].Cost = new(scene.Money(use.Cost))
		}
	}
	for _, step := range r.SwitchSteps() {
		if step.Spend > 0 {
			nodes[s.Node(step.Switch)].Spend = new(scene.Money(step.Spend))
		}
	}
}

// classify sets what a plan does to a feature, and the switch that serves it through node.
func (p *properties) classify(s *scene.Scene, node scene.Node, status scene.Status) {
	if s.Report.Compared {
		p.Action = string(actions[status])
	}
	if root := s.Nodes[node.Root]; root.IsSwitch && root.Unused == "" && status != scene.Removed {
		p.Switch = root.Name
	}
}
