package table

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/internal/spell"
)

// Title names the file, and the sheet or the layer if there is one.
func (t *Table) Title() string {
	if t.layer != "" {
		return fmt.Sprintf("%q (layer %s)", t.Name, spell.Quote(t.layer))
	}
	if t.sheet != "" {
		return fmt.Sprintf("%q (sheet %s)", t.Name, spell.Quote(t.sheet))
	}
	return strconv.Quote(t.Name)
}

// SourceName is the Filename of the table's ranges.
func (t *Table) SourceName() string {
	part := t.sheet + t.layer
	if t.listed && t.spatial { // its lines differ with what is read
		if t.readsLinks() {
			part += ":lines"
		} else if t.options.Areas {
			part += ":areas"
		}
	}
	if part = strings.TrimPrefix(part, ":"); part != "" {
		return t.Name + "[" + printable(part) + "]"
	}
	return t.Name
}

// Delimiter separates the cells. It is zero unless the file is delimited text.
func (t *Table) Delimiter() rune { return t.delimiter }

// Noun is what the format calls a row.
func (t *Table) Noun() string { return t.noun }

// Header is the row that names the columns. Its Number is zero if the format has none.
func (t *Table) Header() *Row { return &t.header }

// At words the place of a row, such as `"towns.csv", row 12`.
func (t *Table) At(row *Row) string {
	if t.tagged {
		return t.Title() + ", " + row.Cell(osmIDColumn)
	}
	return fmt.Sprintf("%s, %s %d", t.Title(), t.noun, row.Number)
}

// AtCell words the place of a cell.
func (t *Table) AtCell(row *Row, column int) string {
	if t.Columns[column] == "" {
		return fmt.Sprintf("%s, column %d", t.At(row), column+1)
	}
	return fmt.Sprintf("%s, column %s", t.At(row), spell.Quote(t.Columns[column]))
}

// Range is the start of a row in Source, up to the end of that line.
func (t *Table) Range(row *Row) *hcl.Range {
	const longest = 200
	text := t.Source[row.offset:]
	end := min(len(text), longest)
	if lineEnd := bytes.IndexAny(text[:end], "\r\n"); lineEnd >= 0 {
		end = lineEnd
	}
	for end > 0 && end < len(text) && !utf8.RuneStart(text[end]) {
		end--
	}
	return &hcl.Range{
		Filename: t.SourceName(),
		Start:    hcl.Pos{Line: row.line, Column: 1, Byte: row.offset},
		End:      hcl.Pos{Line: row.line, Column: 1 + utf8.RuneCount(text[:end]), Byte: row.offset + end},
	}
}

// setting words an option as the user would write it.
func (t *Table) setting(name string, value any) string {
	if t.options.Flags {
		return fmt.Sprintf("-%s=%#v", strings.ReplaceAll(name, "_", "-"), value)
	}
	return fmt.Sprintf("%s = %#v", name, value)
}

// Describe lists the columns, and says how to correct a wrong reading of them.
func (t *Table) Describe() string {
	names := t.Names()
	if t.header.Number == 0 {
		return fmt.Sprintf("Its columns are %s.", spell.List(names))
	}
	if holdsNumber(&t.header) && t.options.HeaderRow == 0 && t.knownColumns(&t.header) == 0 {
		return fmt.Sprintf("Row %d was taken for its header, but has %s. If the file has no header, add a row that names the columns, or if the header is elsewhere, use a setting such as %s.",
			t.header.Number, spell.List(names), t.setting("header_row", t.header.Number+1))
	}
	settings := t.setting("header_row", t.header.Number+1)
	if t.delimiter != 0 {
		settings += " or " + t.setting("delimiter", ";")
	} else {
		settings += " or " + t.setting("sheet", "Sites")
	}
	return fmt.Sprintf("Its header, in row %d, has %s. If that is not the header, use a setting such as %s.", t.header.Number, spell.List(names), settings)
}

// listRows writes the start of each row on its own line of Source, for snippets.
func (t *Table) listRows() {
	t.listed = true
	line := 1
	for i := range t.Rows {
		row := &t.Rows[i]
		for ; line < row.Number; line++ {
			t.Source = append(t.Source, '\n')
		}
		row.offset = len(t.Source)
		for column, cell := range row.cells[:row.Width()] {
			if len(t.Source)-row.offset > 120 {
				break
			}
			if column > 0 {
				t.Source = append(t.Source, " | "...)
			}
			t.Source = fmt.Appendf(t.Source, "%.60s", strings.ReplaceAll(cell, "\n", " "))
		}
	}
}
