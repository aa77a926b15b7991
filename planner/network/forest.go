package network

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/forest"
)

// traced is a design resolved to nodes. Its junctions are numbered after the switches.
type traced struct {
	from, to []int  // for each link
	parent   []int  // for each node; forest.None if it has no link
	load     []Load // for each node
	trees    *forest.Forest
}

// traceForest resolves links and adds up their loads. The forest is usable only
// if there are no faults, which are all of the kind Malformed.
func (g *Graph) traceForest(links []Link, junctions []Junction) (traced, []Fault) {
	count := g.NodeCount() + len(junctions)
	f := traced{
		from:   make([]int, len(links)),
		to:     make([]int, len(links)),
		parent: slices.Repeat([]int{forest.None}, count),
		load:   make([]Load, count),
	}
	var faults []Fault
	numbers := make(map[string]int, len(junctions))
	find := func(name string) (int, bool) {
		if node, known := g.nodes[name]; known {
			return node, true
		}
		node, known := numbers[name]
		return node, known
	}
	for i, j := range junctions {
		if _, taken := find(j.Name); taken {
			faults = append(faults, Fault{Kind: Malformed, Message: fmt.Sprintf("the junction %q has a name that is taken", j.Name)})
		}
		numbers[j.Name] = g.NodeCount() + i
	}
	for i, link := range links {
		from, fromKnown := find(link.From)
		to, toKnown := find(link.To)
		switch {
		case !fromKnown || g.Switch(from) != nil:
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
	f.trees = forest.New(f.parent)
	forest.Accumulate(f.trees, f.load)
	for i, link := range links {
		if f.trees.Root(f.from[i]) == forest.None {
			faults = append(faults, linkFault(Malformed, link, "is part of a cycle, or behind one"))
		} else if to := f.to[i]; g.Switch(to) == nil && f.parent[to] == forest.None {
			faults = append(faults, linkFault(Malformed, link, "does not lead to a switch"))
		}
	}
	for i, j := range junctions {
		if len(f.trees.Children(g.NodeCount()+i)) == 0 {
			faults = append(faults, Fault{Kind: Malformed, Message: fmt.Sprintf("nothing hangs from the junction %q", j.Name)})
		}
	}
	return f, faults
}

// hasPort says whether a link into node may name port: one of its own at a switch, and none elsewhere.
func (g *Graph) hasPort(node int, port string) bool {
	s := g.Switch(node)
	if s == nil {
		return port == ""
	}
	_, found := s.findPort(port)
	return found
}
