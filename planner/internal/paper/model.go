package paper

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// model is the problem as the paper sees it. Its nodes are the sites, numbered
// as in the graph, and then the ports, which hang from the artificial root.
type model struct {
	g       *network.Graph
	prices  *pricing.Table
	sites   int
	nodes   []node
	arcs    []arc // the matrix of 3.3.4, with a row for each site
	maxLink network.Load
	// targets lists the nodes that each site may be linked to. The plain ones come
	// last, in order of length and so of cost.
	targets [][]int
	// unbuilt is the score of having none of the built links.
	unbuilt score
}

type node struct {
	place    int             // its number in the graph; the ports of a switch share one
	into     *network.Switch // nil for a site
	port     string
	capacity network.Load
}

// arc is a link that a site could have. It is the same at every port of a switch.
type arc struct {
	length                   int32
	allowed, required, built bool
	writeOff                 network.Cost
	kept                     *pricing.Kept // nil if it is priced as new
}

// score is the quality of a tree, or one part's share of it.
type score struct {
	cost     network.Cost // z, with the write-off of the built links removed
	overload network.Load // beyond the ports, and beyond the catalog's largest mix
	removed  int          // built links
}

func (s score) plus(o score) score {
	return score{s.cost + o.cost, s.overload + o.overload, s.removed + o.removed}
}

func (s score) minus(o score) score {
	return score{s.cost - o.cost, s.overload - o.overload, s.removed - o.removed}
}

func newModel(g *network.Graph, prices *pricing.Table, built []BuiltLink) *model {
	m := &model{g: g, prices: prices, sites: g.SiteCount(), maxLink: g.Problem().Catalog.MaxNewLinkLoad()}
	for place := range g.NodeCount() {
		s := g.Switch(place)
		if s == nil {
			m.nodes = append(m.nodes, node{place: place})
			continue
		}
		for _, port := range s.Ports {
			m.nodes = append(m.nodes, node{place, s, port.Name, port.Capacity})
		}
	}
	m.arcs = make([]arc, m.sites*len(m.nodes))
	for site := range m.sites {
		for k, other := range m.nodes {
			if length, barrier := g.Barrier(site, other.place); k != site && barrier == network.NoBarrier {
				*m.arc(site, k) = arc{length: int32(length), allowed: true}
			}
		}
	}
	for _, pair := range g.Required() {
		if pair[0] < m.sites {
			m.editArcs(pair[0], pair[1], func(a *arc) { a.required = true })
		}
	}
	for _, link := range built {
		if site, other, usable := m.allowedEnds(link.Between); usable {
			m.editArcs(site, other, func(a *arc) { a.built, a.writeOff, a.kept = true, link.WriteOff, prices.Kept(site, other) })
			m.unbuilt = m.unbuilt.plus(score{cost: link.WriteOff, removed: 1})
		}
	}
	for site := range m.sites {
		m.targets = append(m.targets, m.listTargets(site))
	}
	return m
}

func (m *model) listTargets(site int) []int {
	var special, plain []int
	for k := range m.nodes {
		switch {
		case !m.arc(site, k).allowed:
		case m.isPlain(site, k):
			plain = append(plain, k)
		default:
			special = append(special, k)
		}
	}
	slices.SortStableFunc(plain, func(a, b int) int { return cmp.Compare(m.arc(site, a).length, m.arc(site, b).length) })
	return append(special, plain...)
}

// isPlain says that a link's score depends only on its length and load.
func (m *model) isPlain(site, other int) bool { return other < m.sites && !m.arc(site, other).built }

func (m *model) arc(site, other int) *arc { return &m.arcs[site*len(m.nodes)+other] }

// editArcs changes every arc between a site and another node of the graph.
func (m *model) editArcs(site, place int, edit func(*arc)) {
	for k := range m.nodes {
		if m.nodes[k].place == place {
			edit(m.arc(site, k))
		}
	}
	if place < m.sites {
		edit(m.arc(place, site))
	}
}

// allowedEnds finds a pair in the graph, with a site first, if it may be linked.
func (m *model) allowedEnds(pair network.Pair) (site, place int, allowed bool) {
	a, aKnown := m.g.Node(pair[0])
	b, bKnown := m.g.Node(pair[1])
	if !aKnown || !bKnown || a == b {
		return 0, 0, false
	}
	_, barrier := m.g.Barrier(a, b)
	return min(a, b), max(a, b), barrier == network.NoBarrier
}

// link scores an arc into a node, for a load and its tier. A built link earns
// back its share of unbuilt.
func (m *model) link(a *arc, to int, load network.Load, tier *pricing.Tier) score {
	s := score{cost: -a.writeOff, overload: max(0, load-m.maxLink)}
	if a.built {
		s.removed = -1
	}
	switch {
	case a.kept != nil:
		price, _, _ := a.kept.Price(load)
		s.cost, s.overload = s.cost+price, max(0, load-a.kept.Limit)
	case to < m.sites:
		s.cost += tier.ToSite(network.Length(a.length))
	default:
		s.cost += tier.ToSwitch(network.Length(a.length), m.nodes[to].into.MuxCost)
	}
	return s
}
