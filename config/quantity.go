package config

import (
	"fmt"
	"math"
	"strconv"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/planner/network"
)

// quantity is a kind of number, with its range.
type quantity struct {
	least, most float64
	whole       bool
	want        eval.Want
}

func between(least, most float64) quantity   { return quantity{least, most, false, eval.Number} }
func wholeFrom(least, most float64) quantity { return quantity{least, most, true, eval.Number} }

const (
	maxUnits = float64(network.MaxLoad / 1000)
	maxKm    = float64(network.MaxLength / 1000)
)

var (
	aLoad      = between(0, maxUnits)
	aPrice     = between(0, float64(network.MaxPrice/1_000_000))
	aLength    = between(0, maxKm)
	aMetres    = between(-1e9, 1e9)
	aLatitude  = quantity{least: -90, most: 90, want: eval.Latitude}
	aLongitude = quantity{least: -180, most: 360, want: eval.Longitude}
)

// fault says what a value must be, if it is out of range.
func (q quantity) fault(value float64) string {
	switch {
	case q.whole && value != math.Trunc(value):
		return "must be a whole number, not " + numeral(value)
	case value >= q.least && value <= q.most:
		return ""
	case q.want == eval.Latitude && math.Abs(value) <= 180:
		return fmt.Sprintf("must be between -90 and 90, not %s; check that latitude and longitude are not swapped", numeral(value))
	case q.want != eval.Number:
		return fmt.Sprintf("must be between %v and %v, not %s; for metres on a plane, use x and y", q.least, min(q.most, 180), numeral(value))
	case value < 0 && q.least == 0:
		return "must be zero or more, not " + numeral(value)
	case value < q.least:
		return fmt.Sprintf("must be at least %s, not %s", numeral(q.least), numeral(value))
	}
	return fmt.Sprintf("must be at most %s, not %s", numeral(q.most), numeral(value))
}

func numeral(value float64) string { return strconv.FormatFloat(value, 'g', 15, 64) }
