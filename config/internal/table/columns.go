package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/spanform/spanform/internal/spell"
)

func (t *Table) indexColumns() {
	t.index = make(map[string][]int, len(t.Columns))
	for column, name := range t.Columns {
		if key := fold(name); key != "" {
			t.index[key] = append(t.index[key], column)
		}
	}
}

// Names lists the columns that have a name.
func (t *Table) Names() []string {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(name string) bool { return name == "" })
}

// Column finds a column whatever its case, spacing and punctuation, or failing
// that by a role's name. It returns -1 if there is none.
func (t *Table) Column(name string) (int, *Error) {
	if column := t.twin(name); column >= 0 {
		return t.sole([]int{column}, name)
	}
	key := fold(name)
	matches := t.index[key]
	if len(matches) == 0 && t.tagged {
		return t.addBlankTag(name), nil
	}
	if len(matches) == 0 {
		for role := range headings {
			if fold(string(role)) == key {
				return t.Find(role)
			}
		}
	}
	if len(matches) > 1 {
		exact := slices.DeleteFunc(slices.Clone(matches), func(column int) bool { return t.Columns[column] != Trim(name) })
		if len(exact) == 1 {
			matches = exact
		}
	}
	return t.sole(matches, name)
}

// Find returns the column that plays a role, or -1. Only the header decides,
// but between equals of which one is empty, so that editing rows does not move
// the choice from one filled column to another.
func (t *Table) Find(role Role) (int, *Error) {
	var matches []int
	best := -1
	for column, name := range t.Columns {
		if t.tagged && column >= firstTagColumn && role != Demand {
			break // a car park's capacity, or a survey's source, is not the network's
		}
		switch rank := role.rank(parseHeading(name)); {
		case rank < 0:
		case rank == best:
			matches = append(matches, column)
		case best < 0 || rank < best:
			matches, best = []int{column}, rank
		}
	}
	if len(matches) == 0 && role == Name {
		if column := t.leadingIdentifier(); column >= 0 {
			matches = []int{column}
		}
	}
	return t.sole(matches, string(role))
}

// Lookalike finds a column whose header holds a word, as "capacity_mbps" holds
// "capacity", and that no expression names. It returns -1 if there is none.
func (t *Table) Lookalike(word string) int {
	if t.tagged {
		return -1
	}
	return slices.IndexFunc(t.Columns, func(name string) bool {
		key := fold(name)
		return strings.Contains(key, word) && !slices.ContainsFunc(t.options.Columns, func(named string) bool { return fold(named) == key })
	})
}

// Identifier finds the last column whose header ends in "id", "ref" or "code", and whose cells
// are all filled and distinct. The first is often a number that the file gives its rows. It
// returns -1 if there is none.
func (t *Table) Identifier() int {
	for column, name := range slices.Backward(t.Columns) {
		if !slices.ContainsFunc([]string{"id", "ref", "code"}, func(end string) bool { return strings.HasSuffix(fold(name), end) }) {
			continue
		}
		cells := map[string]bool{"": true}
		for i := range t.Rows {
			cells[t.Rows[i].Cell(column)] = true
		}
		if len(cells) > len(t.Rows) {
			return column
		}
	}
	return -1
}

// StatesKm says whether the header of a column of lengths gives their unit.
func (t *Table) StatesKm(column int) bool {
	whole := fold(t.Columns[column])
	return strings.Contains(whole, "km") || strings.Contains(whole, "kilomet")
}

// leadingIdentifier is the first column, if its header is like "poi_id" or "Tower Name".
func (t *Table) leadingIdentifier() int {
	column := slices.IndexFunc(t.Columns, func(name string) bool { return name != "" })
	if column < 0 {
		return -1
	}
	words := strings.FieldsFunc(strings.ToLower(t.Columns[column]), func(r rune) bool { return !unicode.IsLetter(r) })
	if len(words) == 0 || !slices.Contains([]string{"id", "name", "label"}, words[len(words)-1]) {
		return -1
	}
	return column
}

// sole returns the one column that matches, which may be there several times
// over, or beside empty ones.
func (t *Table) sole(matches []int, name string) (int, *Error) {
	if len(matches) == 0 {
		return -1, nil
	}
	for _, column := range matches {
		if err := t.checkCalculated(column); err != nil {
			return -1, err
		}
	}
	if len(matches) > 1 {
		if filled := slices.DeleteFunc(slices.Clone(matches), t.isEmpty); len(filled) > 0 {
			matches = filled
		}
	}
	for _, other := range matches[1:] {
		if slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cell(other) != row.Cell(matches[0]) }) {
			return -1, errorf("Ambiguous column", "In %s, both column %d (%s) and column %d (%s) could be %s, and they differ. Rename one of them, or name it as %s or %s.",
				t.Title(), matches[0]+1, spell.Quote(t.Columns[matches[0]]), other+1, spell.Quote(t.Columns[other]), spell.Quote(name), t.Reference(matches[0]), t.Reference(other))
		}
	}
	return matches[0], nil
}

func (t *Table) isEmpty(column int) bool {
	return !slices.ContainsFunc(t.Rows, func(row Row) bool { return row.Cell(column) != "" })
}

// twin finds the column that a name such as "km #2" means: the second of those
// named km. It returns -1 if there is none.
func (t *Table) twin(name string) int {
	at := strings.LastIndexByte(name, '#')
	if at < 0 {
		return -1
	}
	twins := t.index[fold(name[:at])]
	if n, err := strconv.Atoi(name[at+1:]); err == nil && len(twins) > 1 && n >= 1 && n <= len(twins) && !slices.Contains(t.Columns, name) {
		return twins[n-1]
	}
	return -1
}

// Reference is how an expression refers to a column.
func (t *Table) Reference(column int) string {
	name := t.Columns[column]
	if twins := t.index[fold(name)]; slices.ContainsFunc(twins, func(other int) bool { return other != column && t.Columns[other] == name }) {
		name += " #" + strconv.Itoa(1+slices.Index(twins, column))
	}
	plain := name != "" && !unicode.IsDigit(rune(name[0])) &&
		!strings.ContainsFunc(name, func(r rune) bool { return r != '_' && !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	if plain {
		return "row." + name
	}
	return "row[" + spell.Quote(name) + "]"
}

// Missing is the error for a column that is not there.
func (t *Table) Missing(name string) *Error {
	hint := spell.Suggest(name, slices.Values(t.Names()))
	if hint == "" {
		hint = " " + t.Describe()
	}
	return errorf("Unknown column", "%s has no column %s.%s", t.Title(), spell.Quote(name), hint)
}

// Qualifiers lists the columns that might tell equal names apart: identifiers
// first, then columns of short text.
func (t *Table) Qualifiers() []int {
	var identifiers, texts []int
	for column, name := range t.Columns[:min(len(t.Columns), 50)] {
		switch key := fold(name); {
		case key == "" || len(t.index[key]) > 1:
		case strings.HasSuffix(key, "id") || strings.HasSuffix(key, "code"):
			identifiers = append(identifiers, column)
		case !slices.ContainsFunc(t.Rows, func(row Row) bool {
			cell := row.Cell(column)
			return len(cell) > 40 || strings.ContainsFunc(cell, unicode.IsDigit)
		}):
			texts = append(texts, column)
		}
	}
	return append(identifiers, texts...)
}
