package ground

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// town is a random problem on streets, with all the awkward geometry of real maps.
type town struct {
	*rand.Rand
	*network.Problem
	t testing.TB
}

// forTowns runs a test on many towns, half of them geographic.
func forTowns(t *testing.T, test func(*testing.T, town)) {
	for seed := range uint64(towns) {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { test(t, newTown(t, seed)) }) && !keepGoing {
			break
		}
	}
}

var towns, keepGoing = 300, false

func emptyTown(t testing.TB, seed uint64) town {
	return town{rand.New(rand.NewPCG(seed, 7)), &network.Problem{Geographic: seed%2 == 1, Catalog: network.Catalog{
		TrenchPerKm: network.PriceOf(20_000.37), JunctionCost: network.PriceOf(300),
		Channels: []network.Channel{{Name: "fibre", Capacity: network.Units(4), CostPerKm: network.PriceOf(900.11), ADMCost: network.PriceOf(50), PortCost: network.PriceOf(70)}},
	}}, t}
}

func newTown(t testing.TB, seed uint64) town {
	w := emptyTown(t, seed)
	corners := []network.Corner{w.corner(0, 0)}
	for range 2 + w.IntN(12) {
		from := corners[w.IntN(len(corners))]
		to := w.beside(from, []float64{0.3, 3, 80, 80, 200, 200}[w.IntN(6)])
		if w.oneIn(5) {
			to = corners[w.IntN(len(corners))]
		}
		corners = append(corners, to)
		w.addStreet(from, to)
		if middle := w.between(from, to, w.Float64()); w.oneIn(8) { // another block has part of it
			w.addStreet(from, middle)
		}
	}
	w.addStreet(corners[0], w.corner(100, 0))
	if w.oneIn(3) {
		stray := w.beside(corners[0], 200)
		w.addStreet(stray, w.beside(stray, 30))
	}
	for i := range 1 + w.IntN(2) {
		at := w.beside(corners[w.IntN(len(corners))], float64(w.IntN(2)*3)).Place
		w.addSwitch(fmt.Sprint("S", i), at)
	}
	for range 1 + w.IntN(12) {
		w.addHome()
	}
	if w.oneIn(4) {
		w.addTable()
	}
	return w
}

func (w town) oneIn(n int) bool { return w.IntN(n) == 0 }

// shifted is so many metres east and north of a place.
func (w town) shifted(p network.Point, east, north float64) network.Point {
	if w.Geographic {
		east, north = east/(111_195*math.Cos(47*math.Pi/180)), north/111_195
	}
	return network.Point{X: p.X + east, Y: p.Y + north}
}

func (w town) point(east, north float64) network.Point {
	if w.Geographic {
		return w.shifted(network.Point{X: 9.5, Y: 47}, east, north)
	}
	return w.shifted(network.Point{X: 650_000, Y: 6_860_000}, east, north)
}

func (w town) corner(east, north float64) network.Corner {
	return network.CornerAt(w.point(east, north), w.Geographic)
}

// beside is up to so many metres from c along each axis, and often along just one.
func (w town) beside(c network.Corner, metres float64) network.Corner {
	step := func() float64 { return (2*w.Float64() - 1) * metres * float64(min(1, w.IntN(5))) }
	return network.CornerAt(w.shifted(c.Place, step(), step()), w.Geographic)
}

func (w town) between(a, b network.Corner, share float64) network.Corner {
	return network.CornerAt(network.Point{X: a.Place.X + share*(b.Place.X-a.Place.X), Y: a.Place.Y + share*(b.Place.Y-a.Place.Y)}, w.Geographic)
}

func (w town) length(a, b network.Corner) network.Length {
	return (&network.Route{Geographic: w.Geographic, Points: []network.Point{a.Place, b.Place}}).Length()
}

func (w town) addStreet(from, to network.Corner) {
	if from != to {
		price := []network.Price{0, network.PriceOf(9000.5), w.Catalog.TrenchPerKm, w.Catalog.TrenchPerKm}[w.IntN(4)]
		w.Streets = append(w.Streets, network.Segment{From: from, To: to, Length: w.length(from, to), TrenchPerKm: price, Street: []string{"", "High St"}[w.IntN(2)]})
	}
}

func (w town) addSwitch(name string, at network.Point) {
	w.Switches = append(w.Switches, network.Switch{
		Name: name, Place: &at, MuxCost: network.PriceOf(11), BuildCost: network.PriceOf(float64(500 * w.IntN(2))),
		Ports: []network.Port{{Name: "p", Capacity: network.Unlimited, BuildCost: network.PriceOf(float64(60 * w.IntN(2)))}},
	})
}

func (w town) lines() []network.Segment {
	return slices.DeleteFunc(slices.Clone(w.Streets), func(s network.Segment) bool { return !s.Placed() })
}

// addHome puts a site beside a street, on it, at a vertex, or at or next to another site.
func (w town) addHome() {
	lines := w.lines()
	street := lines[w.IntN(len(lines))]
	at := w.between(street.From, street.To, w.Float64())
	switch kind := w.IntN(8); {
	case kind == 0:
	case kind == 1:
		at = street.To
	case kind < 4 && len(w.Sites) > 0:
		if other := w.Sites[w.IntN(len(w.Sites))]; other.Place != nil {
			at = w.beside(network.Corner{Place: *other.Place}, []float64{0, 0.05, 0.4, 2}[w.IntN(4)])
		}
	default:
		at = w.beside(at, []float64{0.1, 30, 30}[w.IntN(3)])
	}
	w.Sites = append(w.Sites, network.Site{Name: fmt.Sprint("h", len(w.Sites)), Place: &at.Place, Demand: network.Units(1)})
}

// addTable adds a duct from a switch to a site that has a place, and to one that has none.
func (w town) addTable() {
	w.Sites = append(w.Sites, network.Site{Name: "mast", Demand: network.Units(1)})
	for _, name := range []string{"S0", "h0", "mast"} {
		w.Streets = append(w.Streets, network.Segment{From: network.Corner{Name: "manhole"}, To: network.Corner{Name: name}, Length: network.Length(w.IntN(3) * 40)})
	}
}

func (w town) ground(built network.Design) *Ground {
	w.t.Helper()
	p := *w.Problem
	p.Sites, p.Switches, p.Streets = slices.Clone(p.Sites), slices.Clone(p.Switches), slices.Clone(p.Streets)
	g, err := network.NewGraph(&p)
	if err != nil {
		w.t.Fatal(err)
	}
	on, err := New(g, built)
	if err != nil {
		w.t.Fatal(err)
	}
	return on
}

// grow serves each site that runs leave out, along a random tree, with junctions here and there.
func (w town) grow(g *Ground, runs []Run) []Run {
	w.t.Helper()
	stops, toRoot := make([]bool, len(g.Vertices)), slices.Repeat([]Arc{-1}, len(g.Vertices))
	for node := g.Graph.SiteCount(); node < g.Graph.NodeCount(); node++ {
		stops[node] = true
	}
	for _, run := range runs {
		stops[run.From] = true
	}
	var open []Arc
	for v, isStop := range stops {
		if isStop {
			open = append(open, g.Arcs(int32(v))...)
		}
	}
	for len(open) > 0 {
		i := w.IntN(len(open))
		a := open[i]
		open[i], open = open[len(open)-1], open[:len(open)-1]
		if v := g.Head(a); !stops[v] && toRoot[v] < 0 {
			toRoot[v], open = a.Back(), append(open, g.Arcs(v)...)
		}
	}
	for site := range int32(g.Graph.SiteCount()) {
		for at := site; !stops[at]; {
			if toRoot[at] < 0 {
				w.t.Fatalf("%s is cut off", g.Name(at))
			}
			run := Run{From: at}
			for stops[at] = true; ; {
				run.Arcs, at = append(run.Arcs, toRoot[at]), g.Head(toRoot[at])
				if toRoot[at] < 0 || int(at) < g.Graph.NodeCount() && !w.oneIn(4) || g.Vertices[at].CanJoin && w.oneIn(3) {
					break
				}
			}
			if run.To = at; g.Graph.Switch(int(at)) != nil {
				run.Port = "p"
			}
			runs = append(runs, run)
		}
	}
	return runs
}

// design completes runs, and verifies the result.
func (w town) design(g *Ground, runs []Run, built network.Design) network.Design {
	w.t.Helper()
	draft := g.Draft(runs)
	draft.Builds = built.Builds
	d, err := g.Graph.RefitDesign(draft, 1)
	if err == nil {
		err = g.Graph.Verify(d)
	}
	if err != nil {
		w.t.Fatal(err)
	}
	return d
}

func (w town) build() network.Design {
	w.t.Helper()
	g := w.ground(network.Design{})
	return w.design(g, w.grow(g, nil), network.Design{})
}

func (w town) trace(g *Ground, built network.Design) (runs []Run) {
	w.t.Helper()
	for _, link := range built.Links {
		run, found := g.Trace(link)
		if !found || g.Length(run.Arcs) != link.Length {
			w.t.Fatalf("tracing gives %v and %v km for %+v", found, g.Length(run.Arcs), link)
		}
		runs = append(runs, run)
	}
	return runs
}
