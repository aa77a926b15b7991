package replan

import (
	"reflect"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Focus lists the nodes around which the baseline may no longer be the best design,
// in order. It is nil if a change concerns the whole network. Old is the problem
// that the baseline was made for, or nil if that is not known.
//
// The search adds for itself the sites that are overloaded or need a top-up.
func (b *Built) Focus(old *network.Problem) []int {
	c := changeMarks{Built: b, marked: make([]bool, b.graph.NodeCount())}
	for _, link := range b.gone {
		c.mark(link.From, link.To)
	}
	if old == nil && !c.markFromDesign() || old != nil && !c.markFromProblem(sorted(old), sorted(b.graph.Problem())) {
		return nil
	}
	for _, site := range b.Unlinked() {
		c.marked[site] = true
	}
	nodes := []int{}
	for node, marked := range c.marked {
		if marked {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Unlinked lists the sites that have no built link of their own. It is never nil.
func (b *Built) Unlinked() []int {
	linked := make([]bool, b.graph.SiteCount())
	for _, run := range b.Runs {
		if int(run.From) < len(linked) {
			linked[run.From] = true
		}
	}
	sites := []int{}
	for site := range linked {
		if !linked[site] {
			sites = append(sites, site)
		}
	}
	return sites
}

type changeMarks struct {
	*Built
	marked []bool
}

func (c changeMarks) mark(names ...string) {
	for _, name := range names {
		if node, known := c.graph.Node(name); known {
			c.marked[node] = true
		}
	}
}

// sorted is a copy of p in which what has no name of its own is in order.
func sorted(p *network.Problem) network.Problem {
	order := network.Problem{Catalog: p.Catalog, Switches: slices.Clone(p.Switches)}
	order.Catalog.Channels = slices.Clone(p.Catalog.Channels)
	for i, s := range order.Switches {
		order.Switches[i].Ports = slices.Clone(s.Ports)
	}
	order.Sort()
	c := *p
	c.Catalog, c.Switches = order.Catalog, order.Switches
	return c
}

// markFromProblem marks the nodes whose inputs differ. It is false if anything else
// does but a label. Whole values are compared, so that no field can be overlooked.
func (c changeMarks) markFromProblem(was, now network.Problem) bool {
	site := func(s network.Site) network.Pair { return network.Pair{s.Name} }
	hub := func(s network.Switch) network.Pair { return network.Pair{s.Name} }
	distance := func(d network.Distance) network.Pair { return network.PairOf(d.Between[0], d.Between[1]) }
	rule := func(r network.LinkRule) network.Pair { return network.PairOf(r.Between[0], r.Between[1]) }
	differing := slices.Concat(differences(was.Sites, now.Sites, site), differences(was.Switches, now.Switches, hub))
	changed := map[string]bool{}
	for _, names := range differing {
		changed[names[0]] = true
		c.mark(names[0])
	}
	pairs := differences(was.Rules, now.Rules, rule)
	if !slices.Equal(was.Distances, now.Distances) { // there may be millions
		pairs = append(pairs, differences(was.Distances, now.Distances, distance)...)
	}
	for _, pair := range pairs {
		if !changed[pair[0]] && !changed[pair[1]] { // or a new site's row of a table would mark every node
			c.mark(pair[:]...)
		}
	}
	sameStreets := slices.EqualFunc(was.Streets, now.Streets, func(a, b network.Segment) bool { a.Street = b.Street; return a == b })
	for _, p := range [...]*network.Problem{&was, &now} {
		p.Sites, p.Switches, p.Distances, p.Rules, p.Streets = nil, nil, nil, nil, nil
		p.Name, p.Currency, p.DemandUnit, p.Catalog.Name, p.CRS = "", "", "", "", ""
		if p.RouteFactor == 0 {
			p.RouteFactor = 1
		}
	}
	return sameStreets && reflect.DeepEqual(was, now)
}

// differences lists the names of the items that are in only one list, or not the same in both.
func differences[T any](before, after []T, name func(T) network.Pair) []network.Pair {
	old := make(map[network.Pair]*T, len(before))
	for i, item := range before {
		old[name(item)] = &before[i]
	}
	var names []network.Pair
	for i, item := range after {
		if !reflect.DeepEqual(old[name(item)], &after[i]) {
			names = append(names, name(item))
		}
		delete(old, name(item))
	}
	for gone := range old {
		names = append(names, gone)
	}
	return names
}

// markFromDesign marks what shows without the old problem: links that cost
// something else now, and switches that have no link. It is false if the baseline
// is no forest, so that nothing about it can be trusted.
func (c changeMarks) markFromDesign() bool {
	g := c.graph
	parents, links := slices.Repeat([]int{forest.None}, g.NodeCount()), make([]network.Link, g.NodeCount())
	for _, link := range c.Links {
		if from, _ := g.Node(link.From); from < g.SiteCount() {
			parents[from], _ = g.Node(link.To)
			links[from] = link
		}
	}
	trees := forest.New(parents)
	var attached []network.Link
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		c.marked[node] = c.marked[node] || len(trees.Children(node)) == 0
		for _, top := range trees.Children(node) {
			links[top].Port = g.Switch(node).Ports[0].Name // any port gives the same cost
		}
		for _, site := range trees.Subtree(node)[1:] {
			attached = append(attached, links[site])
		}
	}
	design, err := g.Refit(attached, c.writeOff)
	for _, link := range design.Links {
		from, _ := g.Node(link.From)
		built := links[from]
		if topUp := c.writeOff > 0 && len(link.Channels.Without(built.Channels)) > 0; link.Cost != built.Cost && !topUp {
			c.mark(link.From)
		}
	}
	return err == nil
}
