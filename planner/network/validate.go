package network

import (
	"errors"
	"fmt"
	"math"
)

// ErrInvalidProblem is wrapped by every error of [NewGraph].
var ErrInvalidProblem = errors.New("invalid problem")

// maxTotalCents keeps every sum of costs, and the search's penalties on top of
// it, well inside 64 bits.
const maxTotalCents = 1e17

func invalid(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrInvalidProblem, fmt.Sprintf(format, args...))
}

// validateValues checks what can be checked without numbering the nodes.
func validateValues(p *Problem) error {
	switch {
	case !(p.RouteFactor >= 0) || math.IsInf(p.RouteFactor, 0):
		return invalid("the route factor is %v", p.RouteFactor)
	case !p.MaxLinkLength.valid():
		return invalid("the longest link allowed is %v km", p.MaxLinkLength)
	}
	for _, check := range []func(*Problem) error{validateCatalog, validateSites, validateSwitches, validatePairs} {
		if err := check(p); err != nil {
			return err
		}
	}
	return nil
}

func (l Length) valid() bool { return l >= 0 && l <= MaxLength }
func (l Load) valid() bool   { return l >= 0 && l <= MaxLoad }
func (p Price) valid() bool  { return p >= 0 && p <= MaxPrice }

func validPlace(place *Point, geographic bool) bool {
	switch {
	case place == nil:
		return true
	case geographic:
		return math.Abs(place.X) <= 360 && math.Abs(place.Y) <= 90
	}
	return math.Abs(place.X) <= 1e12 && math.Abs(place.Y) <= 1e12
}

func validateCatalog(p *Problem) error {
	c := &p.Catalog
	switch {
	case len(c.Channels) == 0:
		return invalid("the catalog has no channel")
	case c.MaxChannels < 0 || !c.TrenchPerKm.valid():
		return invalid("the catalog's channel limit or trench price is out of range")
	}
	seen := map[string]bool{}
	for _, channel := range c.Channels {
		switch {
		case channel.Name == "" || seen[channel.Name]:
			return invalid("the channel name %q is empty or used twice", channel.Name)
		case channel.Capacity == 0 || !channel.Capacity.valid():
			return invalid("channel %q has a capacity of %v", channel.Name, channel.Capacity)
		case !channel.CostPerKm.valid() || !channel.ADMCost.valid() || !channel.PortCost.valid():
			return invalid("a price of channel %q is out of range", channel.Name)
		}
		seen[channel.Name] = true
	}
	return nil
}

func validateSites(p *Problem) error {
	var total Load
	for _, site := range p.Sites {
		total += site.Demand
		switch {
		case site.Name == "":
			return invalid("a site has no name")
		case !site.Demand.valid():
			return invalid("site %q has a demand of %v", site.Name, site.Demand)
		case !total.valid():
			return invalid("the demands add up to more than %v; state them in a larger unit", MaxLoad)
		case !validPlace(site.Place, p.Geographic):
			return invalid("site %q is at %v, which is out of range", site.Name, *site.Place)
		}
	}
	return nil
}

func validateSwitches(p *Problem) error {
	for _, s := range p.Switches {
		switch {
		case s.Name == "":
			return invalid("a switch has no name")
		case len(s.Ports) == 0:
			return invalid("switch %q has no port", s.Name)
		case !s.MuxCost.valid():
			return invalid("switch %q has a multiplexer price of %v", s.Name, s.MuxCost)
		case !validPlace(s.Place, p.Geographic):
			return invalid("switch %q is at %v, which is out of range", s.Name, *s.Place)
		}
		seen := make(map[string]bool, len(s.Ports))
		for _, port := range s.Ports {
			switch {
			case port.Name == "" || seen[port.Name]:
				return invalid("the port name %q of switch %q is empty or used twice", port.Name, s.Name)
			case port.Capacity != Unlimited && !port.Capacity.valid():
				return invalid("port %q of switch %q has a capacity of %v", port.Name, s.Name, port.Capacity)
			}
			seen[port.Name] = true
		}
	}
	return nil
}

func validatePairs(p *Problem) error {
	for _, d := range p.Distances {
		if !d.Length.valid() {
			return invalid("the distance between %q and %q is %v km", d.Between[0], d.Between[1], d.Length)
		}
		if d.Route != nil && (!d.Route.valid() || d.Route.Length() != d.Length) {
			return invalid("the line drawn between %q and %q is not one of %v km", d.Between[0], d.Between[1], d.Length)
		}
	}
	for _, rule := range p.Rules {
		a, b := rule.Between[0], rule.Between[1]
		switch {
		case rule.Require && rule.Forbid:
			return invalid("the link between %q and %q is both required and forbidden", a, b)
		case rule.Length != nil && !rule.Length.valid():
			return invalid("the link between %q and %q is %v km long", a, b, *rule.Length)
		}
	}
	return nil
}

// validateScale refuses problems whose dearest design would overflow.
func (g *Graph) validateScale() error {
	longest := g.longestLength()
	if longest > float64(MaxLength) {
		return invalid("the places lie more than %v km apart by route; check their unit and the route factor", MaxLength)
	}
	var demand Load
	var mux Price
	for node := range g.NodeCount() {
		demand += g.Demand(node)
		if s := g.Switch(node); s != nil {
			mux = max(mux, s.MuxCost)
		}
	}
	if g.costBound(demand, longest, mux) > maxTotalCents {
		return invalid("a design could cost more than %.0g, too much to count in cents; state the prices in thousands", maxTotalCents/100)
	}
	return nil
}

// costBound is a generous bound, in cents, on the designs that a search meets. It
// gives every link the whole demand and the longest length, except that the
// routes to the switches are taken to be at most routeDetour times that long.
func (g *Graph) costBound(demand Load, longest float64, mux Price) float64 {
	const routeDetour = 64
	catalog, sites, km := &g.problem.Catalog, float64(len(g.sites)), longest/1000
	equipment := math.Inf(1)
	for _, channel := range catalog.Channels {
		if channel.Unavailable {
			continue
		}
		count := float64(demand/channel.Capacity + 1)
		if catalog.MaxChannels > 0 && count > float64(catalog.MaxChannels) {
			if capped(channel.Capacity, catalog.MaxChannels) < catalog.MaxNewLinkLoad() {
				continue
			}
			count = float64(catalog.MaxChannels)
		}
		line := float64(channel.CostPerKm) * km * (sites + count*min(sites, routeDetour))
		equipment = min(equipment, line+float64(max(channel.ADMCost, channel.PortCost))*count*sites)
	}
	if math.IsInf(equipment, 1) { // nothing can be ordered
		equipment = 0
	}
	return (equipment + (float64(catalog.TrenchPerKm)*km+float64(mux))*sites) / 1e4
}

// LengthBound is a length that no pair of nodes exceeds.
func (g *Graph) LengthBound() Length { return Length(g.longestLength()) + 1 }

func (g *Graph) longestLength() float64 {
	var low, high vector
	first, longest := true, 0.0
	for node, v := range g.vectors {
		for _, entry := range g.listed[node] {
			longest = max(longest, float64(entry.metres))
		}
		if !g.placed[node] {
			continue
		}
		if first {
			low, high, first = v, v, false
		}
		for axis := range v {
			low[axis], high[axis] = min(low[axis], v[axis]), max(high[axis], v[axis])
		}
	}
	across := chord(low, high)
	if g.problem.Geographic {
		across = min(across, 2) * (earthRadius * math.Pi / 2) // an arc is at most π/2 times its chord
	}
	return max(longest, float64(across*g.routeFactor()))
}
