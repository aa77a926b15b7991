package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"
)

// features builds a table from records that each name their own fields. The
// first two columns hold the point.
type features struct {
	*Table
	columns      map[string]int
	line, offset int // the last place found in Source
	count        int // of the records, points or not
	shapes       int // of the records that are not points
}

// field is a named value of a feature.
type field struct {
	name, text string
	number     bool
}

func newFeatures(t *Table, noun string) *features {
	t.noun = noun
	t.Columns = []string{"lon", "lat"}
	t.numbers.exact = map[[2]int]bool{}
	return &features{Table: t, columns: map[string]int{}, line: 1}
}

// next starts the row for the record at offset.
func (f *features) next(offset int) Row {
	f.count++
	f.line += bytes.Count(f.Source[f.offset:offset], []byte("\n"))
	f.offset = offset
	return Row{Number: f.count, line: f.line, offset: offset}
}

// addFeature adds a row. A field that repeats a name, or claims to be a coordinate,
// yields to the first and to the geometry.
func (f *features) addFeature(row Row, lon, lat string, fields []field) *Error {
	row.cells = append(make([]string, 0, len(fields)+2), lon, lat)
	for _, field := range fields {
		name := Trim(field.name)
		column, known := f.columns[name]
		if !known {
			if column = len(f.Columns); column >= maxColumns {
				return f.tooLarge(maxColumns, "columns")
			}
			f.columns[name] = column
			f.Columns = append(f.Columns, name)
		}
		if column >= len(row.cells) {
			row.cells = append(row.cells, make([]string, column+1-len(row.cells))...)
		}
		if row.cells[column] != "" {
			continue
		}
		row.cells[column] = Trim(field.text)
		if field.number && shapeOf(field.text).ambiguous {
			f.numbers.exact[[2]int{row.Number, column}] = true
		}
	}
	return f.add(row)
}

// takesShapes says whether the caller wants links, which may be drawn as lines.
func (f *features) takesShapes() bool { return slices.Contains(f.options.Roles, From) }

// finish names the columns of the point. A file that declares a projection, and
// has coordinates too large for degrees, gives x and y.
func (f *features) finish(projected bool) *Error {
	if len(f.Rows) == 0 {
		return errorf("Empty table", "%q has no points, among %d %ss. Each site must be a point, not a line or an area.", f.Name, f.count, f.noun)
	}
	if projected && slices.ContainsFunc(f.Rows, func(row Row) bool {
		y, _ := strconv.ParseFloat(row.Cell(1), 64)
		return math.Abs(y) > 360
	}) {
		f.Columns[0], f.Columns[1] = "x", "y"
	}
	for i, name := range f.Columns[2:] {
		if key := fold(name); key == f.Columns[0] || key == f.Columns[1] || f.Columns[0] == "x" && (Lat.rank(parseHeading(name)) >= 0 || Lon.rank(parseHeading(name)) >= 0) {
			f.Columns[i+2] = "property " + name
		}
	}
	if f.shapes > 0 {
		f.Warnings = append(f.Warnings, errorf("Areas skipped", "%q holds %d %ss that are areas or groups of shapes. Only points are read; replace any that is a site by its centre.", f.Name, f.shapes, f.noun))
	}
	return nil
}
