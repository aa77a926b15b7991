package tabu

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// nearOutletCount is how many switches a site is offered directly.
const nearOutletCount = 5

// findNeighbours lists the links that moves will try, in the whole problem, where
// places are the graph's nodes. Whatever a site can reach at all, it can reach
// through these.
func (in *instance) findNeighbours(count int) {
	sites, outlets := in.index(0, in.sites), in.index(in.sites, int32(len(in.origin)))
	in.nearSites, in.nearOutlets = make([][]neighbour, in.sites), make([][]neighbour, in.sites)
	const batch = 256
	inParallel((int(in.sites)+batch-1)/batch, func(part int) {
		for site := int32(part * batch); site < min(in.sites, int32(part+1)*batch); site++ {
			in.nearSites[site] = in.nearest(site, sites, count, false)
			in.nearOutlets[site] = in.nearest(site, outlets, nearOutletCount, true)
		}
	})
	in.bridgeIslands(sites)
}

// index holds the places in a range that coordinates can link.
func (in *instance) index(first, end int32) *spatial.Tree {
	var items []spatial.Item
	for node := int(first); node < int(end) && !in.graph.Problem().Exclusive; node++ {
		if at, placed := in.graph.Vector(node); placed {
			items = append(items, spatial.Item{Node: node, At: at})
		}
	}
	return spatial.New(items)
}

// nearest finds the shortest links from site to sites or to outlets.
func (in *instance) nearest(site int32, tree *spatial.Tree, count int, outlets bool) []neighbour {
	near := make([]neighbour, 0, count)
	offer := func(node int) {
		if length := in.length(site, int32(node)); length != none {
			near = insertNeighbour(near, neighbour{int32(node), length})
			near = near[:min(len(near), count)]
		}
	}
	listed := slices.Collect(in.graph.Listed(int(site)))
	for _, node := range listed {
		if (node >= int(in.sites)) == outlets {
			offer(node)
		}
	}
	if at, placed := in.graph.Vector(int(site)); placed {
		for _, node := range tree.Nearest(at, count, in.measuredByPlace(site, listed)) {
			offer(node)
		}
	}
	return near
}

// measuredByPlace accepts the nodes whose link from site has its length from the
// coordinates and is not forbidden. Among those, nearer places mean shorter links.
func (in *instance) measuredByPlace(site int32, listed []int) func(node int) bool {
	hasRules := len(in.graph.Problem().Rules) > 0
	return func(node int) bool {
		if _, isListed := slices.BinarySearch(listed, node); isListed || node == int(site) {
			return false
		}
		if !hasRules {
			return true
		}
		_, barrier := in.graph.Barrier(int(site), node)
		return barrier != network.Forbidden
	}
}

// insertNeighbour keeps near in order of length, with no place twice.
func insertNeighbour(near []neighbour, to neighbour) []neighbour {
	at, held := slices.BinarySearchFunc(near, to, func(a, b neighbour) int {
		if a.length != b.length {
			return cmp.Compare(a.length, b.length)
		}
		return cmp.Compare(a.place, b.place)
	})
	if held {
		return near
	}
	return slices.Insert(near, at, to)
}

// bridge is the shortest link found out of an island.
type bridge struct {
	site int32
	to   neighbour
	exit spatial.Exit
}

// bridgeIslands joins the groups of sites that have only each other as
// neighbours, by their shortest links, in the manner of Borůvka.
func (in *instance) bridgeIslands(tree *spatial.Tree) {
	islands := disjoint.New(int(in.sites))
	count := int(in.sites)
	for site, near := range in.nearSites {
		for _, to := range near {
			if islands.Join(site, int(to.place)) {
				count--
			}
		}
	}
	for before := 0; count > 1 && count != before; {
		before = count
		for _, b := range in.shortestBridges(tree, islands.Find) {
			if b.site != none && islands.Join(int(b.site), int(b.to.place)) {
				count--
				in.nearSites[b.site] = insertNeighbour(in.nearSites[b.site], b.to)
				in.nearSites[b.to.place] = insertNeighbour(in.nearSites[b.to.place], neighbour{b.site, b.to.length})
			}
		}
	}
}

func (in *instance) shortestBridges(tree *spatial.Tree, islandOf func(site int) int) []bridge {
	groups := tree.Grouped(islandOf)
	bridges := slices.Repeat([]bridge{{site: none, exit: spatial.NoExit}}, int(in.sites))
	for site := range in.sites {
		island := islandOf(int(site))
		best := &bridges[island]
		offer := func(node int) {
			if length := in.length(site, int32(node)); length != none && (best.site == none || length < best.to.length) {
				best.site, best.to = site, neighbour{int32(node), length}
			}
		}
		listed := slices.Collect(in.graph.Listed(int(site)))
		for _, node := range listed {
			if node < int(in.sites) && islandOf(node) != island {
				offer(node)
			}
		}
		if at, placed := in.graph.Vector(int(site)); placed {
			if exit, found := groups.NearestOutside(spatial.Item{Node: int(site), At: at}, best.exit, in.measuredByPlace(site, listed)); found {
				best.exit = exit
				offer(exit.Node)
			}
		}
	}
	return bridges
}
