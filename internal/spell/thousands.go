package spell

import (
	"strconv"
	"strings"
)

// Grouped puts commas between the thousands of a decimal number.
func Grouped(number string) string {
	start := len(number) - len(strings.TrimPrefix(number, "-"))
	end := start
	for end < len(number) && number[end] >= '0' && number[end] <= '9' {
		end++
	}
	for at := end - 3; at > start; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// Count writes a whole number, such as "2,000".
func Count[N int | int64](n N) string { return Grouped(strconv.FormatInt(int64(n), 10)) }

// Counted gives "1 link" or "2,000 links".
func Counted(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return Count(n) + " " + noun
}
