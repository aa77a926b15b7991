// Package picture draws a report as a static SVG: the map, its key, and a panel
// with the summary, the changes and the use of the ports.
//
// Start with [Write].
package picture

import (
	"io"
	"math"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
)

// The parts of the picture, in pixels.
const (
	width      = 1040.0
	panelWidth = 290.0
	keyHeight  = 40.0
	padding    = 20.0
)

// Colours are given as attributes, for a light theme, so that the picture is
// right in programs that ignore CSS. It brings its own ground, so it is also
// right on a page whose theme is not the one that the browser reports.
const (
	groundColour = "#f7f8fa"
	panelColour  = "#ffffff"
	inkColour    = "#1c2430"
	mutedColour  = "#5f6b7a"
	ruleColour   = "#dde2e8"
	tightColour  = "#9a5b00"
)

// darkTheme gives each of those colours its counterpart.
var darkTheme = [][2]string{
	{groundColour, "#10151c"}, {panelColour, "#181f28"}, {inkColour, "#e8edf3"},
	{mutedColour, "#9aa7b6"}, {ruleColour, "#2c3643"}, {tightColour, "#f0b449"},
}

// Write writes the picture of a report.
func Write(w io.Writer, r *report.Report) error {
	s := scene.New(r)
	caption := s.Caption()
	height := heightFor(s)

	var d drawing
	d.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="%[3]s">`,
		width, height, `-apple-system, 'Segoe UI', 'Noto Sans', Helvetica, Arial, sans-serif`)
	d.printf(`<title>%s</title>`, escape(caption.Title+": "+caption.Subtitle))
	d.printf(`<desc>%s</desc>`, escape(strings.TrimSpace(caption.Size+". "+caption.Cost+". "+caption.Counts)))
	d.printf(`<style>@media (prefers-color-scheme: dark) {`)
	for _, pair := range darkTheme {
		d.printf(`[fill="%[1]s"] { fill: %[2]s } [stroke="%[1]s"] { stroke: %[2]s }`, pair[0], pair[1])
	}
	d.printf(`}</style>`)

	area := layout.Box{Min: layout.Point{X: panelWidth}, Max: layout.Point{X: width - 1, Y: height - keyHeight}}
	d.printf(`<rect width="%g" height="%g" rx="10" fill="%s"/>`, width, height, panelColour)
	d.printf(`<path d="M%g 0H%gq10 0 10 10V%gH%[1]gz" fill="%[4]s"/>`, panelWidth, width-10, area.Max.Y, groundColour)
	drawMap(&d, s, area)
	drawKey(&d, s, layout.Point{X: panelWidth + padding, Y: height - keyHeight/2})
	drawPanel(&d, s, caption, height-padding)
	d.printf(`<path d="M%g 0V%gM%[1]g %[3]gH%[4]g" fill="none" stroke="%[5]s"/>`, panelWidth, height, area.Max.Y, width, ruleColour)
	d.printf(`<rect x=".5" y=".5" width="%g" height="%g" rx="10" fill="none" stroke="%s"/>`, width-1, height-1, ruleColour)
	d.printf(`</svg>`)
	_, err := d.WriteTo(w)
	return err
}

// heightFor suits the picture to the shape of the network, within reason.
func heightFor(s *scene.Scene) float64 {
	const lowest, highest = 560, 820
	box := layout.BoxOf(s.Layout.Points)
	shape := box.Height() / max(box.Width(), 1)
	wanted := (width-panelWidth-2*marginX)*shape + 2*marginY + keyHeight
	return math.Round(max(lowest, min(highest, wanted)))
}
