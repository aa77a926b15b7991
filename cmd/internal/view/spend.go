package view

import (
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
)

// wholeDesign follows a cost that stands beside a spend.
const wholeDesign = " for the whole design"

// spend gives "122,039 CAD, to dig 150.6 km and buy 4×OC-1". It needs an Outlay.
func (s story) spend() string {
	return s.ExactTotal(s.Outlay.Spend.Total()) + prefixed(", ", s.Purpose(s.Report))
}

// givenUp gives "58,629 CAD, in 97.3 km of route and 3×OC-1", or nothing.
func (s story) givenUp() string {
	if s.Outlay == nil {
		return ""
	}
	var things []string
	if s.Materials.Abandoned > 0 && !s.OnStreets() { // a street stays dug
		things = append(things, s.Km(s.Materials.Abandoned)+" of route")
	}
	if _, recovered := s.Materials.Exchange(); len(recovered) > 0 {
		things = append(things, wording.Order(recovered))
	}
	if count := s.Materials.JunctionsRemoved; count > 0 {
		things = append(things, spell.Counted(count, "junction"))
	}
	if len(things) == 0 {
		return ""
	}
	if s.Outlay.GivenUp.Total() == 0 {
		return spell.Join(things) + ", which the configuration does not price"
	}
	return s.ExactTotal(s.Outlay.GivenUp.Total()) + ", in " + spell.Join(things)
}

// spendBasis warns that a comparison of distant revisions is not the sum of
// what was spent between them, or is empty.
func (s story) spendBasis() string {
	if !s.past || s.Outlay == nil || s.Revision == s.Prior.Revision+1 {
		return ""
	}
	return "The spend is that of one step, at the prices of " + s.revisionName(s.Revision) + "."
}

// paperwork says how many of the links counted as changed need no work, or is empty.
func (s story) paperwork() string {
	if s.Paperwork.Total() == 0 {
		return ""
	}
	if !s.HasWork() {
		return "No work: " + wording.Paperwork(s.Paperwork) + "."
	}
	return "Among the changes, " + wording.Paperwork(s.Paperwork) + ", which needs no work."
}

func prefixed(prefix, text string) string {
	if text == "" {
		return ""
	}
	return prefix + text
}
