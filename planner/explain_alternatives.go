package planner

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// How many of the nearest nodes an explanation tries.
const (
	explainedSites    = 6
	explainedSwitches = 3
	explainedBarred   = 3 // nodes that no link may reach, on top of those
)

// explainer prices the moves of one site.
type explainer struct {
	g       *network.Graph
	site    int
	links   []*network.Link // from each node; nil for switches and sites left out
	parent  []int
	behind  []bool // the site, and those that hang from it
	onRoute []bool // the nodes that the site's load passes, the switch aside
	ports   []network.PortUse
	port    network.PortUse // where its route ends
}

func newExplainer(g *network.Graph, d network.Design, site int) *explainer {
	count := g.NodeCount()
	e := &explainer{
		g: g, site: site, ports: g.PortUse(d),
		links: make([]*network.Link, count), parent: make([]int, count),
		behind: make([]bool, count), onRoute: make([]bool, count),
	}
	children := make([][]int, count)
	for i, link := range d.Links {
		from, _ := g.Node(link.From)
		to, _ := g.Node(link.To)
		e.links[from], e.parent[from], children[to] = &d.Links[i], to, append(children[to], from)
	}
	for queue := []int{site}; len(queue) > 0; queue = append(queue[1:], children[queue[0]]...) {
		e.behind[queue[0]] = true
	}
	return e
}

func (e *explainer) explain() *Explanation {
	x := &Explanation{}
	for node := e.site; e.links[node] != nil; node = e.parent[node] {
		e.onRoute[node] = true
		x.Route = append(x.Route, *e.links[node])
	}
	for node, behind := range e.behind {
		if behind && node != e.site {
			x.Behind++
		}
	}
	own, last := x.Route[0], x.Route[len(x.Route)-1]
	x.Parts = e.g.Problem().Catalog.LinkCost(own.Channels, own.Length, e.g.Switch(e.parent[e.site]))
	e.port = e.portUse(last.To, last.Port)
	x.Port = e.port
	for _, near := range e.neighbours(own.Length) {
		x.Alternatives = append(x.Alternatives, e.alternative(near))
	}
	slices.SortStableFunc(x.Alternatives, func(a, b Alternative) int {
		switch {
		case a.Obstacle == "" && b.Obstacle == "":
			return cmp.Compare(a.Extra, b.Extra)
		case a.Obstacle == "":
			return -1
		case b.Obstacle == "":
			return 1
		}
		return cmp.Compare(a.Length, b.Length)
	})
	return x
}

// explainedNode is a node that the site might hang from.
type explainedNode struct {
	node   int
	length network.Length
	barred Obstacle // whatever the loads
}

var barrierObstacles = map[network.Barrier]Obstacle{
	network.Forbidden: ObstacleForbidden,
	network.NotListed: ObstacleNotListed,
	network.TooLong:   ObstacleTooLong,
}

// neighbours picks the nearest sites and switches that a link may reach, and
// the barred ones that a reader would ask about.
func (e *explainer) neighbours(present network.Length) []explainedNode {
	var all []explainedNode
	for node := range e.g.NodeCount() {
		length, known := e.g.Length(e.site, node)
		if !known || node == e.site || node == e.parent[e.site] || e.links[node] == nil && e.g.Switch(node) == nil {
			continue
		}
		_, barrier := e.g.Barrier(e.site, node)
		if !e.behind[node] {
			all = append(all, explainedNode{node, length, barrierObstacles[barrier]})
		} else if length < present {
			all = append(all, explainedNode{node, length, ObstacleCycle})
		}
	}
	slices.SortStableFunc(all, func(a, b explainedNode) int { return cmp.Compare(a.length, b.length) })

	var picked []explainedNode
	sites, switches, barred := explainedSites, explainedSwitches, explainedBarred
	for _, near := range all {
		quota := &sites
		switch isSwitch := e.g.Switch(near.node) != nil; {
		case isSwitch && (near.barred == "" || switches == explainedSwitches):
			quota = &switches
		case near.barred != "" && sites == 0:
			continue
		case near.barred != "":
			quota = &barred
		}
		if *quota > 0 {
			*quota--
			picked = append(picked, near)
		}
	}
	return picked
}

func (e *explainer) alternative(near explainedNode) Alternative {
	a := Alternative{To: e.g.Name(near.node), Length: near.length, Obstacle: near.barred}
	if near.barred == ObstacleCycle {
		return a
	}
	own := e.links[e.site]
	port := e.portBeyond(near.node)
	if e.g.Switch(near.node) != nil {
		a.Port = port.Port
	}
	full := e.price(&a, near.node)
	switch {
	case a.Obstacle != "":
	case e.g.Requires(e.site, e.parent[e.site]):
		a.Obstacle = ObstacleRequired
	case full != nil:
		a.Obstacle, a.Limit = ObstacleMaxChannels, full
	case port != e.port && own.Load > port.Capacity-port.Load:
		a.Obstacle, a.Limit = ObstaclePortFull, &Limit{To: port.Switch, Port: port.Port, Load: port.Load, Capacity: port.Capacity}
	}
	return a
}

// price fills in the costs of a move to node, or returns the link that cannot take it.
func (e *explainer) price(a *Alternative, node int) *Limit {
	own, most := e.links[e.site], e.g.Problem().Catalog.MaxLinkLoad()
	if own.Load > most {
		return &Limit{From: own.From, To: a.To, Capacity: most}
	}
	linkCost := e.linkCost(own.Load, a.Length, node)
	extra := linkCost - own.Cost
	// From where the two routes meet, no load changes.
	meeting := node
	for ; e.links[meeting] != nil && !e.onRoute[meeting]; meeting = e.parent[meeting] {
		link := e.links[meeting]
		if link.Load+own.Load > most {
			return &Limit{From: link.From, To: link.To, Load: link.Load, Capacity: most}
		}
		extra += e.linkCost(link.Load+own.Load, link.Length, e.parent[meeting]) - link.Cost
	}
	for at := e.parent[e.site]; e.links[at] != nil && at != meeting; at = e.parent[at] {
		link := e.links[at]
		extra += e.linkCost(min(link.Load-own.Load, most), link.Length, e.parent[at]) - link.Cost
	}
	a.Extra, a.LinkCost, a.Priced = extra, linkCost, true
	return nil
}

func (e *explainer) linkCost(load network.Load, length network.Length, to int) network.Cost {
	catalog, into := &e.g.Problem().Catalog, e.g.Switch(to)
	mix, _ := catalog.CheapestMix(load, length, into != nil)
	return catalog.LinkCost(mix, length, into).Total()
}

// portBeyond is the port that the site's load would reach through node. At a
// switch that is the one it uses now, or else the one with most room.
func (e *explainer) portBeyond(node int) network.PortUse {
	if e.g.Switch(node) == nil {
		for e.links[node].Port == "" {
			node = e.parent[node]
		}
		return e.portUse(e.links[node].To, e.links[node].Port)
	}
	name := e.g.Name(node)
	if name == e.port.Switch {
		return e.port
	}
	var roomiest network.PortUse
	for _, use := range e.ports {
		if use.Switch == name && (roomiest.Port == "" || use.Capacity-use.Load > roomiest.Capacity-roomiest.Load) {
			roomiest = use
		}
	}
	return roomiest
}

func (e *explainer) portUse(switchName, port string) network.PortUse {
	return e.ports[slices.IndexFunc(e.ports, func(use network.PortUse) bool { return use.Switch == switchName && use.Port == port })]
}
