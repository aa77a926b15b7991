package network

import (
	"errors"
	"fmt"
	"math"
)

// ErrInvalidProblem is wrapped by every error of [NewGraph].
var ErrInvalidProblem = errors.New("invalid problem")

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
	case !p.Limits.valid():
		return invalid("a limit of the network is out of range")
	}
	for _, check := range []func(*Problem) error{validateCatalog, validateSites, validateSwitches, validatePairs, validateStreets} {
		if err := check(p); err != nil {
			return err
		}
	}
	return nil
}

func (l Length) valid() bool { return l >= 0 && l <= MaxLength }
func (l Load) valid() bool   { return l >= 0 && l <= MaxLoad }
func (p Price) valid() bool  { return p >= 0 && p <= MaxPrice }

func (l Limits) valid() bool {
	return (l.MaxReach == nil || l.MaxReach.valid()) && (l.MaxHops == nil || *l.MaxHops >= 1) && (l.MaxChildren == nil || *l.MaxChildren >= 0)
}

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
	case !c.JunctionCost.valid():
		return invalid("the catalog's junction price is out of range")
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
		case !site.Limits.valid() || site.Value != nil && !site.Value.valid():
			return invalid("a limit or the value of site %q is out of range", site.Name)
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
		case !s.BuildCost.valid() || s.MaxLinks != nil && *s.MaxLinks < 0:
			return invalid("the price or the limit on links of switch %q is out of range", s.Name)
		}
		seen := make(map[string]bool, len(s.Ports))
		for _, port := range s.Ports {
			switch {
			case port.Name == "" || seen[port.Name]:
				return invalid("the port name %q of switch %q is empty or used twice", port.Name, s.Name)
			case port.Capacity != Unlimited && !port.Capacity.valid():
				return invalid("port %q of switch %q has a capacity of %v", port.Name, s.Name, port.Capacity)
			case !port.BuildCost.valid():
				return invalid("port %q of switch %q has a price of %v", port.Name, s.Name, port.BuildCost)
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

func validateStreets(p *Problem) error {
	if !p.MaxDrop.valid() {
		return invalid("the longest drop allowed is %v km", p.MaxDrop)
	}
	if p.OnStreets() && (len(p.Distances) > 0 || p.Exclusive) {
		return invalid("streets and distances exclude each other")
	}
	sound := func(c Corner) bool {
		if !c.Placed() {
			return c.Place == Point{}
		}
		return validPlace(&c.Place, p.Geographic) && c == CornerAt(c.Place, p.Geographic)
	}
	for _, s := range p.Streets {
		switch {
		case !sound(s.From) || !sound(s.To) || s.From == s.To || s.From.Placed() != s.To.Placed():
			return invalid("the street from %v to %v needs two different names, or two different places from CornerAt", s.From, s.To)
		case !s.Length.valid() || !s.TrenchPerKm.valid():
			return invalid("the street from %v to %v has a length or a price that is out of range", s.From, s.To)
		}
	}
	return nil
}
