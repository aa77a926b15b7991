package main

import (
	"errors"
	"fmt"
	"path/filepath"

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
alternatives, with the spend and the design cost of each, or why it cannot be
built. It looks at the applied design, a revision, or a plan saved with
"plan -out".

SITE may also be a junction. For a site that is left out, it sets the cost of
connecting it against its value. For a switch, it shows what that serves.`,
		Flags: append([]cli.Flag{s.revisionFlag(), s.jsonFlag()}, s.variableFlags()...),
		Action: func(c *cli.Context) error {
			site, planFile := c.Args().First(), c.Args().Get(1)
			switch {
			case planFile == "" || exists(planFile):
			case exists(site):
				return usageError(c.Command, "the site comes first, and then the saved plan")
			case filepath.Ext(planFile) == "":
				return usageError(c.Command, fmt.Sprintf("there is no saved plan %q; if the site is %q, put its name in quotes", planFile, site+" "+planFile))
			}
			// The configuration's names are composed, whatever the keyboard sends.
			return s.explain(norm.NFC.String(site), planFile)
		},
	}
}

func (s *session) explain(site, planFile string) error {
	r, err := s.selectDesign(planFile)
	if err != nil {
		return err
	}
	if r.Graph == nil {
		return errors.New("cannot explain a design whose inputs are not known\n\n" + unknownInputs)
	}
	if _, known := r.Graph.Node(site); !known && planFile == "" && s.isConfigured(site) {
		return fmt.Errorf("%q is in the configuration, but not in this design\n\n"+
			"Save a plan with `spanform plan -out FILE`, and give that file after the site", site)
	}
	if node, known := r.Graph.Node(site); known && r.Graph.Switch(node) != nil {
		return s.results().ExplainSwitch(r, r.Graph.Switch(node))
	}
	explanation, err := planner.Explain(r.Graph, r.Design, site)
	if err != nil {
		return err
	}
	return s.results().Explain(r, site, explanation)
}

func (s *session) isConfigured(name string) bool {
	cfg, _ := s.readConfig(nil)
	if cfg.Graph == nil {
		return false
	}
	_, found := cfg.Graph.Node(name)
	return found
}
