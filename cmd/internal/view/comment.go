package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

func (s story) commentOnChanges(c *comment) {
	if !s.HasChanges() {
		c.paragraph("### ", "No changes.")
		c.paragraph("", s.unchanged()+prefixed(" Left out: ", s.leftOut()))
		s.commentOnWarnings(c)
		return
	}
	if s.Outlay != nil {
		c.paragraph("### ", "Spend: "+s.spend())
		s.commentOnTotals(c)
	}
	c.paragraph("### ", s.tally())
	c.paragraph("", s.opening()+prefixed(" ", s.spendBasis())+prefixed(" ", s.paperwork()))
	if s.Outlay == nil {
		s.commentOnTotals(c)
	}
	s.commentOnWarnings(c)

	c.table(s.buildTable("Switch", func(action diff.Action) string { return actionLights[action] }), sectionSize)

	// The links come first, but get the room that the other sections leave.
	var rest comment
	steps := s.WorkOnly().Steps()
	rows := s.rows(steps)
	if len(rows) > stepsAtAGlance {
		rest.fold("By switch", func() { rest.table(s.switchTable(steps), 2*sectionSize) })
	}
	if details, omitted := inputDetails(s.Inputs, s.Renames, 20); len(details) > 0 {
		rest.fold("Inputs that changed", func() { rest.list(details, omitted) })
	}
	s.commentOnSuggestions(&rest)
	s.commentOnEquipment(&rest)
	for _, line := range s.searchLines() {
		rest.paragraph("", line)
	}
	s.commentOnSteps(c, rows, c.room()-rest.Len())
	c.WriteString(rest.String())
}

func (s story) commentOnTotals(c *comment) {
	if givenUp := s.givenUp(); givenUp != "" {
		c.WriteString("- **Given up:** " + escaped(givenUp, longestProse) + "\n")
	}
	cost := s.cost()
	if s.Outlay != nil {
		cost += wholeDesign
	}
	c.WriteString("- **Cost:** " + escaped(cost, longestProse) + "\n")
	if s.hasMaterials() {
		c.WriteString("- **Materials:** " + s.route() + "\n")
	}
	if switches := s.switchesBuilt(); switches != "" {
		c.WriteString("- **Switches:** " + switches + "\n")
	}
	if leftOut := s.leftOut(); leftOut != "" {
		c.WriteString("- **Left out:** " + escaped(leftOut, longestProse) + "\n")
	}
	if busy := s.busyPorts(); len(busy) > 0 {
		c.WriteString("- **Ports above 90%:** " + escaped(portList(busy, mostBusyPorts), longestProse) + "\n")
	}
	c.WriteString("\n")
}

func (s story) commentOnWarnings(c *comment) {
	if warning := s.cutShort(); warning != "" {
		c.paragraph("> [!WARNING]\n> ", warning)
	}
	if cautions := s.cautions(); len(cautions) > 0 {
		c.list(cautions, 0)
	}
	if len(s.Faults) > 0 {
		c.paragraph("> [!WARNING]\n> ", s.faultLead())
		messages := s.faultMessages()
		c.list(messages[:min(mostListed, len(messages))], len(messages)-min(mostListed, len(messages)))
	}
}

func (s story) commentOnSteps(c *comment, steps []report.Step, size int) {
	kept := s.stepsThatFit(steps, size-3*cutNoteSize)
	if len(kept) < len(steps) {
		all := s.Sum(steps...).Links
		removals := "no removals"
		if count := countRemovals(steps) - countRemovals(kept); count > 0 {
			removals = "**" + spell.Counted(count, "removal") + "**"
		}
		c.cut(spell.Count(all-s.Sum(kept...).Links) + " of " + spell.Counted(all, "link") + ", with " + removals + " among them")
	}
	t := table{align: "llrrlrl", header: []string{"Action", "Link", "Length", "Dig", "Channels", s.linkMoneyHeader(), "Notes"}}
	for _, step := range kept {
		t.add(plain, s.stepCells(step)...)
	}
	write := func() {
		c.table(t, size)
		if reloaded := s.reloaded(); reloaded != "" {
			c.paragraph("", reloaded+".")
		}
	}
	if len(kept) > stepsAtAGlance {
		c.fold("Links", write)
	} else {
		write()
	}
}

var actionLights = map[diff.Action]string{diff.Add: "🟢", diff.Modify: "🟡", diff.Remove: "🔴", diff.Splice: "🔵"}

func (s story) stepCells(step report.Step) []string {
	return append([]string{actionLights[step.Action] + " " + string(step.Action)}, s.changeCells(step)...)
}

// stepsThatFit keeps the steps' order, and gives the room to removals first,
// then to the additions that make up for them.
func (s story) stepsThatFit(steps []report.Step, size int) []report.Step {
	fits := make([]bool, len(steps))
	for _, wanted := range []func(report.Step) bool{
		func(s report.Step) bool { return s.Action == diff.Remove },
		func(s report.Step) bool { return s.Replaces },
		func(report.Step) bool { return true },
	} {
		for i := 0; i < len(steps) && size > 0; i++ {
			if !fits[i] && wanted(steps[i]) {
				size -= len(markdownRow(s.stepCells(steps[i])))
				fits[i] = size >= 0
			}
		}
	}
	var kept []report.Step
	for i, step := range steps {
		if fits[i] {
			kept = append(kept, step)
		}
	}
	return kept
}

func countRemovals(steps []report.Step) int {
	count := 0
	for _, step := range steps {
		if step.Action == diff.Remove {
			count++
		}
	}
	return count
}

func (s story) commentOnSuggestions(c *comment) {
	if len(s.Suggestions) == 0 || s.past {
		return
	}
	c.fold("Possible renames", func() {
		c.paragraph("", suggestionLead(len(s.Suggestions)))
		end := c.Len() + sectionSize
		for i, move := range s.Suggestions {
			// An indented block has no fence that a name could close.
			block := ""
			for _, line := range movedBlock(move) {
				block += "    " + Safe(line) + "\n"
			}
			if c.Len()+len(block) > end {
				c.cut(spell.Counted(len(s.Suggestions)-i, "more block"))
				return
			}
			c.WriteString(block + "\n")
		}
	})
}

func (s story) commentOnEquipment(c *comment) {
	if s.hasMaterials() {
		c.fold("Materials", func() {
			c.table(s.streetTable(3*mostListed), sectionSize)
			c.table(s.channelTable(), sectionSize)
			c.table(s.breakdown(), sectionSize)
		})
	}
	if len(s.Ports) == 0 {
		return
	}
	t := table{align: "llrrr", header: []string{"Switch", "Port", s.loadHeader(), "Capacity", "Use"}}
	fullestFirst := func(a, b network.PortUse) int { return cmp.Compare(fullness(b), fullness(a)) }
	for _, use := range slices.SortedStableFunc(slices.Values(s.PortsBuilt()), fullestFirst) {
		t.add(plain, use.Switch, use.Port, wording.Amount(use.Load), wording.Amount(use.Capacity), portShare(use))
	}
	c.fold("Ports", func() { c.table(t, sectionSize) })
}

func (s story) commentOnDesign(c *comment) {
	c.paragraph("### ", strings.TrimSuffix(s.title(), "."))
	if !s.LoadsKnown() {
		c.paragraph("", noLoads)
	}
	s.commentOnTotals(c)
	s.commentOnWarnings(c)
	s.commentOnEquipment(c)
	t := table{align: "llrrlr", header: []string{"Link", "Port", "Length", s.loadHeader(), "Channels", "Cost"}}
	for _, at := range report.ForestOf(s.Design).Visits {
		t.add(plain, s.names.Link(at.Link), at.Port, s.Km(at.Length), s.loadCell(at.Link), wording.Channels(at.Channels), s.Money(at.Cost))
	}
	c.fold("Links", func() { c.table(t, c.room()) })
}
