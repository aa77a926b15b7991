package view

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// story words a report. Text and Markdown lay out the same sentences and tables.
type story struct {
	*report.Report
	wording.Scale
	name       string
	designFile string
	// past says that the changes have happened, as between two revisions.
	past bool
	full bool
	// where places the junctions, and names is what the listings call them by.
	where, names wording.Names
}

func (v View) story(r *report.Report) story {
	name, _, _ := r.Labels()
	s := story{Report: r, name: name, designFile: cmp.Or(v.DesignFile, "spanform.design"), Scale: wording.ScaleFor(r), full: v.Full, where: wording.NamesFor(r)}
	if !v.Full {
		s.names = s.where
	}
	return s
}

func (s story) revisionName(number int) string {
	if number == 0 {
		return s.designFile
	}
	return "revision " + strconv.Itoa(number)
}

// size gives "46 sites, 4 switches".
func (s story) size() string {
	if s.Graph != nil {
		return problemSize(s.Graph.Problem())
	}
	return spell.Counted(s.Sites(), "site")
}

func problemSize(p *network.Problem) string {
	return spell.Counted(len(p.Sites), "site") + ", " + spell.Counted(len(p.Switches), "switch")
}

// opening says where the changes start from, and why there are any.
func (s story) opening() string {
	if s.Prior == nil {
		if s.name == "" {
			return "First design: " + s.size() + "."
		}
		return "First design of " + s.name + ": " + s.size() + "."
	}
	since := "Since " + s.revisionName(s.Prior.Revision)
	if s.past {
		since = "From " + s.revisionName(s.Prior.Revision) + " to " + s.revisionName(s.Revision)
	}
	summary := inputSummary(s.Inputs, s.Renames)
	if !s.LoadsKnown() || !s.PriorLoadsKnown() {
		detail := "inputs and loads cannot be compared, as a design file does not hold them."
		if s.InputsDiffer {
			detail = "the inputs changed; a design file does not hold the old ones."
		}
		if summary != "" {
			detail = summary + "; " + detail
		}
		return since + ": " + detail
	}
	if summary == "" && !s.past && s.Graph.Verify(s.Prior.Design) != nil {
		summary = "the inputs are the same, but that design has faults to repair"
	}
	return since + ": " + cmp.Or(summary, "the inputs are the same") + "."
}

// unchanged follows "No changes."
func (s story) unchanged() string {
	switch {
	case s.Prior == nil && s.Graph != nil && s.Graph.SiteCount() > 0:
		return "No site is worth what it costs to serve."
	case s.Prior == nil:
		return "The network has no sites."
	case s.past && s.Prior.Revision == s.Revision:
		return "Both sides are " + s.revisionName(s.Revision) + "."
	case s.past:
		return "The designs of " + s.revisionName(s.Prior.Revision) + " and " + s.revisionName(s.Revision) + " are the same."
	case s.Search != nil:
		return "The search found no reason to alter " + s.revisionName(s.Prior.Revision) + ", which costs " + s.Total(s.Design.Cost()) + "."
	case s.Prior.Revision == 0:
		return "The design in " + s.designFile + " stands, at " + s.Total(s.Design.Cost()) + "."
	}
	return "The design of " + s.revisionName(s.Prior.Revision) + " stands, at " + s.Total(s.Design.Cost()) + "."
}

// cost gives "3,483,656 → 3,565,838 CAD (+82,182, +2.4%)".
func (s story) cost() string {
	after := s.Design.Cost()
	if s.Prior == nil {
		return s.Total(after)
	}
	text := s.Total(after) + " (" + s.CostChange(s.Report) + ")"
	if before := s.Prior.Design.Cost(); before != after {
		return s.Money(before) + " → " + text
	}
	return text
}

// tally is the line that scripts match, so its numbers have no commas.
func (s story) tally() string {
	if s.past {
		return "Links: " + done(s.Changes) + "."
	}
	c := s.Changes
	return fmt.Sprintf("Plan: %d to add, %d to change, %d to remove%s.", c.Count(diff.Add), c.Count(diff.Modify), c.Count(diff.Remove), splices(c, "to splice"))
}

func done(c diff.Changes) string {
	return fmt.Sprintf("%d added, %d changed, %d removed%s", c.Count(diff.Add), c.Count(diff.Modify), c.Count(diff.Remove), splices(c, "spliced"))
}

// splices gives ", 2 to splice", or nothing.
func splices(c diff.Changes, verb string) string {
	if count := c.Count(diff.Splice); count > 0 {
		return fmt.Sprintf(", %d %s", count, verb)
	}
	return ""
}

// reloaded counts the links whose load alone changed, or is empty.
func (s story) reloaded() string {
	count, noun, verb := s.Reloaded(), "more link", "carry"
	if count == 0 {
		return ""
	}
	if !s.HasWork() {
		noun = "link"
	}
	if count == 1 {
		verb = "carries"
	}
	return spell.Counted(count, noun) + " " + verb + " a different load on the same equipment"
}

// searchLines describes the search, with the paper's figures for its methods.
func (s story) searchLines() []string {
	if s.Search == nil {
		return nil
	}
	elapsed := s.Search.Elapsed.Truncate(time.Millisecond) // as a saved plan keeps it
	lines := []string{fmt.Sprintf("Search: %s, seed %d, %s in %.2f s",
		s.Search.Method, s.Search.Seed, spell.Counted(int(s.Search.Iterations), "iteration"), elapsed.Seconds())}
	if trace := s.Search.Paper; trace != nil {
		lines = append(lines, fmt.Sprintf("Search costs: initial %s, penalised %s, first feasible %s, final %s at iteration %s",
			s.Money(trace.Initial), s.Money(trace.Penalised), s.Money(trace.FirstFeasible), s.Money(s.Design.Cost()), spell.Count(trace.BestIteration)))
	}
	return lines
}

// cutShort warns of a search that did not finish, or is empty.
func (s story) cutShort() string {
	switch {
	case s.Search == nil || s.Search.Stop == planner.Finished:
		return ""
	case s.Search.Stop == planner.TimeLimit:
		return "The search hit its time limit. This is the best design so far; another run may differ."
	}
	return "The search was interrupted. This is the best design so far; another run may differ."
}

func (s story) faultLead() string {
	return "This design has " + spell.Counted(len(s.Faults), "fault") + " for the next plan to repair:"
}

func (s story) faultMessages() []string {
	messages := make([]string, len(s.Faults))
	for i, fault := range s.Faults {
		messages[i] = fault.Message
	}
	// An overload matters more than each of the sites that an import left out.
	if split := slices.IndexFunc(s.Faults, func(f network.Fault) bool { return f.Kind == network.PortOverloaded }); split > 0 {
		return slices.Concat(messages[split:], messages[:split])
	}
	return messages
}

func fullness(use network.PortUse) float64 {
	return float64(use.Load) / float64(max(1, use.Capacity))
}

// busyPorts lists the ports above 90%, fullest first.
func (s story) busyPorts() []network.PortUse {
	var busy []network.PortUse
	for _, use := range s.Ports {
		if use.Capacity != network.Unlimited && use.Load*10 > use.Capacity*9 {
			busy = append(busy, use)
		}
	}
	slices.SortStableFunc(busy, func(a, b network.PortUse) int { return cmp.Compare(fullness(b), fullness(a)) })
	return busy
}

// portLoad gives "2,082 of 2,100".
func portLoad(use network.PortUse) string {
	if use.Capacity == network.Unlimited {
		return wording.Amount(use.Load) + " (no limit)"
	}
	return wording.Amount(use.Load) + " of " + wording.Amount(use.Capacity)
}

// portShare rounds down, so that only a full port shows 100%. It is empty for an unlimited one.
func portShare(use network.PortUse) string {
	if use.Capacity == network.Unlimited || use.Capacity == 0 {
		return ""
	}
	return spell.Count(int64(use.Load*100/use.Capacity)) + "%"
}
