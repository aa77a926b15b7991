package network

import "fmt"

// channelFaults checks the mix and the cost of a link whose length and load are
// right. Installed channels are taken as they are; the others must be the
// cheapest order for the load that those leave.
func (c *Catalog) channelFaults(link Link, into *Switch) []Fault {
	var faults []Fault
	fault := func(kind FaultKind, format string, args ...any) []Fault {
		faults = append(faults, linkFault(kind, link, format, args...))
		return faults
	}
	for _, mix := range [...]Mix{link.Channels, link.Installed} {
		if err := c.checkListing(mix); err != nil {
			return fault(Mispriced, "%v", err)
		}
	}
	if len(link.Installed.Without(link.Channels)) > 0 {
		return fault(Mispriced, "has channels marked as installed that it does not hold")
	}
	ordered, load := link.Channels.Without(link.Installed), link.Load
	asItStands := len(link.Installed) > 0 && len(ordered) == 0
	switch most := c.maxLoadWith(link.Installed); {
	case most < 0 && len(ordered) == 0:
		return fault(LinkOverloaded, "is not built, and no channel can be ordered for it")
	case load > most && most >= 0 && !asItStands:
		fault(LinkOverloaded, "carries %v of %v, which is %v too much", load, most, load-most)
		load = most
	}
	switch size := link.Channels.size(); {
	case size > c.slots() && asItStands:
		fault(RuleBroken, "holds %d channels, above the limit of %d", size, c.MaxChannels)
	case size > c.slots() || size == 0:
		return fault(Mispriced, "holds %d channels", size)
	}
	switch capacity := c.Capacity(link.Channels); {
	case capacity < load && asItStands:
		fault(LinkOverloaded, "carries %v on channels of %v, which is %v too much", load, capacity, load-capacity)
	case capacity < load:
		return fault(Mispriced, "carries %v on channels of %v", load, capacity)
	}
	if name := c.unavailableIn(ordered); name != "" {
		return fault(Mispriced, "gets a new %q, which is not available", name)
	}
	cost := c.LinkCost(link.Channels, link.Length, into).Total()
	if cost != link.Cost {
		return fault(Mispriced, "costs %v, not %v", cost, link.Cost)
	}
	if !asItStands {
		order, _ := c.topUp(max(1, load)-c.Capacity(link.Installed), c.slots()-link.Installed.size(), link.Length, into != nil)
		if least := c.LinkCost(link.Installed.plus(order), link.Length, into).Total(); least < cost {
			return fault(Mispriced, "costs %v where another mix costs %v", cost, least)
		}
	}
	return faults
}

// checkListing says why mix is not a list of the catalog's channels, if it is not.
func (c *Catalog) checkListing(mix Mix) error {
	for i, part := range mix {
		if _, known := c.Channel(part.Channel); !known {
			return fmt.Errorf("holds %q, which is not in the catalog", part.Channel)
		}
		if part.Count < 1 || Load(part.Count) > MaxLoad || i > 0 && mix[i-1].Channel >= part.Channel {
			return fmt.Errorf("lists %q out of order or with a count of %d", part.Channel, part.Count)
		}
	}
	return nil
}
