package network

import (
	"slices"
	"strings"
)

// Fit makes the link from a site to another node for a load, but for its port.
// Installed is what the pair holds today, and nil for a new link, which gets the
// cheapest mix. Otherwise the mix minimises its cost plus writeOff times the price
// of the installed channels that go, and ties keep what is there.
//
// It is false if the link cannot carry the load, and then has the largest mix; or
// if the pair has no length, and then is empty.
func (g *Graph) Fit(from, to int, load Load, installed Mix, writeOff float64) (Link, bool) {
	link, known := g.bareLink(from, to, load)
	if !known {
		return Link{}, false
	}
	catalog := &g.problem.Catalog
	installed = catalog.usable(installed)
	most := catalog.maxLoadWith(installed)
	if most >= 0 {
		catalog.equip(&link, catalog.bestMix(installed, min(load, most), link.Length, g.Switch(to), writeOff), installed, g.Switch(to))
	}
	return link, load <= most
}

func (g *Graph) bareLink(from, to int, load Load) (Link, bool) {
	length, known := g.Length(from, to)
	return Link{From: g.Name(from), To: g.Name(to), Length: length, Load: load, Route: g.route(from, to)}, known
}

// equip puts a mix on a link, and prices it.
func (c *Catalog) equip(link *Link, mix, installed Mix, into *Switch) {
	link.Channels, link.Cost = mix, c.LinkCost(mix, link.Length, into).Total()
	if len(installed) > 0 && !c.passesAsNew(*link, into) {
		link.Installed = mix.within(installed)
	}
}

// passesAsNew says whether a new link could have the link's mix.
func (c *Catalog) passesAsNew(link Link, into *Switch) bool {
	link.Installed, link.Cost = nil, c.LinkCost(link.Channels, link.Length, into).Total()
	return !slices.ContainsFunc(c.channelFaults(link, into), func(f Fault) bool { return f.Kind == Mispriced })
}

// MarkInstalled sets Installed for a link that stands, such as a stored one. Its
// Port and Load must be set.
func (c *Catalog) MarkInstalled(link *Link) {
	var into *Switch
	if link.Port != "" {
		into = &Switch{}
	}
	if link.Installed = nil; !c.passesAsNew(*link, into) {
		link.Installed = link.Channels
	}
}

// Dimension completes links of which only From, To and Port are needed: it
// measures them, adds up their loads, and prices the cheapest mix for each. A
// mix that a link already has is kept where none is cheaper, and a load beyond
// the catalog gets the largest mix. A link with a Route keeps it.
//
// The links must form a forest that hangs from switches, but may leave sites
// out, overload ports and break rules: use [Graph.Verify] to find those.
func (g *Graph) Dimension(links []Link) (Design, error) { return g.Refit(links, 0) }

// Refit is [Graph.Dimension] for links whose Channels are installed. Each gets the
// mix that [Graph.Fit] chooses.
func (g *Graph) Refit(links []Link, writeOff float64) (Design, error) {
	g = g.WithRoutes(links)
	return g.complete(links, func(from, to int, load Load, installed Mix) Link {
		link, _ := g.Fit(from, to, load, installed, writeOff)
		return link
	})
}

// Survey is [Graph.Dimension] for a network that exists. It records the Channels of
// a link as they stand, too large or too small. A link with none that the catalog
// knows is taken to have the cheapest mix.
func (g *Graph) Survey(links []Link) (Design, error) {
	g = g.WithRoutes(links)
	catalog, everSold := &g.problem.Catalog, g.problem.Catalog
	everSold.Channels = slices.Clone(everSold.Channels)
	for i := range everSold.Channels {
		everSold.Channels[i].Unavailable = false
	}
	return g.complete(links, func(from, to int, load Load, installed Mix) Link {
		link, _ := g.bareLink(from, to, load)
		installed = catalog.usable(installed)
		for _, source := range [...]*Catalog{catalog, &everSold} {
			if len(installed) == 0 {
				installed, _ = source.CheapestMix(min(load, catalog.MaxLinkLoad()), link.Length, g.Switch(to) != nil)
			}
		}
		catalog.equip(&link, installed, installed, g.Switch(to))
		return link
	})
}

// complete has build make each link, once its load is known.
func (g *Graph) complete(links []Link, build func(from, to int, load Load, installed Mix) Link) (Design, error) {
	links = slices.Clone(links)
	slices.SortFunc(links, func(a, b Link) int { return strings.Compare(a.From, b.From) })
	tree, faults := g.traceForest(links)
	if len(faults) > 0 {
		return Design{}, &VerifyError{faults}
	}
	for i, given := range links {
		from, to := tree.from[i], tree.to[i]
		if _, known := g.Length(from, to); !known {
			return Design{}, &VerifyError{[]Fault{linkFault(Malformed, given, "has no length")}}
		}
		links[i] = build(from, to, tree.load[from], given.Channels)
		links[i].Port = given.Port
	}
	return Design{Links: links}, nil
}
