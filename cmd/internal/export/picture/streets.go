package picture

import (
	"math"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/planner/network"
)

// street is a line in pixels.
type street struct {
	name   string
	points []layout.Point
}

// thinned gives a line in pixels, without the corners that are too close to show.
func (m *sheet) thinned(path []network.Point) []layout.Point {
	const closest = 1.0
	line := m.scene.Layout.Line(path)
	kept := []layout.Point{m.project(line[0])}
	for i, corner := range line[1:] {
		if at := m.project(corner); i == len(line)-2 || at.Distance(kept[len(kept)-1]) >= closest {
			kept = append(kept, at)
		}
	}
	return kept
}

// drawStreets draws faintly those that are in view, and returns them.
func (m *sheet) drawStreets() (shown []street) {
	if !m.scene.Layout.IsMap() {
		return nil
	}
	var lines []layout.Segment
	for _, s := range m.scene.Streets() {
		points := m.thinned(s.Path)
		if box := layout.BoxOf(points); box.Max.X > m.area.Min.X && box.Min.X < m.area.Max.X && box.Max.Y > m.area.Min.Y && box.Min.Y < m.area.Max.Y {
			shown, lines = append(shown, street{s.Name, points}), append(lines, layout.PathThrough(points)...)
		}
	}
	if len(lines) > 0 {
		// An inner picture cuts off what leaves it.
		m.printf(`<svg x="1" y="%[1]g" width="%[2]g" height="%[3]g" viewBox="1 %[1]g %[2]g %[3]g">`, m.area.Min.Y, m.area.Width()-2, m.area.Height())
		m.lines(lines, scene.Style{Colour: streetColour}, max(0.9, min(7, 4*m.scale/m.scene.Layout.GroundMetres(m.centre.Y))))
		m.printf(`</svg>`)
	}
	return shown
}

// nameStreets writes each name once, beside a stretch that is straight and long enough. It
// covers sites only where no stretch is free of them.
func (m *sheet) nameStreets(streets []street) {
	tries := []struct {
		aside    float64
		bearable pixel
	}{{11, crossed}, {11, reserved}, {24, 0}} // far is last, where a name could be taken for the next street's
	f, named := font{size: 10.5, colour: mutedColour}, map[string]bool{"": true}
	for _, try := range tries {
		for _, s := range streets {
			room := f.width(s.name)
			for start := 0; start < len(s.points) && !named[s.name]; start++ {
				chord, found := straight(s.points[start:], room)
				named[s.name] = found && (m.nameStreet(f, s.name, chord, -try.aside, try.bearable) || m.nameStreet(f, s.name, chord, try.aside, try.bearable))
			}
		}
	}
}

// straight finds how the points start, from west to east, if they hardly bend for a length.
func straight(points []layout.Point, length float64) (layout.Segment, bool) {
	way := 0.0
	for i := 1; i < len(points); i++ {
		if way += points[i-1].Distance(points[i]); way >= length {
			chord := layout.Segment{points[0], points[i]}
			if chord[1].X < chord[0].X {
				chord[0], chord[1] = chord[1], chord[0]
			}
			return chord, chord.Length() > 0.98*way
		}
	}
	return layout.Segment{}, false
}

// nameStreet writes to one side of the middle of a chord, if there is room.
func (m *sheet) nameStreet(f font, name string, chord layout.Segment, side float64, bearable pixel) bool {
	const half = 4.0
	angle := math.Atan2(chord[1].Y-chord[0].Y, chord[1].X-chord[0].X)
	sin, cos := math.Sincos(angle)
	middle := layout.Point{X: chord.At(0.5).X - side*sin, Y: chord.At(0.5).Y + side*cos}
	var boxes []layout.Box
	for along := -f.width(name) / 2; along < f.width(name)/2; along += 2 * half {
		box := boxAround(layout.Point{X: middle.X + along*cos, Y: middle.Y + along*sin}, half, half)
		if boxes = append(boxes, box); m.space.cost(box, bearable) == math.MaxInt {
			return false
		}
	}
	for _, box := range boxes {
		m.space.mark(boxAround(box.Centre(), 3*half, 3*half), taken)
	}
	f.halo = true
	m.printf(`<g transform="rotate(%.1f %.1f %.1f)" text-anchor="middle" font-style="italic">`, angle*180/math.Pi, middle.X, middle.Y)
	m.text(middle.X, middle.Y+3.5, f, name)
	m.printf(`</g>`)
	return true
}
