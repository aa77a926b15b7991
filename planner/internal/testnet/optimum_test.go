package testnet

import (
	"math"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// unpruned is the least objective over every choice of options, with no bound and no rule but the verifier's.
func unpruned(a *atlas, chosen []*option) network.Cost {
	least := network.Cost(math.MaxInt64)
	if len(chosen) == len(a.names) {
		if d, err := a.design(chosen); err == nil && a.Check(a.g, d) == nil {
			least = a.Objective(a.g, d)
		}
		return least
	}
	for i := range a.options[len(chosen)] {
		least = min(least, unpruned(a, append(chosen, &a.options[len(chosen)][i])))
	}
	return min(least, unpruned(a, append(chosen, nil)))
}

func TestPruningLosesNoOptimum(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		c, made := Mixture(seed, seed%4 > 0), true
		if seed%3 > 0 {
			c, made = Replan(seed, seed%4 > 0)
		}
		a, choices := newAtlas(c), 1
		for _, list := range a.options {
			choices *= len(list) + 1
		}
		if !made || choices > 3000 {
			continue
		}
		compared++
		got := network.Cost(math.MaxInt64)
		if d, found := c.Optimum(); found {
			got = c.Objective(a.g, d)
		}
		// Each link's share is rounded apart from the others.
		if want := unpruned(a, nil); got < want || got-2 > want {
			t.Errorf("seed %d: got %v, want %v, for\n%v", seed, got, want, c)
		}
	}
	if compared < 50 {
		t.Errorf("only %d cases were compared", compared)
	}
}
