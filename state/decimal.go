package state

import (
	"fmt"
	"math"

	"github.com/spanform/spanform/planner/network"
)

// The model's integers are stored as exact decimals in the units that users
// write, so that the files are readable and nothing is rounded twice.
type (
	kilometres network.Length
	units      network.Load
	price      network.Price
	money      network.Cost
)

func (v kilometres) MarshalJSON() ([]byte, error) { return []byte(network.Length(v).String()), nil }
func (v units) MarshalJSON() ([]byte, error)      { return []byte(network.Load(v).String()), nil }
func (v price) MarshalJSON() ([]byte, error)      { return []byte(network.Price(v).String()), nil }
func (v money) MarshalJSON() ([]byte, error)      { return []byte(network.Cost(v).String()), nil }

func (v *kilometres) UnmarshalJSON(text []byte) error { return parseDecimal(text, 3, v) }
func (v *units) UnmarshalJSON(text []byte) error      { return parseDecimal(text, 3, v) }
func (v *price) UnmarshalJSON(text []byte) error      { return parseDecimal(text, 6, v) }
func (v *money) UnmarshalJSON(text []byte) error      { return parseDecimal(text, 2, v) }

// parseDecimal reads digits with an optional point as a count of 10^-places.
// It never rounds.
func parseDecimal[Text string | []byte, Count ~int64](text Text, places int, into *Count) error {
	var count int64
	digits, point, valid := 0, false, true
	push := func(digit int64) {
		valid = valid && count <= (math.MaxInt64-1-digit)/10
		count = count*10 + digit
	}
	missing := places
	for i := range len(text) {
		switch c := text[i]; {
		case c == '.' && !point:
			point = true
		case c < '0' || c > '9' || point && missing == 0 && c != '0':
			valid = false
		case !point || missing > 0:
			push(int64(c - '0'))
			digits++
			if point {
				missing--
			}
		}
	}
	for range missing {
		push(0)
	}
	if !valid || digits == 0 {
		return fmt.Errorf("%.40q is not an amount with at most %d decimals", text, places)
	}
	*into = Count(count)
	return nil
}
