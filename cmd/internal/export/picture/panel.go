package picture

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

const (
	panelRight    = panelWidth - padding
	headingHeight = 36.0
	changeHeight  = 33.0
	portHeight    = 30.0
	moreHeight    = 20.0
	tightShare    = 0.9
)

var (
	bodyFont = font{size: 12, colour: inkColour}
	noteFont = font{size: 11, colour: mutedColour}
)

// panel writes down the left side of the picture.
type panel struct {
	*drawing
	scene *scene.Scene
	y     float64 // the bottom of what is written
}

func drawPanel(d *drawing, s *scene.Scene, caption scene.Caption, bottom float64) {
	p := panel{d, s, padding}
	muted := font{size: 12, colour: mutedColour}
	p.line(18, font{size: 19, colour: inkColour, bold: true}, caption.Title)
	p.line(19, muted, caption.Subtitle)
	p.line(32, font{size: 20, colour: inkColour, bold: true}, caption.Cost)
	p.line(19, muted, caption.CostChange)
	p.line(18, muted, caption.Size)

	ports := slices.Clone(s.Report.Ports)
	slices.SortStableFunc(ports, func(a, b network.PortUse) int { return cmp.Compare(shareOf(b), shareOf(a)) })
	if s.ByChange() {
		const portsBesideChanges = 4
		kept := headingHeight + portHeight*float64(min(len(ports), portsBesideChanges))
		if len(ports) > portsBesideChanges {
			kept += moreHeight
		}
		// Where not all changes fit, those that move the most money are shown.
		changes := slices.Clone(s.Report.Changes.Links)
		slices.SortStableFunc(changes, func(a, b diff.Change) int {
			return cmp.Compare(max(b.Cost(), -b.Cost()), max(a.Cost(), -a.Cost()))
		})
		p.list(caption.Counts, len(changes), changeHeight, bottom-kept, func(i int) { p.change(changes[i]) })
	}
	p.list("Ports", len(ports), portHeight, bottom, func(i int) { p.port(ports[i]) })
}

func (p *panel) line(height float64, f font, text string) {
	if text != "" {
		p.y += height
		p.text(padding, p.y, f, f.fit(text, panelRight-padding+10))
	}
}

// list writes as many rows as fit above bottom, and says how many are left.
func (p *panel) list(heading string, count int, rowHeight, bottom float64, row func(int)) {
	if count == 0 {
		return
	}
	p.printf(`<path d="M%g %gH%g" stroke="%s"/>`, padding, p.y+14, panelRight, ruleColour)
	p.line(headingHeight-2, font{size: 12, colour: inkColour, bold: true}, heading)
	p.y += 2
	shown := count
	if p.y+float64(count)*rowHeight > bottom {
		shown = max(0, int((bottom-p.y-moreHeight)/rowHeight))
	}
	for i := range shown {
		row(i)
		p.y += rowHeight
	}
	if shown < count {
		p.line(moreHeight, noteFont, "and "+scene.Number(float64(count-shown), 0)+" more")
	}
}

// pair writes text from left, shortened to leave room for a figure at the right.
func (p *panel) pair(left, y float64, f font, text string, figureFont font, figure string) {
	figureFont.right = true
	p.text(left, y, f, f.fit(text, panelRight-left-figureFont.width(figure)-6))
	p.text(panelRight, y, figureFont, figure)
}

func (p *panel) change(change diff.Change) {
	const left = padding + 2*badgeRadius + 7
	link, status := change.Link(), scene.Changed
	note := scene.Distance(link.Length) + " · " + scene.Channels(link.Channels)
	switch before := change.Before; {
	case change.Action == diff.Add:
		status = scene.Added
	case change.Action == diff.Remove:
		status = scene.Removed
	case !slices.Equal(before.Channels, link.Channels):
		note = scene.Channels(before.Channels) + " → " + scene.Channels(link.Channels)
	case before.Port != link.Port:
		note = "port " + cmp.Or(before.Port, "none") + " → " + cmp.Or(link.Port, "none")
	case before.Length != link.Length:
		note = scene.Distance(before.Length) + " → " + scene.Distance(link.Length)
	}
	p.badge(layout.Point{X: padding + badgeRadius, Y: p.y + 14}, status)
	room := panelRight - left - bodyFont.width(" — ") + 10
	from := bodyFont.fit(link.From, max(room/2, room-bodyFont.width(link.To)))
	p.text(left, p.y+18, bodyFont, from+" — "+bodyFont.fit(link.To, room-bodyFont.width(from)))
	p.pair(left, p.y+32, noteFont, note, font{size: 11, colour: inkColour}, scene.SignedAmount(change.Cost()))
}

func (p *panel) port(port network.PortUse) {
	const barWidth = panelRight - padding
	share, figureFont := shareOf(port), noteFont
	figure := scene.Number(scene.Units(port.Load), 1)
	if port.Capacity == network.Unlimited {
		figure += ", no limit"
	} else {
		figure += " of " + scene.Number(scene.Units(port.Capacity), 1)
		bar := func(share float64, colour string) {
			p.printf(`<rect x="%g" y="%g" width="%.1f" height="5" rx="2.5" fill="%s"/>`, padding, p.y+24, share*barWidth, colour)
		}
		bar(1, ruleColour)
		bar(min(1, share), scene.Palette[p.scene.Nodes[p.scene.Node(port.Switch)].Colour])
	}
	if share > tightShare {
		figureFont.colour, figureFont.bold = tightColour, true
	}
	p.pair(padding, p.y+18, bodyFont, port.Switch+" · "+port.Port, figureFont, figure)
}

// shareOf is how full a port is: 1 when it is exactly full.
func shareOf(port network.PortUse) float64 {
	if port.Load == 0 || port.Capacity == network.Unlimited {
		return 0
	}
	return float64(port.Load) / float64(port.Capacity)
}
