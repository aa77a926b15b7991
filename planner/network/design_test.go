package network_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

func TestDimension(t *testing.T) {
	bare := []network.Link{{From: "c", To: "b"}, {From: "a", To: "hub", Port: "p"}, {From: "b", To: "a"}}
	g := graphOf(t, line())
	// On b's link, one large channel costs what two small ones do.
	for _, tied := range []network.Mix{{{Channel: "small", Count: 2}}, {{Channel: "large", Count: 1}}} {
		links, want := slices.Clone(bare), chain()
		links[2].Channels, want.Links[1].Channels = tied, tied
		links[0].Channels = network.Mix{{Channel: "large", Count: 1}} // too dear
		links[1].Channels = network.Mix{{Channel: "small", Count: 1}} // too small
		got, err := g.Dimension(links)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%v (-want +got)\n%s", err, diff)
		}
		if links[0].From != "c" || links[0].Load != 0 {
			t.Errorf("the argument changed to %v", links)
		}
	}
}

func TestDimensionTakesWhatVerifyRefuses(t *testing.T) {
	p := line()
	p.Catalog.MaxChannels, p.Sites[1].Demand = 1, network.Units(40)
	g := graphOf(t, p)
	d, err := g.Dimension([]network.Link{{From: "a", To: "hub", Port: "p"}})
	want := []network.Link{{From: "a", To: "hub", Port: "p", Length: 1000, Load: 40_000, Channels: network.Mix{{Channel: "large", Count: 1}}, Cost: 139_00}}
	if diff := cmp.Diff(want, d.Links); err != nil || diff != "" {
		t.Fatalf("%v (-want +got)\n%s", err, diff)
	}
	var kinds []network.FaultKind
	for _, fault := range faultsOf(t, g.Verify(d)) {
		kinds = append(kinds, fault.Kind)
	}
	if want := []network.FaultKind{network.LinkOverloaded, network.Unconnected, network.Unconnected, network.PortOverloaded}; !slices.Equal(kinds, want) {
		t.Errorf("faults of the kinds %v, want %v", kinds, want)
	}
}

func TestDimensionRefuses(t *testing.T) {
	p := line()
	p.Sites[0].Place = nil
	for phrase, links := range map[string][]network.Link{
		"is part of a cycle": {{From: "a", To: "b"}, {From: "b", To: "a"}},
		"has no length":      {{From: "c", To: "hub", Port: "p"}},
	} {
		_, err := graphOf(t, p).Dimension(links)
		if fault := faultsOf(t, err)[0]; fault.Kind != network.Malformed || !strings.Contains(fault.Message, phrase) {
			t.Errorf("got %v, want %q", fault, phrase)
		}
	}
}

func faultsOf(t *testing.T, err error) []network.Fault {
	t.Helper()
	refusal, ok := errors.AsType[*network.VerifyError](err)
	if !ok {
		t.Fatalf("got %v, want a VerifyError", err)
	}
	return refusal.Faults
}
