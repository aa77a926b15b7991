// Package shape holds the geometry of one feature, in two dimensions and in
// the coordinates of its file, and reads it from WKT and WKB.
package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/paulmach/orb"
)

// Shape is any mix of points, lines and areas. The zero value is no geometry.
type Shape struct {
	Points []orb.Point
	// Lines each have two points or more.
	Lines []orb.LineString
	// Borders together enclose the areas, in any order and direction. A place is
	// inside if a ray from it crosses them an odd number of times.
	Borders []orb.LineString
}

// Kind is what a shape mainly is.
type Kind int

// The kinds. A shape that mixes them is the last of those that it holds.
const (
	None Kind = iota
	Point
	Area
	Line
)

// ErrNotFinite is the fault of a coordinate that is infinite, not a number, or too large for arithmetic.
var ErrNotFinite = errors.New("a coordinate is not a finite number")

// Finite says whether a point can be computed with.
func Finite(p orb.Point) bool { return math.Abs(p[0])+math.Abs(p[1]) < 1e150 }

// Kind says what the shape mainly is.
func (s *Shape) Kind() Kind {
	switch {
	case len(s.Lines) > 0:
		return Line
	case len(s.Borders) > 0:
		return Area
	case len(s.Points) > 0:
		return Point
	}
	return None
}

// Add adds points, a line, or a ring of an area, which it closes if need be.
// A line of one point becomes a line of no length.
func (s *Shape) Add(kind Kind, points []orb.Point) {
	switch {
	case len(points) == 0:
	case kind == Point:
		s.Points = append(s.Points, points...)
	case kind == Line && len(points) == 1:
		s.Lines = append(s.Lines, orb.LineString{points[0], points[0]})
	case kind == Line:
		s.Lines = append(s.Lines, points)
	case points[0] != points[len(points)-1]:
		s.Borders = append(s.Borders, append(slices.Clip(points), points[0]))
	default:
		s.Borders = append(s.Borders, points)
	}
}

// Vertices yields every point of every part.
func (s *Shape) Vertices(yield func(orb.Point) bool) {
	for _, parts := range [][]orb.LineString{{s.Points}, s.Lines, s.Borders} {
		for _, part := range parts {
			for _, p := range part {
				if !yield(p) {
					return
				}
			}
		}
	}
}
