package instance

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/network"
)

// nearOutletCount is how many switches a site is offered directly.
const nearOutletCount = 5

// findNeighbours lists the links that moves will try, in the whole problem, where
// vertices are the graph's nodes. Whatever a site can reach at all, it can reach
// through these.
func (in *Instance) findNeighbours(count int) {
	sites, outlets := in.index(0, in.Sites), in.index(in.Sites, int32(len(in.Origin)))
	in.NearSites, in.NearOutlets = make([][]Neighbour, in.Sites), make([][]Neighbour, in.Sites)
	const batch = 256
	parallel.Run((int(in.Sites)+batch-1)/batch, func(part int) {
		for site := int32(part * batch); site < min(in.Sites, int32(part+1)*batch); site++ {
			in.NearSites[site] = in.nearest(site, sites, count, false)
			in.NearOutlets[site] = in.nearest(site, outlets, nearOutletCount, true)
		}
	})
	in.findBridges(sites)
}

// index holds the vertices in a range that coordinates can link.
func (in *Instance) index(first, end int32) *spatial.Tree {
	var items []spatial.Item
	for node := int(first); node < int(end) && !in.Graph.Problem().Exclusive; node++ {
		if at, placed := in.Graph.Vector(node); placed {
			items = append(items, spatial.Item{Node: node, At: at})
		}
	}
	return spatial.New(items)
}

// nearest finds the shortest links from site to sites or to outlets.
func (in *Instance) nearest(site int32, tree *spatial.Tree, count int, outlets bool) []Neighbour {
	near := make([]Neighbour, 0, count)
	offer := func(node int) {
		if length := in.Length(site, int32(node)); length != None {
			near = InsertNeighbour(near, Neighbour{Vertex: int32(node), Length: length})
			near = near[:min(len(near), count)]
		}
	}
	listed := slices.Collect(in.Graph.Listed(int(site)))
	for _, node := range listed {
		if (node >= int(in.Sites)) == outlets {
			offer(node)
		}
	}
	if at, placed := in.Graph.Vector(int(site)); placed {
		for _, node := range tree.Nearest(at, count, in.measuredByPlace(site, listed)) {
			offer(node)
		}
	}
	return near
}

// measuredByPlace accepts the nodes whose link from site has its length from the
// coordinates and is not forbidden. Among those, nearer places mean shorter links.
func (in *Instance) measuredByPlace(site int32, listed []int) func(node int) bool {
	hasRules := len(in.Graph.Problem().Rules) > 0
	return func(node int) bool {
		if _, isListed := slices.BinarySearch(listed, node); isListed || node == int(site) {
			return false
		}
		if !hasRules {
			return true
		}
		_, barrier := in.Graph.Barrier(int(site), node)
		return barrier != network.Forbidden
	}
}

// InsertNeighbour keeps near in order of length, with no vertex twice.
func InsertNeighbour(near []Neighbour, to Neighbour) []Neighbour {
	at, held := slices.BinarySearchFunc(near, to, func(a, b Neighbour) int {
		if a.Length != b.Length {
			return cmp.Compare(a.Length, b.Length)
		}
		return cmp.Compare(a.Vertex, b.Vertex)
	})
	if held {
		return near
	}
	return slices.Insert(near, at, to)
}
