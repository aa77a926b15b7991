package paper

// hunt varies the parameters of a search that is slow to find a feasible tree.
// It is not in the paper, whose searches can circle among overloaded trees for
// ever when the ports are tight: a low penalty never forces the last overload
// out, and a high one never lets the search climb out of a bad packing.
type hunt struct {
	usual            penaltyRate
	round, doublings int
}

// In each round, the default penalty starts low and doubles at intervals of half
// as many iterations as there are nodes. Each round ends higher than the last.
const (
	patience             = 10 // iterations for each node before the hunt begins
	lowestPenaltyDivisor = 8
	firstRoundDoublings  = 6
	tenureSteps          = 4 // the rounds after which the added tabu time repeats
)

// adjust sets the penalty and the tabu time for the next iteration.
func (s *search) adjust() {
	h, interval := &s.hunt, int64(len(s.nodes)/2+1)
	if s.outcome.Feasible {
		s.rate = min(max(s.rate, h.usual), h.usual.doubled())
		s.memory.prolong(0)
		return
	}
	if s.outcome.Iterations < patience*int64(len(s.nodes)) || s.outcome.Iterations%interval != 0 {
		return
	}
	rate := s.rate.doubled()
	if h.doublings++; h.doublings > firstRoundDoublings+h.round {
		h.round, h.doublings, rate = h.round+1, 0, h.usual/lowestPenaltyDivisor+1
		s.memory.prolong(int64(h.round%tenureSteps) * interval)
	}
	if s.options.Penalty == 0 {
		s.rate = rate
	}
}
