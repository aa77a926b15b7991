// Package explain prices the other places that one site of a design could hang from.
//
// Start with [Site]. Package planner describes the results' fields.
package explain

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Explanation says where a site hangs, and what else it could have done.
type Explanation struct {
	Route        []network.Link
	Behind       int
	Parts        network.CostParts
	Port         network.PortUse
	Alternatives []Alternative
	Due          network.Cost
}

// Alternative is another node that a site could hang from.
type Alternative struct {
	To, Port               string
	Length                 network.Length
	Extra, LinkCost, Spend network.Cost
	Priced                 bool
	Obstacle               string
	Limit                  *Limit
}

// What can block an [Alternative].
const (
	ObstacleCycle       = "cycle"
	ObstacleForbidden   = "forbidden"
	ObstacleNotListed   = "not_listed"
	ObstacleTooLong     = "max_link_km"
	ObstacleRequired    = "required"
	ObstacleMaxChannels = "max_channels"
	ObstacleUnavailable = "available"
	ObstaclePortFull    = "port_capacity"
)

// Limit is a link or a port that cannot take a site's load on top of its own.
type Limit struct {
	From, To, Port string
	Load, Capacity network.Load
}

// explainer prices the moves of one site.
type explainer struct {
	g     *network.Graph
	site  int
	tree  *forest.Forest
	links []*network.Link // from each node; nil for switches and sites left out
	ports []network.PortUse
	port  network.PortUse // where the site's route ends
	due   network.Cost
}

// Site explains a site that has a link in d, which must be rightly priced for g.
func Site(g *network.Graph, d network.Design, site int) Explanation {
	e := newExplainer(g.WithRoutes(d.Links), d, site)
	x := Explanation{Behind: len(e.tree.Subtree(site)) - 1, Due: e.due}
	for node := site; e.links[node] != nil; node = e.tree.Parent(node) {
		x.Route = append(x.Route, *e.links[node])
	}
	own, last := x.Route[0], x.Route[len(x.Route)-1]
	x.Parts = g.Problem().Catalog.LinkCost(own.Channels, own.Length, g.Switch(e.tree.Parent(site)))
	e.port = e.portUse(last.To, last.Port)
	x.Port = e.port
	for _, near := range e.neighbours(own.Length) {
		x.Alternatives = append(x.Alternatives, e.alternative(near))
	}
	slices.SortStableFunc(x.Alternatives, openAndCheapFirst)
	return x
}

func newExplainer(g *network.Graph, d network.Design, site int) *explainer {
	e := &explainer{g: g, site: site, ports: g.PortUse(d), links: make([]*network.Link, g.NodeCount())}
	parents := slices.Repeat([]int{forest.None}, g.NodeCount())
	for i, link := range d.Links {
		from, _ := g.Node(link.From)
		parents[from], _ = g.Node(link.To)
		e.links[from] = &d.Links[i]
	}
	e.tree = forest.New(parents)
	for node, link := range e.links {
		if link != nil {
			e.due += e.spendFor(node, link.Load)
		}
	}
	return e
}

func openAndCheapFirst(a, b Alternative) int {
	switch {
	case a.Obstacle == "" && b.Obstacle == "":
		return cmp.Compare(a.Extra, b.Extra)
	case a.Obstacle == "":
		return -1
	case b.Obstacle == "":
		return 1
	}
	return cmp.Compare(a.Length, b.Length)
}
