package picture

import (
	"image"
	"math"

	"github.com/spanform/spanform/cmd/internal/export/layout"
)

const labelHeight = 13

// sides are where a label may go, best first: right, left, above, below, then the corners.
var sides = []layout.Point{{X: 1}, {X: -1}, {Y: -1}, {Y: 1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: -1}, {X: -1, Y: 1}}

type pixel uint8

const (
	free pixel = iota
	crossed
	taken
)

// labelSpace puts names beside nodes so that none covers another, or a marker.
// It knows each pixel of the map's area.
type labelSpace struct {
	area   image.Rectangle
	pixels []pixel
}

func newLabelSpace(area layout.Box) *labelSpace {
	r := pixelsUnder(area).Inset(4)
	return &labelSpace{r, make([]pixel, r.Dx()*r.Dy())}
}

func pixelsUnder(b layout.Box) image.Rectangle {
	return image.Rect(int(b.Min.X), int(b.Min.Y), int(b.Max.X)+1, int(b.Max.Y)+1)
}

func boxAround(at layout.Point, across, down float64) layout.Box {
	return layout.Box{Min: layout.Point{X: at.X - across, Y: at.Y - down}, Max: layout.Point{X: at.X + across, Y: at.Y + down}}
}

func (s *labelSpace) row(r image.Rectangle, y int) []pixel {
	start := (y-s.area.Min.Y)*s.area.Dx() + r.Min.X - s.area.Min.X
	return s.pixels[start : start+r.Dx()]
}

func (s *labelSpace) mark(box layout.Box, as pixel) {
	r := pixelsUnder(box).Intersect(s.area)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := s.row(r, y)
		for x := range row {
			row[x] = max(row[x], as)
		}
	}
}

// cross notes a line, which labels avoid where they can.
func (s *labelSpace) cross(line [2]layout.Point, width float64) {
	steps := math.Ceil(line[0].Distance(line[1])) + 1
	for step := 0.0; step <= steps; step++ {
		s.mark(boxAround(along(line, step/steps), width/2, width/2), crossed)
	}
}

// place takes the best box for a label around a marker, and a margin around it.
func (s *labelSpace) place(at layout.Point, radius, width, margin float64) (best layout.Box, found bool) {
	fewest := math.MaxInt
	for _, side := range sides {
		gap := radius + 3
		if side.X != 0 && side.Y != 0 {
			gap *= 0.8
		}
		centre := layout.Point{X: at.X + side.X*(gap+width/2), Y: at.Y + side.Y*(gap+labelHeight/2.0)}
		box := boxAround(centre, width/2, labelHeight/2.0)
		if crossings := s.crossings(box); crossings < fewest {
			best, fewest, found = box, crossings, true
		}
	}
	if found {
		s.mark(boxAround(best.Centre(), width/2+margin, labelHeight/2.0+margin), taken)
	}
	return best, found
}

// crossings counts the pixels of lines under a box, or is MaxInt if it is not free.
func (s *labelSpace) crossings(box layout.Box) int {
	r := pixelsUnder(box)
	if !r.In(s.area) {
		return math.MaxInt
	}
	count := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, p := range s.row(r, y) {
			switch p {
			case taken:
				return math.MaxInt
			case crossed:
				count++
			}
		}
	}
	return count
}

// along is the point at a share of the way along a line.
func along(line [2]layout.Point, share float64) layout.Point {
	return layout.Point{X: line[0].X + share*(line[1].X-line[0].X), Y: line[0].Y + share*(line[1].Y-line[0].Y)}
}
