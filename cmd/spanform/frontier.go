package main

import (
	"errors"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/workflow"
)

func frontierCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:  "frontier",
		Usage: "weigh the spend against a lower design cost, by links removed",
		Description: `Lists the lowest design cost found, and the spend that it takes, for each number
of links removed from the applied design, up to a free redesign. It records
nothing. To go for a row of the table:

   spanform plan -reoptimize -max-changes=N`,
		Flags:  slices.Concat([]cli.Flag{s.jsonFlag()}, s.variableFlags(), s.effortFlags(), []cli.Flag{s.inputFlag(), s.lockFlag()}),
		Action: func(*cli.Context) error { return s.frontier() },
	}
}

func (s *session) frontier() error {
	cfg, head, err := s.load()
	if err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	done := s.showProgress(cfg)
	frontier, err := workflow.Frontier(ctx, cfg, head, s.settings)
	done()
	if err != nil {
		return err
	}
	if err := s.results().Frontier(frontier); err != nil || ctx.Err() == nil {
		return err
	}
	return errors.New("interrupted, so the table shows only what was found so far")
}
