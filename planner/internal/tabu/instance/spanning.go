package instance

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// SpanningLinks lists the candidate links of the whole problem by what they cost
// empty, so that [Instance.Skeleton] makes a minimum spanning tree of them.
func (in *Instance) SpanningLinks() []BuiltLink {
	type priced struct {
		cost network.Cost
		site int32
		to   Neighbour
	}
	var all []priced
	empty := in.Prices.Tier(0)
	for site := range in.Sites {
		for _, near := range [...][]Neighbour{in.NearestSites(site, CloseSites), in.Bridges[site], in.NearOutlets[site]} {
			for _, to := range near {
				all = append(all, priced{in.Price(empty, to.Length, to.Vertex), site, to})
			}
		}
	}
	slices.SortFunc(all, func(a, b priced) int {
		if a.cost != b.cost {
			return cmp.Compare(a.cost, b.cost)
		}
		return cmp.Or(cmp.Compare(a.to.Length, b.to.Length), cmp.Compare(a.site, b.site), cmp.Compare(a.to.Vertex, b.to.Vertex))
	})
	links := make([]BuiltLink, len(all))
	for i, p := range all {
		links[i] = BuiltLink{From: int(p.site), To: int(p.to.Vertex)}
	}
	return links
}

// StarLinks lists the link from each site to its nearest switch.
func (in *Instance) StarLinks() []BuiltLink {
	var links []BuiltLink
	for site, near := range in.NearOutlets {
		if len(near) > 0 {
			links = append(links, BuiltLink{From: site, To: int(near[0].Vertex)})
		}
	}
	return links
}

// EmptyCost is what a complete forest would cost if its links carried nothing.
func (in *Instance) EmptyCost(parents []int32) network.Cost {
	var total network.Cost
	for site, parent := range parents {
		vertex := in.VertexOf(parent)
		total += in.Price(in.Prices.Tier(0), in.Length(int32(site), vertex), vertex)
	}
	return total
}

// SpansExactly says whether no link outside [Instance.SpanningLinks] could make a cheaper
// spanning tree. One to a far switch could, if that switch's equipment costs less.
func (in *Instance) SpansExactly() bool {
	return len(in.Outlets) <= nearOutletCount || !slices.ContainsFunc(in.Outlets, func(o Outlet) bool { return o.Mux != in.Outlets[0].Mux })
}
