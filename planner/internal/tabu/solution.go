package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// solution is a complete forest and its worth. The zero value is no solution.
type solution struct {
	parents []int32
	cost    network.Cost // less the credits of the built links kept
	excess  network.Load // zero if feasible
}

func (s solution) found() bool { return s.parents != nil }

func (s solution) feasible() bool { return s.found() && s.excess == 0 }

func (s solution) isBeatenBy(cost network.Cost, excess network.Load) bool {
	return excess < s.excess || excess == s.excess && cost < s.cost
}

// keepBetter replaces s with a copy of other if that is better, and says if it did.
func (s *solution) keepBetter(other solution) bool {
	if !other.found() || s.found() && !s.isBeatenBy(other.cost, other.excess) {
		return false
	}
	*s = solution{slices.Clone(other.parents), other.cost, other.excess}
	return true
}
