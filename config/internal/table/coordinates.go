package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/spanform/spanform/internal/spell"
)

// Degrees reads a cell as [ParseDegrees] does. The hemisphere may also be in the
// header, or in the next column.
func (t *Table) Degrees(row *Row, column int, axis Role) (float64, *Error) {
	if row.Cell(column) == "" {
		return 0, t.Blank(row, column, "")
	}
	cell, err := t.withHemisphere(row, column, axis)
	if err != nil {
		return 0, err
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
	if s := notationOf(text); s.valid && !strings.Contains(s.text, " ") {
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
	positive, negative := hemisphereLetters(axis)
	switch {
	case hemisphere == negative && sign != "+", hemisphere == "" && sign == "-":
		return -degrees, true
	case hemisphere == positive && sign != "-", hemisphere == "":
		return degrees, true
	}
	return 0, false
}
