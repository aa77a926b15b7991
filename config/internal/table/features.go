package table

import (
	"bytes"
	"math"
	"slices"
	"strconv"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// features builds a table from records that each name their own fields. The
// first two columns hold the point.
type features struct {
	*Table
	columns      map[string]int
	line, offset int // the last place found in Source
	count        int // of the records, points or not

	areas, groups  int  // skipped
	vertices       int  // kept
	largeX, largeY bool // for degrees
}

// geometry is a record's shape, of which a reader may leave out what will not be used.
type geometry struct {
	shape.Shape
	fault error // why the shape is not whole; an error only once it is needed

	// What the record holds, read or not.
	points       int
	lines, areas bool
	position     [2]string // of its one point, as written
}

// geometryOf describes a shape that was read whole, unless there is a fault.
func geometryOf(s shape.Shape, fault error) geometry {
	g := geometry{Shape: s, fault: fault, points: len(s.Points), lines: len(s.Lines) > 0, areas: len(s.Borders) > 0}
	if g.points == 1 {
		g.setPosition(s.Points[0])
	}
	return g
}

func (g *geometry) setPosition(p orb.Point) {
	g.position = [2]string{strconv.FormatFloat(p[0], 'f', -1, 64), strconv.FormatFloat(p[1], 'f', -1, 64)}
}

// needs says whether the coordinates of a kind of shape will be used.
func (f *features) needs(kind shape.Kind) bool {
	return f.readsLinks() || kind == shape.Area && f.options.Areas
}

// field is a named value of a feature.
type field struct {
	name, text string
	number     bool
}

func newFeatures(t *Table, noun string) *features {
	t.noun, t.spatial = noun, true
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

// readsLinks says whether the caller wants links, which may be drawn as lines.
func (t *Table) readsLinks() bool { return slices.Contains(t.options.Roles, From) }

// admit says whether a record is of the kind that the caller reads, and if so
// starts its row with its point.
func (f *features) admit(row *Row, g geometry) (bool, *Error) {
	if f.readsLinks() {
		if g.points > 0 && !g.lines {
			return false, nil
		}
		for p := range g.Vertices {
			f.vertices++
			f.measure(p)
		}
		if f.vertices > maxVertices {
			return false, f.tooLarge(maxVertices, "points in its lines")
		}
		row.cells, row.geometry = []string{"", ""}, new(g)
		return true, nil
	}
	switch {
	case g.points == 1:
	case g.fault != nil && (g.areas && f.options.Areas || !g.areas && !g.lines):
		return false, f.badGeometry(f.At(row), g.fault)
	case g.areas && f.options.Areas && len(g.Borders) > 0:
		g.setPosition(g.Inside())
	case g.areas && f.options.Areas: // an empty area is a place left blank
	case g.areas:
		f.areas++
		return false, nil
	case g.points > 1:
		f.groups++
		return false, nil
	case g.lines:
		return false, nil
	}
	x, _ := strconv.ParseFloat(g.position[0], 64)
	y, _ := strconv.ParseFloat(g.position[1], 64)
	f.measure(orb.Point{x, y})
	row.cells = []string{g.position[0], g.position[1]}
	return true, nil
}

func (f *features) measure(p orb.Point) {
	f.largeX, f.largeY = f.largeX || math.Abs(p[0]) > 360, f.largeY || math.Abs(p[1]) > 360
}

// columnFor finds the column of a field, or adds it.
func (f *features) columnFor(name string) (int, *Error) {
	name = Trim(name)
	column, known := f.columns[name]
	if !known {
		if column = len(f.Columns); column >= maxColumns {
			return 0, f.tooLarge(maxColumns, "columns")
		}
		f.columns[name] = column
		f.Columns = append(f.Columns, name)
	}
	return column, nil
}

// addFeature adds a row that was admitted. A field that repeats a name, or
// claims to be a coordinate, yields to the first and to the geometry.
func (f *features) addFeature(row Row, fields []field) *Error {
	row.cells = slices.Grow(row.cells, len(fields))
	for _, field := range fields {
		column, err := f.columnFor(field.name)
		if err != nil {
			return err
		}
		if column >= len(row.cells) {
			row.cells = append(row.cells, make([]string, column+1-len(row.cells))...)
		}
		if row.cells[column] != "" {
			continue
		}
		row.cells[column] = Trim(field.text)
		if field.number && notationOf(field.text).ambiguous {
			f.numbers.exact[[2]int{row.Number, column}] = true
		}
	}
	return f.add(row)
}

const areasAdvice = "To read each area as a point inside it, add areas = true to the sites block."

// finish names the columns of the point: x and y if it is planar, else lon and lat.
func (f *features) finish(planar bool) *Error {
	switch {
	case len(f.Rows) > 0:
	case f.count == 0:
		return errorf("Empty table", "%s has no %ss. Export it again, with what it should hold.", f.Title(), f.noun)
	case f.options.Streets:
		return errorf("No streets", "%s has no lines, among %s. Streets must be lines, not points or areas. Name the file or the layer that holds them.", f.Title(), spell.Counted(f.count, f.noun))
	case f.readsLinks():
		return errorf("Empty table", "%s has no lines, among %s. Each link must be a line, not a point.", f.Title(), spell.Counted(f.count, f.noun))
	case f.areas > 0:
		return errorf("Empty table", "%s has no points, among %s. %s", f.Title(), spell.Counted(f.count, f.noun), areasAdvice)
	default:
		return errorf("Empty table", "%s has no points, among %s. Each site must be a point, not a line.", f.Title(), spell.Counted(f.count, f.noun))
	}
	if planar {
		f.Columns[0], f.Columns[1] = "x", "y"
	}
	for i, name := range f.Columns[2:] {
		if key := fold(name); key == f.Columns[0] || key == f.Columns[1] || f.Columns[0] == "x" && (Lat.rank(parseHeading(name)) >= 0 || Lon.rank(parseHeading(name)) >= 0) {
			f.Columns[i+2] = "property " + name
		}
	}
	if f.areas > 0 {
		f.warnf("Areas skipped", "%s holds %s, and only points were read. %s", f.Title(), spell.Counted(f.areas, "area"), areasAdvice)
	}
	if f.groups > 0 {
		f.warnf("Groups skipped", "%s holds %s of points or shapes, and only single points were read. Split each into its parts, as `ogr2ogr -explodecollections` does.",
			f.Title(), spell.Counted(f.groups, "group"))
	}
	return nil
}
