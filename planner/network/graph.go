package network

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strings"
)

// Graph is a valid problem with its nodes numbered: the sites from 0 in order
// of name, then the switches likewise. It says which pairs may be linked, and
// at what length. It is safe for concurrent use.
type Graph struct {
	problem  *Problem
	sites    []Site
	switches []Switch
	nodes    map[string]int
	vectors  []vector
	placed   []bool
	listed   [][]listing // for each node, in order of the other end
	required [][2]int
	routes   map[[2]int]*Route // of the drawn pairs, from the lower node
	streets  func() streetIndex
}

// listing is what the distances and the rules say about one pair.
type listing struct {
	other     int32
	metres    int32 // noLength if they give none
	forbidden bool
	unlisted  bool // only a standing link's route gives the length
}

const noLength = -1

// Barrier is the reason that two nodes cannot be linked.
type Barrier int

// The barriers, in the order that [Graph.Barrier] looks for them.
const (
	NoBarrier    Barrier = iota
	BothSwitches         // switches are never linked to each other
	Forbidden            // a rule forbids the link
	NoLength             // neither a listed length nor two places
	NotListed            // the distances are exclusive and leave the pair out
	TooLong              // longer than MaxLinkLength
)

// NewGraph validates p, which must not change while the graph is in use.
func NewGraph(p *Problem) (*Graph, error) {
	if err := validateValues(p); err != nil {
		return nil, err
	}
	count := len(p.Sites) + len(p.Switches)
	g := &Graph{
		problem:  p,
		sites:    slices.Clone(p.Sites),
		switches: slices.Clone(p.Switches),
		nodes:    make(map[string]int, count),
		vectors:  make([]vector, count),
		placed:   make([]bool, count),
		listed:   make([][]listing, count),
		routes:   map[[2]int]*Route{},
		streets:  indexStreetsOnce(p),
	}
	slices.SortFunc(g.sites, func(a, b Site) int { return strings.Compare(a.Name, b.Name) })
	slices.SortFunc(g.switches, func(a, b Switch) int { return strings.Compare(a.Name, b.Name) })
	for i := range g.switches {
		g.switches[i].Ports = slices.SortedFunc(slices.Values(g.switches[i].Ports),
			func(a, b Port) int { return strings.Compare(a.Name, b.Name) })
	}
	for node := range count {
		name := g.Name(node)
		if _, taken := g.nodes[name]; taken {
			return nil, invalid("the name %q is used twice", name)
		}
		g.nodes[name] = node
		if place := g.Place(node); place != nil {
			g.vectors[node], g.placed[node] = vectorOf(*place, p.Geographic), true
		}
	}
	for _, step := range []func() error{g.listDistances, g.listRules, g.validateScale} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return g, nil
}

func (g *Graph) listDistances() error {
	for _, d := range g.problem.Distances {
		a, b, err := g.ends(d.Between, "distance")
		if err != nil {
			return err
		}
		g.listed[a] = append(g.listed[a], listing{other: int32(b), metres: int32(d.Length)})
		g.listed[b] = append(g.listed[b], listing{other: int32(a), metres: int32(d.Length)})
		if d.Route != nil {
			g.setRoute(a, b, d.Route)
		}
	}
	for node, list := range g.listed {
		slices.SortFunc(list, byOtherEnd)
		for i := 1; i < len(list); i++ {
			if list[i].other == list[i-1].other {
				return invalid("the distance between %q and %q is given twice", g.Name(node), g.Name(int(list[i].other)))
			}
		}
	}
	return nil
}

func (g *Graph) listRules() error {
	seen := make(map[[2]int]bool, len(g.problem.Rules))
	for _, rule := range g.problem.Rules {
		a, b, err := g.ends(rule.Between, "rule")
		if err != nil {
			return err
		}
		pair := [2]int{min(a, b), max(a, b)}
		if seen[pair] {
			return invalid("the link between %q and %q has two rules", rule.Between[0], rule.Between[1])
		}
		seen[pair] = true
		if rule.Require {
			g.required = append(g.required, pair)
		}
		if rule.Length != nil {
			delete(g.routes, pair)
		}
		g.listRule(a, b, rule)
		g.listRule(b, a, rule)
	}
	slices.SortFunc(g.required, byNodes)
	return nil
}

func (g *Graph) listRule(node, other int, rule LinkRule) {
	entry := g.entry(node, other)
	entry.forbidden = rule.Forbid
	if rule.Length != nil {
		entry.metres = int32(*rule.Length)
	}
}

// entry finds or adds the listing of other at node.
func (g *Graph) entry(node, other int) *listing {
	blank := listing{other: int32(other), metres: noLength}
	at, found := slices.BinarySearchFunc(g.listed[node], blank, byOtherEnd)
	if !found {
		g.listed[node] = slices.Insert(g.listed[node], at, blank)
	}
	return &g.listed[node][at]
}

func byOtherEnd(a, b listing) int { return cmp.Compare(a.other, b.other) }

func (g *Graph) ends(pair Pair, what string) (a, b int, err error) {
	var nodes [2]int
	for i, name := range pair {
		node, known := g.nodes[name]
		if !known {
			return 0, 0, invalid("a %s names %q, which is neither a site nor a switch", what, name)
		}
		nodes[i] = node
	}
	if nodes[0] == nodes[1] {
		return 0, 0, invalid("a %s has %q at both ends", what, pair[0])
	}
	return nodes[0], nodes[1], nil
}

// Problem is the problem that the graph was made from.
func (g *Graph) Problem() *Problem { return g.problem }

// NodeCount is the number of sites and switches.
func (g *Graph) NodeCount() int { return len(g.placed) }

// SiteCount is the number of sites, and so the number of the first switch.
func (g *Graph) SiteCount() int { return len(g.sites) }

// Node finds the number of a site or switch.
func (g *Graph) Node(name string) (node int, found bool) {
	node, found = g.nodes[name]
	return node, found
}

// Name is the name of a node.
func (g *Graph) Name(node int) string {
	if s := g.Switch(node); s != nil {
		return s.Name
	}
	return g.sites[node].Name
}

// Place is where a node is, or nil.
func (g *Graph) Place(node int) *Point {
	if s := g.Switch(node); s != nil {
		return s.Place
	}
	return g.sites[node].Place
}

// Demand is a site's demand, and zero for a switch.
func (g *Graph) Demand(node int) Load {
	if node >= len(g.sites) {
		return 0
	}
	return g.sites[node].Demand
}

// Switch is the switch at node, with its ports in order of name, or nil for a site.
func (g *Graph) Switch(node int) *Switch {
	if node < len(g.sites) || node >= len(g.placed) {
		return nil
	}
	return &g.switches[node-len(g.sites)]
}

// Vector embeds a node's place in space, for a spatial index: of two pairs, the
// one with closer vectors has the closer places. It is false for no place.
func (g *Graph) Vector(node int) (position [3]float64, placed bool) {
	return g.vectors[node], g.placed[node]
}

// Listed yields, in order, the nodes to which a distance or a rule gives a
// length from node. A link to one may still have a barrier.
func (g *Graph) Listed(node int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, entry := range g.listed[node] {
			if entry.metres != noLength && !yield(int(entry.other)) {
				return
			}
		}
	}
}

// Required lists the required links in order, the lower node of each first.
func (g *Graph) Required() [][2]int { return slices.Clone(g.required) }

// Requires says whether the link between two nodes is required.
func (g *Graph) Requires(a, b int) bool {
	_, found := slices.BinarySearchFunc(g.required, [2]int{min(a, b), max(a, b)}, byNodes)
	return found
}

func byNodes(a, b [2]int) int { return slices.Compare(a[:], b[:]) }

// Length measures a pair, whether or not it may be linked. It is false for a
// pair with no length. On streets, where a length is a path's, only a rule gives one.
func (g *Graph) Length(a, b int) (Length, bool) {
	return g.measure(a, b, g.listing(a, b))
}

// Barrier says why two different nodes cannot be linked. With [NoBarrier] or
// [TooLong] it also gives their length.
func (g *Graph) Barrier(a, b int) (Length, Barrier) {
	if min(a, b) >= len(g.sites) {
		return 0, BothSwitches
	}
	entry := g.listing(a, b)
	length, known := g.measure(a, b, entry)
	switch {
	case entry.forbidden:
		return 0, Forbidden
	case !known:
		return 0, NoLength
	case g.problem.Exclusive && (entry.metres == noLength || entry.unlisted):
		return 0, NotListed
	case g.problem.MaxLinkLength > 0 && length > g.problem.MaxLinkLength:
		return length, TooLong
	}
	return length, NoBarrier
}

func (g *Graph) listing(a, b int) listing {
	list := g.listed[a]
	low, high := 0, len(list)
	for low < high {
		if middle := (low + high) / 2; int(list[middle].other) < b {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low < len(list) && int(list[low].other) == b {
		return list[low]
	}
	return listing{metres: noLength}
}

func (g *Graph) measure(a, b int, entry listing) (Length, bool) {
	if entry.metres != noLength {
		return Length(entry.metres), true
	}
	if !g.placed[a] || !g.placed[b] || g.problem.OnStreets() {
		return 0, false
	}
	return Length(math.Round(metresBetween(g.vectors[a], g.vectors[b], g.problem.Geographic) * g.routeFactor())), true
}

func (g *Graph) routeFactor() float64 { return cmp.Or(g.problem.RouteFactor, 1) }
