package narrow

import (
	"math"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// randomGraph has a spanning tree without doubt, and more edges, some of them loops, doubles or free.
func randomGraph(r *chance.Source, vertices, more int) (edges []Edge, terminal []bool) {
	for v := range vertices {
		if terminal = append(terminal, v == 0 || r.Percent(40)); v > 0 {
			edges = append(edges, Edge{Ends: [2]int32{int32(v), int32(r.Below(v))}, Cost: int64(r.Below(30))})
		}
	}
	for range more {
		edges = append(edges, Edge{[2]int32{int32(r.Below(vertices)), int32(r.Below(vertices))}, int64(r.Below(20)), int32(1 + r.Below(3))})
	}
	return edges, terminal
}

// price is that of some edges, or the most if they leave a terminal apart.
func price(edges []Edge, terminal []bool, takes func(edge int) bool) (sum int64) {
	sets := disjoint.New(len(terminal))
	for i, e := range edges {
		if takes(i) {
			sets.Join(int(e.Ends[0]), int(e.Ends[1]))
			sum += e.Cost
		}
	}
	for v := range terminal {
		if terminal[v] && sets.Join(0, v) {
			return math.MaxInt64
		}
	}
	return sum
}

func solve(s *Solver, edges []Edge, terminal []bool, width int) int64 {
	chosen := s.Solve(edges, terminal, 0, width)
	return price(edges, terminal, func(edge int) bool { return slices.Contains(chosen, int32(edge)) })
}

func TestANarrowGraphEqualsBruteForce(t *testing.T) {
	var s Solver
	for seed := range uint64(300) {
		r := chance.New(seed, 0)
		vertices := 2 + r.Below(7)
		edges, terminal := randomGraph(r, vertices, r.Below(14-vertices))
		want := int64(math.MaxInt64)
		for set := range 1 << len(edges) {
			want = min(want, price(edges, terminal, func(edge int) bool { return set>>edge&1 == 1 }))
		}
		if got := solve(&s, edges, terminal, MostWidth); got != want {
			t.Fatalf("seed %d: the tree costs %d, the optimum %d", seed, got, want)
		}
	}
}

func TestAWideGraphIsNoDearerThanItsSureEdges(t *testing.T) {
	var s Solver
	cheaper := 0
	for seed := range uint64(60) {
		edges, terminal := randomGraph(chance.New(seed, 0), 80, 200)
		sure, got := solve(&s, edges[:79], terminal, 2), solve(&s, edges, terminal, 2+int(seed%4))
		if got > sure {
			t.Fatalf("seed %d: the tree costs %d, and %d without the doubted edges", seed, got, sure)
		}
		if got < sure {
			cheaper++
		}
	}
	if cheaper < 50 {
		t.Errorf("the doubted edges helped in only %d of 60 graphs", cheaper)
	}
}
