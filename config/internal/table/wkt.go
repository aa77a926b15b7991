package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/spell"
)

// PointColumn finds the first column that holds WKT points, or -1.
func (t *Table) PointColumn() int {
	best := len(t.Columns)
	for i := range t.Rows {
		for column, cell := range t.Rows[i].cells[:min(best, len(t.Rows[i].cells))] {
			if _, _, valid := parsePoint(cell); valid {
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
	x, y, valid := parsePoint(cell)
	switch {
	case cell == "":
		return 0, 0, t.Blank(row, column, "")
	case !valid:
		return 0, 0, errorf("Invalid coordinate", "%s: %s is not a point. Write it like POINT (-68.524 48.4488).", t.AtCell(row, column), spell.Quote(cell))
	}
	return x, y, nil
}

// PointsAreDegrees says whether most points of a column could be in degrees.
func (t *Table) PointsAreDegrees(column int) bool {
	balance := 0
	for i := range t.Rows {
		if x, y, valid := parsePoint(t.Rows[i].Cell(column)); valid && math.Abs(x) <= 360 && math.Abs(y) <= 180 {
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
