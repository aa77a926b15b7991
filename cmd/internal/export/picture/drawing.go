package picture

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
)

const badgeRadius = 7

// drawing is SVG in the making, an element to a line.
type drawing struct{ bytes.Buffer }

func (d *drawing) printf(format string, args ...any) {
	fmt.Fprintf(d, format+"\n", args...)
}

// lines draws links in one style.
func (d *drawing) lines(lines []layout.Segment, style scene.Style, width float64) {
	// XML parsers refuse attributes of many megabytes.
	for part := range slices.Chunk(lines, 2000) {
		var path strings.Builder
		for i, line := range part {
			// A route is one stroke, or each short piece would be a whole dash.
			if i == 0 || part[i-1][1] != line[0] {
				fmt.Fprintf(&path, "M%.1f %.1f", line[0].X, line[0].Y)
			}
			fmt.Fprintf(&path, "L%.1f %.1f", line[1].X, line[1].Y)
		}
		stroke := func(colour string, width float64, pattern string) {
			d.printf(`<path fill="none" stroke="%s" stroke-width="%.2f" %s d="%s"/>`, colour, width, pattern, path.String())
		}
		const solid = `stroke-linecap="round" stroke-linejoin="round"`
		switch unit := max(2, width); {
		case style.Double:
			stroke(style.Colour, width+2.6, solid)
			stroke(groundColour, max(1.2, width*0.4), solid)
		case style.Dash != nil:
			stroke(style.Colour, width, fmt.Sprintf(`stroke-dasharray="%.1f %.1f"`, style.Dash[0]*unit, style.Dash[1]*unit))
		default:
			stroke(style.Colour, width, solid)
		}
	}
}

func (d *drawing) dot(at layout.Point, radius float64, fill, outline string) {
	d.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
		at.X, at.Y, radius, fill, outline, min(1.4, radius/2))
}

func (d *drawing) square(at layout.Point, radius float64, fill, outline string) {
	d.printf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1[3]f" rx="%.1f" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
		at.X-radius, at.Y-radius, 2*radius, radius/3, fill, outline, min(2, radius/3))
}

func (d *drawing) diamond(at layout.Point, radius float64, fill, outline string) {
	d.printf(`<path d="M%.1f %.1fl%.1f %.1[3]fl-%.1[3]f %.1[3]fl-%.1[3]f-%.1[3]fz" fill="%s" stroke="%s" stroke-width="%.1f"/>`,
		at.X, at.Y-radius, radius, fill, outline, min(1.2, radius/4))
}

// signs are the strokes of each badge, from its middle. As text they would sit
// off centre in most fonts.
var signs = [...]string{
	scene.Added:   "m-3.3 0h6.6m-3.3-3.3v6.6",
	scene.Removed: "m-3.3 0h6.6",
	scene.Changed: "m-3.6 1q1.8-3.6 3.6-1t3.6-1",
	scene.Spliced: "m0 3.6v-3.6l-2.8-3.2m2.8 3.2l2.8-3.2",
}

func (d *drawing) badge(at layout.Point, status scene.Status, styles []scene.Style) {
	d.dot(at, badgeRadius, styles[status].Colour, groundColour)
	d.printf(`<path d="M%.1f %.1f%s" fill="none" stroke="white" stroke-width="1.5" stroke-linecap="round"/>`, at.X, at.Y, signs[status])
}

// text writes from x, or up to it for a font that aligns right, on the baseline y.
func (d *drawing) text(x, y float64, f font, text string) {
	attributes := fmt.Sprintf(`x="%.1f" y="%.1f" font-size="%g"`, x, y, f.size)
	if f.bold {
		attributes += ` font-weight="600"`
	}
	if f.right {
		attributes += ` text-anchor="end"`
	}
	if f.halo {
		attributes += fmt.Sprintf(` stroke="%s" stroke-width="3.5" stroke-linejoin="round" paint-order="stroke"`, groundColour)
	}
	d.printf(`<text %s fill="%s">%s</text>`, attributes, f.colour, escape(text))
}
