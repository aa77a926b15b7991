package network

import (
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/forest"
)

// traced is a list of links resolved to nodes.
type traced struct {
	from, to []int  // for each link
	parent   []int  // for each node; forest.None if it has no link
	load     []Load // for each node
}

// traceForest resolves links and adds up their loads. The forest is usable only
// if there are no faults, which are all of the kind Malformed.
func (g *Graph) traceForest(links []Link) (traced, []Fault) {
	f := traced{
		from:   make([]int, len(links)),
		to:     make([]int, len(links)),
		parent: slices.Repeat([]int{forest.None}, g.NodeCount()),
		load:   make([]Load, g.NodeCount()),
	}
	var faults []Fault
	for i, link := range links {
		from, fromKnown := g.nodes[link.From]
		to, toKnown := g.nodes[link.To]
		switch {
		case !fromKnown || from >= len(g.sites):
			faults = append(faults, linkFault(Malformed, link, "does not start at a site"))
		case !toKnown:
			faults = append(faults, linkFault(Malformed, link, "ends at an unknown node"))
		case f.parent[from] != forest.None:
			faults = append(faults, linkFault(Malformed, link, "is the second link from its site"))
		case !g.hasPort(to, link.Port):
			faults = append(faults, linkFault(Malformed, link, "ends on port %q, which is not there", link.Port))
		default:
			f.from[i], f.to[i], f.parent[from] = from, to, to
		}
	}
	if len(faults) > 0 {
		return f, faults
	}
	for site := range g.sites {
		f.load[site] = g.Demand(site)
	}
	trees := forest.New(f.parent)
	forest.Accumulate(trees, f.load)
	for i, link := range links {
		if trees.Root(f.from[i]) == forest.None {
			faults = append(faults, linkFault(Malformed, link, "is part of a cycle, or behind one"))
		} else if to := f.to[i]; to < len(g.sites) && f.parent[to] == forest.None {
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
