package paper

import (
	"math"

	"github.com/spanform/spanform/planner/network"
)

// choice finds the three moves of 3.1 in one scan.
type choice struct {
	*search
	improving candidate // m*: the best move to a feasible tree that beats the best so far
	free      candidate // m_b: the move of least penalised cost that is not tabu
	tabu      candidate // m_g: the least that is; it counts only if there is no free one
}

// candidate is the best move of its kind so far, and the value to beat.
type candidate struct {
	move
	value network.Cost
	found bool
}

// choose returns m*, or failing that m_b, or failing that m_g.
func (s *search) choose() (chosen candidate, improves bool) {
	c := s.newChoice()
	s.scan(c)
	return c.result()
}

func (s *search) newChoice() *choice {
	blank := candidate{value: math.MaxInt64}
	c := &choice{s, blank, blank, blank}
	if s.outcome.Feasible {
		c.improving.value = s.best.cost
	}
	return c
}

func (c *choice) result() (chosen candidate, improves bool) {
	switch {
	case c.improving.found:
		return c.improving, true
	case c.free.found:
		return c.free, false
	}
	return c.tabu, false
}

func (c *choice) hopeless(least score) bool {
	return c.penalised(least) >= c.free.value && (least.overload > 0 || least.cost >= c.improving.value)
}

func (c *choice) consider(m move) {
	if m.after.cost < c.improving.value && c.feasible(m.after) {
		c.improving = candidate{m, m.after.cost, true}
	}
	switch value := c.penalised(m.after); {
	case value >= c.free.value || m.after.removed > max(c.maxRemoved, c.total.removed):
	case !c.memory.forbids(m):
		c.free = candidate{m, value, true}
	case value < c.tabu.value:
		c.tabu = candidate{m, value, true}
	}
}

// penalised is equation 5.
func (s *search) penalised(tree score) network.Cost { return tree.cost + s.rate.of(tree.overload) }
