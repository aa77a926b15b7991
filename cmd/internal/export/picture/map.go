package picture

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

const (
	marginX, marginY = 56.0, 36.0 // around the nodes, for their labels
	maxBadges        = 300
	crowd            = 500 // nodes, above which the map is drawn finer
)

// sheet draws a scene into an area of the picture.
type sheet struct {
	*drawing
	scene   *scene.Scene
	area    layout.Box
	centre  layout.Point // of the layout
	scale   float64      // pixels for each unit of the layout
	size    float64      // of marks, which shrink as links get short
	space   *labelSpace
	crowded bool
}

// drawMap returns the size that it gave its marks.
func drawMap(d *drawing, s *scene.Scene, area layout.Box) float64 {
	box, span := layout.BoxOf(s.Extent()), s.TypicalSpan()
	scale := min((area.Width()-2*marginX)/max(box.Width(), span), (area.Height()-2*marginY)/max(box.Height(), span))
	m := sheet{drawing: d, scene: s, area: area, centre: box.Centre(), scale: scale, space: newLabelSpace(area)}
	m.crowded, m.size = len(s.Nodes) > crowd, max(0.3, min(1, math.Sqrt(span*scale/36)))
	if !m.crowded {
		m.size = max(0.55, m.size)
	}
	streets := m.drawStreets()
	m.drawLinks()
	m.drawNodes()
	if s.ByChange() && len(s.Badged()) <= maxBadges {
		m.drawBadges()
	}
	m.drawScale()
	m.drawLabels()
	m.nameStreets(streets)
	return m.size
}

func (m *sheet) project(p layout.Point) layout.Point {
	middle := m.area.Centre()
	return layout.Point{X: middle.X + (p.X-m.centre.X)*m.scale, Y: middle.Y + (p.Y-m.centre.Y)*m.scale}
}

func (m *sheet) at(node int) layout.Point { return m.project(m.scene.Layout.Points[node]) }

// linesOf gives a link's segments in pixels, cut at the sides of the area.
func (m *sheet) linesOf(link scene.Link) []layout.Segment {
	lines := m.scene.Segments(link)
	for i, segment := range lines {
		line := layout.Segment{m.project(segment[0]), m.project(segment[1])}
		for end, p := range line {
			if x := max(m.area.Min.X, min(m.area.Max.X, p.X)); x != p.X {
				p = line.At((x - line[0].X) / (line[1].X - line[0].X))
			}
			lines[i][end] = p
		}
	}
	return lines
}

// drawLinks draws the trenches, and the links that lie in none.
func (m *sheet) drawLinks() {
	type pen struct {
		status scene.Status
		colour string
		width  float64
	}
	s, widths := m.scene, m.scene.Widths()
	groups := map[pen][]layout.Segment{}
	add := func(lines []layout.Segment, from scene.Node, status scene.Status, capacity network.Load) {
		p := pen{status, s.Colour(from, status), max(0.5, widths.Of(capacity)*m.size)}
		switch {
		case status == scene.Idle:
			p.width = max(1, 1.5*m.size)
		case !s.ByChange():
			p.status = scene.Kept
		case status == scene.Added && s.DrawsTrenches():
			p.width = max(2.5, 1.25*p.width)
		case status != scene.Kept:
			p.width = widths.Of(capacity) * 1.25 * max(0.6, m.size)
		}
		groups[p] = append(groups[p], lines...)
		if !m.crowded {
			for _, line := range lines {
				m.space.cross(line, p.width)
			}
		}
	}
	for _, link := range s.Links {
		if link.Trenches == nil || !s.DrawsTrenches() {
			add(m.linesOf(link), s.Nodes[link.Ends[0]], link.Look(), link.Capacity)
		}
	}
	if s.DrawsTrenches() {
		for _, t := range s.Trenches {
			add(layout.PathThrough(m.thinned(t.Path)), s.Head(t), t.Status, t.Capacity)
		}
	}
	// Idle trenches go under all else.
	layer := func(p pen) int { return int((p.status + 1) % (scene.Idle + 1)) }
	order := func(a, b pen) int {
		return cmp.Or(layer(a)-layer(b), cmp.Compare(a.colour, b.colour), cmp.Compare(a.width, b.width))
	}
	for _, p := range slices.SortedFunc(maps.Keys(groups), order) {
		style := s.Styles()[p.status]
		style.Colour = p.colour
		m.lines(groups[p], style, p.width)
	}
}

func (m *sheet) radius(node scene.Node) float64 {
	size := math.Pow(m.size, 1.3)
	switch s := m.scene; {
	case node.IsSwitch && node.Unused != "":
		return max(3, 6*m.size)
	case node.IsSwitch && s.DrawsTrenches():
		return max(5.5, 7.5*m.size)
	case node.IsSwitch:
		return max(2.5, 7.5*m.size)
	case node.Status != scene.Kept && s.ByChange() && s.DrawsTrenches():
		return max(3.5, 5*size)
	case node.Status != scene.Kept && s.ByChange():
		return 5 * size
	case node.Unused == scene.LeftOut:
		return max(2, 3.6*size)
	}
	return 3.6 * size
}

// drawNodes puts what is new over what stands, and switches over all, but a site over a switch that is not built.
func (m *sheet) drawNodes() {
	s := m.scene
	const unbuilt, plain, marked, inUse = 0, 1, 2, 3
	layer := func(node scene.Node) int {
		switch {
		case node.IsSwitch && node.Unused == "":
			return inUse
		case node.IsSwitch:
			return unbuilt
		case node.Unused == scene.LeftOut || s.DrawsTrenches() && s.ByChange() && node.Status != scene.Kept:
			return marked
		}
		return plain
	}
	for drawn := range inUse + 1 {
		for i, node := range s.Nodes {
			if layer(node) != drawn || drawn == plain && m.size <= 0.4 {
				continue
			}
			switch fill, outline := m.paints(i); {
			case node.IsSwitch:
				m.square(m.at(i), m.radius(node), fill, outline)
			case node.IsJunction:
				m.diamond(m.at(i), 1.15*m.radius(node), fill, outline)
			default:
				m.dot(m.at(i), m.radius(node), fill, outline)
			}
		}
	}
}

// paints colours a node. One that is removed or unused, or whose place is unknown, is hollow.
func (m *sheet) paints(i int) (fill, outline string) {
	s, node := m.scene, m.scene.Nodes[i]
	fill, outline = s.NodeColour(node), groundColour
	switch {
	case node.Unused != "":
		return groundColour, fill
	case node.IsJunction && (!s.ByChange() || node.Status == scene.Kept):
		fill = inkColour
	case !node.IsSwitch && m.size <= 0.7:
		outline = "none"
	case node.IsSwitch && !s.ByChange():
		outline = inkColour
	case node.IsSwitch && node.Status == scene.Kept:
		fill = inkColour
	}
	if s.Guessed(i) || node.Status == scene.Removed {
		return groundColour, fill
	}
	return fill, outline
}

// drawScale draws a bar that is true at the middle of the map.
func (m *sheet) drawScale() {
	const longest = 110
	right, y := m.area.Max.X-16, m.area.Max.Y-12
	f := font{size: 11, colour: mutedColour, right: true}
	m.space.mark(boxAround(layout.Point{X: right - longest/2, Y: y - 8}, longest/2+10, 12), taken)
	if m.scene.Layout.Kind == layout.Tree {
		m.text(right, y, f, "Schematic, not to scale")
		return
	}
	metresPerPixel := m.scene.Layout.GroundMetres(m.centre.Y) / m.scale
	metres := roundDown(longest * metresPerPixel)
	text := strconv.FormatFloat(metres, 'g', 3, 64) + " m"
	if metres >= 1000 {
		text = spell.Count(int64(math.Round(metres/1000))) + " km"
	}
	m.printf(`<path d="M%.1f %.1fh%.1f" stroke="%s" stroke-width="2"/>`, right, y, -metres/metresPerPixel, mutedColour)
	m.text(right, y-6, f, text)
}

// roundDown gives 1, 2 or 5 times a power of ten.
func roundDown(value float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(value))))
	for _, step := range []float64{5, 2} {
		if step*power <= value {
			return step * power
		}
	}
	return power
}
