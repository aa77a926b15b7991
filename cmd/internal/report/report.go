// Package report gathers what there is to say about a design or a plan into the
// one value that every view and export renders.
//
// [Of] describes a design alone, and [Compare] the changes that lead to one.
package report

import (
	"errors"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/reframe"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// Subject is the design that a report is about.
type Subject struct {
	Design network.Design
	// Graph is the design's problem. It is nil for a revision recorded from a
	// design file, whose loads, places, capacities and prices are not known.
	Graph *network.Graph
	// Revision is the design's number, or zero if it has none.
	Revision int
	// Search is how the design was found, or nil if no search ran.
	Search *planner.Search
	// Imported says that the design was found standing, so that nobody knows what was spent on it.
	Imported bool
	// Verified says that the verifier has just passed the design, so that it need not run again.
	Verified bool
}

// Prior is the design that the changes start from.
type Prior struct {
	// Revision is its number, or zero if it is the design file.
	Revision int
	Design   network.Design
	// Problem is nil if it is not known, and then neither are the design's loads.
	Problem *network.Problem
}

// Report is a design and all that follows from it.
type Report struct {
	Subject
	// Ports is in order of switch and port. It is empty without a Graph.
	Ports []network.PortUse
	// Faults is what is wrong with the design, as an imported one may be.
	Faults    []network.Fault
	Materials Materials
	// Unserved lists the sites that are left out, and UnservedValue adds up their
	// values. Both are empty without a Graph.
	Unserved      []string
	UnservedValue network.Cost

	// Compared is false for a design alone, which leaves the rest empty.
	Compared bool
	// Prior has its nodes under their new names. It is nil in a first plan,
	// where every link is added.
	Prior   *Prior
	Changes diff.Changes
	// Outlay is what the changes spend and give up, at the prices of Graph. It is
	// nil where that is not known: without a Graph, and for an import.
	Outlay    *network.Outlay
	Paperwork Paperwork
	// Renames are the moves that took effect on Prior.
	Renames diff.Moves
	// Inputs is how the problem changed, if both problems are known.
	Inputs []diff.InputChange
	// InputsDiffer is set by a caller who knows that the problem changed, though
	// not how: from the fingerprint in a design file.
	InputsDiffer bool
	// Suggestions are likely renames that no move declares.
	Suggestions diff.Moves

	items   map[*network.Link]*network.BillItem // by the Link of a change
	outlays map[network.Pair]network.Outlay
	built   []network.Build
}

// Of describes a design alone.
func Of(subject Subject) *Report {
	return complete(&Report{Subject: subject})
}

// complete works out what follows from the design and its changes.
func complete(r *Report) *Report {
	r.Materials = materialsOf(r)
	if r.Graph != nil {
		r.Ports = r.Graph.PortUse(r.Design)
		r.Unserved, r.UnservedValue = r.Graph.Unserved(r.Design)
	}
	if r.Graph != nil && !r.Verified {
		if invalid, ok := errors.AsType[*network.VerifyError](r.Graph.Verify(r.Design)); ok {
			r.Faults = invalid.Faults
		}
	}
	return r
}

// Compare describes the changes from prior, which is nil for a first plan. Pass
// prior as it was stored: the moves are applied here.
func Compare(prior *Prior, subject Subject, moves diff.Moves) *Report {
	r := &Report{Subject: subject, Compared: true}
	var before network.Design
	if prior != nil {
		r.Renames = moves.Resolve(prior.Design, prior.Problem)
		r.Prior = &Prior{Revision: prior.Revision}
		r.Prior.Design, r.Prior.Problem = r.Renames.Rename(prior.Design, prior.Problem)
		r.Prior.Design = reframe.Like(r.Prior.Design, r.Design)
		before = r.Prior.Design
		if r.Prior.Problem != nil && r.Graph != nil {
			r.Inputs = diff.Problems(r.Prior.Problem, r.Graph.Problem())
			r.Suggestions = diff.SuggestMoves(r.Prior.Problem, r.Graph.Problem())
		}
	}
	r.Changes = diff.Designs(before, r.Design)
	r.Paperwork = paperworkOf(r.Changes.Links)
	r.price(before)
	if r.Prior != nil && r.Prior.Problem == nil && r.Changes.Count(diff.Remove) > 0 {
		r.Suggestions = suggestByLinks(before, r.Design, r.Changes.Links)
	}
	return complete(r)
}

// Labels gives the network's name, currency and unit of demand. Any may be empty.
func (r *Report) Labels() (name, currency, demandUnit string) {
	switch {
	case r.Graph != nil:
		p := r.Graph.Problem()
		return p.Name, p.Currency, p.DemandUnit
	case r.PriorLoadsKnown():
		p := r.Prior.Problem
		return p.Name, p.Currency, p.DemandUnit
	}
	return "", "", ""
}

// LoadsKnown says whether the loads of Design mean anything.
func (r *Report) LoadsKnown() bool { return r.Graph != nil }

// PriorLoadsKnown says whether there is a Prior whose loads mean anything.
func (r *Report) PriorLoadsKnown() bool { return r.Prior != nil && r.Prior.Problem != nil }

// Reloaded counts the links that carry a different load on the same equipment.
func (r *Report) Reloaded() int {
	if !r.LoadsKnown() || !r.PriorLoadsKnown() {
		return 0
	}
	count := 0
	for _, change := range r.Changes.Traffic {
		if change.Before.Load != change.After.Load {
			count++
		}
	}
	return count
}

// HasChanges says whether anything known differs from Prior: a link, what links share, a name or an input.
func (r *Report) HasChanges() bool {
	return len(r.Changes.Links) > 0 || r.Changes.Shared != nil || len(r.Renames) > 0 || len(r.Inputs) > 0 || r.InputsDiffer
}
