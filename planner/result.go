package planner

import (
	"fmt"
	"time"

	"github.com/spanform/spanform/planner/network"
)

// Result is a verified design, and how it was found.
type Result struct {
	Design network.Design
	Search Search
}

// Stop says why a search ended before its work was done.
type Stop string

// The ways that a search ends.
const (
	Finished    Stop = ""
	TimeLimit   Stop = "time_limit"
	Interrupted Stop = "interrupted" // the context was cancelled
)

// Search describes one run of a method.
type Search struct {
	Method     Method
	Seed       int64
	Iterations int64
	Elapsed    time.Duration
	Stop       Stop
	Paper      *PaperTrace // set by HE, HP and HPD
}

// PaperTrace holds the figures that the paper's tables report.
type PaperTrace struct {
	Initial       network.Cost // of the Kruskal tree
	Penalised     network.Cost // the same with its overload penalty
	FirstFeasible network.Cost
	BestIteration int64 // at which the final design was found
}

// NotFoundError says that the search found no feasible design, though none of
// the causes that can be proved holds.
type NotFoundError struct {
	// Faults are those of the least overloaded design seen.
	Faults []network.Fault
	Stop   Stop
}

func (e *NotFoundError) Error() string {
	if len(e.Faults) == 0 {
		return "no feasible design was found"
	}
	return "no feasible design was found; in the closest, " + (&network.VerifyError{Faults: e.Faults}).Error()
}

// MaxChangesError says that feasible designs were found only beyond
// [Options.MaxChanges].
type MaxChangesError struct {
	Allowed int
	Needed  int // the fewest removals that were found to work
}

func (e *MaxChangesError) Error() string {
	return fmt.Sprintf("no feasible design was found within max_changes = %d; the smallest number found to work is %d", e.Allowed, e.Needed)
}

// FrontierPoint is the cheapest design found for a number of removed links.
type FrontierPoint struct {
	Removed int // baseline links, counted as for [Options.MaxChanges]
	Design  network.Design
}
