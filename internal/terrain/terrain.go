// Package terrain lays homes out in the shapes that real ones take, for the
// planner's tests and benchmarks. A search that suits evenly spread sites can fail
// badly on any of them. Prices are illustrative.
//
// It works in integers, so that every machine gets the same problems.
package terrain

import (
	"fmt"
	"math/rand/v2"

	"github.com/spanform/spanform/planner/network"
)

// Shape places homes within about 8 km of the origin.
type Shape struct {
	Name  string
	place func(l *layout, home int) (x, y int)
}

// Shapes lists them all.
var Shapes = []Shape{
	{"villages", func(l *layout, _ int) (int, int) { return l.around(l.centre(), 150) }},
	{"valley", func(l *layout, _ int) (int, int) { // hamlets on both sides of a winding river
		x := l.centre()[0] * 2
		return l.around([2]int{x, abs(x%3000) - 750 + 500*l.random.IntN(2)}, 70)
	}},
	{"coast", func(l *layout, _ int) (int, int) { // along the shores of a deep bay
		x := l.random.IntN(3000) - 1500
		return l.around([2]int{x, x*x/300 - 3000}, 40)
	}},
	{"ring", func(l *layout, _ int) (int, int) { // beside a ring road
		t, side := l.random.IntN(2000)-1000, 1-2*l.random.IntN(2)
		return l.around([2]int{side * 3000 * (1e6 - t*t) / (1e6 + t*t), 6e6 * t / (1e6 + t*t)}, 40)
	}},
	{"outliers", func(l *layout, home int) (int, int) { // a dense core, and far farms
		if home%12 == 0 {
			return l.around([2]int{}, 5000)
		}
		return l.around([2]int{1000, 0}, 200)
	}},
	{"flats", func(l *layout, _ int) (int, int) { // thirty homes at each address
		at := l.centre()
		return at[0]/4 + 60*l.random.IntN(2), at[1] / 4
	}},
	{"giant", func(l *layout, home int) (int, int) { // villages, and a site that needs as much as they all do
		if home == 0 {
			return 3900, 3900
		}
		return l.around(l.centre(), 150)
	}},
}

func abs(n int) int { return max(n, -n) }

type layout struct {
	random  *rand.Rand
	centres [][2]int
}

func (l *layout) centre() [2]int { return l.centres[l.random.IntN(len(l.centres))] }

// around draws a place with about the given standard deviation on each axis.
func (l *layout) around(at [2]int, spread int) (x, y int) {
	for range 3 {
		at[0], at[1] = at[0]+l.random.IntN(2*spread+1)-spread, at[1]+l.random.IntN(2*spread+1)-spread
	}
	return at[0], at[1]
}

// Catalogs run from one where only length counts, and the optimum is a minimum
// spanning tree, to one where each home pays for its own way, and it is a star.
var Catalogs = []network.Catalog{
	{Name: "trench", TrenchPerKm: 25_000e6, Channels: []network.Channel{cable(1e6, 0)}},
	{Name: "fibre", TrenchPerKm: 25_000e6, Channels: fibres},
	{Name: "poles", TrenchPerKm: 1500e6, Channels: fibres},
	{Name: "linear", Channels: []network.Channel{cable(1, 100)}},
}

var fibres = []network.Channel{cable(12, 900), cable(48, 1700), cable(144, 3600), cable(432, 9000)}

func cable(fibres, perKm float64) network.Channel {
	return network.Channel{Name: fmt.Sprintf("%.0ff", fibres), Capacity: network.Units(fibres), CostPerKm: network.PriceOf(perKm)}
}

// Problem serves the homes, one fibre each, from an office at the origin.
func (s Shape) Problem(homes int, seed uint64, catalog network.Catalog) *network.Problem {
	l := &layout{random: rand.New(rand.NewPCG(seed, uint64(homes)))}
	for range max(3, homes/60) {
		l.centres = append(l.centres, [2]int{l.random.IntN(8000) - 4000, l.random.IntN(8000) - 4000})
	}
	p := &network.Problem{Catalog: catalog, Switches: []network.Switch{
		{Name: "office", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}},
	}}
	for home := range homes {
		x, y := s.place(l, home)
		p.Sites = append(p.Sites, network.Site{Name: fmt.Sprintf("h%05d", home), Place: &network.Point{X: float64(x), Y: float64(y)}, Demand: network.Units(1)})
	}
	if s.Name == "giant" {
		p.Sites[0].Demand = network.Units(float64(homes))
	}
	return p
}
