package paper

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/network"
)

// search is the algorithm of 3.3.6. The methods differ only in their
// neighbourhood and their memory.
type search struct {
	*neighbourhood
	options    Options
	memory     memory
	rate       penaltyRate
	maxRemoved int
	hunt       hunt

	best       score
	bestFather []int
	outcome    Outcome
	done       float64
}

// progressInterval is the number of iterations between two reports.
const progressInterval = 64

func newSearch(t *tree, options Options) *search {
	s := &search{
		neighbourhood: newNeighbourhood(t, options.Method == HE),
		options:       options,
		memory:        newMemory(t, options),
		rate:          newPenaltyRate(t, options.Penalty),
		maxRemoved:    math.MaxInt,
		best:          score{overload: network.Unlimited},
	}
	if options.MaxRemoved != nil {
		s.maxRemoved = *options.MaxRemoved
	}
	s.hunt.usual = s.rate
	s.outcome.Initial = t.cost()
	s.outcome.Penalised = t.cost() + s.rate.of(t.total.overload)
	s.keepIfBest()
	return s
}

func (s *search) run(ctx context.Context) Outcome {
	for s.outcome.Iterations < s.lastIteration() {
		if ctx.Err() != nil {
			s.outcome.Cancelled = true
			break
		}
		if !s.step() {
			break
		}
		if s.options.Progress != nil && s.outcome.Iterations%progressInterval == 1 {
			s.done = max(s.done, float64(s.outcome.Iterations)/float64(s.lastIteration()))
			s.options.Progress(s.done, newTree(s.model, s.bestFather).cost(), s.outcome.Feasible)
		}
	}
	s.outcome.Links = s.links(s.bestFather)
	return s.outcome
}

// lastIteration is the one after which the search stops unless it improves. A
// low effort does not cut short the hunt for a first feasible tree.
func (s *search) lastIteration() int64 {
	if !s.outcome.Feasible {
		return stallLimit(len(s.nodes), max(s.options.Effort, 1))
	}
	return s.outcome.BestIteration + stallLimit(len(s.nodes), s.options.Effort)
}

// step makes one move, and is false if the tree has none.
func (s *search) step() bool {
	chosen, improves := s.choose()
	if !chosen.found {
		return false
	}
	s.memory.record(chosen.move, improves)
	s.apply(chosen.move)
	s.outcome.Iterations++
	s.keepIfBest()
	s.adjust()
	return true
}

func (s *search) feasible(tree score) bool { return tree.overload == 0 && tree.removed <= s.maxRemoved }

// keepIfBest records the current tree if it is the cheapest feasible one so
// far, or until there is one, the least overloaded.
func (s *search) keepIfBest() {
	switch feasible := s.feasible(s.total); {
	case feasible && !s.outcome.Feasible:
		s.outcome.Feasible, s.outcome.FirstFeasible = true, s.cost()
	case feasible && s.total.cost < s.best.cost:
	case !s.outcome.Feasible && s.total.overload < s.best.overload:
	default:
		return
	}
	s.best, s.outcome.BestIteration = s.total, s.outcome.Iterations
	s.bestFather = append(s.bestFather[:0], s.father...)
}
