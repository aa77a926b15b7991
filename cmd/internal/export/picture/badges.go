package picture

import (
	"slices"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
)

// drawBadges marks each change with its sign, as far as there is room.
func (m *sheet) drawBadges() {
	dense := m.scene.TypicalSpan()*m.scale < 2*badgeRadius
	var drawn []layout.Point
	// Where badges would pile up, digging matters more than equipment.
	order := func(i int) int {
		return slices.Index([]scene.Status{scene.Removed, scene.Added, scene.Changed}, m.scene.Links[i].Status)
	}
	for _, i := range slices.SortedStableFunc(slices.Values(m.scene.Badged()), func(a, b int) int { return order(a) - order(b) }) {
		link := m.scene.Links[i]
		line := layout.Path(m.linesOf(link))
		at := line.At(0.5)
		if !dense {
			at = m.clearSpot(line)
		}
		// A badge would hide a short link, unless the map is too dense to show it.
		hides := !dense && line.Length() < 5*badgeRadius
		if hides || slices.ContainsFunc(drawn, func(p layout.Point) bool { return p.Distance(at) < 2*badgeRadius }) {
			continue
		}
		m.badge(at, link.Look(), m.scene.Styles())
		m.space.mark(boxAround(at, badgeRadius, badgeRadius), taken)
		drawn = append(drawn, at)
	}
}

// clearSpot is a point near the middle of a line where a badge covers no node, if there is one.
func (m *sheet) clearSpot(line layout.Path) layout.Point {
	for _, share := range []float64{0.5, 0.68, 0.32} {
		at := line.At(share)
		covers := func(node layout.Point) bool { return m.project(node).Distance(at) < 2*badgeRadius }
		if !slices.ContainsFunc(m.scene.Layout.Points, covers) {
			return at
		}
	}
	return line.At(0.5)
}
