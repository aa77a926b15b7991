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
	fits := g.problem.Catalog.fit(&link, installed, g.Switch(to), writeOff)
	return link, fits
}

// RefitLink is [Graph.Fit] for a link that has its To, Length and Load, and its Path if
// it follows streets. Its Channels are what is installed.
func (g *Graph) RefitLink(link Link, writeOff float64) (Link, bool) {
	var into *Switch
	if to, known := g.nodes[link.To]; known {
		into = g.Switch(to)
	}
	installed := link.Channels
	link.Channels, link.Installed, link.Cost = nil, nil, 0
	fits := g.problem.Catalog.fit(&link, installed, into, writeOff)
	return link, fits
}

// fit gives a measured and loaded link its mix, and says whether that carries the load.
func (c *Catalog) fit(link *Link, installed Mix, into *Switch, writeOff float64) bool {
	c = c.pricing(link)
	installed = c.usable(installed)
	most := c.maxLoadWith(installed)
	if most >= 0 {
		c.equip(link, c.bestMix(installed, min(link.Load, most), link.Length, into, writeOff), installed, into)
	}
	return link.Load <= most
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
	if link.Installed = nil; !c.pricing(link).passesAsNew(*link, into) {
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
	return g.RefitDesign(Design{Links: links}, writeOff)
}

// RefitDesign is [Graph.Refit] for a draft of a whole design. Links on streets need
// their Path, which Trenches measures, and Junctions their Name and At. Builds is what
// was built before. The draft is left as it is, and may be in any order.
func (g *Graph) RefitDesign(draft Design, writeOff float64) (Design, error) {
	return g.complete(draft, func(link *Link, installed Mix, into *Switch) {
		g.problem.Catalog.fit(link, installed, into, writeOff)
	})
}

// Survey is [Graph.Dimension] for a network that exists. It records the Channels of
// a link as they stand, too large or too small. A link with none that the catalog
// knows is taken to have the cheapest mix.
func (g *Graph) Survey(links []Link) (Design, error) { return g.SurveyDesign(Design{Links: links}) }

// SurveyDesign is [Graph.Survey] for a draft as [Graph.RefitDesign] takes it.
func (g *Graph) SurveyDesign(draft Design) (Design, error) {
	catalog, everSold := &g.problem.Catalog, g.problem.Catalog
	everSold.Channels = slices.Clone(everSold.Channels)
	for i := range everSold.Channels {
		everSold.Channels[i].Unavailable = false
	}
	return g.complete(draft, func(link *Link, installed Mix, into *Switch) {
		installed = catalog.usable(installed)
		for _, source := range [...]*Catalog{catalog, &everSold} {
			if len(installed) == 0 {
				installed, _ = source.CheapestMix(min(link.Load, catalog.MaxLinkLoad()), link.Length, into != nil)
			}
		}
		catalog.pricing(link).equip(link, installed, installed, into)
	})
}

// complete has equip give each link its mix, once its length and load are known.
func (g *Graph) complete(draft Design, equip func(link *Link, installed Mix, into *Switch)) (Design, error) {
	g = g.WithRoutes(draft.Links)
	d := Design{Links: slices.Clone(draft.Links), Junctions: slices.Clone(draft.Junctions), Trenches: slices.Clone(draft.Trenches)}
	slices.SortFunc(d.Links, func(a, b Link) int { return strings.Compare(a.From, b.From) })
	slices.SortFunc(d.Junctions, func(a, b Junction) int { return strings.Compare(a.Name, b.Name) })
	for i, t := range d.Trenches {
		if t.To.Compare(t.From) < 0 {
			d.Trenches[i].From, d.Trenches[i].To = t.To, t.From
		}
	}
	slices.SortFunc(d.Trenches, func(a, b Trench) int { return Ends{a.From, a.To}.Compare(Ends{b.From, b.To}) })
	tree, faults := g.traceForest(d.Links, d.Junctions)
	if len(faults) > 0 {
		return Design{}, &VerifyError{faults}
	}
	paths := g.newPathCheck(d)
	for i, given := range d.Links {
		from, to := tree.from[i], tree.to[i]
		link := Link{From: given.From, To: given.To, Port: given.Port, Load: tree.load[from], Path: given.Path}
		var problem string
		if link.Length, problem = paths.measure(link, from, to); problem != "" {
			return Design{}, &VerifyError{[]Fault{linkFault(Malformed, given, "%s", problem)}}
		}
		link.Route = g.route(from, to)
		equip(&link, given.Channels, g.Switch(to))
		d.Links[i] = link
	}
	placed := false
	for i, t := range d.Trenches {
		d.Trenches[i].Idle, placed = !paths.used[i], placed || t.From.Placed()
	}
	for i, j := range d.Junctions {
		d.Junctions[i].Cost, placed = g.problem.Catalog.JunctionCost.Cost(), placed || j.At.Placed()
	}
	if placed || slices.ContainsFunc(d.Links, func(link Link) bool { return len(link.Path) == 1 }) {
		d.Geographic, d.CRS = g.problem.Geographic, g.problem.CRS
	}
	d.Builds = g.Builds(Design{Links: d.Links, Builds: draft.Builds})
	return d, nil
}
