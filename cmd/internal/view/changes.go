package view

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

var (
	actionSigns  = map[diff.Action]string{diff.Add: "+", diff.Modify: "~", diff.Remove: "-", diff.Splice: "Y"}
	actionStyles = map[diff.Action]style{diff.Add: green, diff.Modify: yellow, diff.Remove: red, diff.Splice: yellow}
)

// moneyHeader heads the money of changes: their spend if it is known, and else
// what they add to the design's cost.
func (s story) moneyHeader() string {
	if s.Outlay == nil {
		return "Cost"
	}
	return "Spend"
}

// linkMoneyHeader is moneyHeader for links. On streets, their cost leaves out what they share.
func (s story) linkMoneyHeader() string {
	if s.Outlay == nil && s.OnStreets() {
		return "Cable cost"
	}
	return s.moneyHeader()
}

// rows lists steps as a table does: in bundles, unless all is to be shown.
func (s story) rows(steps []report.Step) []report.Step {
	if s.full {
		return steps
	}
	return s.Bundled(steps)
}

// changeCells describes a step: its link, length, trench to dig on streets, channels, money and the rest.
func (s story) changeCells(step report.Step) []string {
	sum, dug := s.Sum(step), ""
	if sum.Dug > 0 && s.OnStreets() {
		dug = s.Km(sum.Dug)
	}
	return []string{wording.LinkName(s.names.Ends(step)), s.Km(sum.Length), dug, wording.StepWork(s.Report, step), s.Figure(s.Report, sum.Spend, sum.Cost), s.changeNotes(step, sum)}
}

func (s story) changeNotes(step report.Step, sum report.Sum) string {
	change, before, after := step.Change, step.Before, step.After
	var notes []string
	switch change.Action {
	case diff.Add:
		if len(step.Others) > 0 {
			notes = append(notes, "from "+after.From+" and "+spell.Count(len(step.Others))+" more")
		}
		if s.Prior == nil && s.LoadsKnown() {
			notes = append(notes, "load "+wording.Amount(sum.Load))
		}
		if after.Port != "" {
			notes = append(notes, "port "+after.Port)
		}
		if streets := wording.Streets(sum.Trenches); streets != "" {
			notes = append(notes, "dig in "+streets)
		}
	case diff.Splice:
		notes = append(notes, s.spliceNote(change.Into()))
	case diff.Modify:
		if s.LoadsKnown() && s.PriorLoadsKnown() && before.Load != after.Load {
			notes = append(notes, "load "+wording.Amount(before.Load)+" → "+wording.Amount(after.Load))
		}
		if before.Port != after.Port {
			notes = append(notes, "port "+portName(before)+" → "+portName(after))
		}
		if before.Length != after.Length {
			notes = append(notes, "length "+spell.Grouped(before.Length.String())+" → "+spell.Grouped(after.Length.String())+" km")
		}
		switch {
		case report.NeedsWork(change):
		case !report.Remeasured(change):
			notes = append(notes, "new prices")
		case before.Length == after.Length:
			notes = append(notes, "redrawn")
		}
	}
	if sum.GivenUp != 0 {
		notes = append(notes, "gives up "+s.Exact(sum.GivenUp))
	}
	return strings.Join(notes, ", ")
}

func portName(link *network.Link) string {
	if link.Port == "" {
		return "none"
	}
	return link.Port
}

// reroutes keeps the removals, and the additions that make up for them.
func reroutes(steps []report.Step) []report.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s report.Step) bool { return s.Action != diff.Remove && !s.Replaces })
}

func unlessZero(count int) string {
	if count == 0 {
		return ""
	}
	return spell.Count(count)
}
