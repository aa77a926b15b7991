// Package instance numbers a problem, or a region of one, for the search, and lists
// the links that its moves will try.
package instance

import (
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// None stands for no node, no vertex and no length.
const None = -1

// Instance is the whole problem or one region of it, numbered for speed. Walks
// may share it once its table of lengths, if it has one, is full.
//
// Nodes are the sites, then the ports; a site's parent is a node. Vertices are the
// Sites, then the outlets; a link has a length between two vertices.
type Instance struct {
	Graph    *network.Graph
	Prices   *pricing.Table
	LinkLoad network.Load // the most that one link carries

	Sites   int32
	Demand  []network.Load
	Ports   []port
	Outlets []Outlet
	Origin  []int32 // the graph's node for each vertex

	NearSites   [][]Neighbour   // for each site, nearest first
	Bridges     [][]Neighbour   // likewise, across the gaps between clusters of sites
	NearOutlets [][]Neighbour   // likewise; these hold vertices too
	Lengths     []int32         // sites × vertices, filled on demand; nil if that would be large
	Specials    [][]SpecialLink // for each site

	HangsFromSite bool // the only outlet is a site: the region was cut from inside a large branch

	BuiltLinks int32 // the special links that are built
	MaxRemoved int32 // how many of them a feasible tree may lack
}

// Outlet is where branches end: a switch or, in a region cut from inside a large
// branch, the site that the region hangs from.
type Outlet struct {
	FirstPort, EndPort int32 // a range of nodes
	Mux                network.Price
}

type port struct {
	Vertex   int32
	Capacity network.Load
}

// Neighbour is the far end of a link from a site.
type Neighbour struct{ Vertex, Length int32 }

// SpecialLink is a link with a past or a rule. Each site at its ends lists it.
type SpecialLink struct {
	Neighbour
	Credit   network.Cost  // taken off the objective while the link is kept
	Kept     *pricing.Kept // prices it by its installed channels, or nil
	Built    bool
	Required bool
}

// IsPort says whether a node is a port, not a site.
func (in *Instance) IsPort(node int32) bool { return node >= in.Sites }

// VertexOf is the site itself, or the outlet of a port.
func (in *Instance) VertexOf(node int32) int32 {
	if node < in.Sites {
		return node
	}
	return in.Ports[node-in.Sites].Vertex
}

// OutletAt takes a vertex that is not a site.
func (in *Instance) OutletAt(vertex int32) *Outlet { return &in.Outlets[vertex-in.Sites] }

// TotalDemand is that of all the sites.
func (in *Instance) TotalDemand() network.Load {
	var total network.Load
	for _, demand := range in.Demand {
		total += demand
	}
	return total
}

// NearestSites lists up to count of a site's neighbours.
func (in *Instance) NearestSites(site int32, count int) []Neighbour {
	near := in.NearSites[site]
	return near[:min(len(near), count)]
}

// Remoteness is the length from a site to its nearest outlet.
func (in *Instance) Remoteness(site int32) int32 {
	if near := in.NearOutlets[site]; len(near) > 0 {
		return near[0].Length
	}
	return int32(network.MaxLength)
}

// Length is that of a link from site to vertex, or none if it is barred.
func (in *Instance) Length(site, vertex int32) int32 {
	if in.Lengths == nil {
		return in.measure(site, vertex)
	}
	known := &in.Lengths[int(site)*len(in.Origin)+int(vertex)]
	if *known == 0 {
		*known = in.measure(site, vertex) + lengthBias
	}
	return *known - lengthBias
}

// lengthBias is added to the lengths in the table, so that zero means unknown.
const lengthBias = 2

func (in *Instance) measure(site, vertex int32) int32 {
	length, barrier := in.Graph.Barrier(int(in.Origin[site]), int(in.Origin[vertex]))
	if barrier != network.NoBarrier {
		return None
	}
	return int32(length)
}

// Special finds the special link between site and vertex, or nil.
func (in *Instance) Special(site, vertex int32) *SpecialLink {
	specials := in.Specials[site]
	for i := range specials {
		if specials[i].Vertex == vertex {
			return &specials[i]
		}
	}
	return nil
}

// Kept prices the link between site and vertex if it has channels installed, and is nil otherwise.
func (in *Instance) Kept(site, vertex int32) *pricing.Kept {
	if special := in.Special(site, vertex); special != nil {
		return special.Kept
	}
	return nil
}

// AddSpecial lists a special link at each site at its ends.
func (in *Instance) AddSpecial(site int32, t SpecialLink) {
	in.Specials[site] = append(in.Specials[site], t)
	if other := t.Vertex; other < in.Sites {
		t.Vertex = site
		in.Specials[other] = append(in.Specials[other], t)
	}
	if t.Built {
		in.BuiltLinks++
	}
}

// AddOutlet adds a vertex for a node of the graph, with a port for each capacity.
func (in *Instance) AddOutlet(origin int32, o Outlet, capacities []network.Load) {
	o.FirstPort = in.Sites + int32(len(in.Ports))
	o.EndPort = o.FirstPort + int32(len(capacities))
	for _, capacity := range capacities {
		in.Ports = append(in.Ports, port{Vertex: int32(len(in.Origin)), Capacity: capacity})
	}
	in.Outlets, in.Origin = append(in.Outlets, o), append(in.Origin, origin)
}

// Price is the cost of a link of the tier's load into vertex.
func (in *Instance) Price(tier *pricing.Tier, length, vertex int32) network.Cost {
	if vertex >= in.Sites && !in.HangsFromSite {
		return tier.ToSwitch(network.Length(length), in.OutletAt(vertex).Mux)
	}
	return tier.ToSite(network.Length(length))
}
