package ground

import (
	"fmt"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// The first trench from a switch on a street's vertex has the shape of a drop.
func TestATrenchFromANodeOnItsStreetIsNoDrop(t *testing.T) {
	was, now := network.PriceOf(40_000), network.PriceOf(50_000)
	for _, test := range []struct {
		name string
		by   [][2]float64 // the street's new corners, from the switch to the end of the trench
		want network.Price
	}{
		{"divided", [][2]float64{{0, 0}, {150, 0}, {300, 0}}, now},
		{"bent", [][2]float64{{0, 0}, {150, 9}, {300, 0}}, was},
		{"cut short", [][2]float64{{0, 0}, {100, 0}}, was},
	} {
		for seed := range uint64(4) {
			t.Run(fmt.Sprint(test.name, seed), func(t *testing.T) {
				w, name := emptyTown(t, seed), []string{"", "High St"}[seed/2]
				street := func(a, b [2]float64, price network.Price) network.Segment {
					from, to := w.corner(a[0], a[1]), w.corner(b[0], b[1])
					return network.Segment{From: from, To: to, Length: w.length(from, to), TrenchPerKm: price, Street: name}
				}
				w.addSwitch("S", w.corner(0, 0).Place)
				w.Sites = []network.Site{{Name: "home", Place: new(w.point(310, 200)), Demand: network.Units(1)}}
				w.Streets = []network.Segment{street([2]float64{300, 0}, [2]float64{300, 200}, was), street([2]float64{0, 0}, [2]float64{300, 0}, was)}
				built := w.build()

				w.Streets = w.Streets[:1]
				for i := 1; i < len(test.by); i++ {
					w.Streets = append(w.Streets, street(test.by[i-1], test.by[i], now))
				}
				w.Sites = append(w.Sites, network.Site{Name: "new", Place: new(w.point(50, -10)), Demand: network.Units(1)})
				g := w.ground(built)
				trunk, _ := g.along(nil, g.vertexAt.get(w.corner(0, 0)), g.vertexAt.get(w.corner(300, 0)))
				if len(trunk) < 2 {
					t.Errorf("nothing can tap the trench: it has the arcs %v", trunk)
				}
				for _, a := range trunk {
					if e := g.Edges[a.Edge()]; !e.Dug || e.TrenchPerKm != test.want {
						t.Errorf("got %+v, want it dug at %v", e, test.want)
					}
				}
				w.replan(built)
			})
		}
	}
}
