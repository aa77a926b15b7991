// Package narrow finds the cheapest Steiner tree in a narrow graph, exactly.
//
// The union of a few good trees is such a graph: its vertices can be eliminated one by one so that
// none has more than a few neighbours left. Each elimination sums up the part of the graph behind
// those neighbours in a table, of the cheapest way to connect them in each manner.
package narrow

import (
	"cmp"
	"slices"
)

// Edge joins two vertices.
type Edge struct {
	Ends [2]int32
	Cost int64
	// Doubt ranks the edges that may be ignored, where the graph is too wide. Those with none must form a forest.
	Doubt int32
}

// MostWidth is the most neighbours that a vertex may have when it is eliminated.
const MostWidth = 7

// Solver keeps its memory between graphs.
type Solver struct {
	terminal []bool
	near     [][]int32
	tablesAt [][]*table
	parts    []part
	index    map[state]int32
}

// Solve lists the edges of the cheapest tree that joins the terminals to the root, which the edges
// without doubt must do. Where the graph is wider than width, at least 2, it ignores some others.
func (s *Solver) Solve(edges []Edge, terminal []bool, root int32, width int) []int32 {
	s.terminal, s.parts, edges = terminal, append(s.parts[:0], part{}), slices.Clone(edges)
	order, narrow := s.order(edges, root, min(width, MostWidth))
	for round := 0; !narrow; round++ {
		s.thin(edges, root, round)
		order, narrow = s.order(edges, root, min(width, MostWidth))
	}
	s.tablesAt = slices.Grow(s.tablesAt[:0], len(terminal))[:len(terminal)]
	clear(s.tablesAt)
	rank := make([]int32, len(terminal))
	for i, v := range append(order, root) {
		rank[v] = int32(i)
	}
	file := func(t *table) {
		first := slices.MinFunc(t.scope, func(a, b int32) int { return int(rank[a] - rank[b]) })
		s.tablesAt[first] = append(s.tablesAt[first], t)
	}
	for i, e := range edges {
		if e.Ends[0] != e.Ends[1] {
			file(s.tableOf(e, int32(i)))
		}
	}
	for _, v := range order {
		if t := s.forget(s.joinAll(s.tablesAt[v]), v); len(t.scope) > 0 {
			file(t)
		}
		s.tablesAt[v] = nil
	}
	var chosen []int32
	for _, t := range s.tablesAt[root] {
		cheapest := slices.MinFunc(t.rows, func(a, b row) int { return cmp.Compare(a.cost, b.cost) })
		chosen = s.appendEdges(chosen, cheapest.part)
	}
	return chosen
}
