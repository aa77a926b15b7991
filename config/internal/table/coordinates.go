package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/spanform/spanform/config/internal/spell"
)

// Degrees reads a cell as [ParseDegrees] does.
func (t *Table) Degrees(row *Row, column int, axis Role) (float64, *Error) {
	cell := row.Cell(column)
	if cell == "" {
		return 0, t.Blank(row, column, "…")
	}
	degrees, valid := ParseDegrees(cell, axis)
	if !valid {
		what, example := "latitude", `48.4488 or 48°26'56"N`
		if axis == Lon {
			what, example = "longitude", `-68.524 or 68°31'26"W`
		}
		return 0, errorf("Invalid coordinate", "%s: %s is not a %s. Write it like %s.", t.AtCell(row, column), spell.Quote(cell), what, example)
	}
	return degrees, nil
}

var sexagesimal = sync.OnceValue(func() *regexp.Regexp {
	const number = `(\d+(?:\.\d+)?)`
	return regexp.MustCompile(`^([NSEW]?)\s*([-+]?)\s*` + number +
		`(?:(?:\s*(?:[°º˚:]|DEG|D)\s*|[\s-]+)` + number +
		`(?:(?:\s*['′’‘´:M]\s*|[\s-]+)` + number + `\s*(?:["″”“]|['′’´]{2}|s)?|\s*['′’‘´M]?)` +
		`|\s*(?:[°º˚]|DEG)?)\s*([NSEW]?)$`)
})

var hemispheres = strings.NewReplacer("NORTH", "N", "SOUTH", "S", "EAST", "E", "WEST", "W", ",", ".", "\u2212", "-", "\u2013", "-", "\u00a0", " ")

// ParseDegrees reads a latitude or longitude: decimal with either mark, or in
// degrees, minutes and seconds, with a sign or a hemisphere. It does not check
// the range.
func ParseDegrees(text string, axis Role) (degrees float64, valid bool) {
	if s := shapeOf(text); s.valid && !strings.Contains(s.text, " ") {
		degrees, err := strconv.ParseFloat(strings.Replace(s.text, ",", ".", 1), 64)
		return degrees, err == nil
	}
	if len(text) > 100 {
		return 0, false
	}
	upper := hemispheres.Replace(strings.ToUpper(text))
	if strings.Contains(text, "m") { // in 48d26m56s, the s is for seconds
		if at := strings.IndexByte(text, 's'); at > 0 && text[at-1]-'0' <= 9 {
			upper = strings.Replace(upper, "S", "s", 1)
		}
	}
	match := sexagesimal().FindStringSubmatch(upper)
	if match == nil {
		return 0, false
	}
	hemisphere, sign, parts := match[1]+match[6], match[2], match[3:6]
	for i, part := range parts {
		if part == "" {
			break
		}
		value, _ := strconv.ParseFloat(part, 64)
		if i > 0 && (value > 60 || value == 60 && i == 1 || strings.Contains(parts[i-1], ".")) {
			return 0, false
		}
		degrees += value / [...]float64{1, 60, 3600}[i]
	}
	if parts[1] != "" {
		degrees = math.Round(degrees*1e9) / 1e9
	}
	positive, negative := "N", "S"
	if axis == Lon {
		positive, negative = "E", "W"
	}
	switch {
	case hemisphere == negative && sign != "+", hemisphere == "" && sign == "-":
		return -degrees, true
	case hemisphere == positive && sign != "-", hemisphere == "":
		return degrees, true
	}
	return 0, false
}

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
		return 0, 0, errorf("Blank cell", "%s is blank. Fill it in, or leave such %ss out with `where = %s != \"\"`.", t.AtCell(row, column), t.noun, t.Reference(column))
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
