// Package picture draws a report as a static SVG: the summary, the map with its
// key, and under it the changes and the use of the ports.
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
	width     = 1000.0
	keyHeight = 34.0
	padding   = 22.0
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
	streetColour = "#dadfe6"
)

// darkTheme gives each of those colours its counterpart.
var darkTheme = [][2]string{
	{groundColour, "#10151c"}, {panelColour, "#181f28"}, {inkColour, "#e8edf3"},
	{mutedColour, "#9aa7b6"}, {ruleColour, "#2c3643"}, {tightColour, "#f0b449"}, {streetColour, "#2a333f"},
}

// Write writes the picture of a report.
func Write(w io.Writer, r *report.Report) error {
	s := scene.New(r.WorkOnly())
	caption := s.Caption()
	var header drawing
	top := drawHeader(&header, caption)
	area := layout.Box{Min: layout.Point{Y: top}, Max: layout.Point{X: width, Y: top + mapHeight(s)}}
	var below drawing
	height := drawLists(&below, s, caption, area.Max.Y+keyHeight)

	var d drawing
	d.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%[1]g" height="%[2]g" viewBox="0 0 %[1]g %[2]g" role="img" font-family="%[3]s">`,
		width, height, `-apple-system, 'Segoe UI', 'Noto Sans', Helvetica, Arial, sans-serif`)
	d.printf(`<title>%s</title>`, escape(caption.Title+": "+caption.Subtitle))
	d.printf(`<desc>%s</desc>`, escape(strings.TrimSpace(caption.Label+" "+caption.Figure+". "+caption.Size+". "+caption.Counts)))
	d.printf(`<style>@media (prefers-color-scheme: dark) {`)
	for _, pair := range darkTheme {
		d.printf(`[fill="%[1]s"] { fill: %[2]s } [stroke="%[1]s"] { stroke: %[2]s }`, pair[0], pair[1])
	}
	d.printf(`}</style>`)

	d.printf(`<rect width="%g" height="%g" rx="10" fill="%s"/>`, width, height, panelColour)
	d.printf(`<rect x=".5" y="%g" width="%g" height="%g" fill="%s" stroke="%s"/>`,
		area.Min.Y-0.5, width-1, area.Height()+keyHeight, groundColour, ruleColour)
	d.Write(header.Bytes())
	size := drawMap(&d, s, area)
	drawKey(&d, s, layout.Point{X: padding, Y: area.Max.Y + keyHeight/2 - 3}, size)
	d.Write(below.Bytes())
	d.printf(`<rect x=".5" y=".5" width="%g" height="%g" rx="10" fill="none" stroke="%s"/>`, width-1, height-1, ruleColour)
	d.printf(`</svg>`)
	_, err := d.WriteTo(w)
	return err
}

// mapHeight suits the map to the shape of the network, within reason.
func mapHeight(s *scene.Scene) float64 {
	const lowest, highest = 300, 760
	box := layout.BoxOf(s.Extent())
	wanted := (width-2*marginX)*box.Height()/max(box.Width(), 1) + 2*marginY
	needed := lowest + 60*math.Sqrt(float64(len(s.Nodes))) // a few nodes look lost on a tall map
	return math.Round(max(lowest, min(highest, wanted, needed)))
}

// drawHeader returns its bottom.
func drawHeader(d *drawing, c scene.Caption) float64 {
	const filled = 0.85 // of a line, since widths are only estimates
	pair := func(y float64, f font, left, right string) {
		right = f.fit(right, width*0.5)
		d.text(padding, y, f, f.fit(left, filled*width-f.width(right)))
		f.right = true
		d.text(width-padding, y, f, right)
	}
	small, y := font{size: 13, colour: mutedColour}, 36.0
	pair(34, font{size: 21, colour: inkColour, bold: true}, c.Title, c.Label+" "+c.Figure)
	left := []string{c.Subtitle + " · " + c.Size}
	if small.width(left[0])+small.width(c.Detail) > filled*width {
		left = []string{c.Subtitle, c.Size}
	}
	left = append(left, strings.Trim(c.LeftOut+" · "+c.Paperwork, " ·"), "")
	for i, right := range []string{c.Detail, c.Cost, ""} {
		if left[i]+right != "" {
			y += 19
			pair(y, small, left[i], right)
		}
	}
	return y + 17
}
