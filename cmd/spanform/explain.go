package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/text/unicode/norm"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/wording"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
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

SITE may also be a junction, by its name or its street. For a site that is left
out, it sets the cost of connecting it against its value. For a switch, it shows
what that serves.`,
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
	if site, err = resolveJunction(r, site); err != nil {
		return err
	}
	explanation, err := planner.Explain(r.Graph, r.Design, site)
	if err != nil {
		return err
	}
	return s.results().Explain(r, site, explanation)
}

// resolveJunction turns what a plan calls a junction into its own name. Any other name stays.
func resolveJunction(r *report.Report, words string) (string, error) {
	const mostShown = 12
	_, isNode := r.Graph.Node(words)
	if isNode || slices.ContainsFunc(r.Design.Junctions, func(j network.Junction) bool { return j.Name == words }) {
		return words, nil
	}
	names := wording.NamesFor(r).Called(words, r.Design)
	switch len(names) {
	case 0:
		return words, nil
	case 1:
		return names[0], nil
	}
	list := strings.Join(names[:min(len(names), mostShown)], "\n  ")
	if more := len(names) - mostShown; more > 0 {
		list += "\n  and " + spell.Count(more) + " more"
	}
	return "", fmt.Errorf("%q stands for %s\n\nGive the name of one, which is its place:\n\n  %s", words, spell.Counted(len(names), "junction"), list)
}

func (s *session) isConfigured(name string) bool {
	cfg, _ := s.readConfig(nil)
	if cfg.Graph == nil {
		return false
	}
	_, found := cfg.Graph.Node(name)
	return found
}
