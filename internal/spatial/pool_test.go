package spatial

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPoolMatchesAScan(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	place := func() [3]float64 { return [3]float64{float64(random.IntN(20)), float64(random.IntN(20))} }
	for range 60 {
		items := make([]Item, random.IntN(100))
		for i := range items {
			items[i] = Item{i, place()}
		}
		pool, out := New(slices.Clone(items)).Pool(), map[int]bool{}
		for range 200 {
			changed := random.IntN(len(items) + 1)
			out[changed] = random.IntN(8) > 0
			pool.Set(changed, !out[changed])

			at, limit, least := place(), float64(random.IntN(100)), math.Inf(1)
			square := func(node int) float64 {
				x, y := items[node].At[0]-at[0], items[node].At[1]-at[1]
				return x*x + y*y
			}
			var got, want []int
			for node := range items {
				if !out[node] {
					if least = min(least, square(node)); square(node) < limit {
						want = append(want, node)
					}
				}
			}
			pool.Within(at, limit, func(node int) { got = append(got, node) })
			if slices.Sort(got); !slices.Equal(got, want) {
				t.Fatalf("within reach are %v, want %v", got, want)
			}
			if node, found := pool.Nearest(at); found == math.IsInf(least, 1) || found && (out[node] || square(node) != least) {
				t.Fatalf("the nearest is %d, %v; want one at %v", node, found, least)
			}
		}
	}
}
