package network_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestVerifyAccepts(t *testing.T) {
	p := line()
	p.Rules = []network.LinkRule{{Between: network.Pair{"a", "b"}, Require: true}, {Between: network.Pair{"hub", "a"}, Require: true}}
	if err := network.Verify(p, chain()); err != nil {
		t.Error(err)
	}
	p.Sites[0].Demand = -1
	if err := network.Verify(p, chain()); !errors.Is(err, network.ErrInvalidProblem) {
		t.Errorf("got %v for an invalid problem", err)
	}
}

func TestVerifyFaults(t *testing.T) {
	var (
		p *network.Problem
		d network.Design
		c *network.Link // from "c" to "b"
	)
	rule := func(r network.LinkRule) func() { return func() { p.Rules = []network.LinkRule{r} } }
	for _, test := range []struct {
		kind   network.FaultKind
		phrase string
		edit   func()
	}{
		{network.Malformed, "does not start at a site", func() { c.From = "far" }},
		{network.Malformed, "does not start at a site", func() { c.From = "z" }},
		{network.Malformed, "ends at an unknown node", func() { c.To = "z" }},
		{network.Malformed, "is the second link from its site", func() { c.From = "a" }},
		{network.Malformed, `ends on port "p", which is not there`, func() { c.Port = "p" }},
		{network.Malformed, `ends on port "q", which is not there`, func() { d.Links[0].Port = "q" }},
		{network.Malformed, `ends on port "", which is not there`, func() { d.Links[0].Port = "" }},
		{network.Malformed, "is part of a cycle", func() { c.To = "c" }},
		{network.Malformed, "is part of a cycle", func() { d.Links[1].To = "c" }},
		{network.Malformed, "does not lead to a switch", func() { d.Links = d.Links[1:] }},
		{network.Malformed, "has no length", func() { p.Sites[0].Place = nil }},

		{network.Mispriced, "is 1 km long, not 1.001", func() { c.Length++ }},
		{network.Mispriced, "carries 5, not 4.999", func() { c.Load-- }},
		{network.Mispriced, "costs 111, not 110.99", func() { c.Cost-- }},
		{network.Mispriced, "costs 122 where another mix costs 111", func() { c.Channels[0].Channel, c.Cost = "large", 122_00 }},
		{network.Mispriced, `holds "huge", which is not in the catalog`, func() { c.Channels[0].Channel = "huge" }},
		{network.Mispriced, "holds 0 channels", func() { c.Channels = nil }},
		{network.Mispriced, "holds 3 channels", func() { p.Catalog.MaxChannels, c.Channels[0].Count = 2, 3 }},
		{network.Mispriced, "with a count of -1", func() { c.Channels[0].Count = -1 }},
		{network.Mispriced, "out of order", func() { slices.Reverse(d.Links[0].Channels) }},
		{network.Mispriced, "carries 15 on channels of 10", func() { d.Links[1].Channels[0].Count = 1 }},

		{network.Unconnected, `site "d" has no link`, func() { p.Sites = append(p.Sites, network.Site{Name: "d"}) }},

		{network.RuleBroken, "is forbidden", rule(network.LinkRule{Between: network.Pair{"b", "c"}, Forbid: true})},
		{network.RuleBroken, `between "c" and "far" is missing`, rule(network.LinkRule{Between: network.Pair{"far", "c"}, Require: true})},
		{network.RuleBroken, `between "far" and "hub" is missing`, rule(network.LinkRule{Between: network.Pair{"far", "hub"}, Require: true})},
		{network.RuleBroken, "is not in the exclusive distance table", func() { p.Exclusive = true }},
		{network.RuleBroken, "above the limit of 0.999", func() { p.MaxLinkLength = 999 }},

		{network.LinkOverloaded, "carries 35 of 30, which is 5 too much", func() {
			p.Catalog.MaxChannels = 1
			d, _ = graphOf(t, p).Dimension(d.Links)
		}},
		{network.PortOverloaded, `port "p" of "hub" carries 35 of 34.999`, func() { p.Switches[0].Ports[0].Capacity-- }},
	} {
		t.Run(test.phrase, func(t *testing.T) {
			p, d = line(), chain()
			c = &d.Links[2]
			test.edit()
			for _, fault := range faultsOf(t, network.Verify(p, d)) {
				if fault.Kind != test.kind || !strings.Contains(fault.Message, test.phrase) {
					t.Errorf("got %+v, want only faults of kind %d", fault, test.kind)
				}
			}
		})
	}
}

func TestVerifyErrorCountsTheRest(t *testing.T) {
	err := &network.VerifyError{Faults: slices.Repeat([]network.Fault{{Message: "x"}}, 7)}
	if got, want := err.Error(), "x; x; x; x; x; and 2 more"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
