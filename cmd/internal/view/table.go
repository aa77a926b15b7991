package view

import (
	"slices"
	"strings"
)

// table is rows of raw text, which a page or a comment lays out and escapes.
type table struct {
	// align holds l or r for each column.
	align  string
	header []string // may be nil in text
	rows   []row
}

type row struct {
	style style
	cells []string
	// heading, if set, stands alone in place of the cells, after a gap.
	heading string
}

func (t *table) add(s style, cells ...string) { t.rows = append(t.rows, row{style: s, cells: cells}) }

func (t *table) addHeading(text string) { t.rows = append(t.rows, row{style: bold, heading: text}) }

// withoutEmptyColumns drops the columns that no row fills.
func (t table) withoutEmptyColumns() table {
	for column := len(t.align) - 1; column >= 0; column-- {
		if slices.ContainsFunc(t.rows, func(r row) bool { return r.heading == "" && r.cells[column] != "" }) {
			continue
		}
		without := func(cells []string) []string {
			if cells == nil {
				return nil
			}
			return slices.Concat(cells[:column], cells[column+1:])
		}
		t.align, t.header, t.rows = t.align[:column]+t.align[column+1:], without(t.header), slices.Clone(t.rows)
		for i := range t.rows {
			t.rows[i].cells = without(t.rows[i].cells)
		}
	}
	return t
}

const (
	columnGap = 3
	// widestColumn stops one long name from pushing every row off the screen.
	widestColumn = 64
)

// table writes t aligned, leaving out its empty columns.
func (p *page) table(indent string, t table) {
	if len(t.rows) == 0 {
		return
	}
	t = t.withoutEmptyColumns()
	rows := t.rows
	if t.header != nil {
		rows = slices.Concat([]row{{style: faint, cells: t.header}}, rows)
	}
	widths := make([]int, len(t.align))
	for _, r := range rows {
		for column, cell := range r.cells {
			if len(cell) <= widths[column] && Safe(cell) == cell {
				continue
			}
			if w := width(cell); w <= widestColumn {
				widths[column] = max(widths[column], w)
			}
		}
	}
	for i, r := range rows {
		if r.heading == "" {
			p.line(r.style, indent+aligned(r.cells, t.align, widths))
			continue
		}
		if i > 0 && rows[i-1].heading == "" && (i > 1 || t.header == nil) {
			p.gap()
		}
		p.line(r.style, indent+r.heading)
	}
}

func aligned(cells []string, align string, widths []int) string {
	var line strings.Builder
	line.Grow(128)
	owed := 0 // spaces, written only if something follows them
	for column, cell := range cells {
		padding := widths[column] - width(cell)
		if align[column] == 'r' {
			owed, padding = owed+padding, 0
		}
		if cell != "" {
			if line.Len() > 0 {
				owed = max(owed, 2)
			}
			line.WriteString(strings.Repeat(" ", max(0, owed)))
			line.WriteString(cell)
			owed = 0
		}
		owed += padding + columnGap
	}
	return line.String()
}
