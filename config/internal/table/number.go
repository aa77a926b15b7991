package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/spell"
)

// AmbiguousNumber is the summary of the error for a number such as "1,250".
const AmbiguousNumber = "Ambiguous number"

// numberFormat caches what the cells say about the table's decimal mark.
type numberFormat struct {
	// typed says that the format has real numbers, which come with a point
	// whatever the cells of text use. Those that look ambiguous are in exact.
	typed    bool
	exact    map[[2]int]bool // by row number and column
	columns  map[int]marks
	table    marks
	surveyed bool
}

// Numeral returns a cell's number in plain notation, or "" if it holds none. It
// fails if the value depends on a decimal mark that nothing settles.
func (t *Table) Numeral(row *Row, column int) (string, *Error) {
	return t.NumeralIn(row, column, row.Cell(column))
}

// NumeralIn is [Table.Numeral] for a part of the cell's text.
func (t *Table) NumeralIn(row *Row, column int, part string) (string, *Error) {
	s := notationOf(part)
	if !s.valid {
		return "", nil
	}
	var declared marks
	switch t.options.Decimal {
	case ".":
		declared = point
	case ",":
		declared = comma
	}
	switch {
	case t.spatial && column < 2, t.numbers.exact[[2]int{row.Number, column}]:
		return s.text, nil
	case !s.ambiguous && declared != 0 && s.allows&declared == 0 && (!t.numbers.typed || s.allows == comma):
		return "", errorf("Invalid number", "%s: %s is not a number with %s.", t.AtCell(row, column), spell.Quote(row.Cell(column)), t.setting("decimal", t.options.Decimal))
	case !s.ambiguous:
		return s.plain(s.allows), nil
	case declared != 0:
		return s.plain(declared), nil
	}
	switch mark := t.decimalMark(column); {
	case mark == point && t.delimiter == ';' && t.numbers.columns[column] == 0 && strings.Contains(s.text, ","):
		// Semicolons speak for a decimal comma, and coordinates are often pasted with points.
	case mark == point || mark == comma:
		return s.plain(mark), nil
	case mark == 0 && t.delimiter != ';' && strings.Contains(s.text, "."):
		return s.plain(point), nil
	}
	return "", errorf(AmbiguousNumber, "%s: %s could mean %s or %s, and the rest of the file does not settle it. Use %s for the first, or %s for the second.",
		t.AtCell(row, column), spell.Quote(row.Cell(column)), s.plain(point), s.plain(comma), t.setting("decimal", "."), t.setting("decimal", ","))
}

// Number reads a cell as a finite number.
func (t *Table) Number(row *Row, column int) (float64, *Error) {
	numeral, err := t.Numeral(row, column)
	if err != nil {
		return 0, err
	}
	value, parseErr := strconv.ParseFloat(numeral, 64)
	if parseErr != nil || math.Abs(value) > 1e300 {
		return 0, t.NotA("number", row, column)
	}
	return value, nil
}

// DisallowWhere keeps errors from advising that rows be left out with where.
func (t *Table) DisallowWhere() { t.unfiltered = true }

// NotA is the error for a cell that is blank, or is not what it should be.
func (t *Table) NotA(what string, row *Row, column int) *Error {
	if row.Cell(column) == "" {
		return t.Blank(row, column, "1")
	}
	if row.Cell(column) == uncalculated {
		return t.uncalculatedAt(t.AtCell(row, column))
	}
	fix := "Correct it, or leave the " + t.noun + " out with where."
	if t.unfiltered {
		fix = "Correct it."
	} else if t.options.Flags {
		fix = "Correct it, or leave the " + t.noun + " out with -where."
	}
	return errorf("Invalid "+what, "%s: %s is not a %s. %s", t.AtCell(row, column), spell.Quote(row.Cell(column)), what, fix)
}

// Blank is the error for a cell that must not be blank. The example is of a
// default, and empty where none would be right.
func (t *Table) Blank(row *Row, column int, example string) *Error {
	if t.options.Flags {
		return errorf("Blank cell", "%s is blank. Fill it in, or leave such %ss out with -where='%s != \"\"'.", t.AtCell(row, column), t.noun, t.Reference(column))
	}
	reference := t.Reference(column)
	if example == "" {
		return errorf("Blank cell", "%s is blank. Fill it in, or leave such %ss out with `where = %s != \"\"`.", t.AtCell(row, column), t.noun, reference)
	}
	return errorf("Blank cell", "%s is blank. Fill it in, leave such %ss out with `where = %s != \"\"`, or give a default with `coalesce(%s, %s)`.",
		t.AtCell(row, column), t.noun, reference, reference, example)
}

// decimalMark gives the marks that a column uses beyond doubt, or if it has
// none, those that the table's other columns of numbers use.
func (t *Table) decimalMark(column int) marks {
	f := &t.numbers
	if f.columns == nil {
		f.columns = map[int]marks{}
	}
	mark, surveyed := f.columns[column]
	if !surveyed {
		mark, _ = t.survey(column)
		f.columns[column] = mark
	}
	if mark != 0 {
		return mark
	}
	if !f.surveyed {
		f.surveyed = true
		for other, name := range t.Columns {
			if mark, numeric := t.survey(other); numeric && Name.rank(parseHeading(name)) < 0 && (!t.spatial || other >= 2) {
				f.table |= mark
			}
		}
	}
	return f.table
}

// survey gives the marks that a column uses beyond doubt, and says whether most
// of its cells are numbers.
func (t *Table) survey(column int) (found marks, numeric bool) {
	h := parseHeading(t.Columns[column])
	degrees := Lat.rank(h) >= 0 || Lon.rank(h) >= 0
	balance := 0
	for i := range t.Rows {
		cell := t.Rows[i].Cell(column)
		if cell == "" {
			continue
		}
		s := notationOf(cell)
		if !s.valid {
			balance--
			continue
		}
		balance++
		hasComma := strings.Contains(cell, ",")
		switch {
		case t.numbers.typed && !hasComma && strings.Count(cell, ".") < 2:
		case s.allows != either:
			found |= s.allows
		case s.ambiguous && degrees && hasComma:
			found |= comma
		case s.ambiguous && degrees:
			found |= point
		}
	}
	return found, balance > 0
}

// Bool reads true, yes or 1, and false, no, 0 or a blank, in any case.
func (t *Table) Bool(row *Row, column int) (bool, *Error) {
	value, valid := ParseBool(row.Cell(column))
	if !valid {
		return false, t.NotA("truth value", row, column)
	}
	return value, nil
}

// ParseBool reads text as [Table.Bool] does.
func ParseBool(text string) (value, valid bool) {
	switch strings.ToLower(text) {
	case "true", "yes", "y", "1":
		return true, true
	case "false", "no", "n", "0", "":
		return false, true
	}
	return false, false
}
