package large

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// mostTwigSites is the size of the subtrees that stay whole inside a branch that does not.
const mostTwigSites = 12

// unit is the least that a region can hold. That is a branch or, where a branch is
// too large, one of its twigs or one of the sites that lead to them.
type unit struct {
	sites  []int32 // each after its parent
	root   int32   // the port or the site that they hang from
	depth  int32   // the units between it and its port
	region int32
}

// cutUnits divides every branch into units.
func (d *division) cutUnits() {
	sizes := make([]int, d.Sites)
	for port := d.Sites; int(port) < len(d.Nodes); port++ {
		for top := d.Nodes[port].Child; top != instance.None; top = d.Nodes[top].Sibling {
			sites := d.AppendSubtree(nil, top)
			d.served[d.VertexOf(port)-d.Sites] += len(sites)
			if len(sites) <= d.size/2 {
				d.addUnit(sites)
				continue
			}
			for _, site := range slices.Backward(sites) {
				if sizes[site]++; site != top {
					sizes[d.Nodes[site].Parent] += sizes[site]
				}
			}
			for i, site := range sites {
				if sizes[site] > mostTwigSites {
					d.addUnit(sites[i : i+1])
				} else if sizes[d.Nodes[site].Parent] > mostTwigSites {
					d.addUnit(d.AppendSubtree(nil, site))
				}
			}
		}
	}
}

func (d *division) addUnit(sites []int32) {
	for _, site := range sites {
		d.unitOf[site] = int32(len(d.units))
	}
	root := d.Nodes[sites[0]].Parent
	d.units = append(d.units, unit{sites: sites, root: root, depth: d.depthOf(root) + 1, region: instance.None})
}

// depthOf is zero for a port.
func (d *division) depthOf(node int32) int32 {
	if d.IsPort(node) {
		return 0
	}
	return d.units[d.unitOf[node]].depth
}

// bulk is what a unit's contact is measured against. The constant keeps single
// sites from always going first.
func (u *unit) bulk() int { return len(u.sites) + 10 }
