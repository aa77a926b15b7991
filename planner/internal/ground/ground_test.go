package ground

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

func TestDropsGoToTheNearestStreetThatLeadsToASwitch(t *testing.T) {
	forTowns(t, func(t *testing.T, w town) {
		w.MaxDrop = network.Length(w.IntN(2) * 20)
		g, lines := w.ground(network.Design{}), w.lines()
		pieces := disjoint.New(len(lines))
		for i, a := range lines {
			for j, b := range lines {
				if a.From == b.From || a.From == b.To || a.To == b.To {
					pieces.Join(i, j)
				}
			}
		}
		nearest := func(node int, usable func(line int) bool) (line int, least float64) {
			least = math.Inf(1)
			for i, s := range lines {
				if _, metres := spatial.Foot(linemap.Flat(s.From), linemap.Flat(s.To), linemap.Flat(network.Corner{Place: *g.Graph.Place(node)}), w.Geographic); metres < least && usable(i) {
					line, least = i, metres
				}
			}
			return line, least
		}
		all, live := func(int) bool { return true }, map[int]bool{}
		for node := g.Graph.SiteCount(); node < g.Graph.NodeCount(); node++ {
			line, _ := nearest(node, all)
			live[pieces.Find(line)] = true
		}
		for node, drop := range g.Drops {
			if g.Graph.Place(node) == nil {
				continue
			}
			_, toAny := nearest(node, all)
			_, toLive := nearest(node, func(line int) bool { return live[pieces.Find(line)] })
			const rounding = 0.5 + sameCorner
			if math.Abs(float64(drop.Nearest)-toAny) > rounding || math.Abs(float64(drop.Length)-toLive) > rounding || drop.Made != (w.MaxDrop == 0 || drop.Length <= w.MaxDrop) {
				t.Errorf("%s has the drop %+v, want %.2f m, and %.2f m to any street", g.Graph.Name(node), drop, toLive, toAny)
			}
		}
	})
}

func TestABuiltDesignIsDraftedAgainAsItIs(t *testing.T) {
	forTowns(t, func(t *testing.T, w town) {
		built := w.build()
		g := w.ground(built)
		again := w.design(g, w.trace(g, built), built)
		wantEqual(t, again.Trenches, built.Trenches)
		wantEqual(t, again.Junctions, built.Junctions)
		wantEqual(t, again.Links, built.Links)
	})
}

func wantEqual[T any](t *testing.T, got, want []T) {
	t.Helper()
	for i := range min(len(got), len(want)) {
		if !reflect.DeepEqual(got[i], want[i]) {
			t.Fatalf("got %+v, want %+v", got[i], want[i])
		}
	}
	if len(got) != len(want) {
		t.Fatalf("got %d, want %d", len(got), len(want))
	}
}

// edits change a town in ways that call for no work on what is built.
var edits = []struct {
	name string
	make func(w town)
}{
	{"new home", town.addHome},
	{"redrawn", func(w town) {
		moved, metres := map[network.Corner]network.Corner{}, []float64{0.04, 0.5, 4}[w.IntN(3)]
		streets := w.Streets
		w.Streets = nil
		for _, s := range streets {
			for _, c := range []*network.Corner{&s.From, &s.To} {
				if _, known := moved[*c]; !known {
					if moved[*c] = *c; c.Placed() && w.oneIn(2) {
						moved[*c] = w.beside(*c, metres)
					}
				}
				*c = moved[*c]
			}
			if s.Placed() {
				s.Length = w.length(s.From, s.To)
			}
			if s.From != s.To {
				w.Streets = append(w.Streets, s)
			}
		}
	}},
	{"noded anew", func(w town) {
		for i, s := range w.Streets {
			if middle := w.between(s.From, s.To, w.Float64()); s.Placed() && middle != s.From && middle != s.To && w.oneIn(2) {
				w.Streets[i].To, w.Streets[i].Length = middle, w.length(s.From, middle)
				s.From, s.Length = middle, w.length(middle, s.To)
				w.Streets = append(w.Streets, s)
			}
		}
	}},
	{"deleted", func(w town) {
		kept := w.lines()[0]
		w.Streets = slices.DeleteFunc(w.Streets, func(s network.Segment) bool { return s != kept && w.oneIn(2) })
	}},
	{"moved", func(w town) {
		places := []**network.Point{&w.Switches[0].Place}
		for i := range w.Sites {
			places = append(places, &w.Sites[i].Place)
		}
		for _, place := range places {
			if *place != nil && w.oneIn(3) {
				*place = new(w.beside(network.Corner{Place: **place}, []float64{0.1, 5}[w.IntN(2)]).Place)
			}
		}
	}},
}

// replan keeps every link of built, and checks that only new links and top-ups cost anything.
func (w town) replan(built network.Design) network.Design {
	w.t.Helper()
	g := w.ground(built)
	d := w.design(g, w.grow(g, w.trace(g, built)), built)
	bill := g.Graph.Bill(built, d)
	for _, item := range bill.Items {
		switch {
		case item.Before == nil:
		case len(item.After) != 1 || item.After[0].Length != item.Before.Length:
			w.t.Fatalf("the link %+v became %+v", *item.Before, item.After)
		case item.Outlay.Spend.Trench != 0 || item.After[0].Load == item.Before.Load && item.Outlay != network.Outlay{}:
			w.t.Fatalf("keeping %+v as %+v costs %+v", *item.Before, *item.After[0], item)
		}
	}
	if len(d.Links) == len(built.Links) && bill.Total.Spend.Total() != 0 {
		w.t.Fatalf("the same links cost %+v", bill.Total)
	}
	return d
}

func TestBuiltLinksOutlastEditsOfTheMap(t *testing.T) {
	for _, edit := range edits {
		t.Run(edit.name, func(t *testing.T) {
			forTowns(t, func(_ *testing.T, w town) {
				built := w.build()
				edit.make(w)
				w.replan(built)
			})
		})
	}
	t.Run("one after another", func(t *testing.T) {
		forTowns(t, func(t *testing.T, w town) {
			built := w.build()
			for range 5 {
				edit := edits[w.IntN(len(edits))]
				t.Log(edit.name)
				edit.make(w)
				built = w.replan(built)
			}
		})
	})
}

func TestTheOrderOfRowsMeansNothing(t *testing.T) {
	forTowns(t, func(t *testing.T, w town) {
		built := w.build()
		edits[w.IntN(len(edits))].make(w)
		want := w.ground(built)
		slices.Reverse(w.Sites)
		slices.Reverse(w.Switches)
		w.Shuffle(len(w.Streets), func(i, j int) {
			s := w.Streets[i]
			s.From, s.To = s.To, s.From
			w.Streets[i] = w.Streets[j]
			w.Streets[j] = s
		})
		if got := w.ground(built); !slices.Equal(got.Vertices, want.Vertices) || !slices.Equal(got.Edges, want.Edges) || !slices.Equal(got.Drops, want.Drops) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	})
}
