package explain

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// How many of the nearest an explanation tries.
const (
	nearSites    = 6 // and junctions
	nearSwitches = 3
	nearBarred   = 3 // vertices that no link may reach, on top of those
)

// neighbour is a vertex that the branch might hang from.
type neighbour struct {
	vertex int
	length network.Length
	arcs   []ground.Arc // nil unless the link follows streets
	splice *splice      // set if the branch joins the vertex's link, not the vertex
	behind bool         // it is in the branch
}

// splice is a corner along a link.
type splice struct {
	corner int32
	below  network.Length // from the link's start
}

func (e *explainer) neighbours() []neighbour {
	var measured []neighbour
	for node := range e.g.NodeCount() {
		if length, known := e.lengthTo(node); known {
			measured = append(measured, neighbour{vertex: node, length: length})
		}
	}
	slices.SortStableFunc(measured, func(a, b neighbour) int { return cmp.Compare(a.length, b.length) })
	p := picker{explainer: e, sites: nearSites, switches: nearSwitches, barred: nearBarred}
	for _, near := range measured {
		p.offer(near)
	}
	if e.streets != nil {
		p.sites, p.switches = nearSites, nearSwitches
		p.searchStreets()
	}
	return p.picked
}

// lengthTo is the length that the problem gives a link from the top to a vertex.
func (e *explainer) lengthTo(vertex int) (network.Length, bool) {
	if e.isJunction(max(e.top, vertex)) {
		return 0, false
	}
	return e.g.Length(e.top, vertex)
}

// picker takes, of the neighbours that it is offered with the nearest first, some that a
// link may reach, and the barred ones that a reader would ask about.
type picker struct {
	*explainer
	sites, switches, barred int // how many more it takes
	picked                  []neighbour
}

// wants says whether an offer of the vertex may be taken.
func (p *picker) wants(vertex int) bool {
	if p.g.Switch(vertex) != nil {
		return vertex != p.tree.Parent(p.top) && (p.switches > 0 || p.sites > 0 && p.barred > 0)
	}
	return p.sites > 0 && vertex != p.tree.Parent(p.top) && p.links[vertex] != nil && !slices.Contains(p.gone, vertex)
}

func (p *picker) offer(near neighbour) {
	if !p.wants(near.vertex) {
		return
	}
	if near.behind = p.tree.Holds(p.top, near.vertex); near.behind && near.length >= p.links[p.top].Length {
		return
	}
	quota := &p.sites
	switch barred := near.behind || p.isBarred(near); {
	case p.g.Switch(near.vertex) != nil && (!barred || p.switches == nearSwitches):
		quota = &p.switches
	case barred && p.sites == 0:
		return
	case barred:
		quota = &p.barred
	}
	if *quota > 0 {
		*quota--
		if p.picked = append(p.picked, near); near.arcs != nil { // the way is listed only now, since most offers are turned down
			p.picked[len(p.picked)-1].arcs = p.streets.cheapest.To(p.streets.at[near.vertex])
		}
	}
}

// isBarred says whether a rule keeps the branch from the neighbour. One that
// holds the branch where it is does not count, since that bars them all.
func (p *picker) isBarred(near neighbour) bool {
	obstacle, _ := p.brokenRule(near)
	return obstacle != "" && obstacle != ObstacleRequired
}
