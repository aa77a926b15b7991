package testnet

import (
	"iter"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Optimum is the cost of the cheapest feasible design, or false if there is
// none. It tries every forest, which suits up to about seven sites.
func Optimum(g *network.Graph) (cost network.Cost, feasible bool) {
	for design := range Designs(g) {
		if total := design.Cost(); !feasible || total < cost {
			cost, feasible = total, true
		}
	}
	return cost, feasible
}

// Designs yields every feasible forest, each with one choice of ports that
// fits. The links are overwritten by the next design.
func Designs(g *network.Graph) iter.Seq[network.Design] {
	return func(yield func(network.Design) bool) {
		e := enumeration{
			g:        g,
			required: g.Required(),
			parent:   make([]int, g.SiteCount()),
			links:    make([]network.Link, g.SiteCount()),
			priced:   map[pricedKey]network.Link{},
			yield:    yield,
		}
		e.chooseParents(0)
	}
}

type enumeration struct {
	g        *network.Graph
	required [][2]int
	parent   []int
	links    []network.Link
	priced   map[pricedKey]network.Link
	yield    func(network.Design) bool
}

type pricedKey struct {
	from, to int
	load     network.Load
}

// chooseParents tries every parent for the sites from site on. It is false once the caller has had enough.
func (e *enumeration) chooseParents(site int) bool {
	if site == len(e.parent) {
		return !e.holdsRequired() || !e.dimension() || !e.portsFit() || e.yield(network.Design{Links: e.links})
	}
	for parent := range e.g.NodeCount() {
		top := parent
		for top < site {
			top = e.parent[top]
		}
		if top == site {
			continue
		}
		if _, barrier := e.g.Barrier(site, parent); barrier == network.NoBarrier {
			if e.parent[site] = parent; !e.chooseParents(site + 1) {
				return false
			}
		}
	}
	return true
}

func (e *enumeration) holdsRequired() bool {
	leads := func(from, to int) bool { return from < len(e.parent) && e.parent[from] == to }
	return !slices.ContainsFunc(e.required, func(pair [2]int) bool { return !leads(pair[0], pair[1]) && !leads(pair[1], pair[0]) })
}

// dimension prices the links, and is false if one is overloaded.
func (e *enumeration) dimension() bool {
	loads := make([]network.Load, len(e.parent))
	for site := range e.parent {
		for at := site; at < len(e.parent); at = e.parent[at] {
			loads[at] += e.g.Demand(site)
		}
	}
	for site, load := range loads {
		key := pricedKey{site, e.parent[site], load}
		link, known := e.priced[key]
		if !known {
			catalog, into := &e.g.Problem().Catalog, e.g.Switch(key.to)
			link = network.Link{From: e.g.Name(site), To: e.g.Name(key.to), Load: load}
			link.Length, _ = e.g.Length(site, key.to)
			link.Channels, _ = catalog.CheapestMix(load, link.Length, into != nil)
			link.Cost = catalog.LinkCost(link.Channels, link.Length, into).Total()
			e.priced[key] = link
		}
		if link.Channels == nil {
			return false
		}
		e.links[site] = link
	}
	return true
}

func (e *enumeration) portsFit() bool {
	for node := len(e.parent); node < e.g.NodeCount(); node++ {
		if !e.choosePorts(0, node, slices.Clone(e.g.Switch(node).Ports)) {
			return false
		}
	}
	return true
}

// choosePorts tries every port for the links into one switch, from site on.
func (e *enumeration) choosePorts(site, into int, room []network.Port) bool {
	for site < len(e.parent) && e.parent[site] != into {
		site++
	}
	if site == len(e.parent) {
		return true
	}
	link := &e.links[site]
	for i := range room {
		link.Port = room[i].Name
		room[i].Capacity -= link.Load
		if room[i].Capacity >= 0 && e.choosePorts(site+1, into, room) {
			return true
		}
		room[i].Capacity += link.Load
	}
	return false
}
