package planner

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// changedNodes lists the nodes around which the baseline may no longer be the
// best design, in order. It is nil if a change concerns the whole network. The
// search adds for itself the sites that are loose or overloaded.
func changedNodes(g *network.Graph, baseline *Baseline, built builtNetwork) []int {
	c := changeMarks{graph: g, marked: make([]bool, g.NodeCount())}
	for _, link := range baseline.Design.Links {
		if built.byPair[link.Pair()] == nil {
			c.mark(link.From, link.To)
		}
	}
	if baseline.Problem == nil {
		c.markFromDesign(built)
	} else if old, err := network.NewGraph(baseline.Problem); err != nil || !c.markFromProblem(old) {
		return nil
	}
	nodes := []int{}
	for node, marked := range c.marked {
		if marked {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

type changeMarks struct {
	graph  *network.Graph
	marked []bool
}

func (c changeMarks) mark(names ...string) {
	for _, name := range names {
		if node, known := c.graph.Node(name); known {
			c.marked[node] = true
		}
	}
}

// markFromProblem marks what differs from the old problem. It is false if that
// is something that every link depends on.
func (c changeMarks) markFromProblem(old *network.Graph) bool {
	g, was, now := c.graph, old.Problem(), c.graph.Problem()
	if was.RouteFactor != now.RouteFactor || was.MaxLinkLength != now.MaxLinkLength || was.Exclusive != now.Exclusive ||
		!sameCatalog(&was.Catalog, &now.Catalog) {
		return false
	}
	for node := range g.NodeCount() {
		before, known := old.Node(g.Name(node))
		if !known || old.Demand(before) != g.Demand(node) || !samePointer(old.Place(before), g.Place(node)) ||
			!sameSwitch(old.Switch(before), g.Switch(node)) {
			c.marked[node] = true
		}
	}
	for _, side := range [...]*network.Graph{old, g} {
		for _, d := range side.Problem().Distances {
			c.markIfRelinked(old, d.Between)
		}
		for _, rule := range side.Problem().Rules {
			c.markIfRelinked(old, rule.Between)
		}
	}
	for _, rule := range was.Rules {
		if rule.Require && !c.requires(rule.Between) {
			c.mark(rule.Between[:]...)
		}
	}
	return true
}

func (c changeMarks) requires(pair network.Pair) bool {
	a, _ := c.graph.Node(pair[0])
	b, _ := c.graph.Node(pair[1])
	return c.graph.Requires(a, b)
}

// markIfRelinked marks a pair that both problems have, if its length or its
// barrier differs between them.
func (c changeMarks) markIfRelinked(old *network.Graph, pair network.Pair) {
	var lengths [2]network.Length
	var barriers [2]network.Barrier
	for i, g := range [...]*network.Graph{old, c.graph} {
		a, aKnown := g.Node(pair[0])
		b, bKnown := g.Node(pair[1])
		if !aKnown || !bKnown {
			return
		}
		lengths[i], barriers[i] = g.Barrier(a, b)
	}
	if lengths[0] != lengths[1] || barriers[0] != barriers[1] {
		c.mark(pair[:]...)
	}
}

// markFromDesign marks what shows without the old problem: links that cost
// something else now, and switches that have no link.
func (c changeMarks) markFromDesign(built builtNetwork) {
	g := c.graph
	children := map[string][]network.Link{}
	for _, link := range built.links {
		children[link.To] = append(children[link.To], link)
	}
	var attached []network.Link
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		s := g.Switch(node)
		c.marked[node] = c.marked[node] || len(children[s.Name]) == 0
		for _, link := range children[s.Name] {
			link.Port = s.Ports[0].Name // any port gives the same cost
			attached = append(attached, link)
		}
		delete(children, s.Name)
	}
	for next := 0; next < len(attached); next++ {
		name := attached[next].From
		attached = append(attached, children[name]...)
		delete(children, name)
	}
	design, err := g.Dimension(attached)
	if err != nil { // the baseline was no forest, so nothing about it can be trusted
		copy(c.marked, slices.Repeat([]bool{true}, len(c.marked)))
	}
	for _, link := range design.Links {
		if link.Cost != built.byPair[link.Pair()].Cost {
			c.mark(link.From)
		}
	}
}

func samePointer[T comparable](a, b *T) bool { return a == b || a != nil && b != nil && *a == *b }

func sameSwitch(a, b *network.Switch) bool {
	return a == b || a != nil && b != nil && a.MuxCost == b.MuxCost && slices.Equal(a.Ports, b.Ports)
}

func sameCatalog(a, b *network.Catalog) bool {
	differs := func(channel network.Channel) bool { return !slices.Contains(b.Channels, channel) }
	return a.TrenchPerKm == b.TrenchPerKm && a.MaxChannels == b.MaxChannels &&
		len(a.Channels) == len(b.Channels) && !slices.ContainsFunc(a.Channels, differs)
}
