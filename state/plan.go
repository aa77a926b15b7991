package state

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

const planFormat = 2 // the newest

// Plan is a change that can be saved, reviewed, and applied later exactly as it
// is. It holds both sides, so it can be shown without a configuration or a state.
type Plan struct {
	// Proposed always has its problem, and is feasible.
	Proposed Snapshot
	// Prior is the baseline, under its old names, or nil for a first plan.
	Prior *Snapshot
	// PriorRevision is the number of Prior, or zero if it has none.
	PriorRevision int
	Moves         diff.Moves
	// Search is nil if none ran.
	Search *planner.Search

	basis basis
}

// NewPlan makes the plan that leads from head to proposed.
func NewPlan(head *Head, proposed Snapshot, moves diff.Moves, search *planner.Search) *Plan {
	return &Plan{proposed, head.Baseline, head.Revision(), moves, search, head.basis}
}

// Check says whether the plan can be applied at head. It fails with [ErrStale],
// or because the plan was made for another database.
func (p *Plan) Check(head *Head) error {
	made := p.basis
	if made.Lineage == "" && made.DesignFile != "" { // with no history, so the design file alone ties it
		made.Revision = head.basis.Revision
	}
	err := made.check(head.basis)
	if errors.Is(err, ErrStale) && head.Baseline != nil && head.Baseline.digest() == p.Proposed.digest() {
		return fmt.Errorf("%w: its design has been applied already\n\nNothing was recorded", ErrStale)
	}
	return err
}

// Encode writes the plan as readable JSON.
func (p *Plan) Encode() ([]byte, error) {
	if p.Proposed.Problem == nil {
		return nil, errors.New("the plan has no problem")
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(newPlanJSON(p)); err != nil {
		return nil, err
	}
	return layOut(compact.Bytes()), nil
}

// ReadPlan is [DecodePlan] for a file, which its errors name.
func ReadPlan(path string) (*Plan, error) {
	content, err := readWhole(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read the plan %q: %w", path, err)
	}
	p, err := DecodePlan(content)
	if err != nil {
		return nil, fmt.Errorf("cannot use the plan %q: %w", path, err)
	}
	return p, nil
}

// DecodePlan reads what [Plan.Encode] wrote, in this or any earlier release. It
// refuses a plan that fails the verifier, or whose values have been edited.
func DecodePlan(content []byte) (*Plan, error) {
	var stored planJSON
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	err := json.Unmarshal(content, &stored)
	var syntax *json.SyntaxError
	switch {
	case !bytes.HasPrefix(bytes.TrimSpace(content), []byte("{")):
		return nil, errors.New("it is not a saved plan")
	case errors.As(err, &syntax):
		line := 1 + bytes.Count(content[:min(syntax.Offset, int64(len(content)))], []byte("\n"))
		return nil, fmt.Errorf("it is not a saved plan, or was cut short (line %d: %w)", line, err)
	case stored.Format > planFormat:
		return nil, fmt.Errorf("%w (format %d; this release reads up to %d)", errNewerFormat, stored.Format, planFormat)
	case stored.Format < 1:
		return nil, errors.New("it is not a saved plan, which comes from `plan -out`; `plan -json` prints only a report")
	case err != nil:
		return nil, fmt.Errorf("it was edited or damaged: %w", err)
	}
	p, err := stored.plan()
	if err != nil {
		return nil, fmt.Errorf("it was edited or damaged: %w", err)
	}
	if err := p.verify(); err != nil {
		return nil, fmt.Errorf("it fails the verifier: %w", err)
	}
	if p.checksum() != stored.Checksum {
		return nil, errors.New("it was edited or damaged: its checksum does not match")
	}
	if p.Prior != nil && p.Prior.Problem != nil {
		if p.Prior.Problem != p.Proposed.Problem {
			if _, err := network.NewGraph(p.Prior.Problem); err != nil {
				return nil, fmt.Errorf("it was edited or damaged: in its prior problem, %w", err)
			}
		}
		*p.Prior = p.Prior.under(p.Prior.Problem)
	}
	return p, nil
}

func (p *Plan) verify() error {
	graph, err := network.NewGraph(p.Proposed.Problem)
	if err == nil {
		err = graph.Verify(p.Proposed.Design)
	}
	if err != nil {
		return err
	}
	before, d := standing(p.Prior, p.Moves, p.Proposed.Design), p.Proposed.Design
	return cmp.Or(checkInstalled(before, d), checkDug(graph, before, d), checkBuilt(graph, before, d))
}

// checksum catches accidents and well-meant edits; it is not a signature. It
// covers values, not layout, and leaves out the search and the CRS, which change
// nothing.
func (p *Plan) checksum() string { return p.digest().sum() }

// version is the oldest format that can hold the plan.
func (p *Plan) version() int {
	version := max(p.digest().version, problemVersion(p.Proposed.Problem))
	if p.Prior != nil {
		version = max(version, problemVersion(p.Prior.Problem))
	}
	return version
}

func (p *Plan) digest() *digest {
	d := newDigest()
	d.text(p.basis.Lineage, p.basis.DesignFile)
	d.count(p.basis.Revision)
	d.snapshot(p.Proposed)
	d.flag(p.Prior != nil)
	if p.Prior != nil {
		d.count(p.PriorRevision)
		d.flag(p.Prior.Problem != nil)
		d.snapshot(*p.Prior)
	}
	d.count(len(p.Moves))
	for _, move := range p.Moves {
		d.text(move.From, move.To)
	}
	for _, link := range slices.SortedFunc(slices.Values(p.Proposed.Design.Links), bySite) {
		if len(link.Installed) > 0 {
			d.addition(installedAddition, link.From)
			d.mix(link.Installed)
		}
	}
	return d
}
