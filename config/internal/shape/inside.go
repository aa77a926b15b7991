package shape

import (
	"cmp"
	"slices"

	"github.com/paulmach/orb"
)

// Inside returns a point inside the areas, of which there must be one: the
// middle of their widest stretch along a level line, half way up the largest
// border. Unlike a centroid, it is never in a courtyard or between two wings.
// Its bits depend neither on the processor nor on where a ring starts or which
// way it turns.
func (s *Shape) Inside() orb.Point {
	box := s.largestBox()
	y := s.levelBetweenVertices(box)
	var crossings []float64
	for _, border := range s.Borders {
		for i := 1; i < len(border); i++ {
			low, high := border[i-1], border[i]
			if low[1] > high[1] {
				low, high = high, low
			}
			if low[1] <= y && y < high[1] {
				crossings = append(crossings, low[0]+float64((high[0]-low[0])*((y-low[1])/(high[1]-low[1]))))
			}
		}
	}
	slices.Sort(crossings)
	x, widest := middle(box.Min[0], box.Max[0]), 0.0 // for an area of no size
	for i := 1; i < len(crossings); i += 2 {
		if width := crossings[i] - crossings[i-1]; width > widest {
			x, widest = middle(crossings[i-1], crossings[i]), width
		}
	}
	return orb.Point{x, y}
}

func middle(a, b float64) float64 { return float64((a + b) / 2) }

func (s *Shape) largestBox() orb.Bound {
	rank := func(box orb.Bound) []float64 {
		width, height := box.Max[0]-box.Min[0], box.Max[1]-box.Min[1]
		return []float64{width * height, height, box.Min[1], box.Min[0]}
	}
	largest := s.Borders[0].Bound()
	for _, border := range s.Borders[1:] {
		if box := border.Bound(); slices.CompareFunc(rank(box), rank(largest), cmp.Compare) > 0 {
			largest = box
		}
	}
	return largest
}

// levelBetweenVertices is near the middle of the box, and runs along no edge.
func (s *Shape) levelBetweenVertices(box orb.Bound) float64 {
	below, above := box.Min[1], box.Max[1]
	centre := middle(below, above)
	for _, border := range s.Borders {
		for _, p := range border {
			if p[1] <= centre {
				below = max(below, p[1])
			} else {
				above = min(above, p[1])
			}
		}
	}
	return middle(below, above)
}
