package testnet

import (
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestExactEqualsBruteForce(t *testing.T) {
	for seed := range uint64(150) {
		g, err := network.NewGraph(Random(seed, 1+int(seed%5)))
		if err != nil {
			t.Fatal(err)
		}
		want, wantFeasible := Optimum(g)
		if got, feasible := Exact(g, nil, 0); feasible != wantFeasible || feasible && got != want {
			t.Errorf("seed %d: the program gives %v, %v; brute force %v, %v", seed, got, feasible, want, wantFeasible)
		}
	}
}
