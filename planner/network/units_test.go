package network_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestUnitsRoundAndPrintExactly(t *testing.T) {
	for _, test := range []struct {
		value fmt.Stringer
		want  string
	}{
		{network.Length(0), "0"},
		{network.Length(1), "0.001"},
		{network.Length(-120), "-0.12"},
		{network.Km(97.5), "97.5"},
		{network.Km(1.0006), "1.001"},
		{network.MaxLength, "1000000"},
		{network.Units(155.52), "155.52"},
		{network.Units(1.0 / 3), "0.333"},
		{network.Units(0.0004), "0"},
		{network.MaxLoad, "1000000000000"},
		{network.Unlimited, "unlimited"},
		{network.PriceOf(0.125), "0.125"},
		{network.PriceOf(0.9999996), "1"},
		{network.PriceOf(999_999_999_999.5), "999999999999.5"},
		{network.Price(1), "0.000001"},
		{network.Cost(12_875_050), "128750.5"},
		{network.Cost(10_000), "100"},
		{network.Cost(-5), "-0.05"},
		{network.Cost(math.MinInt64), "-92233720368547758.08"},
	} {
		if got := test.value.String(); got != test.want {
			t.Errorf("%T gives %q, want %q", test.value, got, test.want)
		}
	}
}
