// Package noding turns lines drawn on a map into segments that meet only at their
// ends. Start with [Segments].
//
// Lines meet where they share a vertex, where they run along each other, and where
// one ends near another. The result depends neither on the order or the direction
// of the lines, nor on the processor.
package noding

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// Line is a street, in degrees of longitude and latitude or in metres.
type Line struct {
	Points      []network.Point
	TrenchPerKm network.Price
	Street      string
	// Snap is how far from another line its ends may be, in metres, and still meet it.
	Snap float64
	// JoinsCrossings makes it meet every line that it crosses or touches.
	JoinsCrossings bool
}

// ErrTangled says that too many lines lie near or across each other. The work
// could grow as the square of their number.
var ErrTangled = errors.New("too many lines lie near or across each other")

// Segments cuts lines where they meet, and bridges the gap at each end that is near
// another line, at the price of the line that ends. Each two corners are joined once,
// at the lowest price. It takes over the lines. The only error is [ErrTangled].
func Segments(lines []Line, geographic bool) ([]network.Segment, error) {
	g := newGraph(canonical(lines, geographic), geographic)
	g.joinOverlaps()
	g.joinCrossings()
	bridges := g.joinEnds()
	if g.tangled() {
		return nil, ErrTangled
	}
	out := output{graph: g, at: make(map[[2]int32]int32, len(g.edges)), segments: make([]network.Segment, 0, len(g.edges))}
	for i, path := range g.paths {
		out.add(&g.lines[i], g.withCuts(path))
	}
	for _, b := range bridges {
		out.add(b.line, b.ends[:])
	}
	return out.segments, nil
}

// canonical rounds each line and starts it from its lesser end. It puts the cheapest first.
func canonical(lines []Line, geographic bool) []Line {
	for i := range lines {
		points := lines[i].Points
		for j, p := range points {
			points[j] = network.CornerAt(p, geographic).Place
		}
		points = slices.Compact(points)
		for j, k := 0, len(points)-1; j < k; j, k = j+1, k-1 {
			if order := comparePoints(points[j], points[k]); order != 0 {
				if order > 0 {
					slices.Reverse(points)
				}
				break
			}
		}
		lines[i].Points = points
	}
	lines = slices.DeleteFunc(lines, func(line Line) bool { return len(line.Points) < 2 })
	slices.SortFunc(lines, func(a, b Line) int {
		if a.TrenchPerKm != b.TrenchPerKm {
			return cmp.Compare(a.TrenchPerKm, b.TrenchPerKm)
		}
		if order := slices.CompareFunc(a.Points, b.Points, comparePoints); order != 0 {
			return order
		}
		return cmp.Or(strings.Compare(a.Street, b.Street), cmp.Compare(a.Snap, b.Snap))
	})
	return lines
}

func comparePoints(a, b network.Point) int {
	return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
}

// output gathers the segments. Of those with the same ends the first counts, but
// it takes a later one's name if it has none.
type output struct {
	*graph
	segments []network.Segment
	at       map[[2]int32]int32 // the index of each, by its vertices
}

// add rounds the distance along the path, not each step, so that many short steps keep their total.
func (o *output) add(line *Line, path []int32) {
	along := 0.0
	for i, to := range path[1:] {
		from := path[i]
		if at, seen := o.at[pairOf(from, to)]; seen {
			o.segments[at].Street = cmp.Or(o.segments[at].Street, line.Street)
		} else if from != to {
			before := math.Round(along)
			along += o.metres(from, to)
			o.at[pairOf(from, to)] = int32(len(o.segments))
			o.segments = append(o.segments, network.Segment{
				From: cornerOf(o.places[from]), To: cornerOf(o.places[to]),
				Length: network.Length(math.Round(along) - before), TrenchPerKm: line.TrenchPerKm, Street: line.Street,
			})
		}
	}
}

func pointOf(p spatial.Flat) network.Point { return network.Point{X: p[0], Y: p[1]} }

func cornerOf(p spatial.Flat) network.Corner { return network.Corner{Place: pointOf(p)} }
