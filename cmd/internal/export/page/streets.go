package page

import (
	"math"

	"github.com/spanform/spanform/cmd/internal/export/scene"
)

// line is a street. Steps holds x and y in centimetres for each corner, as the step from
// the one before, which keeps a town's streets small.
type line struct {
	Name  string  `json:"name,omitempty"`
	Steps []int64 `json:"steps"`
}

type trench struct {
	line
	Status string   `json:"status,omitempty"`
	Colour int      `json:"colour"`
	Km     float64  `json:"km"`
	Load   *float64 `json:"load,omitempty"`
	Mix    int      `json:"mix"`
	Cost   float64  `json:"cost"`
}

func (d *data) addStreets(s *scene.Scene, widths scene.Widths) {
	if !s.Layout.IsMap() {
		return
	}
	for _, street := range s.Streets() {
		d.Streets = append(d.Streets, lineOf(s, street))
	}
	for _, t := range s.Trenches {
		entry := trench{
			line: lineOf(s, t.Street), Status: statusName(t.Status), Colour: s.Head(t).Colour, Km: scene.Km(t.Length), Cost: scene.Money(t.Cost),
			Mix: d.enter(t.Channels, mix{Capacity: scene.Units(t.Capacity), Width: widths.Of(t.Capacity)}),
		}
		if s.Report.LoadsKnown() && t.Status != scene.Idle {
			entry.Load = new(scene.Units(t.Load))
		}
		d.Trenches = append(d.Trenches, entry)
	}
}

func lineOf(s *scene.Scene, street scene.Street) line {
	l := line{street.Name, make([]int64, 0, 2*len(street.Path))}
	var lastX, lastY int64
	for _, p := range s.Layout.Line(street.Path) {
		x, y := int64(math.Round(p.X*100)), int64(math.Round(p.Y*100))
		l.Steps, lastX, lastY = append(l.Steps, x-lastX, y-lastY), x, y
	}
	return l
}
