package workflow

import (
	"context"
	"errors"
	"time"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/state"
)

// ErrNothingApplied is the failure of whatever needs a baseline and has none.
var ErrNothingApplied = errors.New("nothing has been applied yet\n\n" +
	"Record a design with `spanform apply`, or the network that stands today with `spanform import`")

// Propose makes the plan from head to the configuration. It searches only if
// there is no baseline, the problem has changed, the baseline is infeasible, or
// the settings ask to reoptimize. A cancelled context ends the search with the
// best design so far. A failure with a place in the source is [hcl.Diagnostics].
func Propose(ctx context.Context, cfg *config.Config, head *state.Head, settings Settings) (*state.Plan, error) {
	options, err := settings.options(cfg)
	if err != nil {
		return nil, err
	}
	moves := Moves(cfg)
	options.Baseline = baseline(head, moves)
	if b := options.Baseline; b != nil && !settings.Reoptimize && sameProblem(b.Problem, cfg.Problem) && cfg.Graph.Verify(b.Design) == nil {
		return state.NewPlan(head, state.NewSnapshot(cfg.Problem, relabelled(b.Design, b.Problem, cfg.Problem)), moves, nil), nil
	}
	result, err := planner.Solve(ctx, cfg.Problem, options)
	if err != nil {
		return nil, diagnose(cfg, settings, err)
	}
	return state.NewPlan(head, state.NewSnapshot(cfg.Problem, result.Design), moves, &result.Search), nil
}

// Frontier finds the best design for each number of links removed from head.
func Frontier(ctx context.Context, cfg *config.Config, head *state.Head, settings Settings) (*report.Frontier, error) {
	settings.Reoptimize = true
	options, err := settings.options(cfg)
	if err != nil {
		return nil, err
	}
	options.MaxChanges = nil // the block's cap is on plans, and the table is how one chooses it
	if options.Baseline = baseline(head, Moves(cfg)); options.Baseline == nil {
		return nil, ErrNothingApplied
	}
	start := time.Now()
	points, err := planner.Frontier(ctx, cfg.Problem, options)
	if err != nil {
		return nil, diagnose(cfg, settings, err)
	}
	prior := report.Prior{Revision: head.Revision(), Design: options.Baseline.Design, Problem: options.Baseline.Problem}
	frontier := &report.Frontier{Graph: cfg.Graph, Prior: prior, Points: points, Stop: planner.Finished}
	if ctx.Err() != nil {
		frontier.Stop = planner.Interrupted
	} else if options.TimeLimit > 0 && time.Since(start) >= options.TimeLimit {
		frontier.Stop = planner.TimeLimit
	}
	return frontier, nil
}

// Moves lists the configuration's moved blocks.
func Moves(cfg *config.Config) diff.Moves {
	var moves diff.Moves
	for _, move := range cfg.Moves {
		moves = append(moves, diff.Move{From: move.From, To: move.To})
	}
	return moves
}

func baseline(head *state.Head, moves diff.Moves) *planner.Baseline {
	if head.Baseline == nil {
		return nil
	}
	design, problem := moves.Rename(head.Baseline.Design, head.Baseline.Problem)
	return &planner.Baseline{Design: design, Problem: problem}
}
