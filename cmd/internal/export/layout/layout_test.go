package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// chain links nodes on the equator, in order.
func chain(longitudes ...float64) Network {
	n := Network{Geographic: true}
	for i, longitude := range longitudes {
		n.Places, n.Parents = append(n.Places, &network.Point{X: longitude}), append(n.Parents, i-1)
		if i > 0 {
			n.Links = append(n.Links, [2]int{i, i - 1})
		}
	}
	return n
}

func TestTheGlobeIsCutWhereNoLinkCrosses(t *testing.T) {
	for _, test := range []struct {
		longitudes []float64
		degrees    float64 // the width of the map
		segments   int
	}{
		{[]float64{-1, 1}, 2, 1},
		{[]float64{179, -179}, 2, 1},
		{[]float64{179, 181}, 2, 1},
		{[]float64{359, 1}, 2, 1},
		{[]float64{180, -180}, 0, 1},
		{[]float64{0, 150, -100, -20}, 340, 3},     // the widest gap has a link across it
		{[]float64{0, 100, -140, -30, 10}, 240, 5}, // round the world, so one link is cut
	} {
		n := chain(test.longitudes...)
		l := Arrange(n)
		segments := 0
		for _, link := range n.Links {
			segments += len(l.Segments(link[0], link[1]))
		}
		if degrees := BoxOf(l.Points).Width() / WorldWidth * 360; math.Abs(degrees-test.degrees) > 1e-9 || segments != test.segments {
			t.Errorf("%v: %g degrees wide in %d segments, want %g in %d", test.longitudes, degrees, segments, test.degrees, test.segments)
		}
	}
}

func TestNorthIsUpAndTheScaleHolds(t *testing.T) {
	l := Arrange(Network{Geographic: true, Places: []*network.Point{{Y: 60}, {Y: 60.01}}})
	const want = 1113.2 // metres in a hundredth of a degree
	if metres := (l.Points[0].Y - l.Points[1].Y) * l.GroundMetres(l.Points[0].Y); math.Abs(metres-want) > 1 {
		t.Errorf("got %g m, want %g", metres, want)
	}
}

func TestNodesWithNoPlaceLieAmongTheirNeighbours(t *testing.T) {
	n := chain(0, 1, 2, 3, 4, 5)
	n.Places[1], n.Places[5] = nil, nil
	n.Places, n.Parents = append(n.Places, nil), append(n.Parents, NoParent)
	l := Arrange(n)
	degree := WorldWidth / 360
	if d := l.Points[1].Distance(Point{X: degree}); l.Kind != Geographic || d > 1 {
		t.Errorf("in a %s layout, the inner node is %g m from the middle", l.Kind, d)
	}
	if d := l.Points[5].Distance(l.Points[4]); d == 0 || d > degree {
		t.Errorf("the leaf is %g m from its parent", d)
	}
	if stray := l.Points[6]; stray.Y <= 0 {
		t.Errorf("the node with no link is at %v, not under the map", stray)
	}
}

func TestTreesHaveNoCrossingsAndNoNodesOnTopOfOthers(t *testing.T) {
	side := func(a, b, c Point) float64 {
		area := (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X)
		return math.Round(area * 1e3)
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		size, roots, reach := 2+random.IntN(80), 1+random.IntN(4), 1+random.IntN(40)
		parents := slices.Repeat([]int{NoParent}, size)
		for i := roots; i < size; i++ {
			parents[i] = i - 1 - random.IntN(min(i, reach))
		}
		p := Arrange(Network{Places: make([]*network.Point, size), Parents: parents}).Points
		for a := range size {
			for b := range a {
				if d := p[a].Distance(p[b]); !(d > 0.9*nodeGap) {
					t.Fatalf("%v: nodes %d and %d are %g apart", parents, a, b, d)
				}
				upA, upB := parents[a], parents[b]
				if upA != NoParent && upB != NoParent &&
					side(p[a], p[upA], p[b])*side(p[a], p[upA], p[upB]) < 0 && side(p[b], p[upB], p[a])*side(p[b], p[upB], p[upA]) < 0 {
					t.Fatalf("%v: the links from %d and %d cross", parents, a, b)
				}
			}
		}
	}
}
