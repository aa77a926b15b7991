package network

import (
	"math"
	"strconv"
	"strings"
)

// Length is a distance in metres.
type Length int64

// Load is a demand or a capacity, in thousandths of the problem's demand unit.
type Load int64

// Price is a catalog price, in millionths of the currency. It is finer than
// [Cost] because a price per kilometre is multiplied before it is rounded.
type Price int64

// Cost is an amount of money in cents.
type Cost int64

// Unlimited is the capacity of a port that takes any load.
const Unlimited Load = math.MaxInt64

// The largest values that a problem may hold.
const (
	MaxLength Length = 1_000_000 * 1000            // a million kilometres
	MaxLoad   Load   = 1_000_000_000_000 * 1000    // 10^12 units, for the total demand too
	MaxPrice  Price  = 1_000_000_000_000 * 1000000 // 10^12 of the currency
)

// Km rounds kilometres to a Length.
func Km(km float64) Length { return Length(math.Round(km * 1000)) }

// Units rounds a demand or a capacity to a Load.
func Units(units float64) Load { return Load(math.Round(units * 1000)) }

// PriceOf rounds an amount of the currency to a Price.
func PriceOf(amount float64) Price {
	whole, fraction := math.Modf(amount)
	return Price(whole)*1e6 + Price(math.Round(fraction*1e6))
}

// Cost rounds a price to cents.
func (p Price) Cost() Cost { return Cost((p + 5000) / 10000) }

// String gives the exact kilometres, such as "97.5".
func (l Length) String() string { return decimal(int64(l), 3) }

// String gives the exact demand units, such as "155.52".
func (l Load) String() string {
	if l == Unlimited {
		return "unlimited"
	}
	return decimal(int64(l), 3)
}

// String gives the exact amount of the currency, such as "0.125".
func (p Price) String() string { return decimal(int64(p), 6) }

// String gives the exact amount of the currency, such as "128750.5".
func (c Cost) String() string { return decimal(int64(c), 2) }

// decimal writes scaled / 10^places without trailing zeros.
func decimal(scaled int64, places int) string {
	digits, negative := strings.CutPrefix(strconv.FormatInt(scaled, 10), "-")
	if len(digits) <= places {
		digits = strings.Repeat("0", places+1-len(digits)) + digits
	}
	point := len(digits) - places
	text := digits[:point]
	if fraction := strings.TrimRight(digits[point:], "0"); fraction != "" {
		text += "." + fraction
	}
	if negative {
		return "-" + text
	}
	return text
}
