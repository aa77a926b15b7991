package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// wktCells is the column of a plain table that holds its geometry.
type wktCells struct {
	column int    // or -1
	srid   string // of its first geometry
}

// wktColumn is the first column with WKT of the kind that the caller reads, or -1.
func (t *Table) wktColumn() int {
	if t.wkt != nil {
		return t.wkt.column
	}
	t.wkt = &wktCells{column: -1}
	switch {
	case t.spatial:
	case t.readsLinks():
		t.wkt.column = t.firstColumnWith(func(_ int, cell string) bool {
			_, _, isPoint := parsePoint(cell)
			return !isPoint && shape.IsWKT(cell)
		})
	default:
		t.wkt.column = t.PointColumn()
	}
	for i := 0; t.wkt.column >= 0 && t.wkt.srid == "" && i < len(t.Rows); i++ {
		t.wkt.srid, _ = shape.CutSRID(t.Rows[i].Cell(t.wkt.column))
	}
	return t.wkt.column
}

// checkSRID refuses a geometry in another system than the rest of its column.
func (t *Table) checkSRID(row *Row, column int) *Error {
	if srid, _ := shape.CutSRID(row.Cell(column)); srid != "" && column == t.wktColumn() && srid != t.wkt.srid {
		return errorf("Mixed coordinates", "%s has the SRID %s, but an earlier row has %s. Put each system in a file of its own.",
			t.AtCell(row, column), spell.Quote(srid), spell.Quote(t.wkt.srid))
	}
	return nil
}

// PointColumn finds the first column that holds points, or with
// [Options.Areas] points or areas. It returns -1 if there is none.
func (t *Table) PointColumn() int {
	return t.firstColumnWith(func(column int, cell string) bool {
		_, _, valid := t.placeIn(column, cell)
		return valid
	})
}

func (t *Table) firstColumnWith(fits func(column int, cell string) bool) int {
	best := len(t.Columns)
	for i := range t.Rows {
		for column, cell := range t.Rows[i].cells[:min(best, len(t.Rows[i].cells))] {
			if fits(column, cell) {
				best = column
				break
			}
		}
	}
	if best == len(t.Columns) {
		return -1
	}
	return best
}

// Point reads a cell such as "POINT (-68.52 48.45)".
func (t *Table) Point(row *Row, column int) (x, y float64, err *Error) {
	cell := row.Cell(column)
	x, y, valid := t.placeIn(column, cell)
	switch {
	case cell == "":
		return 0, 0, t.Blank(row, column, "")
	case !valid && isArea(cell):
		return 0, 0, errorf("Invalid coordinate", "%s holds an area. %s", t.AtCell(row, column), areasAdvice)
	case !valid:
		return 0, 0, errorf("Invalid coordinate", "%s: %s is not a point. Write it like POINT (-68.524 48.4488).", t.AtCell(row, column), spell.Quote(cell))
	}
	return x, y, t.checkSRID(row, column)
}

func isArea(cell string) bool {
	s, _ := shape.ParseWKT(cell)
	return len(s.Borders) > 0
}

// placeIn reads a point, or with [Options.Areas] finds one in an area.
func (t *Table) placeIn(column int, cell string) (x, y float64, valid bool) {
	// The Open Fibre Data Standard's workbooks flatten a GeoJSON point to "lon;lat".
	if strings.HasSuffix(t.Columns[column], "/location/coordinates") && strings.Contains(cell, ";") && !strings.Contains(cell, "(") {
		return parsePoint("POINT (" + strings.ReplaceAll(cell, ";", " ") + ")")
	}
	if x, y, valid = parsePoint(cell); valid || !t.options.Areas || !shape.IsWKT(cell) {
		return x, y, valid
	}
	s, _ := shape.ParseWKT(cell)
	if len(s.Borders) == 0 {
		return 0, 0, false
	}
	inside := s.Inside()
	return inside[0], inside[1], true
}

// PointsAreDegrees says whether most points of a column could be in degrees.
func (t *Table) PointsAreDegrees(column int) bool {
	balance := 0
	for i := range t.Rows {
		if x, y, valid := t.placeIn(column, t.Rows[i].Cell(column)); valid && couldBeDegrees(orb.Point{x, y}) {
			balance++
		} else if valid {
			balance--
		}
	}
	return balance >= 0
}

// parsePoint reads a WKT point. Unlike orb's parser it takes the SRID, Z and M
// that GIS programs add, and a multipoint of one.
func parsePoint(cell string) (x, y float64, valid bool) {
	if !strings.HasSuffix(cell, ")") {
		return 0, 0, false
	}
	kind, rest, _ := strings.Cut(cell, "(")
	kind = strings.ToUpper(kind[strings.IndexByte(kind, ';')+1:])
	fields := strings.Fields(strings.Trim(rest, "() "))
	if strings.TrimPrefix(strings.Trim(strings.TrimRight(kind, "ZM "), " "), "MULTI") != "POINT" ||
		len(fields) < 2 || len(fields) > 4 || strings.Contains(rest, ",") {
		return 0, 0, false
	}
	x, xErr := strconv.ParseFloat(fields[0], 64)
	y, yErr := strconv.ParseFloat(fields[1], 64)
	return x, y, xErr == nil && yErr == nil && math.Abs(x)+math.Abs(y) < 1e300
}
