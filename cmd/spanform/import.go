package main

import (
	"context"
	"slices"

	"github.com/urfave/cli/v2"

	"github.com/spanform/spanform/cmd/internal/view"
	"github.com/spanform/spanform/cmd/internal/workflow"
	"github.com/spanform/spanform/config"
)

// maxSnap is in metres, as for snap_m.
const maxSnap = 100_000

func importCommand(s *session) *cli.Command {
	var table config.LinkOptions
	return &cli.Command{
		Name:      "import",
		Usage:     "record the network that stands today",
		ArgsUsage: "FILE",
		Description: `Records an existing network as a revision, so that plans start from it. FILE is
a table of links, in any format that a block reads. Each row has the columns
from and to, and perhaps port, km and channels, or is a line drawn on a map. The
sites and switches must be in the configuration. On streets, a line is a built
route, and a row with no line takes the shortest way.

Rings are broken by a minimum spanning tree, and the dropped links are listed.
The network may overload ports or leave sites out: the next plan repairs that.

   spanform import cables.gpkg -where 'row.status == "built"'
   spanform import spans.csv -from row.a -to row.z -km 'row.metres / 1000'`,
		Flags: slices.Concat([]cli.Flag{s.messageFlag(), s.fullFlag(), s.jsonFlag()}, s.variableFlags(), []cli.Flag{
			valueFlag("where", "read only the rows for which `EXPR` is true", into(&table.Where, expression)),
			valueFlag("from", "take one end from `EXPR`, such as row.site_a", into(&table.From, expression)),
			valueFlag("to", "take the other end from `EXPR`", into(&table.To, expression)),
			valueFlag("port", "take the switch's port from `EXPR`", into(&table.Port, expression)),
			valueFlag("km", "take the length from `EXPR`", into(&table.Km, expression)),
			valueFlag("channels", "take the installed channels from `EXPR`", into(&table.Channels, expression)),
			valueFlag("via", "take the corners that a link passes from `EXPR`", into(&table.Via, expression)),
			valueFlag("drawn-route", "keep the line of a row with named ends if `EXPR`", into(&table.DrawnRoute, expression)),
			valueFlag("snap-m", "match a line's end within `X` metres (default 50)", optional(&table.SnapM, numberIn(0, maxSnap))),
			valueFlag("layer", "read the layer `NAME` of a GIS file", into(&table.Layer, anyText)),
			valueFlag("crs", "take the lines to be in `SYSTEM`, such as EPSG:2154", into(&table.CRS, anyText)),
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

func (s *session) importLinks(path string, table config.LinkOptions) error {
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
