package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// table prints rows as they come, since a suite may take minutes. The first
// column is aligned left and the rest right.
type table struct {
	out    io.Writer
	widths []int
}

// column is a heading and the least width of its cells.
type column struct {
	heading string
	width   int
}

func newTable(out io.Writer, title string, columns ...column) table {
	t := table{out: out}
	var headings []any
	for _, c := range columns {
		t.widths, headings = append(t.widths, max(c.width, len(c.heading))), append(headings, c.heading)
	}
	fmt.Fprintf(out, "%s\n", title)
	t.row(headings...)
	return t
}

func (t table) row(cells ...any) {
	line := fmt.Sprintf("  %-*v", t.widths[0], cells[0])
	for i, cell := range cells[1:] {
		line += fmt.Sprintf("  %*v", t.widths[i+1], cell)
	}
	fmt.Fprintln(t.out, strings.TrimRight(line, " "))
}

func (t table) end() { fmt.Fprintln(t.out) }

// money rounds to whole units of the currency.
func money(cost network.Cost) string { return spell.Count(int64(cost+50) / 100) }

// above is the share by which cost exceeds reference.
func above(cost, reference network.Cost) float64 {
	return float64(cost-reference) / float64(max(reference, 1))
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }
