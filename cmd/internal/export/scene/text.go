package scene

import (
	"cmp"
	"fmt"

	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Caption is the text that heads a drawing.
type Caption struct {
	Title    string // "gaspesie"
	Subtitle string // "Changes since revision 3"
	Size     string // "46 sites, 4 switches, 2,310 km"
	// Figure leads: the spend if it is known, and else the design's cost. Label
	// says which, and Detail says more of it.
	Label, Figure, Detail string // "Spend", "122,039 CAD", "to dig 150.6 km and buy 4×OC-1"
	Cost                  string // "Design cost 3,565,838 CAD (+82,182, +2.4%)", or empty if that is the Figure
	Counts                string // "2 to add, 1 to change, 1 to remove", or empty
	Paperwork             string // "44 links are only repriced", or empty
	LeftOut               string // "Left out: 12 sites, worth 24,000 CAD", or empty
}

// Caption describes the scene.
func (s *Scene) Caption() Caption {
	r := s.Report
	name, _, _ := r.Labels()
	sites, switches := 0, 0
	for _, node := range s.Nodes {
		switch {
		case node.Status == Removed || node.IsJunction || node.Unused != "":
		case node.IsSwitch:
			switches++
		default:
			sites++
		}
	}
	c := Caption{
		Title:    cmp.Or(name, "Network"),
		Subtitle: s.subtitle(),
		Label:    "Design cost", Figure: s.Scale.Total(r.Design.Cost()), Detail: s.Scale.CostChange(r),
		Paperwork: wording.Paperwork(r.Paperwork),
		Size:      fmt.Sprintf("%s, %s, %s", spell.Counted(sites, "site"), spell.Counted(switches, "switch"), s.Scale.Km(r.Materials.Trench)),
	}
	if r.OnStreets() {
		c.Size += " of trench"
	}
	if r.Materials.Junctions > 0 {
		c.Size += ", " + spell.Counted(r.Materials.Junctions, "junction")
	}
	if leftOut := s.Scale.LeftOut(r); leftOut != "" {
		c.LeftOut = "Left out: " + leftOut
	}
	if s.HasChanges() {
		count := func(action diff.Action) string { return spell.Count(r.Changes.Count(action)) }
		c.Counts = fmt.Sprintf("%s to add, %s to change, %s to remove", count(diff.Add), count(diff.Modify), count(diff.Remove))
		if r.Changes.Count(diff.Splice) > 0 {
			c.Counts += ", " + count(diff.Splice) + " to splice"
		}
	}
	if r.Outlay != nil {
		if r.Prior != nil {
			c.Cost = c.Label + " " + c.Figure + " (" + c.Detail + ")"
		}
		c.Label, c.Figure, c.Detail = "Spend", s.Scale.ExactTotal(r.Outlay.Spend.Total()), s.Scale.Purpose(r)
	}
	return c
}

func (s *Scene) subtitle() string {
	r := s.Report
	switch {
	case !r.Compared && r.Revision > 0:
		return fmt.Sprintf("Revision %d", r.Revision)
	case !r.Compared:
		return "Design"
	case r.Prior == nil:
		return "First plan"
	}
	since := "the design file"
	if r.Prior.Revision > 0 {
		since = fmt.Sprintf("revision %d", r.Prior.Revision)
	}
	if !s.HasChanges() {
		return "No work since " + since
	}
	return "Changes since " + since
}

// Km is a length in kilometres.
func Km(l network.Length) float64 { return float64(l) / 1000 }

// Units is a load in the unit of demand.
func Units(l network.Load) float64 { return float64(l) / 1000 }

// Money is a cost in the currency.
func Money(c network.Cost) float64 { return float64(c) / 100 }
