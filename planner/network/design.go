package network

// Design is a forest: one link for each junction and each site that is served, in
// order of From.
type Design struct {
	Links []Link

	Junctions []Junction // in order of name
	// Trenches holds every segment of every Path once, and all that was ever dug, in
	// order of their ends.
	Trenches []Trench
	// Geographic and CRS say what the places of the corners mean, as in [Problem]. They
	// are set only if a corner has a place.
	Geographic bool
	CRS        string

	// Builds holds the switches and ports that have a price and were ever built, in order.
	Builds []Build
}

// Link joins a site or a junction to the next node towards its switch.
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
	// Path is every corner of a link that follows streets, from From's to To's. Its Cost
	// then leaves out the trench, which links share. A site or switch has the corner of
	// its name, and that of its place. Ends at one place have a path of one corner.
	Path []Corner
}

// Pair identifies the link, whichever way it runs.
func (l Link) Pair() Pair { return PairOf(l.From, l.To) }

// Cost is the price of all that the design uses: its links and its [Design.Shared] costs.
func (d Design) Cost() Cost {
	total := d.Shared().Total()
	for _, link := range d.Links {
		total += link.Cost
	}
	return total
}

// Shared prices what belongs to no one link: the trenches along streets, the
// junctions, and the switches and ports that are in use.
func (d Design) Shared() CostParts {
	var dug exactSum
	for _, t := range d.Trenches {
		if !t.Idle {
			dug.add(t.TrenchPerKm, t.Length, 1)
		}
	}
	parts := CostParts{Trench: dug.take()}
	for _, j := range d.Junctions {
		parts.Junction += j.Cost
	}
	for _, b := range d.Builds {
		if !b.Idle {
			parts.Build += b.Cost
		}
	}
	return parts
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
