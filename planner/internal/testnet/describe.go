package testnet

import (
	"fmt"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// String spells the case out, for a failing test.
func (c Case) String() string {
	var text strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&text, "  "+format+"\n", args...) }
	p := c.Problem
	line("catalog %+v", p.Catalog)
	line("network max_link_km=%v junctions=%v%s", p.MaxLinkLength, !p.NoJunctions, limits(p.Limits))
	for _, s := range p.Sites {
		line("site %s demand=%v%s%s%s", s.Name, s.Demand, optional("at", s.Place), optional("value", s.Value), limits(s.Limits))
	}
	for _, s := range p.Switches {
		line("switch %s mux=%v build=%v ports=%+v%s%s", s.Name, s.MuxCost, s.BuildCost, s.Ports, optional("at", s.Place), optional("max_links", s.MaxLinks))
	}
	for _, s := range p.Streets {
		line("street %s-%s %v km at %v", s.From.Name, s.To.Name, s.Length, s.TrenchPerKm)
	}
	for _, r := range p.Rules {
		line("rule %v require=%v forbid=%v%s", r.Between, r.Require, r.Forbid, optional("length_km", r.Length))
	}
	if c.Before != nil {
		line("write_off=%v%s", c.WriteOff, optional("max_changes", c.MaxChanges))
		text.WriteString("built:\n" + Describe(c.Built))
	}
	return text.String()
}

// Describe lists the links of a design, one a line.
func Describe(d network.Design) string {
	var text strings.Builder
	for _, link := range d.Links {
		var path []string
		for _, corner := range link.Path {
			path = append(path, corner.Name)
		}
		fmt.Fprintf(&text, "  %s -> %s %s %v, %v km, load %v on %v, cost %v\n", link.From, link.To, link.Port, path, link.Length, link.Load, link.Channels, link.Cost)
	}
	fmt.Fprintf(&text, "  shared %+v\n", d.Shared())
	return text.String()
}

func limits(l network.Limits) string {
	return optional("max_reach_km", l.MaxReach) + optional("max_hops", l.MaxHops) + optional("max_children", l.MaxChildren)
}

func optional[T any](name string, value *T) string {
	if value == nil {
		return ""
	}
	return fmt.Sprintf(" %s=%v", name, *value)
}
