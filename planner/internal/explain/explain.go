// Package explain prices the other places that one site or junction of a design could hang from.
//
// Start with [Branch]. Package planner describes the results' fields.
package explain

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Explanation says where a site or junction hangs, and what else it could have done.
type Explanation struct {
	Route        []network.Link
	Behind       int
	Parts, Sole  network.CostParts
	Avoidable    network.Cost
	Drop         network.Length
	Port         network.PortUse
	Alternatives []Alternative
	Due          network.Cost
}

// Alternative is another node or junction that it could hang from.
type Alternative struct {
	To, Port               string
	Splices                network.Pair
	Length                 network.Length
	Extra, LinkCost, Spend network.Cost
	Shared                 network.CostParts
	Priced                 bool
	Obstacle               string
	Limit                  *Limit
	Breach                 *Breach
}

// What can block an [Alternative].
const (
	ObstacleCycle       = "cycle"
	ObstacleForbidden   = "forbidden"
	ObstacleNotListed   = "not_listed"
	ObstacleOwnLength   = "length_km"
	ObstacleTooLong     = "max_link_km"
	ObstacleRequired    = "required"
	ObstacleNoJunctions = "junctions"
	ObstacleMaxChildren = "max_children"
	ObstacleMaxLinks    = "max_links"
	ObstacleMaxReach    = "max_reach_km"
	ObstacleMaxHops     = "max_hops"
	ObstacleMaxChannels = "max_channels"
	ObstacleUnavailable = "available"
	ObstaclePortFull    = "port_capacity"
)

// Limit is a link or a port that cannot take a site's load on top of its own.
type Limit struct {
	From, To, Port string
	Load, Capacity network.Load
}

// Breach is where a move would break a rule.
type Breach struct {
	Node, Next string
	Length     network.Length
	Count      int
}

// explainer prices the moves of one branch: a vertex and all that is behind it.
type explainer struct {
	*layout
	streets *streets // nil on straight lines
	top     int
	load    network.Load
	port    network.PortUse // where the branch's route ends
	due     network.Cost

	// gone lists the vertices whose links go with any move: the top, and the junctions
	// that only it hangs from. Anchor is what the last of them hangs from.
	gone   []int
	anchor int
	rules  branchRules
	hubs   hubs
}

// Branch explains a junction of d, or a site, which may have no link. The design must
// be rightly priced for g.
func Branch(g *network.Graph, d network.Design, name string) (Explanation, error) {
	e, err := newExplainer(g.WithRoutes(d.Links), d, name)
	if err != nil {
		return Explanation{}, err
	}
	x := Explanation{Due: e.due, Port: e.port, Sole: e.sole()}
	for _, vertex := range e.tree.Subtree(e.top)[1:] {
		if !e.isJunction(vertex) {
			x.Behind++
		}
	}
	for vertex := e.top; e.links[vertex] != nil; vertex = e.tree.Parent(vertex) {
		x.Route = append(x.Route, *e.links[vertex])
	}
	if own := e.links[e.top]; own != nil {
		x.Parts = e.g.LinkOutlay(nil, own).Spend
		if x.Behind == 0 {
			x.Avoidable = -e.leave(forest.None).extra + x.Sole.Total()
		}
	}
	if e.streets != nil && !e.isJunction(e.top) {
		x.Drop = e.streets.Drops[e.top].Length
	}
	x.Alternatives = e.alternatives()
	return x, nil
}

func newExplainer(g *network.Graph, d network.Design, name string) (*explainer, error) {
	e := &explainer{layout: newLayout(g, d), anchor: forest.None}
	e.top = e.vertex(name)
	e.load = g.Demand(e.top)
	for _, link := range e.links {
		if link != nil {
			e.due += e.priceOf(link, link.Load).spend
		}
	}
	if own := e.links[e.top]; own != nil {
		e.load, e.gone, e.anchor = own.Load, []int{e.top}, e.tree.Parent(e.top)
		for ; e.isJunction(e.anchor) && len(e.tree.Children(e.anchor)) == 1; e.anchor = e.tree.Parent(e.anchor) {
			e.gone = append(e.gone, e.anchor)
		}
	}
	e.rules, e.hubs = e.findRules(), e.findHubs(d)
	if e.links[e.top] != nil {
		e.port = e.portAbove(e.top)
	}
	var err error
	if g.Problem().OnStreets() {
		e.streets, err = e.layStreets(d)
	}
	return e, err
}

// sole prices the shared things that fall out of use with the links that are gone.
func (e *explainer) sole() network.CostParts {
	parts := network.CostParts{Build: e.hubs.freed}
	if len(e.gone) > 1 {
		parts.Junction = network.Cost(len(e.gone)-1) * e.g.Problem().Catalog.JunctionCost.Cost()
	}
	if e.streets != nil {
		parts.Trench = e.streets.freed
	}
	return parts
}

// nearSplices is how many of the links that could be spliced an explanation lists.
const nearSplices = 3

func (e *explainer) alternatives() (list []Alternative) {
	for _, near := range e.neighbours() {
		a := e.alternative(near)
		if near.arcs != nil && (a.Obstacle == ObstacleTooLong || a.Obstacle == ObstacleMaxReach) {
			if direct := e.streets.shortest(near); direct.length < near.length {
				a = e.alternative(direct)
			}
		}
		list = append(list, a)
	}
	slices.SortStableFunc(list, openAndCheapFirst)
	splices := 0
	return slices.DeleteFunc(list, func(a Alternative) bool {
		if a.Splices == (network.Pair{}) {
			return false
		}
		splices++
		return splices > nearSplices || splices > 1 && a.Obstacle != ""
	})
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
