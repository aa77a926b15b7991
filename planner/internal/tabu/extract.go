package tabu

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// excerpt is a region as an instance of its own.
type excerpt struct {
	*instance
	wholeNode []int32 // for each of its nodes
	start     []int32 // its part of the whole tree
}

// extract numbers a region's sites and ports afresh. Sites that are behind it but
// not in it count as demand where they hang. Ruins start only in the focus.
func (d *division) extract(r region, f focus) excerpt {
	in := &instance{graph: d.graph, prices: d.prices, linkLoad: d.linkLoad, sites: int32(r.size), ties: make([][]tie, r.size), maxRemoved: math.MaxInt32}
	for _, index := range r.units {
		in.origin = append(in.origin, d.units[index].sites...)
	}
	e := excerpt{instance: in, wholeNode: slices.Clone(in.origin)}
	if root := d.units[r.units[0]].root; !d.isPort(root) {
		in.hangsFromSite = true
		in.addOutlet(root, outlet{}, []network.Load{network.Unlimited})
		e.wholeNode = append(e.wholeNode, root)
	}
	for shares := r.ports; len(shares) > 0; {
		place := d.placeOf(shares[0].port)
		var capacities []network.Load
		for ; len(shares) > 0 && d.placeOf(shares[0].port) == place; shares = shares[1:] {
			capacities, e.wholeNode = append(capacities, shares[0].capacity), append(e.wholeNode, shares[0].port)
		}
		in.addOutlet(place, outlet{mux: d.outletAt(place).mux}, capacities)
	}
	in.lengths = make([]int32, r.size*len(in.origin))

	places, nodes := positions(in.origin), positions(e.wholeNode)
	for site := range in.sites {
		n := &d.nodes[in.origin[site]]
		in.demand, e.start = append(in.demand, n.load), append(e.start, nodes[n.parent])
		if f.holds(in.origin[site]) {
			in.centres = append(in.centres, site)
		}
	}
	for site, parent := range e.start {
		if !in.isPort(parent) {
			in.demand[parent] -= d.nodes[in.origin[site]].load
		}
	}
	e.inheritLinks(d.instance, places)
	return e
}

func positions(list []int32) map[int32]int32 {
	index := make(map[int32]int32, len(list))
	for i, value := range list {
		index[value] = int32(i)
	}
	return index
}

// inheritLinks takes over the neighbours and ties that lie within the region.
func (e excerpt) inheritLinks(whole *instance, places map[int32]int32) {
	e.nearSites, e.nearOutlets = make([][]neighbour, e.sites), make([][]neighbour, e.sites)
	for site := range e.sites {
		near := make([]neighbour, 0, len(whole.nearSites[e.origin[site]]))
		for _, to := range whole.nearSites[e.origin[site]] {
			if place, inside := places[to.place]; inside && place < e.sites {
				near = append(near, neighbour{place, to.length})
			}
		}
		e.nearSites[site] = near
		for place := e.sites; int(place) < len(e.origin); place++ {
			if length := e.length(site, place); length != none {
				e.nearOutlets[site] = insertNeighbour(e.nearOutlets[site], neighbour{place, length})
			}
		}
		for _, t := range whole.ties[e.origin[site]] {
			if place, inside := places[t.place]; inside && place > site {
				t.place = place
				e.addTie(site, t)
			}
		}
	}
}
