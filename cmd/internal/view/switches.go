package view

import (
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// buildTable lists the switches and ports that come into use or go out of it. Mark
// joins a row's action to its name.
func (s story) buildTable(header string, mark func(diff.Action) string) table {
	t := table{align: "llr", header: []string{header, "Work", s.moneyHeader()}}
	for _, step := range s.SwitchSteps() {
		t.add(actionStyles[step.Action()], mark(step.Action())+" "+step.Switch, wording.SwitchWork(step), s.Figure(s.Report, step.Spend, step.Cost))
	}
	return t
}

func (s story) writeBuilds(p *page) {
	t := s.buildTable("  Switch", func(action diff.Action) string { return actionSigns[action] })
	omitted := 0
	if !p.full && len(t.rows) > mostSteps {
		t.rows, omitted = t.rows[:mostSteps], len(t.rows)-mostSteps
	}
	if p.table("  ", t); omitted > 0 {
		p.line(faint, "    (and "+spell.Count(omitted)+" more; -full lists them)")
	}
	p.gap()
}

// switchTable sums up steps for each switch.
func (s story) switchTable(steps []report.Step) table {
	t := table{align: "lrrrrrrrrr", header: []string{"Switch", "Sites", "Junctions", "Add", "Change", "Splice", "Remove", "New route", "Load", s.linkMoneyHeader()}}
	loads := map[string]network.Load{}
	for _, use := range s.Ports {
		loads[use.Switch] += use.Load
	}
	var served map[string]report.Served
	if s.OnStreets() {
		t.header[7], served = "To dig", s.Served()
	}
	for len(steps) > 0 {
		towards, counts := steps[0].Towards, map[diff.Action]int{}
		end := 0
		for ; end < len(steps) && steps[end].Towards == towards; end++ {
			counts[steps[end].Action]++
		}
		sum := s.Sum(steps[:end]...)
		if s.OnStreets() && s.Prior == nil {
			clear(counts) // one for each site and junction
		}
		load := ""
		if s.LoadsKnown() {
			load = wording.Amount(loads[towards])
		}
		t.add(plain, towards, unlessZero(served[towards].Sites), unlessZero(served[towards].Junctions),
			unlessZero(counts[diff.Add]), unlessZero(counts[diff.Modify]), unlessZero(counts[diff.Splice]), unlessZero(counts[diff.Remove]),
			s.Km(sum.Dug), load, s.Figure(s.Report, sum.Spend, sum.Cost))
		steps = steps[end:]
	}
	return t
}

// servedTable stands in for the tree of a design that is too large to read.
func (s story) servedTable() table {
	t := table{align: "lrrr", header: []string{"Switch", "Sites", "Junctions", s.loadHeader()}}
	served := s.Served()
	for _, use := range s.SwitchesInUse() {
		own, load := served[use.Name], ""
		if s.LoadsKnown() {
			load = wording.Amount(own.Load)
		}
		t.add(plain, use.Name, spell.Count(own.Sites), unlessZero(own.Junctions), load)
	}
	return t
}

// switchesBuilt gives "3 of 12 in use", or nothing if no switch or port has a price.
func (s story) switchesBuilt() string {
	if s.Graph == nil || !s.Graph.Problem().HasBuildCosts() {
		return ""
	}
	return spell.Count(len(s.SwitchesInUse())) + " of " + spell.Count(len(s.Graph.Problem().Switches)) + " in use"
}

// leftOut gives "12 sites, worth 24,000 EUR: Mill, Barn, and 10 more", or nothing.
func (s story) leftOut() string {
	names := s.Unserved
	if !s.full && len(names) > mostLeftOut+1 {
		names = append(names[:mostLeftOut:mostLeftOut], "and "+spell.Count(len(names)-mostLeftOut)+" more")
	}
	return s.LeftOut(s.Report) + prefixed(": ", strings.Join(names, ", "))
}
