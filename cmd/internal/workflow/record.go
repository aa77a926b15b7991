package workflow

import (
	"context"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

// Pending is a change that is ready to be shown, and then recorded.
type Pending struct {
	Report   *report.Report
	Warnings hcl.Diagnostics

	head   *state.Head
	change state.Change
}

// Apply prepares to record a plan, which r describes. It fails if the plan was
// not made at head.
func Apply(head *state.Head, plan *state.Plan, r *report.Report) (*Pending, error) {
	change := state.Change{Action: state.Apply, Snapshot: plan.Proposed, Moves: plan.Moves}
	return &Pending{Report: r, head: head, change: change}, plan.Check(head)
}

// Rollback prepares to go back to a revision's design and problem. The
// configuration's problem, current, may be nil.
func Rollback(ctx context.Context, store state.Store, head *state.Head, current *network.Problem, target int) (*Pending, error) {
	snapshot, err := store.Snapshot(ctx, target)
	if err != nil {
		return nil, err
	}
	history, err := store.History(ctx)
	if err != nil {
		return nil, err
	}
	subject, err := Subject(snapshot, target)
	if err != nil {
		return nil, err
	}
	moves := leadingInto(snapshot, renamesBetween(history, head.Latest, target))
	pending := &Pending{
		Report: compare(head.Baseline, head.Revision(), subject, snapshot.Fingerprint, moves),
		head:   head,
		change: state.Change{Action: state.Rollback, Snapshot: snapshot, Moves: moves},
	}
	pending.change.Message = fmt.Sprintf("Roll back to revision %d", target)
	if faults := pending.Report.Faults; len(faults) > 0 {
		pending.Warnings = warning(fmt.Sprintf("Revision %d is not feasible", target), faultList(faults)+"\n\nThe next plan will repair it.", nil)
	}
	if head.Baseline != nil {
		pending.Warnings = append(pending.Warnings, forgotten(pending.Report.Prior.Design, snapshot.Design, target)...)
	}
	if current != nil && state.Fingerprint(current) != snapshot.Fingerprint {
		pending.Warnings = append(pending.Warnings, warning("The configuration is not rolled back", fmt.Sprintf(
			"Revision %d was made for other inputs, so the next plan will fit its design to today's. To keep it as it is, restore the configuration too.",
			target), nil)...)
	}
	return pending, nil
}

// forgotten warns that a rollback takes trenches and builds off the record, as no plan does.
func forgotten(latest, restored network.Design, target int) hcl.Diagnostics {
	var dug network.Length
	for _, t := range latest.Trenches {
		dug += t.Length
	}
	for _, t := range restored.Trenches {
		dug -= t.Length
	}
	var lost []string
	if dug > 0 {
		lost = append(lost, dug.String()+" km of trench")
	}
	builds := map[bool]int{} // by whether they are ports
	for _, b := range latest.Builds {
		if _, kept := slices.BinarySearchFunc(restored.Builds, b, network.Build.Compare); !kept {
			builds[b.Port != ""]++
		}
	}
	if builds[false] > 0 {
		lost = append(lost, spell.Counted(builds[false], "switch"))
	}
	if builds[true] > 0 {
		lost = append(lost, spell.Counted(builds[true], "port"))
	}
	if len(lost) == 0 {
		return nil
	}
	return warning("The rollback forgets what was dug or built later", fmt.Sprintf(
		"Revision %d lacks %s, which later plans will pay for again. If that work was really done, restore the configuration "+
			"and apply it instead: a plan keeps it on record, and free to use.", target, spell.Join(lost)), nil)
}

// Adoption is the number that [Pending.Record] first gives to a design file that
// is not in the history, or zero if there is none.
func (p *Pending) Adoption() int {
	if p.head.Unrecorded {
		return p.head.Latest + 1
	}
	return 0
}

// Record writes the change and returns its revision number. With nothing to
// change it returns zero, and only brings the history and the design file into
// step. An empty message gets the change's own, if it has one.
func (p *Pending) Record(ctx context.Context, store state.Store, origin state.Origin) (int, error) {
	change := p.change
	if !p.Report.HasChanges() && change.Action != state.Import {
		_, err := store.Sync(ctx, p.head, change.Moves, origin)
		return 0, err
	}
	if origin.Message == "" {
		origin.Message = change.Message
	}
	change.Origin = origin
	revision, err := store.Commit(ctx, p.head, change)
	return revision.Number, err
}
