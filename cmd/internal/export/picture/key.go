package picture

import (
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
)

// drawKey explains the marks in one row from at, as far as there is room.
func drawKey(d *drawing, s *scene.Scene, at layout.Point) {
	f := font{size: 11, colour: mutedColour}
	item := func(text string, markWidth float64, mark func(middle layout.Point)) {
		if end := at.X + markWidth + 5 + f.width(text); end < width-8 {
			mark(layout.Point{X: at.X + markWidth/2, Y: at.Y})
			d.text(at.X+markWidth+5, at.Y+4, f, text)
			at.X = end + 11
		}
	}
	line := func(text string, style scene.Style, length, thickness float64) {
		item(text, length, func(middle layout.Point) {
			ends := boxAround(middle, length/2-1, 0)
			d.lines([][2]layout.Point{{ends.Min, ends.Max}}, style, thickness)
		})
	}
	if s.ByChange() {
		for _, status := range []scene.Status{scene.Added, scene.Changed, scene.Removed, scene.Kept} {
			line(scene.Styles[status].Name, scene.Styles[status], 25, 2.5)
		}
		at.X += 8
	}
	item("switch", 12, func(middle layout.Point) { d.square(middle, 6, inkColour, panelColour) })
	for i := range s.Nodes {
		if s.Guessed(i) {
			item("place unknown", 8, func(middle layout.Point) { d.dot(middle, 3.6, panelColour, mutedColour) })
			break
		}
	}
	at.X += 8
	_, _, unit := s.Report.Labels()
	widths := s.Widths()
	samples := widths.Samples()
	for i, capacity := range samples {
		text := scene.Number(scene.Units(capacity), 3)
		if i == len(samples)-1 {
			text = strings.TrimSpace(text + " " + f.fit(unit, 60))
		}
		line(text, scene.Style{Colour: mutedColour}, 16, widths.Of(capacity))
	}
}
