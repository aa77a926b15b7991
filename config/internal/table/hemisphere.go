package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// hemisphereSource is where a column of coordinates has its hemisphere, if not in its cells.
type hemisphereSource struct {
	header     string // "S" or "W", if the header says so
	signed     bool   // whether that header is over a number with a minus sign
	nextColumn bool   // the next column holds the letters
}

// hemisphereLetters gives an axis's letters, the positive one first.
func hemisphereLetters(axis Role) (positive, negative string) {
	if axis == Lon {
		return "E", "W"
	}
	return "N", "S"
}

var hemisphereHeading = regexp.MustCompile(`^(|ns|sn|ew|we|.*hem.*|(gps)?(lat|lon|lng).*)$`)

func (t *Table) hemisphereOf(column int, axis Role) hemisphereSource {
	source, known := t.hemispheres[column]
	if known {
		return source
	}
	positive, negative := hemisphereLetters(axis)
	if statesHemisphere(t.Columns[column], positive, negative) {
		source.header = negative
		source.signed = slices.ContainsFunc(t.Rows, func(row Row) bool { return hasMinus(row.Cell(column)) })
	}
	if next := column + 1; next < len(t.Columns) && hemisphereHeading.MatchString(fold(t.Columns[next])) {
		source.nextColumn = !slices.ContainsFunc(t.Rows, func(row Row) bool {
			letter := hemispheres.Replace(strings.ToUpper(row.Cell(next)))
			return letter != "" && letter != positive && letter != negative
		})
	}
	if t.hemispheres == nil {
		t.hemispheres = map[int]hemisphereSource{}
	}
	t.hemispheres[column] = source
	return source
}

// statesHemisphere is for "Longitude (°W)", but not "Longitude (E/W)" or "Longitude (-W)".
func statesHemisphere(header, positive, negative string) bool {
	header = hemispheres.Replace(strings.ToUpper(header))
	words := strings.FieldsFunc(header, func(r rune) bool { return !unicode.IsLetter(r) || r == 'º' })
	return len(words) > 1 && words[len(words)-1] == negative && !slices.Contains(words, positive) &&
		!strings.Contains(header, "NEG") && !strings.Contains(header, "(-") && !strings.Contains(header, " -"+negative)
}

func hasMinus(cell string) bool { return strings.IndexAny(cell, "-\u2212\u2013") == 0 }

// withHemisphere is a cell of coordinates, with the letter that its header or
// the next column gives it.
func (t *Table) withHemisphere(row *Row, column int, axis Role) (string, *Error) {
	cell, source := row.Cell(column), t.hemisphereOf(column, axis)
	switch {
	case source == hemisphereSource{}, strings.ContainsAny(cell, "NSEW"):
		return cell, nil
	case source.nextColumn && row.Cell(column+1) != "":
		return cell + " " + row.Cell(column+1), nil
	case source.signed && !hasMinus(cell) && strings.ContainsAny(cell, "123456789"):
		return "", errorf("Ambiguous coordinate", "%s: the header says %s, but the column holds numbers of both signs. "+
			"Write the hemisphere in each cell, or take it out of the header.", t.AtCell(row, column), source.header)
	}
	return Trim(cell + " " + source.header), nil
}
