package testnet

import (
	"fmt"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Objective is what a search minimises.
func (c Case) Objective(g *network.Graph, d network.Design) network.Cost {
	_, lost := g.Unserved(d)
	return g.Outlay(c.Built, d).Objective(c.WriteOff) + lost
}

// Check says why d is no answer to the case, if it is none.
func (c Case) Check(g *network.Graph, d network.Design) error {
	if err := g.Verify(d); err != nil {
		return err
	}
	removed := 0
	for _, m := range network.Match(c.Built, d) {
		if len(m.After) == 0 {
			removed++
		}
	}
	if c.MaxChanges != nil && removed > *c.MaxChanges {
		return fmt.Errorf("it removes %d links, where %d may go", removed, *c.MaxChanges)
	}
	unserved, _ := g.Unserved(d)
	for _, link := range c.Built.Links {
		if site, _ := g.Node(link.From); slices.Contains(unserved, link.From) && g.Demand(site) > 0 {
			return fmt.Errorf("it no longer serves %q", link.From)
		}
	}
	return nil
}

// Optimum is the design with the least objective, or false if there is none. It tries
// every choice of sites, junctions, parents, ports and simple paths that a bound does not
// rule out. The write-off must be at most 1, and the streets must come from a table.
func (c Case) Optimum() (network.Design, bool) {
	a := newAtlas(c)
	s := &exhaustion{atlas: a, bound: newBound(a), least: math.MaxInt64, chosen: make([]*option, len(a.names)), load: make([]network.Load, len(a.names))}
	s.leftOut, s.children = make([]bool, len(a.names)), make([]int, len(a.names))
	s.plain = true
	if s.serve(0); s.found && c.Problem.OnStreets() {
		s.plain = false
		s.serve(0)
	}
	return s.best, s.found
}

// exhaustion serves one site after another. Each gets a chain of links that ends on a
// switch or on an earlier chain.
type exhaustion struct {
	*atlas
	bound *bound
	// plain leaves out detours and new junctions with one child. No rule needs those, so
	// a quick first pass says whether there is a design, and gives a good one.
	plain bool

	chosen   []*option // for each vertex
	load     []network.Load
	children []int
	leftOut  []bool

	best  network.Design
	least network.Cost
	found bool
}

func (s *exhaustion) serve(site int) {
	switch {
	case s.plain && s.idleJunctions() > s.g.SiteCount()-site || s.hopeless():
	case site == s.g.SiteCount():
		s.judge()
	case s.chosen[site] != nil:
		s.serve(site + 1)
	default:
		s.extend(site, site, 0)
		if !s.mustServe(site) {
			s.leftOut[site] = true
			s.serve(site + 1)
			s.leftOut[site] = false
		}
	}
}

// extend tries each link for the last vertex of a site's chain.
func (s *exhaustion) extend(site, vertex int, load network.Load) {
	load += s.g.Demand(vertex)
	for i := range s.options[vertex] {
		o := &s.options[vertex][i]
		end := s.top(o.to)
		if end == vertex || s.leftOut[o.to] || s.plain && !o.shortest && !o.built {
			continue
		}
		s.chosen[vertex] = o
		s.carry(vertex, load)
		s.children[o.to]++
		switch {
		case s.breaksRule():
		case s.g.Switch(end) != nil:
			s.serve(site + 1)
		case !s.hopeless() && (!s.plain || s.idleJunctions() <= s.g.SiteCount()-site):
			s.extend(site, o.to, load)
		}
		s.children[o.to]--
		s.carry(vertex, -load)
		s.chosen[vertex] = nil
	}
}

func (s *exhaustion) top(vertex int) int {
	for s.chosen[vertex] != nil {
		vertex = s.chosen[vertex].to
	}
	return vertex
}

func (s *exhaustion) carry(vertex int, load network.Load) {
	for ; s.chosen[vertex] != nil; vertex = s.chosen[vertex].to {
		s.load[vertex] += load
	}
}

// idleJunctions counts the new ones with one child. Each later chain can end on only one of them.
func (s *exhaustion) idleJunctions() (count int) {
	for v := s.g.NodeCount(); v < len(s.names); v++ {
		if s.children[v] == 1 && !s.wasJunction(v) {
			count++
		}
	}
	return count
}

func (s *exhaustion) hopeless() bool {
	return s.found && s.bound.of(s.chosen, s.load, s.leftOut) >= float64(s.least)
}

// breaksRule finds what no further link can mend. It only saves time: the verifier has the last word.
func (s *exhaustion) breaksRule() bool {
	for site := range s.g.SiteCount() {
		if s.breaksLimit(site) {
			return true
		}
	}
	for hub := s.g.SiteCount(); hub < s.g.NodeCount(); hub++ {
		if s.overfills(hub) {
			return true
		}
	}
	return slices.Max(s.load) > s.Problem.Catalog.MaxLinkLoad()
}

func (s *exhaustion) breaksLimit(site int) bool {
	var reach, span network.Length
	hops, next := 0, -1
	for v := site; s.chosen[v] != nil; v = s.chosen[v].to {
		if reach += s.chosen[v].length; !s.isJunction(v) {
			hops++
		}
		if next < 0 {
			span = reach
		}
		if next < 0 && !s.isJunction(s.chosen[v].to) {
			next = s.chosen[v].to
		}
	}
	if next >= 0 {
		_, barrier := s.g.Barrier(site, next)
		if barrier == network.Forbidden || barrier != network.NoLength && s.chosen[site].path != nil {
			return true
		}
	}
	limits, longest := s.g.Limits(site), s.Problem.MaxLinkLength
	return longest > 0 && span > longest || limits.MaxReach != nil && reach > *limits.MaxReach ||
		limits.MaxHops != nil && hops > *limits.MaxHops || limits.MaxChildren != nil && s.children[site] > *limits.MaxChildren
}

func (s *exhaustion) overfills(node int) bool {
	hub := s.g.Switch(node)
	for i, port := range hub.Ports {
		room := port.Capacity
		for v, o := range s.chosen {
			if o != nil && o.to == node && o.port == i {
				room -= s.load[v]
			}
		}
		if room < 0 {
			return true
		}
	}
	return hub.MaxLinks != nil && s.children[node] > *hub.MaxLinks
}

// follows says whether the next site or switch after a node is another.
func (s *exhaustion) follows(node, other int) bool {
	o := s.chosen[node]
	for o != nil && s.isJunction(o.to) {
		o = s.chosen[o.to]
	}
	return o != nil && o.to == other
}

func (s *exhaustion) judge() {
	if slices.ContainsFunc(s.g.Required(), func(pair [2]int) bool { return !s.follows(pair[0], pair[1]) && !s.follows(pair[1], pair[0]) }) {
		return
	}
	if s.MaxChanges != nil && s.surelyRemoved() > *s.MaxChanges {
		return
	}
	d, err := s.design(s.chosen)
	if err != nil {
		panic(err)
	}
	if objective := s.Objective(s.g, d); objective < s.least && s.Check(s.g, d) == nil {
		s.best, s.least, s.found = d, objective, true
	}
}

// surelyRemoved counts the built links that outnumber the chosen ones along them.
func (s *exhaustion) surelyRemoved() int {
	count := len(s.Built.Links)
	for _, o := range s.chosen {
		if o != nil && o.built {
			count--
		}
	}
	return count
}
