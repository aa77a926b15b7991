package config

import (
	"slices"

	"github.com/spanform/spanform/config/internal/table"
)

// endFields finds where a table of links names their ends. In a table of lines,
// a column for one end alone, such as "source", is about something else.
func (r *lineReader) endFields(b *block) (from, to *field) {
	a, t := b.body.Attributes, r.table
	if t.HasShapes() && a["from"] == nil && a["to"] == nil && (!hasColumn(t, table.From) || !hasColumn(t, table.To)) {
		return nil, nil
	}
	return r.fieldOrColumn(b, table.From, aText, t), r.fieldOrColumn(b, table.To, aText, t)
}

// namedInObject finds the node of an end that is a JSON object, by its name or its
// id. It also gives what to call the end, whatever the text is.
func (c *Config) namedInObject(text string) (*node, string) {
	names := table.NamesInObject(text)
	for _, name := range names {
		if n := c.nodes[nameKey(name)]; n != nil {
			return n, name
		}
	}
	return nil, append(names, text)[0]
}

// atCell words the place of a value. The column is -1 for one that was computed.
func atCell(t *table.Table, row *table.Row, column int) string {
	if column < 0 {
		return t.At(row)
	}
	return t.AtCell(row, column)
}

// exportedRows knows the columns by which an export says what each row is. Any may be -1.
type exportedRows struct{ kind, action, from, drawnRoute int }

func findExportedRows(t *table.Table) exportedRows {
	column := func(name string) int { return slices.Index(t.Columns, name) }
	drawnRoute := column(drawnRouteColumn)
	if drawnRoute < 0 {
		drawnRoute = column(drawnRouteColumn[:10]) // as a shapefile cuts it
	}
	return exportedRows{column("kind"), column("action"), column("from"), drawnRoute}
}

func holds(row *table.Row, column int, texts ...string) bool {
	return column >= 0 && slices.Contains(texts, row.Cell(column))
}

// isNoLink is for the other things that an export holds.
func (e exportedRows) isNoLink(row *table.Row) bool {
	return holds(row, e.kind, "site", "switch", "junction", "trench", "street") && holds(row, e.from, "")
}

func (e exportedRows) isRemoved(row *table.Row) bool {
	return holds(row, e.kind, "link") && holds(row, e.action, "remove")
}

func (e exportedRows) isDrawn(row *table.Row) bool {
	if e.drawnRoute < 0 {
		return false
	}
	truth, _ := table.ParseBool(row.Cell(e.drawnRoute))
	return truth
}
