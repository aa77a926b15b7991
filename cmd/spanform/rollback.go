package main

import (
	"fmt"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/workflow"
)

func rollbackCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:      "rollback",
		Usage:     "go back to an earlier revision's design",
		ArgsUsage: "N",
		Description: `Shows the changes back to the design of revision N, asks for "yes", and records
it as a new revision. The history only grows, and your *.hcl files are left as
they are.`,
		Flags: append([]cli.Flag{s.autoApproveFlag(), s.messageFlag(), s.fullFlag(), s.jsonFlag(), s.inputFlag(), s.lockFlag()},
			s.variableFlags()...),
		Action: func(c *cli.Context) error {
			target, err := revisionArgument(c.Args().First())
			if err != nil {
				return err
			}
			return s.rollback(target)
		},
	}
}

func (s *session) rollback(target int) error {
	if s.json && !s.autoApprove {
		return errCannotAsk
	}
	cfg, head, err := s.loadLeniently()
	if err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	pending, err := workflow.Rollback(ctx, s.store, head, cfg.Problem, target)
	if err != nil {
		return err
	}
	if err := s.review(ctx, pending, fmt.Sprintf("Roll back to revision %d?", target)); err != nil {
		return err
	}
	revision, err := s.record(ctx, pending)
	if err != nil {
		return err
	}
	return s.results().RolledBack(pending.Report, revision, target)
}
