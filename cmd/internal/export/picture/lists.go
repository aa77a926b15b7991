package picture

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// The lists are set in a grid of cells.
const (
	gridColumns = 3
	gridRows    = 6 // at most
	gutter      = 32.0
	cellWidth   = (width - 2*padding - (gridColumns-1)*gutter) / gridColumns
	cellHeight  = 37.0
	tightShare  = 0.9
)

var (
	headingFont = font{size: 13, colour: inkColour, bold: true}
	bodyFont    = font{size: 13, colour: inkColour}
	noteFont    = font{size: 12, colour: mutedColour}
)

// lists writes the changes and the ports under the map.
type lists struct {
	*drawing
	scene       *scene.Scene
	top, bottom float64
}

// drawLists starts at top, and returns the bottom of the picture.
func drawLists(d *drawing, s *scene.Scene, caption scene.Caption, top float64) float64 {
	l := lists{d, s, top, top}
	ports := s.Report.PortsBuilt()
	slices.SortStableFunc(ports, func(a, b network.PortUse) int { return cmp.Compare(shareOf(b), shareOf(a)) })
	portColumn, portRows := 0, 3
	if s.ByChange() {
		all := s.Report.Bundled(s.Report.Steps())
		steps := largestSteps(s.Report, all, 2*gridRows)
		columns, stepWidth := 2, cellWidth
		if s.Report.OnStreets() && len(steps) <= gridRows { // where names are long
			columns, stepWidth = 1, 2*cellWidth+gutter
		}
		portColumn, portRows = 2, max(4, (len(steps)+1)/2)
		heading := caption.Counts
		if s.Report.Outlay != nil {
			heading += ", and the spend on each"
		}
		l.list(heading, "largest", 0, columns, len(steps), len(all), func(i int, at layout.Point) { l.step(steps[i], at, stepWidth) })
	} else if streets := namedStreets(s); len(streets) > 0 {
		portColumn = 2
		l.list("Trench by street", "longest", 0, 2, min(len(streets), 2*portRows), len(streets), func(i int, at layout.Point) {
			l.pair(layout.Point{X: at.X, Y: at.Y + 18}, at.X+cellWidth, bodyFont, streets[i].Street, noteFont, s.Scale.Km(streets[i].Trench))
		})
	}
	shown := min(len(ports), portRows*(gridColumns-portColumn))
	l.list("Ports", "fullest", portColumn, gridColumns, shown, len(ports), func(i int, at layout.Point) { l.port(ports[i], at) })
	return l.bottom + 14
}

// namedStreets lists those with a trench, the longest first.
func namedStreets(s *scene.Scene) []report.StreetLine {
	streets := slices.DeleteFunc(slices.Clone(s.Report.Materials.Streets), func(line report.StreetLine) bool { return line.Street == "" })
	slices.SortStableFunc(streets, func(a, b report.StreetLine) int { return cmp.Compare(b.Trench, a.Trench) })
	return streets
}

// largestSteps picks those that move the most money, in the order of the plan.
func largestSteps(r *report.Report, all []report.Step, most int) (steps []report.Step) {
	sizes, picks := make([]network.Cost, len(all)), make([]int, len(all))
	for i, step := range all {
		sum := r.Sum(step)
		if sizes[i], picks[i] = max(sum.Spend, sum.GivenUp), i; r.Outlay == nil {
			sizes[i] = max(sum.Cost, -sum.Cost)
		}
	}
	slices.SortStableFunc(picks, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	for _, i := range slices.Sorted(slices.Values(picks[:min(most, len(picks))])) {
		steps = append(steps, all[i])
	}
	return steps
}

// list fills the columns from first up to end with some of a total of items. Where
// they are not all, it says which they are.
func (l *lists) list(heading, which string, first, end, shown, total int, item func(int, layout.Point)) {
	if shown == 0 {
		return
	}
	left := func(column int) float64 { return padding + float64(column)*(cellWidth+gutter) }
	y := l.top + 28
	l.text(left(first), y, headingFont, heading)
	if shown < total {
		f := noteFont
		f.right = true
		l.text(left(end)-gutter, y, f, fmt.Sprintf("the %d %s of %s", shown, which, spell.Count(total)))
	}
	rows := (shown + end - first - 1) / (end - first)
	for i := range shown {
		item(i, layout.Point{X: left(first + i/rows), Y: y + 6 + float64(i%rows)*cellHeight})
	}
	l.bottom = max(l.bottom, y+6+float64(rows)*cellHeight)
}

// pair writes text from at, shortened to leave room for a figure that ends at right.
func (l *lists) pair(at layout.Point, right float64, f font, text string, figureFont font, figure string) {
	figureFont.right = true
	l.text(at.X, at.Y, f, f.fit(text, right-at.X-figureFont.width(figure)-4))
	l.text(right, at.Y, figureFont, figure)
}

func (l *lists) step(step report.Step, at layout.Point, width float64) {
	s, sum := l.scene, l.scene.Report.Sum(step)
	left, right := at.X+2*badgeRadius+8, at.X+width
	l.badge(layout.Point{X: at.X + badgeRadius, Y: at.Y + 13.5}, scene.StatusOf(step.Action), s.Styles())
	room := right - left - bodyFont.width(" — ") + gutter/2
	from, to := s.Names.Ends(step)
	from = bodyFont.fit(from, max(room/2, room-bodyFont.width(to)))
	title := wording.LinkName(from, bodyFont.fit(to, room-bodyFont.width(from)))
	if step.Action == diff.Splice {
		title = bodyFont.fit(s.Names.Splice(step.Change), room)
	}
	l.text(left, at.Y+18, bodyFont, title)
	l.pair(layout.Point{X: left, Y: at.Y + 33}, right, noteFont, l.note(step, sum),
		font{size: 12, colour: inkColour}, s.Scale.Figure(s.Report, sum.Spend, sum.Cost))
}

// note says what changes on a link, or what it is.
func (l *lists) note(step report.Step, sum report.Sum) string {
	r, km := l.scene.Report, l.scene.Scale.Km
	work := wording.StepWork(r, step)
	switch before, after := step.Before, step.After; {
	case step.Action == diff.Splice || step.Action == diff.Modify && !slices.Equal(before.Channels, after.Channels):
		return work
	case step.Action == diff.Modify && before.Port != after.Port:
		return "port " + cmp.Or(before.Port, "none") + " → " + cmp.Or(after.Port, "none")
	case sum.Dug > 0 && r.OnStreets():
		return km(sum.Length) + " · dig " + km(sum.Dug) + " · " + work
	}
	return km(sum.Length) + " · " + work
}

func (l *lists) port(port network.PortUse, at layout.Point) {
	share, figureFont := shareOf(port), noteFont
	figure := wording.Amount(port.Load)
	if port.Capacity == network.Unlimited {
		figure += ", no limit"
	} else {
		figure += " of " + wording.Amount(port.Capacity)
		bar := func(share float64, colour string) {
			l.printf(`<rect x="%.1f" y="%g" width="%.1f" height="6" rx="3" fill="%s"/>`, at.X, at.Y+25, share*cellWidth, colour)
		}
		bar(1, ruleColour)
		bar(min(1, share), l.scene.Colour(l.scene.Nodes[l.scene.Node(port.Switch)], scene.Kept))
	}
	if share > tightShare {
		figureFont.colour, figureFont.bold = tightColour, true
	}
	name := bodyFont.fit(port.Switch, cellWidth*0.45) + " · " + port.Port
	l.pair(layout.Point{X: at.X, Y: at.Y + 18}, at.X+cellWidth, bodyFont, name, figureFont, figure)
}

// shareOf is how full a port is: 1 when it is exactly full.
func shareOf(port network.PortUse) float64 {
	if port.Load == 0 || port.Capacity == network.Unlimited {
		return 0
	}
	return float64(port.Load) / float64(port.Capacity)
}
