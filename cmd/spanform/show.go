package main

import "github.com/urfave/cli/v2"

func showCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:      "show",
		Usage:     "show the applied design, a revision or a saved plan",
		ArgsUsage: "[PLANFILE]",
		Description: `Shows the applied design as a tree, with its loads, ports, costs and bill of
materials; or an earlier revision; or a plan saved with "plan -out".`,
		Flags: append([]cli.Flag{s.revisionFlag(), s.fullFlag(), s.jsonFlag(), s.markdownFlag()}, s.variableFlags()...),
		Action: func(c *cli.Context) error {
			r, err := s.selectDesign(c.Args().First())
			if err != nil {
				return err
			}
			if r.Compared {
				return s.results().Plan(r)
			}
			s.warnIfInputsUnknown(r)
			return s.results().Show(r)
		},
	}
}
