package drawn

import (
	"math"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/internal/sphere"
	"github.com/spanform/spanform/planner/network"
)

// Every product here is converted, so that no processor fuses it with a sum.

// vector is a position in metres: from the centre of the Earth, or on the plane z = 0.
type vector = [3]float64

func dot(a, b vector) float64 { return float64(a[0]*b[0]) + float64(a[1]*b[1]) + float64(a[2]*b[2]) }

func minus(a, b vector) vector { return vector{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

func times(a vector, factor float64) vector {
	return vector{float64(a[0] * factor), float64(a[1] * factor), float64(a[2] * factor)}
}

func distance(a, b vector) float64 { return math.Sqrt(dot(minus(a, b), minus(a, b))) }

// along is the position a share of the way from a to b.
func along(a, b vector, share float64) vector { return minus(a, times(minus(a, b), share)) }

// space is the globe or a plane.
type space struct{ geographic bool }

func (s space) vector(p network.Point) vector {
	if !s.geographic {
		return vector{p.X, p.Y}
	}
	return times(sphere.Vector(p.X, p.Y), sphere.EarthRadius)
}

func (s space) vectors(points []network.Point) []vector {
	vectors := make([]vector, len(points))
	for i, p := range points {
		vectors[i] = s.vector(p)
	}
	return vectors
}

// metres is as the crow flies, or over a long way somewhat less.
func (s space) metres(a, b network.Point) float64 { return distance(s.vector(a), s.vector(b)) }

// round keeps about a centimetre.
func (s space) round(p network.Point) network.Point {
	steps := 1e2
	if s.geographic {
		steps = 1e7
	}
	return network.Point{X: math.Round(p.X*steps)/steps + 0, Y: math.Round(p.Y*steps)/steps + 0} // never -0
}

// tidy copies a line, rounded and without repeated points.
func (s space) tidy(line Line) Line {
	rounded := make(Line, len(line))
	for i, p := range line {
		rounded[i] = s.round(p)
	}
	return slices.Compact(rounded)
}

// mend drops the two points that a GIS adds where it cuts a straight step at the
// 180th meridian, so that a route comes back from an export as it went.
func (s space) mend(line Line) Line {
	if !s.geographic {
		return line
	}
	mended := make(Line, 0, len(line))
	for i := 0; i < len(line); i++ {
		if cut := line[i]; i > 0 && i+2 < len(line) && math.Abs(cut.X) == 180 && line[i+1] == (network.Point{X: -cut.X, Y: cut.Y}) {
			a, b := line[i-1], line[i+2]
			share := (cut.X - a.X) / math.Remainder(b.X-a.X, 360)
			if share > 0 && share < 1 && math.Abs(a.Y+float64(share*(b.Y-a.Y))-cut.Y) < 1e-7 {
				i++
				continue
			}
		}
		mended = append(mended, line[i])
	}
	return mended
}

// index finds positions by their numbers.
type index struct {
	at   []vector
	tree *spatial.Tree
}

// newIndex holds only the first few copies of a position.
func newIndex(at []vector, copies int) index {
	items := make([]spatial.Item, 0, len(at))
	seen := make(map[vector]int, len(at))
	for i, v := range at {
		if seen[v]++; seen[v] <= copies {
			items = append(items, spatial.Item{Node: i, At: v})
		}
	}
	return index{at, spatial.New(items)}
}

// nearest is -1, infinitely far, in an empty index.
func (x index) nearest(v vector) (number int, metres float64) {
	if len(x.at) == 0 {
		return -1, math.Inf(1)
	}
	number = x.tree.Nearest(v, 1, nil)[0]
	return number, distance(v, x.at[number])
}

// within lists up to most of the positions within a radius, the nearest first.
func (x index) within(v vector, radius float64, most int) []int {
	found := x.tree.Nearest(v, most, nil)
	return slices.DeleteFunc(found, func(number int) bool { return distance(v, x.at[number]) > radius })
}
