package table

import "slices"

// headerSearch is the number of rows, empty ones aside, among which the header must be.
const headerSearch = 60

// takeHeader finds the header, and drops it, its repeats and the titles above it.
func (t *Table) takeHeader() *Error {
	if len(t.Rows) == 0 {
		return t.empty()
	}
	at, _ := t.findHeader(t.Rows)
	if at < 0 {
		return errorf("Invalid header row", "%s has nothing in row %d. Correct or remove %s.",
			t.Title(), t.options.HeaderRow, t.setting("header_row", t.options.HeaderRow))
	}
	t.header = t.Rows[at]
	t.Columns = t.header.cells
	t.Rows = slices.DeleteFunc(t.Rows[at+1:], func(row Row) bool { return slices.Equal(row.cells, t.Columns) })
	return nil
}

// findHeader returns the index of the header, or -1, and how many of the
// columns looked for it has. The header is the row with most of those, if that
// is two or more, else the first row that is as wide as the body of the table.
func (t *Table) findHeader(rows []Row) (at, known int) {
	if t.options.HeaderRow > 0 {
		return t.givenHeader(rows)
	}
	if rows = rows[:min(len(rows), headerSearch)]; len(rows) == 0 {
		return -1, 0
	}
	widths := make([]int, len(rows))
	for i := range rows {
		widths[i] = rows[i].Width()
		if known >= 2 && holdsNumber(&rows[i]) {
			break // the data has begun
		}
		if count := t.knownColumns(&rows[i]); count > known {
			at, known = i, count
		}
	}
	if known >= 2 {
		return at, known
	}
	slices.Sort(widths)
	usual := widths[len(widths)/2]
	for i := range rows {
		if rows[i].Width() >= usual && (rows[i].filled() >= 2 || usual <= 2) {
			return i, t.knownColumns(&rows[i])
		}
	}
	return 0, 0
}

// givenHeader finds the row that Options.HeaderRow means. Below a title of
// several lines, it may count lines, as a text editor does, instead of rows.
func (t *Table) givenHeader(rows []Row) (at, known int) {
	if at = slices.IndexFunc(rows, func(row Row) bool { return row.Number == t.options.HeaderRow }); at >= 0 {
		known = t.knownColumns(&rows[at])
	}
	if byLine := slices.IndexFunc(rows, func(row Row) bool { return row.line == t.options.HeaderRow }); byLine >= 0 && t.knownColumns(&rows[byLine]) > known {
		return byLine, t.knownColumns(&rows[byLine])
	}
	return at, known
}

// knownColumns counts the roles and columns looked for that a row names.
func (t *Table) knownColumns(row *Row) int {
	const widest = 500 // of the cells worth looking at
	found := map[string]bool{}
	for _, cell := range row.cells[:min(len(row.cells), widest)] {
		if cell == "" || len(cell) > 100 || notationOf(cell).valid {
			continue
		}
		h := parseHeading(cell)
		if i := slices.IndexFunc(t.options.Roles, func(role Role) bool { return role.rank(h) >= 0 }); i >= 0 {
			found[string(t.options.Roles[i])] = true
		} else if slices.ContainsFunc(t.options.Columns, func(column string) bool { return fold(column) == h.whole }) {
			found[h.whole] = true
		}
	}
	return len(found)
}

func (r *Row) filled() int {
	count := 0
	for _, cell := range r.cells {
		if cell != "" {
			count++
		}
	}
	return count
}

// HoldsNumbers says whether any cell of a column is a number.
func (t *Table) HoldsNumbers(column int) bool {
	return slices.ContainsFunc(t.Rows, func(row Row) bool { return notationOf(row.Cell(column)).valid })
}

func holdsNumber(row *Row) bool {
	return slices.ContainsFunc(row.cells, func(cell string) bool { return notationOf(cell).valid })
}
