package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/export"
)

func exportCommand(s *session) *cli.Command {
	var output string
	return &cli.Command{
		Name:      "export",
		Usage:     "write a map, a GIS file or a spreadsheet",
		ArgsUsage: "[PLANFILE]",
		Description: `Writes the applied design, a revision, or a plan saved with "plan -out", in the
format that the extension of -o names.

   .html            a map to explore, in one file that needs no network
   .svg             a picture
   .geojson, .kml   for a GIS or Google Earth
   .gpkg            for a GIS, with a layer for each kind of thing
   .csv             the links, which "spanform import" reads back
   .xlsx            changes, links, ports and materials`,
		Flags: append([]cli.Flag{
			valueFlag("o", "write to `FILE` (required)", into(&output, fileName)), s.revisionFlag(),
		}, s.variableFlags()...),
		Action: func(c *cli.Context) error {
			if first := c.Args().First(); output == "" && slices.Contains(export.Extensions(), filepath.Ext(first)) {
				return usageError(c.Command, "the file to write goes after -o, as in -o="+first)
			}
			if output == "" {
				return usageError(c.Command, "export needs -o FILE, with one of the extensions "+strings.Join(export.Extensions(), ", "))
			}
			return s.export(output, c.Args().First())
		},
	}
}

func (s *session) export(output, planFile string) error {
	cfg, diags := s.readConfig(nil) // valid or not, it names tables that must not be replaced
	if err := export.Check(output, s.protectedFiles(cfg, planFile)); err != nil {
		return err
	}
	// An error can stop the reading before every table has been named.
	if exists(output) && diags.HasErrors() && len(cfg.Inputs) > 0 && export.IsTable(output) {
		return fmt.Errorf("cannot export to %q: it may be an input, and errors in the configuration make it impossible to tell\n\n"+
			"Choose a new name, or see the errors with `spanform validate`", output)
	}
	r, err := s.selectDesign(planFile)
	if err != nil {
		return err
	}
	s.warnIfInputsUnknown(r)
	if err := export.Write(output, r); err != nil {
		return err
	}
	fmt.Fprintf(s.stderr, "Wrote %q.\n", output)
	return nil
}
