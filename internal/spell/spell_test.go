package spell

import (
	"slices"
	"strings"
	"testing"
)

func TestNearest(t *testing.T) {
	names := []string{"Amqui", "Matane 6067", "Matane 12", "Rimouski", "plan", "year", "d", "id_2", "sort", "sart"}
	for given, want := range map[string]string{
		"AMQUI": "Amqui", "amqi": "Amqui", "Amuqi": "Amqui", "paln": "plan", "D": "d",
		"Matane": "Matane 12", "Rimo": "Rimouski", "id": "d", "sert": "sart",
		"y": "", "Rim": "", "x": "", "": "", "Gaspé": "", strings.Repeat("a", 201): "",
	} {
		for range 2 {
			if got, found := Nearest(given, slices.Values(names)); got != want || found != (want != "") {
				t.Errorf("Nearest(%q) = %q, %v; want %q", given, got, found, want)
			}
			slices.Reverse(names)
		}
	}
}

func TestThousands(t *testing.T) {
	for number, want := range map[string]string{
		"0": "0", "999": "999", "-100": "-100", "1000": "1,000", "-1234567.8912": "-1,234,567.8912", "unlimited": "unlimited",
	} {
		if got := Grouped(number); got != want {
			t.Errorf("Grouped(%q) = %q, want %q", number, got, want)
		}
	}
	if got := Count(-100000); got != "-100,000" {
		t.Errorf("Count(-100000) = %q", got)
	}
}

func TestCounted(t *testing.T) {
	for want, got := range map[string]string{"1 link": Counted(1, "link"), "2,000 links": Counted(2000, "link"), "0 switches": Counted(0, "switch")} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
