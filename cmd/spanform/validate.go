package main

import (
	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/workflow"
)

func validateCommand(s *session) *cli.Command {
	return &cli.Command{
		Name:  "validate",
		Usage: "check the configuration without searching",
		Description: `Reports every error in the *.hcl files and their tables, and anything that
provably makes a design impossible, such as more demand than the ports can take.
It neither searches nor reads the state, so it only warns of what installed
equipment could satisfy.`,
		Flags: append([]cli.Flag{s.jsonFlag(), s.inputFlag()}, s.variableFlags()...),
		Action: func(*cli.Context) error {
			cfg, diags := s.readConfig(s.variablePrompt())
			if !diags.HasErrors() {
				diags = append(diags, workflow.Check(cfg, exists(s.store.DesignPath()))...)
			}
			if !s.json {
				s.printDiagnostics(diags)
			}
			if err := s.results().Validate(cfg.Problem, diags); err != nil || !diags.HasErrors() {
				return err
			}
			return exitFailed
		},
	}
}
