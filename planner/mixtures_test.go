package planner_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

var (
	mixtures = flag.Uint64("mixtures", 150, "how many seeds of each kind TestEveryMixtureEqualsBruteForce tries")
	mixture  = flag.Int64("mixture", -1, "the one seed that it tries, and prints with -v")
)

func TestEveryMixtureEqualsBruteForce(t *testing.T) {
	for _, kind := range []struct {
		name              string
		onStreets, replan bool
	}{{"lines", false, false}, {"lines-again", false, true}, {"streets", true, false}, {"streets-again", true, true}} {
		t.Run(kind.name, func(t *testing.T) {
			t.Parallel()
			first, count, solved := uint64(0), *mixtures, uint64(0)
			if *mixture >= 0 {
				first, count = uint64(*mixture), 1
			}
			for seed := first; seed < first+count; seed++ {
				c, made := testnet.Mixture(seed, kind.onStreets), true
				if kind.replan {
					c, made = testnet.Replan(seed, kind.onStreets)
				}
				if made && compareWithBruteForce(t, seed, c) {
					solved++
				}
			}
			if solved < count/2 {
				t.Errorf("only %d of %d cases have a design", solved, count)
			}
		})
	}
}

// compareWithBruteForce says whether the case has a design.
func compareWithBruteForce(t *testing.T, seed uint64, c testnet.Case) bool {
	g, options := mustGraph(t, c.Problem), planner.Options{WriteOff: c.WriteOff, MaxChanges: c.MaxChanges}
	if c.Before != nil {
		options.Baseline = &planner.Baseline{Design: c.Built, Problem: []*network.Problem{c.Before, nil}[seed%2]}
	}
	best, feasible := c.Optimum()
	result, err := planner.Solve(t.Context(), c.Problem, options)
	details, verdict := c.String(), ""
	if feasible {
		details += fmt.Sprintf("the optimum, at %v:\n%s", c.Objective(g, best), testnet.Describe(best))
	}
	if err == nil {
		details += fmt.Sprintf("the search, at %v:\n%s", c.Objective(g, result.Design), testnet.Describe(result.Design))
	}
	switch {
	case err != nil && feasible:
		verdict = fmt.Sprintf("there is a design, but %v", err)
	case err != nil:
	case c.Check(g, result.Design) != nil:
		verdict = fmt.Sprintf("the design is wrong: %v", c.Check(g, result.Design))
	case !feasible:
		verdict = "brute force missed the design"
	default:
		// Each link's write-off is rounded, and a kept link wins a tie by a cent.
		slack := network.Cost(2 * len(c.Built.Links))
		if got, want := c.Objective(g, result.Design), c.Objective(g, best); got > want+slack || got < want-slack {
			verdict = fmt.Sprintf("the objective is %v, the optimum %v", got, want)
		}
	}
	if verdict != "" {
		t.Errorf("-mixture %d: %s", seed, verdict)
	}
	if *mixture >= 0 {
		t.Log("\n" + details)
	}
	return feasible
}
