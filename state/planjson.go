package state

import (
	"errors"
	"slices"
	"time"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// planJSON is a saved plan. What a reader most wants comes first.
type planJSON struct {
	Format   int         `json:"spanform_plan"`
	Checksum string      `json:"checksum"`
	State    basis       `json:"state"`
	Search   *searchJSON `json:"search,omitempty"`
	Moves    []moveJSON  `json:"moves,omitempty"`
	designJSON
	Problem *problemJSON `json:"problem"`
	Prior   *priorJSON   `json:"prior,omitempty"`
}

type priorJSON struct {
	Revision    int    `json:"revision"`
	Fingerprint string `json:"fingerprint"`
	designJSON
	// With neither of these, the problem is not known.
	SameProblem bool         `json:"same_problem,omitempty"`
	Problem     *problemJSON `json:"problem,omitempty"`
	// SameStreets says that Problem has the streets of the plan's, and leaves them out.
	SameStreets bool `json:"same_streets,omitempty"`
}

type searchJSON struct {
	Method     planner.Method `json:"method"`
	Seed       int64          `json:"seed"`
	Iterations int64          `json:"iterations"`
	Seconds    float64        `json:"seconds"`
	Stop       planner.Stop   `json:"stop,omitempty"`
	Paper      *paperJSON     `json:"paper,omitempty"`
}

type paperJSON struct {
	Initial       money `json:"initial_cost"`
	Penalised     money `json:"penalised_cost"`
	FirstFeasible money `json:"first_feasible_cost"`
	BestIteration int64 `json:"best_iteration"`
}

func newPlanJSON(p *Plan) planJSON {
	stored := planJSON{
		Format: p.version(), Checksum: p.checksum(), State: p.basis, Search: newSearchJSON(p.Search),
		Moves: each(p.Moves, newMoveJSON), Problem: newProblemJSON(p.Proposed.Problem),
		designJSON: newDesignJSON(p.Proposed.Design, newProposedLinkJSON),
	}
	prior := p.Prior
	if prior == nil {
		return stored
	}
	stored.Prior = &priorJSON{Revision: p.PriorRevision, Fingerprint: prior.Fingerprint, designJSON: newDesignJSON(prior.Design, newLinkJSON)}
	switch {
	case prior.Problem == nil:
	case prior.Fingerprint == p.Proposed.Fingerprint:
		stored.Prior.SameProblem = true
	case prior.Problem.OnStreets() && slices.Equal(prior.Problem.Streets, p.Proposed.Problem.Streets):
		stored.Prior.Problem, stored.Prior.SameStreets = newProblemJSON(withoutStreets(*prior.Problem)), true
	default:
		stored.Prior.Problem = newProblemJSON(prior.Problem)
	}
	return stored
}

func (j planJSON) plan() (*Plan, error) {
	if j.Problem == nil {
		return nil, errors.New("it has no problem")
	}
	problem, err := j.Problem.problem()
	if err != nil {
		return nil, err
	}
	design, err := j.design()
	if err != nil {
		return nil, err
	}
	p := &Plan{Proposed: NewSnapshot(problem, design), Moves: each(j.Moves, moveJSON.move), Search: j.Search.search(), basis: j.State}
	if j.Prior != nil {
		p.PriorRevision = j.Prior.Revision
		p.Prior, err = j.Prior.snapshot(p.Proposed)
	}
	return p, err
}

func (j priorJSON) snapshot(proposed Snapshot) (*Snapshot, error) {
	design, err := j.design()
	switch {
	case err != nil:
		return nil, err
	case j.SameProblem:
		return &Snapshot{proposed.Fingerprint, proposed.Problem, design}, nil
	case j.Problem == nil:
		return &Snapshot{Fingerprint: j.Fingerprint, Design: design}, nil
	}
	problem, err := j.Problem.problem()
	if err != nil {
		return nil, err
	}
	if j.SameStreets {
		problem.Streets = proposed.Problem.Streets
	}
	return new(NewSnapshot(problem, design)), nil
}

func newSearchJSON(s *planner.Search) *searchJSON {
	if s == nil {
		return nil
	}
	j := &searchJSON{Method: s.Method, Seed: s.Seed, Iterations: s.Iterations, Seconds: float64(s.Elapsed.Milliseconds()) / 1000, Stop: s.Stop}
	if t := s.Paper; t != nil {
		j.Paper = &paperJSON{money(t.Initial), money(t.Penalised), money(t.FirstFeasible), t.BestIteration}
	}
	return j
}

func (j *searchJSON) search() *planner.Search {
	if j == nil {
		return nil
	}
	elapsed := time.Duration(j.Seconds * float64(time.Second)).Round(time.Millisecond)
	s := &planner.Search{Method: j.Method, Seed: j.Seed, Iterations: j.Iterations, Elapsed: elapsed, Stop: j.Stop}
	if t := j.Paper; t != nil {
		s.Paper = &planner.PaperTrace{
			Initial: network.Cost(t.Initial), Penalised: network.Cost(t.Penalised),
			FirstFeasible: network.Cost(t.FirstFeasible), BestIteration: t.BestIteration,
		}
	}
	return s
}
