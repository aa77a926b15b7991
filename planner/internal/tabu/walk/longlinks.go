package walk

import "github.com/spanform/spanform/planner/internal/tabu/instance"

// A trunk passes over many sites, so no list of candidates could hold its alternatives.
// This file finds them beside the long links that the tree has.

// isLong says whether a site's link goes to another site, and passes over its close ones.
func (t *Tree) isLong(site int32) bool {
	n, near := &t.Nodes[site], t.NearSites[site]
	return n.Parent != instance.None && !t.IsPort(n.Parent) && len(near) > instance.CloseSites && n.length > near[instance.CloseSites].Length
}

// tryAlongside links the piece to where its neighbours' long links go.
func (m *mover) tryAlongside(site int32) {
	const neighbours = 5
	for _, to := range m.NearestSites(site, neighbours) {
		if parent := m.Nodes[to.Vertex].Parent; parent != m.Nodes[site].Parent && m.isLong(to.Vertex) {
			m.tryUnlisted(m.tops[0], parent)
		}
	}
	m.Work += 3
}

// trySlides moves one end of the piece's link, if it is long, to a site beside that end.
func (m *mover) trySlides(site int32) {
	if !m.isLong(site) {
		return
	}
	parent := m.Nodes[site].Parent
	for _, t := range m.tops[1:min(len(m.tops), instance.CloseSites)] {
		m.tryUnlisted(t, parent)
	}
	for _, to := range m.NearestSites(parent, instance.CloseSites) {
		m.tryUnlisted(m.tops[0], to.Vertex)
	}
	m.tryUnlisted(m.tops[0], m.VertexOf(m.Nodes[parent].Parent))
}

func (m *mover) tryUnlisted(t top, vertex int32) {
	m.Work += 4
	if vertex == t.site || vertex < m.Sites && t.delta+m.rise(vertex) >= m.best.delta {
		return
	}
	if length := m.Length(t.site, vertex); length != instance.None {
		m.tryVertex(t, instance.Neighbour{Vertex: vertex, Length: length})
	}
}
