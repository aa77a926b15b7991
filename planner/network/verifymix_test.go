package network_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestVerifyRefusesAChannelListedTwice(t *testing.T) {
	d := chain()
	d.Links[1].Channels = slices.Concat(small(1), small(1)) // as much and as dear as the right mix
	if fault := faultsOf(t, network.Verify(line(), d))[0]; fault.Kind != network.Mispriced || !strings.Contains(fault.Message, "out of order") {
		t.Errorf("got %v", fault)
	}
}
