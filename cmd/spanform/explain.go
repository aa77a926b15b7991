package main

import (
	"errors"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/spanform/spanform/planner"
)

func explainCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:      "explain",
		Usage:     "say why a site is linked where it is",
		ArgsUsage: "SITE [PLANFILE]",
		Description: `Shows a site's route to its switch, what its link costs, and the nearest
alternatives, each with its extra cost or the limit that blocks it. It looks at
the applied design, a revision, or a plan saved with "plan -out".`,
		Flags: append([]cli.Flag{s.revisionFlag(), s.jsonFlag()}, s.variableFlags()...),
		Action: func(c *cli.Context) error {
			r, err := s.selectDesign(c.Args().Get(1))
			if err != nil {
				return err
			}
			if r.Graph == nil {
				return errors.New("cannot explain a design whose inputs are not known\n\n" + unknownInputs)
			}
			// The configuration's names are composed, whatever the keyboard sends.
			explanation, err := planner.Explain(r.Graph, r.Design, norm.NFC.String(c.Args().First()))
			if err != nil {
				return err
			}
			return s.results().Explain(r.Graph, explanation)
		},
	}
}
