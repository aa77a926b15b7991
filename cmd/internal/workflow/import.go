package workflow

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
	"github.com/spanform/spanform/state"
)

// Import prepares to record the network in a table of links, and lists the links
// that it leaves out. Faults in the table come back as [hcl.Diagnostics].
func Import(cfg *config.Config, head *state.Head, path string, options config.LinkOptions) (*Pending, []planner.DroppedLink, error) {
	table, diags := cfg.ReadLinkTable(path, options)
	if diags.HasErrors() {
		return nil, nil, diags
	}
	rows := table.Rows
	links := make([]planner.ExistingLink, len(rows))
	for i, row := range rows {
		links[i] = planner.ExistingLink{Between: [2]string{row.From, row.To}, Port: row.Port, Length: row.Length, Channels: row.Channels, Route: row.Route, Via: row.Via}
	}
	var before network.Design
	moves := Moves(cfg)
	if b := baseline(head, moves); b != nil {
		before = b.Design
	}
	imported, err := planner.ImportOver(cfg.Problem, before, links)
	var faulty *planner.ImportError
	switch {
	case errors.As(err, &faulty):
		for _, fault := range faulty.Faults {
			diags = append(diags, failure("Cannot import a link", fault.Message, &rows[fault.Index].Range)...)
		}
		return nil, nil, diags
	case err != nil:
		return nil, nil, err
	case len(imported.Design.Links) == 0:
		return nil, nil, append(diags, failure("No network to record", fmt.Sprintf("There is no link in %q that leads to a switch. Include the links that end at the switches.", path), nil)...)
	}
	snapshot := state.NewSnapshot(cfg.Problem, imported.Design)
	subject := report.Subject{Design: imported.Design, Graph: cfg.Graph, Imported: true}
	return &Pending{
		Report:   compare(head.Baseline, head.Revision(), subject, snapshot.Fingerprint, moves),
		Warnings: append(diags, remeasured(cfg, table, imported)...),
		head:     head,
		change:   state.Change{Action: state.Import, Snapshot: snapshot, Moves: moves, Origin: state.Origin{Message: "Import " + filepath.Base(path)}},
	}, imported.Dropped, nil
}

// remeasured warns of the rows whose km is not the length that they are priced at.
func remeasured(cfg *config.Config, table config.LinkTable, imported *planner.Imported) hcl.Diagnostics {
	rows, indexes := table.Rows, imported.Remeasured
	if len(indexes) == 0 {
		return nil
	}
	lengths := make(map[network.Pair]network.Length, len(imported.Design.Links))
	for _, link := range imported.Design.Links {
		lengths[link.Pair()] = link.Length
	}
	var lines []string
	for _, i := range indexes {
		length := lengths[network.PairOf(rows[i].From, rows[i].To)]
		lines = append(lines, fmt.Sprintf("%q to %q is %v km in the table and %v km in the configuration", rows[i].From, rows[i].To, *rows[i].Length, length))
	}
	place := &rows[indexes[0]].Range
	if cfg.Problem.OnStreets() {
		return warning("Links are priced at their lengths along the streets", bullets(lines)+"\n\nIf a link takes another way, "+
			"draw it as a line, list its corners in a via column, or give the pair a length_km in a link block.", place)
	}
	return warning("Links are priced at the configuration's lengths", fmt.Sprintf(
		"%s\n\nTo use the table's lengths, add this block to the configuration and import again:\n\n  %s",
		bullets(lines), strings.ReplaceAll(table.DistancesBlock, "\n", "\n  ")), place)
}
