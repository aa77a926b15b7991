package large

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
	"github.com/spanform/spanform/planner/network"
)

// excerpt is a region as an instance of its own.
type excerpt struct {
	*instance.Instance
	wholeNode []int32 // for each of its nodes
	start     []int32 // its part of the whole tree
	centres   []int32 // its sites that are in the focus
}

// extract numbers a region's sites and ports afresh. Sites that are behind it but
// not in it count as demand where they hang. Ruins start only in the focus.
func (d *division) extract(r region, f walk.Focus) excerpt {
	in := &instance.Instance{Graph: d.Graph, Prices: d.Prices, LinkLoad: d.LinkLoad, Sites: int32(r.size), Specials: make([][]instance.SpecialLink, r.size), MaxRemoved: math.MaxInt32}
	for _, index := range r.units {
		in.Origin = append(in.Origin, d.units[index].sites...)
	}
	e := excerpt{Instance: in, wholeNode: slices.Clone(in.Origin)}
	if root := r.root; !d.IsPort(root) {
		in.HangsFromSite = true
		in.AddOutlet(root, instance.Outlet{}, []network.Load{network.Unlimited})
		e.wholeNode = append(e.wholeNode, root)
	}
	for shares := r.ports; len(shares) > 0; {
		vertex := d.VertexOf(shares[0].port)
		var capacities []network.Load
		for ; len(shares) > 0 && d.VertexOf(shares[0].port) == vertex; shares = shares[1:] {
			capacities, e.wholeNode = append(capacities, shares[0].capacity), append(e.wholeNode, shares[0].port)
		}
		in.AddOutlet(vertex, instance.Outlet{Mux: d.OutletAt(vertex).Mux}, capacities)
	}

	vertices, nodes := positions(in.Origin), positions(e.wholeNode)
	for site := range in.Sites {
		n := &d.Nodes[in.Origin[site]]
		in.Demand, e.start = append(in.Demand, n.Load), append(e.start, nodes[n.Parent])
		if f.Holds(in.Origin[site]) {
			e.centres = append(e.centres, site)
		}
	}
	for site, parent := range e.start {
		if !in.IsPort(parent) {
			in.Demand[parent] -= d.Nodes[in.Origin[site]].Load
		}
	}
	e.inheritLinks(d.Instance, vertices)
	return e
}

func positions(list []int32) map[int32]int32 {
	index := make(map[int32]int32, len(list))
	for i, value := range list {
		index[value] = int32(i)
	}
	return index
}

// inheritLinks takes over the neighbours and special links that lie within the region.
func (e excerpt) inheritLinks(whole *instance.Instance, vertices map[int32]int32) {
	e.NearSites, e.NearOutlets = make([][]instance.Neighbour, e.Sites), make([][]instance.Neighbour, e.Sites)
	e.Bridges = make([][]instance.Neighbour, e.Sites)
	within := func(all []instance.Neighbour) []instance.Neighbour {
		near := make([]instance.Neighbour, 0, len(all))
		for _, to := range all {
			if vertex, inside := vertices[to.Vertex]; inside && vertex < e.Sites {
				near = append(near, instance.Neighbour{Vertex: vertex, Length: to.Length})
			}
		}
		return near
	}
	for site := range e.Sites {
		e.NearSites[site], e.Bridges[site] = within(whole.NearSites[e.Origin[site]]), within(whole.Bridges[e.Origin[site]])
		for vertex := e.Sites; int(vertex) < len(e.Origin); vertex++ {
			if length := e.Length(site, vertex); length != instance.None {
				e.NearOutlets[site] = instance.InsertNeighbour(e.NearOutlets[site], instance.Neighbour{Vertex: vertex, Length: length})
			}
		}
		for _, t := range whole.Specials[e.Origin[site]] {
			if vertex, inside := vertices[t.Vertex]; inside && vertex > site {
				t.Vertex = vertex
				e.AddSpecial(site, t)
			}
		}
	}
}
