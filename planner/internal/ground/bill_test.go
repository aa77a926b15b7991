package ground

import (
	"reflect"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestAFirstPlanSpendsItsCost(t *testing.T) {
	forTowns(t, func(t *testing.T, w town) {
		d := w.build()
		bill := w.ground(network.Design{}).Graph.Bill(network.Design{}, d)
		var items, builds network.Cost
		var dug, listed network.Length
		for _, item := range bill.Items {
			items += item.Outlay.Spend.Total()
			for _, trench := range item.Dug {
				listed += trench.Length
			}
		}
		for _, b := range bill.Builds {
			builds += b.Cost
		}
		for _, trench := range d.Trenches {
			dug += trench.Length
		}
		if total := bill.Total; items+builds != total.Spend.Total() || total != (network.Outlay{Spend: total.Spend}) || total.Spend.Total() != d.Cost() || listed != dug {
			t.Errorf("the items spend %v on %v km, the builds %v, and the bill is %+v; want %v on %v km", items, listed, builds, total, d.Cost(), dug)
		}
	})
}

func TestARedesignPaysOnlyForNewTrench(t *testing.T) {
	forTowns(t, func(t *testing.T, w town) {
		built := w.build()
		w.addHome()
		g := w.ground(built)
		runs := w.grow(g, nil)
		var fresh, reused []network.Segment
		for e, edge := range g.Edges {
			switch used := slices.ContainsFunc(runs, func(r Run) bool { return slices.Contains(r.Arcs, Arc(2*e)) || slices.Contains(r.Arcs, Arc(2*e+1)) }); {
			case used && edge.Dug:
				reused = append(reused, g.segment(int32(e)))
			case used:
				fresh = append(fresh, g.segment(int32(e)))
			}
		}
		total := g.Graph.Outlay(built, w.design(g, runs, built))
		if total.Spend.Trench != network.TrenchCost(fresh...) || total.Reused.Trench != network.TrenchCost(reused...) || total.GivenUp.Trench != 0 {
			t.Errorf("got %+v, want %v spent and %v reused", total, network.TrenchCost(fresh...), network.TrenchCost(reused...))
		}
	})
}

// tap hangs a site from a new junction along one of the runs, by the fewest arcs.
func tap(g *Ground, runs []Run, site int32) ([]Run, bool) {
	isEnd := func(v int32) bool {
		return slices.ContainsFunc(runs, func(r Run) bool { return r.From == v || r.To == v })
	}
	ways := map[int32][]Arc{site: {}}
	for queue := []int32{site}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		for i, run := range runs {
			if j := slices.IndexFunc(run.Arcs, func(a Arc) bool { return g.Tail(a) == at }); j > 0 && g.Vertices[at].CanJoin && !isEnd(at) {
				far, near := run, run
				far.To, far.Arcs, far.Port, near.From, near.Arcs = at, run.Arcs[:j], "", at, run.Arcs[j:]
				return append(slices.Delete(runs, i, i+1), far, near, Run{From: site, To: at, Arcs: ways[at]}), true
			}
		}
		for _, a := range g.Arcs(at) {
			if ways[g.Head(a)] == nil {
				ways[g.Head(a)], queue = append(slices.Clone(ways[at]), a), append(queue, g.Head(a))
			}
		}
	}
	return nil, false
}

func TestATapIsASplice(t *testing.T) {
	var tapped int
	forTowns(t, func(t *testing.T, w town) {
		built := w.build()
		w.addHome()
		g := w.ground(built)
		home, _ := g.Graph.Node(w.Sites[len(w.Sites)-1].Name)
		runs, possible := tap(g, w.trace(g, built), int32(home))
		if !possible {
			return
		}
		tapped++
		fibre, splices := w.Catalog.Channels[0], 0
		for _, item := range g.Graph.Bill(built, w.design(g, runs, built)).Items {
			if item.Before == nil {
				continue
			}
			var want network.CostParts
			before := item.Before.Channels[0].Count
			for _, part := range item.After {
				into, cable := (*network.Switch)(nil), network.Catalog{Channels: w.Catalog.Channels}
				if part.Port != "" {
					into = &network.Switch{}
				}
				all, kept := cable.LinkCost(part.Channels, part.Length, into), cable.LinkCost(item.Before.Channels, part.Length, into)
				want = add(want, all, 1)
				want = add(want, kept, -1)
			}
			if len(item.After) == 2 {
				splices++
				want.Junction, want.ADM = w.Catalog.JunctionCost.Cost(), want.ADM+network.Cost(before)*fibre.ADMCost.Cost()
			}
			if len(item.After) == 0 || item.Outlay != (network.Outlay{Spend: want}) {
				t.Errorf("%+v became %d links for %+v, want %+v", *item.Before, len(item.After), item.Outlay, want)
			}
		}
		if splices != 1 {
			t.Errorf("got %d splices", splices)
		}
	})
	if tapped == 0 {
		t.Error("no town had a link to tap")
	}
}

// add adds a multiple of some costs to others, part by part.
func add(sum, parts network.CostParts, times int64) network.CostParts {
	to, from := reflect.ValueOf(&sum).Elem(), reflect.ValueOf(parts)
	for i := range to.NumField() {
		to.Field(i).SetInt(to.Field(i).Int() + times*from.Field(i).Int())
	}
	return sum
}
