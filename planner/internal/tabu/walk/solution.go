package walk

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Solution is a complete forest and its worth. The zero value is no solution.
type Solution struct {
	Parents []int32
	Cost    network.Cost // less the credits of the built links kept
	Excess  network.Load // zero if feasible
}

// Found is false for the zero value.
func (s Solution) Found() bool { return s.Parents != nil }

// Feasible says whether there is a forest, and it keeps every limit.
func (s Solution) Feasible() bool { return s.Found() && s.Excess == 0 }

// IsBeatenBy ranks by excess, and then by cost.
func (s Solution) IsBeatenBy(cost network.Cost, excess network.Load) bool {
	return excess < s.Excess || excess == s.Excess && cost < s.Cost
}

// KeepBetter replaces s with a copy of other if that is better, and says if it did.
func (s *Solution) KeepBetter(other Solution) bool {
	if !other.Found() || s.Found() && !s.IsBeatenBy(other.Cost, other.Excess) {
		return false
	}
	*s = Solution{slices.Clone(other.Parents), other.Cost, other.Excess}
	return true
}
