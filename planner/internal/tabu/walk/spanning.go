package walk

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// Plain is the better of the two designs that anyone would think of, the minimum
// spanning tree and the star, both with the given links in them.
//
// Bound is what that spanning tree costs when no link carries anything. No design
// with those links costs less.
func Plain(in *instance.Instance, given []instance.BuiltLink) (best Solution, bound network.Cost) {
	t := newTree(in, newPenalties(in, 1))
	spanning := in.SpanningLinks()
	for i, links := range [...][]instance.BuiltLink{spanning, append(in.StarLinks(), spanning...)} {
		parents := in.Skeleton(slices.Concat(given, links))
		if t.Adopt(parents); i == 0 {
			bound = in.EmptyCost(parents)
		}
		if t.overloaded > 0 {
			t.Adopt(t.spreadOverPorts())
		}
		best.KeepBetter(Solution{t.Parents(nil), t.Cost, t.Excess()})
	}
	return best, bound
}

// spreadOverPorts returns the forest with each branch, heaviest first, on the emptiest port of its switch.
func (t *Tree) spreadOverPorts() []int32 {
	parents := t.Parents(nil)
	var tops []int32
	for site, parent := range parents {
		if t.IsPort(parent) {
			tops = append(tops, int32(site))
			t.Nodes[parent].Load = 0
		}
	}
	slices.SortStableFunc(tops, func(a, b int32) int { return cmp.Compare(t.Nodes[b].Load, t.Nodes[a].Load) })
	for _, top := range tops {
		parents[top] = t.emptiestPort(t.VertexOf(parents[top]))
		t.Nodes[parents[top]].Load += t.Nodes[top].Load
	}
	return parents
}
