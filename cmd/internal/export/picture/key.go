package picture

import (
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/wording"
)

// drawKey explains marks of the given size in one row from at, as far as there is room.
func drawKey(d *drawing, s *scene.Scene, at layout.Point, size float64) {
	f := font{size: 12, colour: mutedColour}
	item := func(text string, markWidth float64, mark func(middle layout.Point)) {
		if end := at.X + markWidth + 5 + f.width(text); end < width-padding {
			mark(layout.Point{X: at.X + markWidth/2, Y: at.Y})
			d.text(at.X+markWidth+5, at.Y+4, f, text)
			at.X = end + 14
		}
	}
	line := func(text string, style scene.Style, length, thickness float64) {
		item(text, length, func(middle layout.Point) {
			ends := boxAround(middle, length/2-1, 0)
			d.lines([]layout.Segment{{ends.Min, ends.Max}}, style, thickness)
		})
	}
	if s.ByChange() {
		for _, status := range []scene.Status{scene.Added, scene.Changed, scene.Removed, scene.Kept} {
			line(scene.Styles[status].Name, scene.Styles[status], 25, 2.5)
		}
		at.X += 14
	}
	item("switch", 12, func(middle layout.Point) { d.square(middle, 6, inkColour, groundColour) })
	for i := range s.Nodes {
		if s.Guessed(i) {
			item("place unknown", 8, func(middle layout.Point) { d.dot(middle, 3.6, groundColour, mutedColour) })
			break
		}
	}
	at.X += 14
	_, _, unit := s.Report.Labels()
	widths := s.Widths()
	for _, capacity := range widths.Samples {
		text := strings.TrimSpace(wording.Amount(capacity) + " " + f.fit(unit, 60))
		line(text, scene.Style{Colour: mutedColour}, 18, size*widths.Of(capacity))
	}
}
