package picture

import (
	"image"
	"math"

	"github.com/spanform/spanform/cmd/internal/export/layout"
)

const labelHeight = 14.0

// sides are where a label may go, best first: right, left, above, below, then the corners.
var sides = []layout.Point{{X: 1}, {X: -1}, {Y: -1}, {Y: 1}, {X: 1, Y: -1}, {X: 1, Y: 1}, {X: -1, Y: -1}, {X: -1, Y: 1}}

// pixel is what it costs a label to cover one.
type pixel uint8

const (
	crossed  pixel = 1 // by a link
	reserved pixel = 4 // for a site, or as air around a label
	taken    pixel = 255
)

// labelSpace knows which pixels of the map are in use, and finds room for labels.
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
func (s *labelSpace) cross(line layout.Segment, width float64) {
	steps := math.Ceil(line.Length()) + 1
	for step := 0.0; step <= steps; step++ {
		s.mark(boxAround(line.At(step/steps), width/2, width/2), crossed)
	}
}

// place takes the best box for a label around a marker, of those that cover no
// pixel dearer than bearable.
func (s *labelSpace) place(at layout.Point, radius, width float64, bearable pixel) (best layout.Box, found bool) {
	least := math.MaxInt
	for _, side := range sides {
		gap := radius + 3
		if side.X != 0 && side.Y != 0 {
			gap *= 0.8
		}
		centre := layout.Point{X: at.X + side.X*(gap+width/2), Y: at.Y + side.Y*(gap+labelHeight/2)}
		box := boxAround(centre, width/2, labelHeight/2)
		if cost := s.cost(box, bearable); cost < least {
			best, least, found = box, cost, true
		}
	}
	if found {
		s.mark(boxAround(best.Centre(), width/2+3, labelHeight/2), taken)
	}
	return best, found
}

// cost adds up the pixels under a box. It is MaxInt if one is not bearable.
func (s *labelSpace) cost(box layout.Box, bearable pixel) int {
	r := pixelsUnder(box)
	if !r.In(s.area) {
		return math.MaxInt
	}
	total := 0
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, p := range s.row(r, y) {
			if p > bearable {
				return math.MaxInt
			}
			total += int(p)
		}
	}
	return total
}
