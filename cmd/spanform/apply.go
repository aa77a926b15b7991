package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/workflow"
)

func applyCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:      "apply",
		Usage:     "accept a plan, and record it as a revision",
		ArgsUsage: "[PLANFILE]",
		Description: `Plans, shows the changes, and asks for "yes". Given a plan saved with
"plan -out", takes it exactly as it is, with no search and no question.

The design becomes a revision in .spanform/state.db, and is written to
spanform.design. Commit that file with your configuration.`,
		Flags: slices.Concat([]cli.Flag{s.autoApproveFlag(), s.messageFlag(), s.fullFlag(), s.jsonFlag()},
			s.planningFlags(), []cli.Flag{s.inputFlag(), s.lockFlag()}),
		Action: func(c *cli.Context) error {
			if !c.Args().Present() {
				return s.apply()
			}
			for _, flag := range s.planningFlags() {
				if name := flag.Names()[0]; c.IsSet(name) {
					return fmt.Errorf("-%s cannot be used with a saved plan, which is applied exactly as it is\n\nGive it to `spanform plan` instead", name)
				}
			}
			return s.applySaved(c.Args().First())
		},
	}
}

func (s *session) apply() error {
	if s.json && !s.autoApprove {
		return errCannotAsk
	}
	cfg, head, err := s.load()
	if err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	plan, r, err := s.propose(ctx, cfg, head)
	if err != nil {
		return err
	}
	pending, err := workflow.Apply(head, plan, r)
	if err != nil {
		return err
	}
	if err := s.review(ctx, pending, "Apply these changes?"); err != nil {
		return err
	}
	return s.finishApply(ctx, pending)
}

func (s *session) applySaved(path string) error {
	plan, r, err := readPlan(path)
	if err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	head, err := s.store.Head(ctx, plan.Proposed.Problem)
	if err != nil {
		return err
	}
	pending, err := workflow.Apply(head, plan, r)
	if err == nil && !r.HasChanges() {
		err = s.review(ctx, pending, "") // which only says so
	}
	if err != nil {
		return err
	}
	return s.finishApply(ctx, pending)
}

func (s *session) finishApply(ctx context.Context, pending *workflow.Pending) error {
	revision, err := s.record(ctx, pending)
	if err != nil {
		return err
	}
	return s.results().Applied(pending.Report, revision)
}

func (s *session) record(ctx context.Context, pending *workflow.Pending) (revision int, err error) {
	missing := !exists(s.store.DesignPath())
	revision, err = pending.Record(ctx, s.store, workflow.Origin(ctx, s.message, buildVersion().Version))
	if adopted := pending.Adoption(); err == nil && adopted > 0 {
		fmt.Fprintf(s.stderr, "The design found in %q is now in the history, as revision %d.\n", s.store.DesignPath(), adopted)
	}
	if err == nil && revision == 0 && missing {
		s.note("%q was missing, and has been written again.", s.store.DesignPath())
	}
	return revision, err
}
