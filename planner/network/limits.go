package network

import (
	"cmp"
	"slices"
)

// Limits are the engineering rules of a site. Nil sets no limit.
type Limits struct {
	MaxReach    *Length // of the way to its switch, along its links
	MaxHops     *int    // the sites on that way, itself included; at least 1
	MaxChildren *int    // the links that hang from it
}

// Limits gives the rules that hold for a site: its own, and else the network's.
func (g *Graph) Limits(site int) Limits {
	own, general := g.sites[site].Limits, g.problem.Limits
	return Limits{cmp.Or(own.MaxReach, general.MaxReach), cmp.Or(own.MaxHops, general.MaxHops), cmp.Or(own.MaxChildren, general.MaxChildren)}
}

// Value is what serving a site is worth. It is false for a site that must be served.
func (g *Graph) Value(site int) (value Cost, optional bool) {
	if price := g.sites[site].Value; price != nil {
		return price.Cost(), true
	}
	return 0, false
}

// Unserved lists in order the sites with a value that d leaves out, and adds up their
// values. Places with no demand and no value, such as manholes, are not among them.
func (g *Graph) Unserved(d Design) (names []string, total Cost) {
	served := make([]bool, len(g.sites))
	for _, link := range d.Links {
		if node, known := g.nodes[link.From]; known && node < len(g.sites) {
			served[node] = true
		}
	}
	for node, site := range g.sites {
		if site.Value != nil && !served[node] && (site.Demand > 0 || *site.Value > 0) {
			names, total = append(names, site.Name), total+site.Value.Cost()
		}
	}
	return names, total
}

// HasRules says whether any limit or value is set.
func (p *Problem) HasRules() bool {
	return p.Limits != Limits{} ||
		slices.ContainsFunc(p.Sites, func(s Site) bool { return s.Limits != Limits{} || s.Value != nil }) ||
		slices.ContainsFunc(p.Switches, func(s Switch) bool { return s.MaxLinks != nil })
}
