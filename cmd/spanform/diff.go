package main

import (
	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/workflow"
)

func diffCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:      "diff",
		Usage:     "show the changes between two revisions",
		ArgsUsage: "N [M]",
		Description: `Shows the changes from revision N to revision M, or to the latest.
"spanform history" lists the revisions.`,
		Flags: []cli.Flag{s.fullFlag(), s.jsonFlag(), s.markdownFlag(), s.detailedExitFlag()},
		Action: func(c *cli.Context) error {
			var revisions [2]int
			for i, arg := range c.Args().Slice() {
				var err error
				if revisions[i], err = revisionArgument(arg); err != nil {
					return err
				}
			}
			if revisions[1] == 0 {
				s.warnIfUnrecorded()
			}
			r, err := workflow.Diff(c.Context, s.store, revisions[0], revisions[1])
			if err != nil {
				return err
			}
			if err := s.results().Diff(r); err != nil {
				return err
			}
			if revisions[1] == 0 && r.Revision == revisions[0] && r.Revision > 1 {
				s.note("Revision %d is the latest. To see what it changed, run `spanform diff %d %[1]d`.", r.Revision, r.Revision-1)
			}
			return s.changesOutcome(r.HasChanges())
		},
	}
}
