package spatial

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSegmentsAgreeWithAScan(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for round := range 200 {
		geographic := round%2 == 0
		point := func() Flat { return Flat{9 + float64(r.IntN(50))/1000, 47 + float64(r.IntN(50))/1000} }
		ends := make([][2]Flat, round)
		for i := range ends {
			ends[i] = [2]Flat{point(), point()}
		}
		index, p := NewSegments(ends, geographic), point()
		odd := func(segment int) bool { return segment%2 == 1 }
		want, limit, within := Hit{Metres: math.Inf(1)}, map[bool]float64{true: 500, false: 0.005}[geographic], 0
		for i, e := range ends {
			share, metres := Foot(e[0], e[1], p, geographic)
			if odd(i) && metres < want.Metres {
				want = Hit{i, share, metres}
			}
			if metres <= limit {
				within++
			}
		}
		if got, found := index.Nearest(p, math.Inf(1), odd); found != (round > 1) || found && got != want {
			t.Fatalf("round %d: the nearest is %v, want %v", round, got, want)
		}
		if index.Within(p, limit, func(Hit) { within-- }); within != 0 {
			t.Fatalf("round %d: Within missed %d", round, within)
		}
	}
}

func TestFootMeasuresOnTheGround(t *testing.T) {
	share, metres := Foot(Flat{10, 59.99}, Flat{10, 60.03}, Flat{10.001, 60}, true)
	if math.Abs(share-0.25) > 1e-9 || math.Abs(metres-55.6) > 0.1 {
		t.Errorf("got %v of the way at %v m, want 0.25 at 55.6 m", share, metres)
	}
}
