// Package wording writes the figures and phrases that the views and the exports
// share, so that a plan reads the same in every form. It escapes nothing.
package wording

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Amount gives a load, such as "2,488.32".
func Amount(load network.Load) string { return spell.Grouped(load.String()) }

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
	return spell.Grouped(digits)
}

// Percent gives a share that shows as zero only if it is.
func Percent(part, whole network.Cost) string {
	share, places := 100*float64(part)/float64(whole), 1
	for places < 6 && share != 0 && math.Abs(share) < math.Pow10(-places) {
		places++
	}
	return spell.Grouped(strconv.FormatFloat(share, 'f', places, 64)) + "%"
}

// pluralWord matches "fibres" and "homes", but not "mbps" or "Mb/s".
var pluralWord = regexp.MustCompile(`^\pL{2,}[a-oq-z]s$`)

// WithUnit appends a label that may be empty. It leaves a plural off the number 1.
func WithUnit(number, unit string) string {
	if unit == "" || number == "1" && pluralWord.MatchString(unit) {
		return number
	}
	return number + " " + unit
}

// Scale writes the figures of one network to a precision that suits its size.
type Scale struct {
	Currency, DemandUnit string
	Cents                bool
	// Fractional says that some costs are not whole, even if Money hides that.
	Fractional bool
	KmPlaces   int
	// Metres writes lengths under a kilometre in metres, as suits work in a street.
	Metres bool
}

// ScaleOf picks the precision that suits some links.
func ScaleOf(links []network.Link, currency, demandUnit string) Scale {
	var cost network.Cost
	var length network.Length
	fractional := false
	for i := range links {
		cost, length = cost+links[i].Cost, length+links[i].Length
		fractional = fractional || links[i].Cost%100 != 0
	}
	count := max(1, len(links))
	s := Scale{Currency: currency, DemandUnit: demandUnit, Fractional: fractional, KmPlaces: 1}
	s.Cents = fractional && cost/network.Cost(count) < 1000*100
	if mean := length / network.Length(count); mean < network.Km(0.3) {
		s.KmPlaces = 3
	} else if mean < network.Km(3) {
		s.KmPlaces = 2
	}
	return s
}

// Round gives the cost that money shows.
func (s Scale) Round(cost network.Cost) network.Cost {
	if s.Cents {
		return cost
	}
	return network.Cost(rounded(int64(cost), 100) * 100)
}

// Money never shows a cost as zero unless it is.
func (s Scale) Money(cost network.Cost) string {
	if s.Cents || cost != 0 && s.Round(cost) == 0 {
		return fixed(int64(cost), 2)
	}
	return fixed(rounded(int64(cost), 100), 0)
}

// Total gives "32,480 CAD".
func (s Scale) Total(cost network.Cost) string { return WithUnit(s.Money(cost), s.Currency) }

// Exact is for money that changes hands. It never rounds, so that such figures
// add up, and are the same wherever they appear.
func (s Scale) Exact(cost network.Cost) string {
	s.Cents = s.Cents || cost%100 != 0 || s.Fractional && cost != 0
	return s.Money(cost)
}

// ExactTotal gives "32,480.25 CAD".
func (s Scale) ExactTotal(cost network.Cost) string { return WithUnit(s.Exact(cost), s.Currency) }

// Signed gives "+32,480".
func (s Scale) Signed(cost network.Cost) string {
	if cost > 0 {
		return "+" + s.Money(cost)
	}
	return s.Money(cost)
}

// Difference is after - before as the two are shown, unless that would hide it.
func (s Scale) Difference(before, after network.Cost) network.Cost {
	if shown := s.Round(after) - s.Round(before); shown != 0 {
		return shown
	}
	return after - before
}

// Km gives "97.5 km", or "35 m".
func (s Scale) Km(length network.Length) string {
	if s.Metres && length < network.Km(1) {
		return strconv.FormatInt(int64(length), 10) + " m"
	}
	return fixed(rounded(int64(length), int64(math.Pow10(3-s.KmPlaces))), s.KmPlaces) + " km"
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

// LinkName gives "Amqui — Matane".
func LinkName(from, to string) string { return from + " — " + to }
