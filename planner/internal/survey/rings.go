package survey

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// breakRings runs Kruskal's algorithm, and marks the edges that it leaves out.
func breakRings(g vertices, edges []edge) {
	slices.SortFunc(edges, func(a, b edge) int {
		return cmp.Or(cmp.Compare(a.length, b.length), slices.Compare(a.ends[:], b.ends[:]), -strings.Compare(a.Port, b.Port), a.index-b.index)
	})
	dropMisfits(g, edges)
	rankByRules(g, edges)

	root := g.count()
	sets := disjoint.New(root + 1)
	for s := g.SiteCount(); s < g.NodeCount(); s++ {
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
	dropDeadEnds(g, edges)
}

// dropDeadEnds marks the edges of a forest that have only junctions behind them.
func dropDeadEnds(g vertices, edges []edge) {
	touching, arms := make([][]*edge, g.count()), make([]int, g.count())
	for i, e := range edges {
		for _, end := range e.ends {
			if e.dropped == "" && g.isJunction(end) {
				touching[end], arms[end] = append(touching[end], &edges[i]), arms[end]+1
			}
		}
	}
	for first := range arms {
		for end := first; arms[end] == 1; {
			e := touching[end][slices.IndexFunc(touching[end], func(e *edge) bool { return e.dropped == "" })]
			e.dropped, arms[end], end = DroppedDeadEnd, 0, e.ends[0]+e.ends[1]-end
			arms[end]--
		}
	}
}

// dropMisfits marks the edges that no design holds, whatever the others are, and
// all but the first of each pair.
func dropMisfits(g vertices, edges []edge) {
	seen := make(map[[2]int]bool, len(edges))
	for i := range edges {
		switch e := &edges[i]; {
		case e.ends[0] == e.ends[1]:
			e.dropped = DroppedSelfLoop
		case g.Switch(e.ends[0]) != nil:
			e.dropped = DroppedBetweenSwitches
		case seen[e.ends]:
			e.dropped = DroppedDuplicate
		}
		seen[edges[i].ends] = true
	}
}

// rankByRules moves required edges to the front and barred ones to the back. A
// drawn edge is too long or not by its own route.
func rankByRules(v vertices, edges []edge) {
	var links []network.Link
	for _, e := range edges {
		if e.dropped == "" {
			links = append(links, e.from(v, e.ends[0]))
		}
	}
	g, longest := v.WithRoutes(links), v.Problem().MaxLinkLength
	for i := range edges {
		e, barrier := &edges[i], network.NoBarrier
		if !v.isJunction(max(e.ends[0], e.ends[1])) {
			_, barrier = g.Barrier(e.ends[0], e.ends[1])
		}
		switch {
		case g.Requires(e.ends[0], e.ends[1]):
			e.standing = -1
		case e.arcs != nil && barrier != network.Forbidden:
			if longest > 0 && e.measured > longest {
				e.standing = 1
			}
		case barrier != network.NoBarrier:
			e.standing = 1
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int { return a.standing - b.standing })
}
