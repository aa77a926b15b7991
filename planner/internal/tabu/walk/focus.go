package walk

import "github.com/spanform/spanform/planner/network"

// Focus is the part of the network that a replan searches. A nil focus is all of it.
type Focus []bool

// mostBehindTopUp bounds the sites that one top-up adds to a focus.
const mostBehindTopUp = 60

// NewFocus marks the surroundings of the given vertices and of the built links that
// the tree lacks, and the sites whose leaving could spare a top-up or end an overload.
// A switch's surroundings are the sites that it serves or is nearest to.
func NewFocus(t *Tree, vertices []int) Focus {
	f, changed := make(Focus, t.Sites), make([]bool, len(t.Origin))
	for _, vertex := range vertices {
		changed[vertex] = true
	}
	for site := range t.Sites {
		near := t.NearOutlets[site]
		if changed[site] || len(near) > 0 && changed[near[0].Vertex] || t.lacksBuiltLink(site) {
			f.markAround(t, site)
		}
		if t.needsTopUp(site) {
			f.mark(t.appendSubtreeUpTo(nil, site, mostBehindTopUp))
		}
	}
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		if changed[t.VertexOf(port)] {
			f.mark(t.AppendSubtree(nil, port)[1:])
		}
	}
	f.Widen(t)
	return f
}

// Widen follows an overload as it is pushed towards a switch with room.
func (f Focus) Widen(t *Tree) {
	if f != nil {
		f.mark(t.behindOverloads())
	}
}

func (f Focus) markAround(t *Tree, site int32) {
	f[site] = true
	for _, to := range t.NearSites[site] {
		f[to.Vertex] = true
	}
}

func (f Focus) mark(sites []int32) {
	for _, site := range sites {
		f[site] = true
	}
}

// Holds says whether a site is in the focus.
func (f Focus) Holds(site int32) bool { return f == nil || f[site] }

// Sites lists the sites of t that are in the focus.
func (f Focus) Sites(t *Tree) []int32 {
	var sites []int32
	for site := range t.Sites {
		if f.Holds(site) {
			sites = append(sites, site)
		}
	}
	return sites
}

func (t *Tree) lacksBuiltLink(site int32) bool {
	for _, special := range t.Specials[site] {
		if !t.linked(site, special.Vertex) {
			return true
		}
	}
	return false
}

func (t *Tree) needsTopUp(site int32) bool {
	kept := t.keptAt(site)
	return kept != nil && t.Nodes[site].Load > kept.Capacity
}

// Strain measures what the tree needs mended, in changes of one site: a few top-ups
// come of one, and so does an overload of one mean demand.
func (t *Tree) Strain() int {
	const topUpsPerChange = 4
	topUps := 0
	for site := range t.Sites {
		if t.needsTopUp(site) {
			topUps++
		}
	}
	mean := max(1, t.TotalDemand()/network.Load(t.Sites))
	return topUps/topUpsPerChange + int(min(t.Excess()/mean, network.Load(t.Sites)))
}
