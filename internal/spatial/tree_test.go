package spatial

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNearestMatchesAScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		// A coarse grid gives many ties and repeated places.
		place := func() [3]float64 {
			return [3]float64{float64(random.IntN(20)), float64(random.IntN(20)), float64(random.IntN(2))}
		}
		items := make([]Item, random.IntN(200))
		for i := range items {
			items[i] = Item{i, place()}
		}
		at, count := place(), random.IntN(30)
		square := func(node int) (sum float64) {
			for axis, value := range items[node].At {
				sum += (value - at[axis]) * (value - at[axis])
			}
			return sum
		}
		even := func(node int) bool { return node%2 == 0 }

		var got, want []float64
		for _, node := range New(slices.Clone(items)).Nearest(at, count, even) {
			got = append(got, square(node))
		}
		for node := 0; node < len(items); node += 2 {
			want = append(want, square(node))
		}
		slices.Sort(want)
		if want = want[:min(count, len(want))]; !slices.Equal(got, want) {
			t.Fatalf("squared distances are %v, want %v", got, want)
		}
	}
}
