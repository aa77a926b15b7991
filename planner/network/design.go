package network

import (
	"fmt"
	"slices"
	"strings"
)

// Design is a forest: one link for each site, in order of From.
type Design struct {
	Links []Link
}

// Link joins a site to the next node towards its switch.
type Link struct {
	From     string // the end farther from the switch
	To       string
	Port     string // set only when To is a switch
	Length   Length
	Load     Load
	Channels Mix
	Cost     Cost
}

// Pair identifies the link, whichever way it runs.
func (l Link) Pair() Pair { return PairOf(l.From, l.To) }

// Cost is the sum of the links' costs.
func (d Design) Cost() Cost {
	var total Cost
	for _, link := range d.Links {
		total += link.Cost
	}
	return total
}

// PortUse is the load on one port.
type PortUse struct {
	Switch, Port   string
	Load, Capacity Load
}

// PortUse lists every port of the problem with its load under d, in order of
// switch and port name.
func (g *Graph) PortUse(d Design) []PortUse {
	loads := map[[2]string]Load{}
	for _, link := range d.Links {
		if link.Port != "" {
			loads[[2]string{link.To, link.Port}] += link.Load
		}
	}
	var uses []PortUse
	for _, s := range g.switches {
		for _, port := range s.Ports {
			uses = append(uses, PortUse{s.Name, port.Name, loads[[2]string{s.Name, port.Name}], port.Capacity})
		}
	}
	return uses
}

// Dimension completes links of which only From, To and Port are needed: it
// measures them, adds up their loads, and prices the cheapest mix for each. A
// mix that a link already has is kept where none is cheaper, and a load beyond
// the catalog gets the largest mix.
//
// The links must form a forest that hangs from switches, but may leave sites
// out, overload ports and break rules: use [Graph.Verify] to find those.
func (g *Graph) Dimension(links []Link) (Design, error) {
	links = slices.Clone(links)
	slices.SortFunc(links, func(a, b Link) int { return strings.Compare(a.From, b.From) })
	tree, faults := g.traceForest(links)
	if len(faults) > 0 {
		return Design{}, &VerifyError{faults}
	}
	catalog := &g.problem.Catalog
	for i := range links {
		link, from, to := &links[i], tree.from[i], tree.to[i]
		length, known := g.Length(from, to)
		if !known {
			return Design{}, &VerifyError{[]Fault{linkFault(Malformed, *link, "has no length")}}
		}
		link.Length, link.Load = length, tree.load[from]
		carried, into := min(link.Load, catalog.MaxLinkLoad()), g.Switch(to)
		mix, _ := catalog.CheapestMix(carried, length, into != nil)
		link.Cost = catalog.LinkCost(mix, length, into).Total()
		if catalog.checkMix(link.Channels, carried) != nil || catalog.LinkCost(link.Channels, length, into).Total() != link.Cost {
			link.Channels = mix
		}
	}
	return Design{links}, nil
}

// checkMix says why mix is not a way to carry load, if it is not.
func (c *Catalog) checkMix(mix Mix, load Load) error {
	installed := 0
	for i, part := range mix {
		if _, known := c.Channel(part.Channel); !known {
			return fmt.Errorf("holds %q, which is not in the catalog", part.Channel)
		}
		if part.Count < 1 || Load(part.Count) > MaxLoad || i > 0 && mix[i-1].Channel >= part.Channel {
			return fmt.Errorf("lists %q out of order or with a count of %d", part.Channel, part.Count)
		}
		installed += part.Count
	}
	switch {
	case installed == 0 || c.MaxChannels > 0 && installed > c.MaxChannels:
		return fmt.Errorf("holds %d channels", installed)
	case c.Capacity(mix) < load:
		return fmt.Errorf("carries %v on channels of %v", load, c.Capacity(mix))
	}
	return nil
}
