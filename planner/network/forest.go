package network

import (
	"slices"
	"strings"
)

// forest is a list of links resolved to nodes.
type forest struct {
	from, to []int  // for each link
	parent   []int  // for each site; noParent if it has no link
	load     []Load // for each site
}

const noParent = -1

// traceForest resolves links and adds up their loads. The forest is usable only
// if there are no faults, which are all of the kind Malformed.
func (g *Graph) traceForest(links []Link) (forest, []Fault) {
	f := forest{
		from:   make([]int, len(links)),
		to:     make([]int, len(links)),
		parent: slices.Repeat([]int{noParent}, len(g.sites)),
		load:   make([]Load, len(g.sites)),
	}
	var faults []Fault
	waiting := make([]int, g.NodeCount()) // children whose load is not yet added
	for i, link := range links {
		from, fromKnown := g.nodes[link.From]
		to, toKnown := g.nodes[link.To]
		switch {
		case !fromKnown || from >= len(g.sites):
			faults = append(faults, linkFault(Malformed, link, "does not start at a site"))
		case !toKnown:
			faults = append(faults, linkFault(Malformed, link, "ends at an unknown node"))
		case f.parent[from] != noParent:
			faults = append(faults, linkFault(Malformed, link, "is the second link from its site"))
		case !g.hasPort(to, link.Port):
			faults = append(faults, linkFault(Malformed, link, "ends on port %q, which is not there", link.Port))
		default:
			f.from[i], f.to[i], f.parent[from] = from, to, to
			waiting[to]++
		}
	}
	if len(faults) > 0 {
		return f, faults
	}
	var ready []int
	for site := range g.sites {
		f.load[site] = g.Demand(site)
		if waiting[site] == 0 {
			ready = append(ready, site)
		}
	}
	for next := 0; next < len(ready); next++ {
		if up := f.parent[ready[next]]; up != noParent && up < len(g.sites) {
			f.load[up] += f.load[ready[next]]
			if waiting[up]--; waiting[up] == 0 {
				ready = append(ready, up)
			}
		}
	}
	for i, link := range links {
		if waiting[f.from[i]] > 0 {
			faults = append(faults, linkFault(Malformed, link, "is part of a cycle"))
		} else if to := f.to[i]; to < len(g.sites) && f.parent[to] == noParent {
			faults = append(faults, linkFault(Malformed, link, "does not lead to a switch"))
		}
	}
	return f, faults
}

// hasPort says whether a link into node may name port: none at a site, and one
// of its own at a switch.
func (g *Graph) hasPort(node int, port string) bool {
	s := g.Switch(node)
	if s == nil {
		return port == ""
	}
	_, found := slices.BinarySearchFunc(s.Ports, port, func(p Port, name string) int { return strings.Compare(p.Name, name) })
	return found
}
