package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// breakRings runs Kruskal's algorithm, and marks the edges that it leaves out.
func breakRings(g *network.Graph, edges []edge) {
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(a.length, b.length), slices.Compare(a.ends[:], b.ends[:]), -strings.Compare(a.Port, b.Port), a.index-b.index)
	})
	dropMisfits(g, edges)
	rankByRules(g, edges)

	root := g.NodeCount()
	sets := disjoint.New(root + 1)
	for s := g.SiteCount(); s < root; s++ {
		sets.Join(s, root)
	}
	for i := range edges {
		if e := &edges[i]; e.dropped == "" && !sets.Join(e.ends[0], e.ends[1]) {
			e.dropped = DroppedRing
		}
	}
	for i := range edges {
		if e := &edges[i]; (e.dropped == "" || e.dropped == DroppedRing) && sets.Find(e.ends[0]) != sets.Find(root) {
			e.dropped = DroppedNoSwitch
		}
	}
}

// dropMisfits marks the edges that no design holds, whatever the others are, and
// all but the first of each pair.
func dropMisfits(g *network.Graph, edges []edge) {
	seen := make(map[[2]int]bool, len(edges))
	for i := range edges {
		switch e := &edges[i]; {
		case e.ends[0] == e.ends[1]:
			e.dropped = DroppedSelfLoop
		case e.ends[0] >= g.SiteCount():
			e.dropped = DroppedBetweenSwitches
		case seen[e.ends]:
			e.dropped = DroppedDuplicate
		}
		seen[edges[i].ends] = true
	}
}

// rankByRules moves required edges to the front and barred ones to the back. A
// drawn edge is too long or not by its own route.
func rankByRules(g *network.Graph, edges []edge) {
	var links []network.Link
	for _, e := range edges {
		if e.dropped == "" {
			links = append(links, e.from(g, e.ends[0]))
		}
	}
	g = g.WithRoutes(links)
	for i := range edges {
		e := &edges[i]
		if _, barrier := g.Barrier(e.ends[0], e.ends[1]); g.Requires(e.ends[0], e.ends[1]) {
			e.standing = -1
		} else if barrier != network.NoBarrier {
			e.standing = 1
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return a.standing - b.standing })
}
