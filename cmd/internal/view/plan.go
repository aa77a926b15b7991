package view

import (
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// How much text shows without [View.Full].
const (
	mostSteps       = 200 // more are summarised by switch
	mostOnStreets   = 60  // likewise, since a street has many short links
	stepsAtAGlance  = 12  // more get a heading for each switch
	inputsOfAKind   = 4
	mostSuggestions = 5
	mostBusyPorts   = 3
	mostListed      = 10
	mostLeftOut     = 3
)

// Plan writes changes that are proposed.
func (v View) Plan(r *report.Report) error { return v.changes(v.story(r)) }

// Diff writes the changes between two revisions.
func (v View) Diff(r *report.Report) error {
	s := v.story(r)
	s.past = true
	return v.changes(s)
}

func (v View) changes(s story) error {
	switch v.Format {
	case JSON:
		return v.writeJSON(documentOf(s.Report))
	case Markdown:
		return v.writeMarkdown(s.commentOnChanges)
	}
	return v.writeText(s.writePlan)
}

func (s story) writePlan(p *page) {
	if !s.HasChanges() {
		s.writeSearch(p)
		p.span(bold, "No changes.")
		p.line(plain, " "+s.unchanged())
		s.writeLeftOut(p)
		return
	}
	s.writeInputs(p)
	s.writeSteps(p)
	s.writeSuggestions(p)
	for _, sentence := range s.cautions() {
		p.gap()
		p.line(notice, sentence)
	}
	if s.hasMaterials() {
		s.writeMaterials(p)
	}
	s.writeFaults(p)
	s.writeSearch(p)
	s.writeTotals(p)
	p.line(bold, s.tally())
}

func (s story) writeInputs(p *page) {
	p.line(bold, s.opening())
	limit := inputsOfAKind
	if p.full {
		limit = len(s.Inputs) + len(s.Renames)
	}
	details, omitted := inputDetails(s.Inputs, s.Renames, limit)
	p.list(plain, details, len(details))
	if omitted > 0 {
		p.line(faint, "  (and "+spell.Count(omitted)+" more; -full lists them)")
	}
}

func (s story) writeSteps(p *page) {
	p.gap()
	s.writeBuilds(p)
	listing := s.Report
	if !p.full {
		listing = s.WorkOnly()
	}
	switch steps := listing.Steps(); {
	case len(s.Changes.Links) == 0:
		p.line(plain, "  The configuration has changed, but no link does.")
	case p.full || s.fitsList(steps):
		rows := s.rows(steps)
		if p.table("  ", s.stepTable(rows)); len(rows) < len(steps) {
			p.line(faint, "    (-full lists each site)")
		}
	default:
		listed := reroutes(steps)
		p.table("  ", s.stepTable(listed))
		p.gap()
		p.table("  ", s.switchTable(steps))
		if omitted := len(steps) - len(listed); len(listed) == 0 {
			p.line(faint, "    (-full lists all "+spell.Counted(omitted, "link")+")")
		} else if omitted > 0 {
			p.line(faint, "    (every removal is listed above; -full lists "+spell.Counted(omitted, "other link")+" too)")
		}
	}
	if reloaded := s.reloaded(); reloaded != "" {
		p.line(faint, "    ("+reloaded+")")
	}
}

// fitsList says whether steps are few enough to list. A first plan on streets must be so
// even without bundles, or it would be a list of junctions.
func (s story) fitsList(steps []report.Step) bool {
	switch {
	case !s.OnStreets():
		return len(steps) <= mostSteps
	case s.Prior != nil:
		steps = s.Bundled(steps)
	}
	return len(steps) <= mostOnStreets
}

func (s story) stepTable(steps []report.Step) table {
	t := table{align: "lrrlrl", header: []string{"  Link", "Length", "Dig", "Channels", s.linkMoneyHeader(), ""}, rows: make([]row, 0, len(steps))}
	headed := len(steps) > stepsAtAGlance && steps[0].Towards != steps[len(steps)-1].Towards
	for i, step := range steps {
		if headed && (i == 0 || step.Towards != steps[i-1].Towards) {
			t.addHeading("Towards " + step.Towards)
		}
		cells := s.changeCells(step)
		cells[0] = actionSigns[step.Action] + " " + cells[0]
		t.add(actionStyles[step.Action], cells...)
	}
	return t
}

func (s story) writeSuggestions(p *page) {
	moves := s.Suggestions
	if len(moves) == 0 || s.past {
		return
	}
	p.gap()
	p.line(notice, suggestionLead(len(moves)))
	if !p.full {
		moves = moves[:min(mostSuggestions, len(moves))]
	}
	for _, move := range moves {
		p.gap()
		for _, line := range movedBlock(move) {
			p.line(plain, "  "+line)
		}
	}
	if omitted := len(s.Suggestions) - len(moves); omitted > 0 {
		p.line(faint, "  (and "+spell.Count(omitted)+" more; -full lists them)")
	}
}

func (s story) writeFaults(p *page) {
	if len(s.Faults) > 0 {
		p.gap()
		p.line(notice, s.faultLead())
		p.list(plain, s.faultMessages(), mostListed)
	}
}

func (s story) writeSearch(p *page) {
	p.gap()
	for _, line := range s.searchLines() {
		p.line(faint, line)
	}
	if warning := s.cutShort(); warning != "" {
		p.line(notice, warning)
	}
}

func (s story) writeTotals(p *page) {
	if busy := s.busyPorts(); len(busy) > 0 {
		limit := mostBusyPorts
		if p.full {
			limit = len(busy)
		}
		p.line(plain, "Ports above 90%: "+portList(busy, limit))
	}
	if switches := s.switchesBuilt(); switches != "" {
		p.line(plain, "Switches: "+switches)
	}
	s.writeLeftOut(p)
	if s.Outlay == nil {
		p.line(plain, "Cost: "+s.cost())
	} else {
		s.writeOutlay(p)
	}
	if paperwork := s.paperwork(); paperwork != "" {
		p.line(plain, paperwork)
	}
}

func (s story) writeLeftOut(p *page) {
	if leftOut := s.leftOut(); leftOut != "" {
		p.line(plain, "Left out: "+leftOut)
	}
}

func (s story) writeOutlay(p *page) {
	p.gap()
	p.line(bold, "Spend: "+s.spend())
	if givenUp := s.givenUp(); givenUp != "" {
		p.line(plain, "Given up: "+givenUp)
	}
	p.line(plain, "Cost: "+s.cost()+wholeDesign)
	if basis := s.spendBasis(); basis != "" {
		p.line(plain, basis)
	}
}

func portList(uses []network.PortUse, limit int) string {
	if len(uses) == limit+1 {
		limit++
	}
	var items []string
	for _, use := range uses[:min(limit, len(uses))] {
		items = append(items, use.Switch+" "+use.Port+" "+portLoad(use))
	}
	if more := len(uses) - limit; more > 0 {
		items = append(items, "and "+spell.Count(more)+" more")
	}
	return strings.Join(items, "; ")
}
