package scene

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/number"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Caption is the text that heads a drawing.
type Caption struct {
	Title      string // "gaspesie"
	Subtitle   string // "Changes since revision 3"
	Cost       string // "3,565,838 CAD"
	CostChange string // "+82,182, +2.4%", or empty
	Size       string // "46 sites, 4 switches, 2,310 km"
	Counts     string // "2 to add, 1 to change, 1 to remove", or empty
}

// Caption describes the scene.
func (s *Scene) Caption() Caption {
	r := s.Report
	name, currency, _ := r.Labels()
	sites, switches := 0, 0
	for _, node := range s.Nodes {
		switch {
		case node.Status == Removed:
		case node.IsSwitch:
			switches++
		default:
			sites++
		}
	}
	c := Caption{
		Title:    cmp.Or(name, "Network"),
		Subtitle: s.subtitle(),
		Cost:     strings.TrimSpace(s.Scale.Money(r.Design.Cost()) + " " + currency),
		Size:     fmt.Sprintf("%s, %s, %s", counted(sites, "site", "sites"), counted(switches, "switch", "switches"), s.Scale.Km(r.Materials.Route)),
	}
	if s.HasChanges() {
		count := func(action diff.Action) string { return Number(float64(r.Changes.Count(action)), 0) }
		c.Counts = fmt.Sprintf("%s to add, %s to change, %s to remove", count(diff.Add), count(diff.Modify), count(diff.Remove))
	}
	if s.ByChange() {
		c.CostChange = s.Scale.CostChange(r)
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
		return "No link changes since " + since
	}
	return "Changes since " + since
}

var english = message.NewPrinter(language.English)

// Number writes a value with thousands separators and at most so many decimals.
func Number(value float64, decimals int) string {
	scale := math.Pow10(decimals)
	return english.Sprint(number.Decimal(math.Round(value*scale)/scale, number.MaxFractionDigits(decimals)))
}

// counted writes a number with its noun, such as "1,200 sites".
func counted(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Number(float64(n), 0) + " " + many
}

// Km is a length in kilometres.
func Km(l network.Length) float64 { return float64(l) / 1000 }

// Units is a load in the unit of demand.
func Units(l network.Load) float64 { return float64(l) / 1000 }

// Money is a cost in the currency.
func Money(c network.Cost) float64 { return float64(c) / 100 }
