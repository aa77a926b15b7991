package network

import (
	"fmt"

	"github.com/spanform/spanform/internal/forest"
)

// way is what lies between a node and its switch.
type way struct {
	reach Length
	hops  int
	next  int    // the next site or switch
	span  Length // to that one
	link  *Link  // the node's own
}

// ruleFaults checks what the problem asks of sites, of their spans to the next site or
// switch, and of the switches.
func (g *Graph) ruleFaults(d Design, tree traced) (faults []Fault) {
	broken := func(rule, format string, args ...any) {
		faults = append(faults, Fault{Kind: RuleBroken, Message: fmt.Sprintf(format, args...), Rule: rule})
	}
	ways := g.ways(d, tree)
	for site, w := range ways[:len(g.sites)] {
		name, limits := g.Name(site), g.Limits(site)
		if w.link == nil {
			if g.sites[site].Value == nil {
				faults = append(faults, Fault{Kind: Unconnected, Message: fmt.Sprintf("site %q has no link", name)})
			}
			continue
		}
		if rule, problem := g.spanFault(site, w); problem != "" {
			broken(rule, "the link from %q to %q %s", name, g.Name(w.next), problem)
		}
		if most := limits.MaxReach; most != nil && w.reach > *most {
			broken("max_reach_km", "site %q is %v km from its switch, above its max_reach_km of %v", name, w.reach, *most)
		}
		if most := limits.MaxHops; most != nil && w.hops > *most {
			broken("max_hops", "site %q is %d hops from its switch, above its max_hops of %d", name, w.hops, *most)
		}
		if most, count := limits.MaxChildren, len(tree.trees.Children(site)); most != nil && count > *most {
			broken("max_children", "site %q has more links hanging from it than its max_children of %d: %d", name, *most, count)
		}
	}
	for i, s := range g.switches {
		if count := len(tree.trees.Children(len(g.sites) + i)); s.MaxLinks != nil && count > *s.MaxLinks {
			broken("max_links", "switch %q has more links than its max_links of %d: %d", s.Name, *s.MaxLinks, count)
		}
	}
	for _, pair := range g.required {
		if a, b := pair[0], pair[1]; ways[a].next != b && ways[b].next != a {
			broken("require", "the required link between %q and %q is missing", g.Name(a), g.Name(b))
		}
	}
	return faults
}

func (g *Graph) ways(d Design, tree traced) []way {
	ways := make([]way, len(tree.parent))
	for i := range d.Links {
		ways[tree.from[i]].link = &d.Links[i]
	}
	for _, node := range tree.trees.TopDown() {
		w, parent := &ways[node], tree.parent[node]
		if w.next = parent; parent == forest.None {
			continue
		}
		above := ways[parent]
		w.reach, w.hops, w.span = above.reach+w.link.Length, above.hops, w.link.Length
		if node < len(g.sites) {
			w.hops++
		}
		if parent >= g.NodeCount() {
			w.next, w.span = above.next, w.span+above.span
		}
	}
	return ways
}

// spanFault says what is wrong with the way from a site to the next site or switch, if anything is.
func (g *Graph) spanFault(site int, w way) (rule, problem string) {
	entry := g.listing(site, w.next)
	switch most := g.problem.MaxLinkLength; {
	case entry.forbidden:
		return "forbid", "is forbidden"
	case g.problem.Exclusive && (entry.metres == noLength || entry.unlisted):
		return "exclusive", "is not in the exclusive distance table"
	case w.link.Path != nil && entry.metres != noLength:
		return "length_km", "follows the streets, though its length_km is its only route"
	case most > 0 && w.span > most:
		return "max_link_km", fmt.Sprintf("is %v km long, above the limit of %v", w.span, most)
	}
	return "", ""
}
