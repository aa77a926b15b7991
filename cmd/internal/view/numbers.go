package view

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// grouped puts commas between the thousands of a decimal number.
func grouped(number string) string {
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

func integer[T int | int64](n T) string { return grouped(strconv.FormatInt(int64(n), 10)) }

func amount(load network.Load) string { return grouped(load.String()) }

// counted gives "1 link" or "2,000 links".
func counted(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return integer(n) + " " + noun
}

// rounded divides by unit, taking halves away from zero.
func rounded(value, unit int64) int64 {
	if value < 0 {
		return -rounded(-value, unit)
	}
	return value/unit + (value%unit*2)/unit
}

// fixed writes scaled / 10^places with all its places.
func fixed(scaled int64, places int) string {
	digits, negative := strings.CutPrefix(strconv.FormatInt(scaled, 10), "-")
	if places > 0 {
		digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
		digits = digits[:len(digits)-places] + "." + digits[len(digits)-places:]
	}
	if negative {
		digits = "-" + digits
	}
	return grouped(digits)
}

// percent gives a share that shows as zero only if it is.
func percent(part, whole network.Cost) string {
	share, places := 100*float64(part)/float64(whole), 1
	for places < 6 && share != 0 && math.Abs(share) < math.Pow10(-places) {
		places++
	}
	return grouped(strconv.FormatFloat(share, 'f', places, 64)) + "%"
}

// withUnit appends a label that may be empty.
func withUnit(number, unit string) string {
	if unit == "" {
		return number
	}
	return number + " " + unit
}

// scale writes the figures of one network to a precision that suits its size.
type scale struct {
	currency, demandUnit string
	cents                bool
	kmPlaces             int
}

func scaleOf(links []network.Link, currency, demandUnit string) scale {
	var cost network.Cost
	var length network.Length
	fractional := false
	for i := range links {
		cost, length = cost+links[i].Cost, length+links[i].Length
		fractional = fractional || links[i].Cost%100 != 0
	}
	count := max(1, len(links))
	s := scale{currency: currency, demandUnit: demandUnit, kmPlaces: 1}
	s.cents = fractional && cost/network.Cost(count) < 1000*100
	if mean := length / network.Length(count); mean < network.Km(0.3) {
		s.kmPlaces = 3
	} else if mean < network.Km(3) {
		s.kmPlaces = 2
	}
	return s
}

// round gives the cost that money shows.
func (s scale) round(cost network.Cost) network.Cost {
	if s.cents {
		return cost
	}
	return network.Cost(rounded(int64(cost), 100) * 100)
}

// money never shows a cost as zero unless it is.
func (s scale) money(cost network.Cost) string {
	if s.cents || cost != 0 && s.round(cost) == 0 {
		return fixed(int64(cost), 2)
	}
	return fixed(rounded(int64(cost), 100), 0)
}

func (s scale) total(cost network.Cost) string { return withUnit(s.money(cost), s.currency) }

func (s scale) signed(cost network.Cost) string {
	if cost > 0 {
		return "+" + s.money(cost)
	}
	return s.money(cost)
}

// difference is after - before as the two are shown, unless that would hide it.
func (s scale) difference(before, after network.Cost) network.Cost {
	if shown := s.round(after) - s.round(before); shown != 0 {
		return shown
	}
	return after - before
}

func (s scale) km(length network.Length) string {
	return fixed(rounded(int64(length), int64(math.Pow10(3-s.kmPlaces))), s.kmPlaces) + " km"
}

// Channels writes a mix, such as "1×OC-12 + 2×OC-3". The names are not escaped.
func Channels(mix network.Mix) string {
	if len(mix) > 1 {
		// A mix holds no capacities, but names that differ by a number sort by it this way.
		mix = slices.SortedFunc(slices.Values(mix), func(a, b network.ChannelCount) int {
			return cmp.Or(len(b.Channel)-len(a.Channel), strings.Compare(b.Channel, a.Channel))
		})
	}
	text := ""
	for i, part := range mix {
		if i > 0 {
			text += " + "
		}
		text += strconv.Itoa(part.Count) + "×" + part.Channel
	}
	return text
}

func linkName(from, to string) string { return from + " — " + to }
