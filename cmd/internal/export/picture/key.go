package picture

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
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
	styles := s.Styles()
	if s.ByChange() {
		for _, status := range []scene.Status{scene.Added, scene.Changed, scene.Removed, scene.Kept} {
			if !s.DrawsTrenches() || status != scene.Removed || s.Report.Changes.Count(diff.Remove) > 0 {
				line(styles[status].Key, styles[status], 25, 2.5)
			}
		}
		at.X += 14
	}
	if s.DrawsTrenches() && s.Report.Materials.Idle > 0 {
		line(styles[scene.Idle].Key, styles[scene.Idle], 18, 1.5)
	}
	item("switch", 12, func(middle layout.Point) { d.square(middle, 6, inkColour, groundColour) })
	some := func(is func(scene.Node) bool) bool { return slices.ContainsFunc(s.Nodes, is) }
	if some(func(n scene.Node) bool { return n.Unused == scene.Unbuilt }) {
		item("not built", 12, func(middle layout.Point) { d.square(middle, 4.5, groundColour, styles[scene.Kept].Colour) })
	}
	if some(func(n scene.Node) bool { return n.IsJunction }) {
		item("junction", 8, func(middle layout.Point) { d.diamond(middle, 4, inkColour, groundColour) })
	}
	if some(func(n scene.Node) bool { return n.Unused == scene.LeftOut }) {
		item("left out", 8, func(middle layout.Point) { d.dot(middle, 3.6, groundColour, scene.LeftOutColour) })
	}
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
