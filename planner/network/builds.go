package network

import (
	"cmp"
	"slices"
	"strings"
)

// Build is a switch or a port that is built, and has or had a price for that.
type Build struct {
	Switch string
	Port   string // empty for the switch itself
	Cost   Cost   // today's price
	// Idle marks one that no link ends on any more. It costs nothing, and is free to use again.
	Idle bool
}

// Compare orders builds by switch, then port.
func (b Build) Compare(other Build) int {
	return cmp.Or(strings.Compare(b.Switch, other.Switch), strings.Compare(b.Port, other.Port))
}

// HasBuildCosts says whether any switch or port has a price for building it.
func (p *Problem) HasBuildCosts() bool {
	return slices.ContainsFunc(p.Switches, func(s Switch) bool {
		return s.BuildCost > 0 || slices.ContainsFunc(s.Ports, func(port Port) bool { return port.BuildCost > 0 })
	})
}

// Builds lists in order, at today's prices, what stands in a design of any problem:
// its Builds, and whatever else its links end on that has a price today.
func (g *Graph) Builds(d Design) []Build {
	type place struct{ hub, port string }
	idle := make(map[place]bool, len(d.Builds))
	for _, b := range d.Builds {
		idle[place{b.Switch, b.Port}] = true
	}
	for _, link := range d.Links {
		if link.Port == "" {
			continue
		}
		for _, p := range [...]place{{link.To, ""}, {link.To, link.Port}} {
			if _, recorded := idle[p]; recorded || g.buildPrice(p.hub, p.port) > 0 {
				idle[p] = false
			}
		}
	}
	var builds []Build
	for p, unused := range idle {
		builds = append(builds, Build{p.hub, p.port, g.buildPrice(p.hub, p.port).Cost(), unused})
	}
	slices.SortFunc(builds, Build.Compare)
	return builds
}

// buildPrice is that of a switch, or of one of its ports. It is zero if the problem has no such thing.
func (g *Graph) buildPrice(hub, port string) Price {
	node, known := g.nodes[hub]
	s := g.Switch(node)
	switch {
	case !known || s == nil:
		return 0
	case port == "":
		return s.BuildCost
	}
	if at, found := s.findPort(port); found {
		return s.Ports[at].BuildCost
	}
	return 0
}

// findPort needs the ports in order of name.
func (s *Switch) findPort(name string) (int, bool) {
	return slices.BinarySearchFunc(s.Ports, name, func(p Port, name string) int { return strings.Compare(p.Name, name) })
}
