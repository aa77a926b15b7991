package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// Job is what a search is given, and what it counts.
type Job struct {
	Whole    *instance.Instance
	Random   *chance.Source
	Effort   float64
	Work     int64 // to be done; a million takes one core about ten milliseconds
	Focus    Focus
	Heat     float64                                              // multiplies the temperatures of a search by regions
	Progress func(done float64, best network.Cost, feasible bool) // may be nil

	Iterations int64
	Hurried    bool    // work was left out, to finish by the context's deadline
	done       float64 // as last reported
}

// Report passes on the progress. The cost shown is the design's, without credits.
func (s *Job) Report(done float64, best Solution) {
	if s.Progress == nil {
		return
	}
	cost := best.Cost
	for site, parent := range best.Parents {
		if special := s.Whole.Special(int32(site), s.Whole.VertexOf(parent)); special != nil {
			cost += special.Credit
		}
	}
	s.done = max(s.done, done)
	s.Progress(s.done, cost, best.Feasible())
}
