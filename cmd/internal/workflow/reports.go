package workflow

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

// Subject prepares a stored design for a report. Revision is zero if it has none.
func Subject(snapshot state.Snapshot, revision int) (report.Subject, error) {
	subject := report.Subject{Design: snapshot.Design, Revision: revision}
	if snapshot.Problem == nil {
		return subject, nil
	}
	var err error
	if subject.Graph, err = network.NewGraph(snapshot.Problem); err != nil {
		return subject, fmt.Errorf("reading the stored problem: %w", err)
	}
	return subject, nil
}

// PlanReport describes a plan. The graph is that of the plan's problem. One that comes
// straight from [Propose] is verified.
func PlanReport(plan *state.Plan, graph *network.Graph, verified bool) *report.Report {
	subject := report.Subject{Design: plan.Proposed.Design, Graph: graph, Search: plan.Search, Verified: verified}
	return compare(plan.Prior, plan.PriorRevision, subject, plan.Proposed.Fingerprint, plan.Moves)
}

// compare also sees a change of problem where only the fingerprints are known.
func compare(before *state.Snapshot, revision int, subject report.Subject, fingerprint string, moves diff.Moves) *report.Report {
	if before == nil {
		return report.Compare(nil, subject, moves)
	}
	r := report.Compare(&report.Prior{Revision: revision, Design: before.Design, Problem: before.Problem}, subject, moves)
	r.InputsDiffer = before.Fingerprint != fingerprint
	return r
}

// Diff describes the changes from one revision to another, earlier or later.
// A to of zero means the latest. An import on the way leaves the spend unknown.
func Diff(ctx context.Context, store state.Store, from, to int) (*report.Report, error) {
	before, err := store.Snapshot(ctx, from)
	if err != nil {
		return nil, err
	}
	history, err := store.History(ctx)
	if err != nil {
		return nil, err
	}
	to = cmp.Or(to, len(history))
	after, err := store.Snapshot(ctx, to)
	if err != nil {
		return nil, err
	}
	subject, err := Subject(after, to)
	if err != nil {
		return nil, err
	}
	subject.Imported = slices.ContainsFunc(history, func(r state.Revision) bool {
		return r.Action == state.Import && from < r.Number && r.Number <= to
	})
	return compare(&before, from, subject, after.Fingerprint, leadingInto(after, renamesBetween(history, from, to))), nil
}

// renamesBetween joins the renames on the way from one revision to another.
func renamesBetween(history []state.Revision, from, to int) diff.Moves {
	original := map[string]string{} // by the latest name
	for _, revision := range history {
		if revision.Number <= min(from, to) || revision.Number > max(from, to) {
			continue
		}
		for _, move := range revision.Renames {
			name, renamed := original[move.From]
			if !renamed {
				name = move.From
			}
			delete(original, move.From)
			original[move.To] = name
		}
	}
	var moves diff.Moves
	for _, latest := range slices.Sorted(maps.Keys(original)) {
		switch earliest := original[latest]; {
		case earliest == latest:
		case from < to:
			moves = append(moves, diff.Move{From: earliest, To: latest})
		default:
			moves = append(moves, diff.Move{From: latest, To: earliest})
		}
	}
	return moves
}

// leadingInto keeps the moves to names that the snapshot has. The history does
// not record every way in which a rename is undone, such as a git checkout.
func leadingInto(snapshot state.Snapshot, moves diff.Moves) diff.Moves {
	if len(moves) == 0 {
		return nil
	}
	names := map[string]bool{}
	for _, link := range snapshot.Design.Links {
		names[link.From], names[link.To] = true, true
	}
	if p := snapshot.Problem; p != nil {
		for _, site := range p.Sites {
			names[site.Name] = true
		}
		for _, s := range p.Switches {
			names[s.Name] = true
		}
	}
	return slices.DeleteFunc(moves, func(move diff.Move) bool { return !names[move.To] })
}
