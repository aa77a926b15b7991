package large

import (
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// focus is the part of a large network that a replan searches. A nil focus is
// all of it.
type focus []bool

// newFocus marks the surroundings of the given nodes, and of the built links that
// the tree lacks. A switch's surroundings are the sites that it serves or is
// nearest to.
func newFocus(t *walk.Tree, nodes []int) focus {
	f, changed := make(focus, t.Sites), make([]bool, len(t.Origin))
	for _, node := range nodes {
		changed[node] = true
	}
	for site := range t.Sites {
		near := t.NearOutlets[site]
		if changed[site] || len(near) > 0 && changed[near[0].Vertex] || t.LacksBuiltLink(site) {
			f.markAround(t, site)
		}
	}
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		if changed[t.VertexOf(port)] {
			f.markBehind(t, port)
		}
	}
	return f
}

func (f focus) markAround(t *walk.Tree, site int32) {
	f[site] = true
	for _, to := range t.NearSites[site] {
		f[to.Vertex] = true
	}
}

func (f focus) markBehind(t *walk.Tree, top int32) {
	for _, index := range t.AppendSubtree(nil, top) {
		if !t.IsPort(index) {
			f[index] = true
		}
	}
}

func (f focus) holds(site int32) bool { return f == nil || f[site] }

func (f focus) sites(in *instance.Instance) []int32 {
	var sites []int32
	for site := range in.Sites {
		if f.holds(site) {
			sites = append(sites, site)
		}
	}
	return sites
}
