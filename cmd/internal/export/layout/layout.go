// Package layout gives every node of a network a position in a drawing: on a
// map where places are known, else in a diagram of its trees.
//
// Start with [Arrange].
package layout

import (
	"math"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Kind says what the positions of a layout mean.
type Kind string

// The kinds of layout.
const (
	Geographic Kind = "geographic" // metres of the Web Mercator projection
	Planar     Kind = "planar"     // metres
	Tree       Kind = "tree"       // a diagram, with no scale
)

// Point is a position in a drawing. Y grows downwards.
type Point struct{ X, Y float64 }

// NoParent is the parent of a root.
const NoParent = forest.None

// Network is what a layout needs to know. Nodes are indices.
type Network struct {
	Geographic bool
	Places     []*network.Point // nil where unknown
	Parents    []int            // a forest
	Links      [][2]int         // all that are drawn
}

// Layout is a position for each node.
type Layout struct {
	Kind   Kind
	Points []Point

	project func(network.Point) Point // nil for a diagram
	middle  float64                   // the X between the nodes farthest west and east
}

// Arrange makes a map if at least half of the nodes have a place, and puts the
// others near their neighbours. Otherwise it draws the trees.
func Arrange(n Network) Layout {
	placed := 0
	for _, place := range n.Places {
		if place != nil {
			placed++
		}
	}
	if placed == 0 || 2*placed < len(n.Places) {
		return Layout{Kind: Tree, Points: drawTrees(n.Parents)}
	}
	l := Layout{Kind: Planar, Points: make([]Point, len(n.Places)), project: func(place network.Point) Point { return Point{place.X, -place.Y} }}
	if n.Geographic {
		l.Kind, l.project = Geographic, mercator(westEdge(n))
	}
	for node, place := range n.Places {
		if place != nil {
			l.Points[node] = l.project(*place)
		}
	}
	if placed < len(n.Places) {
		guessPoints(n, l.Points)
	}
	l.middle = BoxOf(l.Points).Centre().X
	return l
}

// IsMap is false for a diagram.
func (l Layout) IsMap() bool { return l.Kind != Tree }

// Line puts places in a row on a map, on the same side of its seam as the nodes.
func (l Layout) Line(places []network.Point) []Point {
	line, near := make([]Point, len(places)), l.middle
	for i, place := range places {
		if line[i] = l.project(place); l.Kind == Geographic {
			line[i].X += WorldWidth * math.Round((near-line[i].X)/WorldWidth)
			near = line[i].X
		}
	}
	return line
}

// Segments gives the straight lines that draw a link, by way of some places unless
// the layout is a diagram. A link that crosses the seam of a map of the whole world
// is there twice, and leaves at opposite edges.
func (l Layout) Segments(from, to int, via ...network.Point) []Segment {
	var segments []Segment
	at, end := l.Points[from], l.Points[to]
	// reach goes the short way round.
	reach := func(next Point) {
		if l.Kind == Geographic {
			next.X += WorldWidth * math.Round((at.X-next.X)/WorldWidth)
		}
		segments, at = append(segments, Segment{at, next}), next
	}
	for _, place := range via {
		if l.Kind != Tree && l.project(place) != at && l.project(place) != end {
			reach(l.project(place))
		}
	}
	reach(end)
	if shift := end.X - at.X; shift != 0 {
		for _, s := range segments {
			segments = append(segments, Segment{{s[0].X + shift, s[0].Y}, {s[1].X + shift, s[1].Y}})
		}
	}
	return segments
}

// GroundMetres is the length on the ground of one unit of the drawing at height y.
func (l Layout) GroundMetres(y float64) float64 {
	if l.Kind != Geographic {
		return 1
	}
	return 1 / math.Cosh(y/mercatorRadius)
}

// Distance is the straight distance to q.
func (p Point) Distance(q Point) float64 { return math.Hypot(q.X-p.X, q.Y-p.Y) }

func (p Point) step(length, angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{p.X + length*cos, p.Y + length*sin}
}

// Segment is a straight line between two points.
type Segment [2]Point

// Length is the distance between the segment's ends.
func (s Segment) Length() float64 { return s[0].Distance(s[1]) }

// At is the point at a share of the way along the segment.
func (s Segment) At(share float64) Point {
	return Point{s[0].X + share*(s[1].X-s[0].X), s[0].Y + share*(s[1].Y-s[0].Y)}
}

// Bowed is a shallow arc between the segment's ends, in an odd number of pieces.
func (s Segment) Bowed() []Segment {
	const pieces, depth = 7, 0.08
	at := func(piece int) Point {
		share := float64(piece) / pieces
		p, aside := s.At(share), 4*depth*share*(1-share)
		return Point{p.X + aside*(s[1].Y-s[0].Y), p.Y - aside*(s[1].X-s[0].X)}
	}
	arc := make([]Segment, pieces)
	for i := range arc {
		arc[i] = Segment{at(i), at(i + 1)}
	}
	return arc
}

// Path is one or more segments in a row.
type Path []Segment

// PathThrough joins points in a row.
func PathThrough(points []Point) Path {
	path := make(Path, len(points)-1)
	for i := range path {
		path[i] = Segment{points[i], points[i+1]}
	}
	return path
}

// Length adds up the segments.
func (p Path) Length() (length float64) {
	for _, s := range p {
		length += s.Length()
	}
	return length
}

// At is the point at a share of the way along the path.
func (p Path) At(share float64) Point {
	rest := share * p.Length()
	for _, s := range p {
		if rest < s.Length() {
			return s.At(rest / s.Length())
		}
		rest -= s.Length()
	}
	return p[len(p)-1][1]
}

// Box is an upright rectangle.
type Box struct{ Min, Max Point }

// BoxOf is the smallest box that holds the points.
func BoxOf(points []Point) Box {
	if len(points) == 0 {
		return Box{}
	}
	b := Box{points[0], points[0]}
	for _, p := range points {
		b.Min = Point{min(b.Min.X, p.X), min(b.Min.Y, p.Y)}
		b.Max = Point{max(b.Max.X, p.X), max(b.Max.Y, p.Y)}
	}
	return b
}

// Width is the box's extent in X.
func (b Box) Width() float64 { return b.Max.X - b.Min.X }

// Height is the box's extent in Y.
func (b Box) Height() float64 { return b.Max.Y - b.Min.Y }

// Centre is the middle of the box.
func (b Box) Centre() Point { return Point{(b.Min.X + b.Max.X) / 2, (b.Min.Y + b.Max.Y) / 2} }
