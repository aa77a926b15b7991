package scene

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// arrange gives each node its position, root and colour.
func (s *Scene) arrange() {
	n := layout.Network{
		Geographic: s.OnGlobe,
		Places:     make([]*network.Point, len(s.Nodes)),
		Parents:    slices.Repeat([]int{layout.NoParent}, len(s.Nodes)),
	}
	for i, node := range s.Nodes {
		n.Places[i] = node.Position
	}
	for _, link := range s.Links {
		n.Links = append(n.Links, link.Ends)
		// A site that is gone still hangs where it was.
		if from := link.Ends[0]; link.Status != Removed || s.Nodes[from].Status == Removed {
			n.Parents[from] = link.Ends[1]
		}
	}
	trees := forest.New(n.Parents)
	for _, node := range trees.TopDown() {
		s.Nodes[node].Root = trees.Root(node)
	}
	s.Layout = layout.Arrange(n)
	s.colourSwitches()
}

// colourSwitches sweeps from west to east, and gives each switch the colour
// that is farthest away among those of the switches just before it.
func (s *Scene) colourSwitches() {
	const lookBack = 200
	points := s.Layout.Points
	var switches []int
	for i, node := range s.Nodes {
		if node.IsSwitch && node.Root == i && node.Unused == "" {
			switches = append(switches, i)
		}
	}
	slices.SortStableFunc(switches, func(a, b int) int { return cmp.Compare(points[a].X, points[b].X) })
	for i, node := range switches {
		nearest := slices.Repeat([]float64{math.Inf(1)}, noSwitchColour)
		for _, other := range switches[max(0, i-lookBack):i] {
			colour := s.Nodes[other].Colour
			nearest[colour] = min(nearest[colour], points[node].Distance(points[other]))
		}
		if len(s.Report.Unserved) > 0 {
			nearest[likeLeftOut] = -1
		}
		s.Nodes[node].Colour = slices.Index(nearest, slices.Max(nearest))
	}
	for i, node := range s.Nodes {
		if root := s.Nodes[node.Root]; root.IsSwitch && root.Unused == "" {
			s.Nodes[i].Colour = root.Colour
		} else {
			s.Nodes[i].Colour = noSwitchColour
		}
	}
}

// Segments gives the straight lines that draw a link. In a diagram, a removed
// link is bowed, as it would often lie right on top of those that replace it.
func (s *Scene) Segments(link Link) []layout.Segment {
	from, to := link.Ends[0], link.Ends[1]
	if s.Layout.Kind == layout.Tree && link.Status == Removed && s.Nodes[from].Status != Removed {
		return layout.Segment{s.Layout.Points[from], s.Layout.Points[to]}.Bowed()
	}
	return s.Layout.Segments(from, to, link.Path...)
}

// Extent lists the points that a drawing must hold: the nodes, and the corners of routes.
func (s *Scene) Extent() []layout.Point {
	points := slices.Clone(s.Layout.Points)
	for _, link := range s.Links {
		if link.Path == nil || link.Trenches != nil {
			continue
		}
		for _, segment := range s.Segments(link) {
			points = append(points, segment[1])
		}
	}
	if s.DrawsTrenches() {
		for _, t := range s.Trenches {
			points = append(points, s.Layout.Line(t.Path)...)
		}
	}
	return points
}

// ByImportance lists the nodes in the order that they deserve a label: switches
// and the ends of changes, then sites by the load that they pass on.
func (s *Scene) ByImportance() []int {
	loads := make([]network.Load, len(s.Nodes))
	for _, link := range s.Links {
		if link.Status != Removed {
			loads[link.Ends[0]] = link.Load
			if to := link.Ends[1]; s.Nodes[to].IsSwitch {
				loads[to] += link.Load
			}
		}
	}
	const fewChanges = 20 // which matter more than the switches far from them
	rank := func(i int) int {
		switch node := s.Nodes[i]; {
		case node.IsJunction:
			return 5
		case node.Unused != "":
			return 4
		case node.Touched && (node.IsSwitch || len(s.Changes) <= fewChanges):
			return 0
		case node.IsSwitch:
			return 1
		case node.Touched:
			return 2
		}
		return 3
	}
	order := make([]int, len(s.Nodes))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(rank(a)-rank(b), cmp.Compare(loads[b], loads[a]), a-b)
	})
	return order
}

// TypicalSpan is how far apart neighbours are in the layout: the median length of a link.
// It is never zero. Along streets a link passes many homes, so the length of a few stretches
// of trench limits it.
func (s *Scene) TypicalSpan() float64 {
	const stretchesApart, unknown = 3, 1000
	var links, stretches []float64
	for _, link := range s.Links {
		links = append(links, s.Layout.Points[link.Ends[0]].Distance(s.Layout.Points[link.Ends[1]]))
	}
	span := cmp.Or(medianAboveZero(links), unknown)
	if !s.DrawsTrenches() {
		return span
	}
	for _, t := range s.Trenches {
		stretches = append(stretches, layout.PathThrough(s.Layout.Line(t.Path)).Length())
	}
	return min(span, cmp.Or(stretchesApart*medianAboveZero(stretches), span))
}

// medianAboveZero is zero if no value is. It reorders the values.
func medianAboveZero(values []float64) float64 {
	values = slices.DeleteFunc(values, func(value float64) bool { return value <= 0 })
	if len(values) == 0 {
		return 0
	}
	slices.Sort(values)
	return values[len(values)/2]
}
