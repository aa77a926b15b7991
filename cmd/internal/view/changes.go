package view

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

var (
	actionSigns  = map[diff.Action]string{diff.Add: "+", diff.Modify: "~", diff.Remove: "-"}
	actionStyles = map[diff.Action]style{diff.Add: green, diff.Modify: yellow, diff.Remove: red}
)

// changeCells describes a change: its link, length, channels, cost and the rest.
func (s story) changeCells(change diff.Change) []string {
	link := change.Link()
	channels := wording.Channels(link.Channels)
	if change.Action == diff.Modify && !slices.Equal(change.Before.Channels, link.Channels) {
		channels = wording.Channels(change.Before.Channels) + " → " + channels
	}
	return []string{wording.LinkName(link.From, link.To), s.Km(link.Length), channels, s.Signed(change.Cost()), s.changeNotes(change)}
}

func (s story) changeNotes(change diff.Change) string {
	before, after := change.Before, change.After
	var notes []string
	switch change.Action {
	case diff.Add:
		if s.Prior == nil && s.LoadsKnown() {
			notes = append(notes, "load "+wording.Amount(after.Load))
		}
		if after.Port != "" {
			notes = append(notes, "port "+after.Port)
		}
	case diff.Modify:
		if s.LoadsKnown() && s.PriorLoadsKnown() && before.Load != after.Load {
			notes = append(notes, "load "+wording.Amount(before.Load)+" → "+wording.Amount(after.Load))
		}
		if before.Port != after.Port {
			notes = append(notes, "port "+portName(before)+" → "+portName(after))
		}
		if before.Length != after.Length {
			notes = append(notes, "length "+wording.Grouped(before.Length.String())+" → "+wording.Grouped(after.Length.String())+" km")
		}
		if onlyRepriced(change) {
			notes = append(notes, "new prices")
		}
	}
	return strings.Join(notes, ", ")
}

func portName(link *network.Link) string {
	if link.Port == "" {
		return "none"
	}
	return link.Port
}

// onlyRepriced says that a link's cost changed, though nothing on the ground does.
func onlyRepriced(change diff.Change) bool {
	before, after := change.Before, change.After
	return change.Action == diff.Modify && before.Port == after.Port && before.Length == after.Length &&
		slices.Equal(before.Channels, after.Channels)
}

// fewRepriced is the most links with new prices alone that are worth a line each.
const fewRepriced = 10

// withoutRepriced sets aside the links that are only repriced, if they are many,
// and counts them in a sentence.
func (s story) withoutRepriced(steps []report.Step) (rest []report.Step, sentence string) {
	var cost network.Cost
	for _, step := range steps {
		if onlyRepriced(step.Change) {
			cost += step.Cost()
		} else {
			rest = append(rest, step)
		}
	}
	count := len(steps) - len(rest)
	if count <= fewRepriced {
		return steps, ""
	}
	return rest, wording.Counted(count, "link") + " change in price alone, by " + s.Signed(cost) + " in all"
}

// reroutes keeps the removals, and the additions that make up for them.
func reroutes(steps []report.Step) []report.Step {
	return slices.DeleteFunc(slices.Clone(steps), func(s report.Step) bool { return s.Action != diff.Remove && !s.Replaces })
}

// switchTable sums up steps for each switch.
func (s story) switchTable(steps []report.Step) table {
	t := table{align: "lrrrrrr", header: []string{"Switch", "Add", "Change", "Remove", "New route", "Load", "Cost"}}
	loads := map[string]network.Load{}
	for _, use := range s.Ports {
		loads[use.Switch] += use.Load
	}
	for len(steps) > 0 {
		towards, counts := steps[0].Towards, map[diff.Action]int{}
		var built network.Length
		var cost network.Cost
		for ; len(steps) > 0 && steps[0].Towards == towards; steps = steps[1:] {
			counts[steps[0].Action]++
			cost += steps[0].Cost()
			if steps[0].Action == diff.Add {
				built += steps[0].After.Length
			}
		}
		load := ""
		if s.LoadsKnown() {
			load = wording.Amount(loads[towards])
		}
		t.add(plain, towards, unlessZero(counts[diff.Add]), unlessZero(counts[diff.Modify]), unlessZero(counts[diff.Remove]),
			s.Km(built), load, s.Signed(cost))
	}
	return t
}

func unlessZero(count int) string {
	if count == 0 {
		return ""
	}
	return wording.Integer(count)
}
