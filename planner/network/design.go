package network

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

	// Installed is the part of Channels that stood before. It is set only where it
	// explains a mix that a new link would not get.
	Installed Mix
	// Route is the line that the link was drawn along, from From, or nil.
	Route *Route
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
