package main

import (
	"context"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/view"
	"github.com/spanform/spanform/cmd/internal/workflow"
	"github.com/spanform/spanform/config"
)

func importCommand(s *session) *cli.Command {
	var table config.TableOptions
	return &cli.Command{
		Name:      "import",
		Usage:     "record the network that stands today",
		ArgsUsage: "FILE",
		Description: `Records an existing network as a revision, so that plans start from it. FILE is
a table of links (.csv, .tsv, .xlsx, .geojson or .kml) with the columns from and
to, and perhaps port, km and channels. The sites and switches must be in the
configuration.

Rings are broken by a minimum spanning tree, and the dropped links are listed.
The network may overload ports or leave sites out: the next plan repairs that.`,
		Flags: slices.Concat([]cli.Flag{s.messageFlag(), s.fullFlag(), s.jsonFlag()}, s.variableFlags(), []cli.Flag{
			valueFlag("sheet", "read the sheet `NAME` of a workbook", into(&table.Sheet, anyText)),
			valueFlag("header-row", "take row `N` as the header", into(&table.HeaderRow, wholeFrom(1))),
			valueFlag("delimiter", "split cells at `CHAR`", into(&table.Delimiter, anyText)),
			valueFlag("decimal", "read `CHAR` as the decimal mark: . or ,", into(&table.Decimal, oneOf(".", ","))),
			valueFlag("encoding", "read the text as `NAME`, such as windows-1252", into(&table.Encoding, anyText)),
			s.inputFlag(), s.lockFlag(),
		}),
		Action: func(c *cli.Context) error { return s.importLinks(c.Args().First(), table) },
	}
}

func (s *session) importLinks(path string, table config.TableOptions) error {
	cfg, head, err := s.load()
	if err != nil {
		return err
	}
	pending, dropped, err := workflow.Import(cfg, head, path, table)
	if err != nil {
		return err
	}
	s.printDiagnostics(pending.Warnings)
	revision, err := s.record(context.Background(), pending)
	if err != nil {
		return err
	}
	rows := make([]view.DroppedLink, len(dropped))
	for i, link := range dropped {
		rows[i] = view.DroppedLink{Between: link.Between, Reason: link.Reason}
	}
	return s.results().Imported(pending.Report, revision, rows)
}
