package xlsx

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// format is what a number format says that a number means.
type format struct {
	date, hours, seconds bool // which of these it shows
	truth                bool
	digits               uint8 // to which it pads an identifier with zeros
}

// literals matches what a format shows as it stands, and its colours, conditions and locales.
var literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]hms][^\]]*\]|\[magenta\]|general|standard|am/pm|a/p`)

func parseFormat(code string) format {
	if len(code) >= 2 && len(code) <= math.MaxUint8 && strings.Trim(code, "0") == "" {
		return format{digits: uint8(len(code))}
	}
	if code == `"TRUE";"TRUE";"FALSE"` { // as LibreOffice writes
		return format{truth: true}
	}
	symbols, _, _ := strings.Cut(literals.ReplaceAllString(strings.ToLower(code), ""), ";")
	if strings.ContainsAny(fractions.ReplaceAllString(symbols, ""), "0#?@") {
		return format{} // a number, whatever letters follow it
	}
	f := format{hours: strings.Contains(symbols, "h"), seconds: strings.Contains(symbols, "s")}
	f.date = strings.ContainsAny(symbols, "dy") || strings.Contains(symbols, "m") && !f.hours && !f.seconds && !strings.Contains(symbols, "[m")
	return f
}

var fractions = regexp.MustCompile(`s\]?[.,]0+`)

// builtInFormat knows the formats that a workbook need not define. Those from 27
// to 36 and from 50 to 58 are East Asian.
func builtInFormat(id string) format {
	switch n, _ := strconv.Atoi(id); {
	case n >= 18 && n <= 21, n == 32, n == 33, n == 46:
		return format{hours: true}
	case n == 45, n == 47:
		return format{seconds: true}
	case n == 22:
		return format{date: true, hours: true}
	case n >= 14 && n <= 17, n >= 27 && n <= 36, n >= 50 && n <= 58:
		return format{date: true}
	}
	return format{}
}

// lastDay is 9999-12-31.
const lastDay = 2_958_465

// cell words a stored number as a CSV file would hold it, and always in one
// way: dates as in ISO 8601, and times in all their hours.
func (f format) cell(stored string, from1904 bool) Cell {
	if f == (format{}) {
		return Cell{Text: stored, Number: true}
	}
	days, err := strconv.ParseFloat(stored, 64)
	switch {
	case f.digits > 0 && stored != "0" && strings.Trim(stored, "0123456789") == "":
		return Cell{Text: strings.Repeat("0", max(int(f.digits)-len(stored), 0)) + stored, Number: true}
	case err != nil || f.digits > 0:
		return Cell{Text: stored, Number: true}
	case f.truth:
		return truth(days != 0)
	case !(math.Abs(days) <= lastDay) || f.date && days < 0:
		return Cell{Text: stored, Number: true}
	case f.date:
		return Cell{Text: f.day(days, from1904)}
	}
	return Cell{Text: f.duration(days)}
}

func truth(value bool) Cell { return Cell{Text: strings.ToUpper(strconv.FormatBool(value))} }

func (f format) day(days float64, from1904 bool) string {
	const secondsPerDay = 24 * 60 * 60
	start := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	if from1904 {
		start = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	} else if days < 61 { // Excel counts a 29 February 1900
		start = start.AddDate(0, 0, 1)
	}
	moment := time.Unix(start.Unix()+int64(math.Round(days*secondsPerDay)), 0).UTC()
	if f.hours || f.seconds {
		return moment.Format(time.DateTime)
	}
	return moment.Format(time.DateOnly)
}

// duration is such as 48:51:00, or 48:51.5 in a format of minutes and seconds.
func (f format) duration(days float64) string {
	const perSecond = 10_000
	ticks := int64(math.Round(math.Abs(days) * (24 * 60 * 60 * perSecond)))
	seconds := ticks / perSecond
	text := fmt.Sprintf("%d:%02d", seconds/60, seconds%60)
	if f.hours {
		text = fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	if days < 0 {
		text = "-" + text
	}
	return text + strings.TrimRight(fmt.Sprintf(".%04d", ticks%perSecond), ".0")
}
