package wording

import (
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestNumbers(t *testing.T) {
	whole, fine := Scale{KmPlaces: 1}, Scale{Cents: true, KmPlaces: 3}
	for _, test := range [][2]string{
		{whole.Money(3_483_655_50), "3,483,656"},
		{whole.Signed(-999_50), "-1,000"},
		{whole.Signed(12), "+0.12"},
		{whole.Signed(whole.Difference(3_483_655_50, 3_565_838_12)), "+82,182"},
		{whole.Exact(3_483_655_50), "3,483,655.50"},
		{whole.Exact(12_00), "12"},
		{Scale{Fractional: true}.Exact(12_00), "12.00"},
		{fine.Money(-5), "-0.05"},
		{whole.Km(1_234_950), "1,235.0 km"},
		{fine.Km(40), "0.040 km"},
		{Amount(2_488_320), "2,488.32"},
		{WithUnit("1", "fibres"), "1"},
		{WithUnit("2", "fibres"), "2 fibres"},
		{WithUnit("1", "Mbps"), "1 Mbps"},
		{WithUnit("1", "Mb/s"), "1 Mb/s"},
		{Amount(network.Unlimited), "unlimited"},
		{Percent(-3, 100_000), "-0.003%"},
		{Channels(network.Mix{{Channel: "OC-1", Count: 2}, {Channel: "OC-12", Count: 1}, {Channel: "OC-3", Count: 1}}), "1×OC-12 + 1×OC-3 + 2×OC-1"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}
