package diff

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

func TestDesignsClassifiesEachDifference(t *testing.T) {
	base := network.Link{From: "a", To: "b", Length: 5, Load: 7, Cost: 9, Channels: network.Mix{{Channel: "c", Count: 1}}}
	base.Route = &network.Route{Points: []network.Point{{X: 1}, {X: 6}}}
	for name, test := range map[string]struct {
		edit             func(*network.Link)
		changed, traffic int
	}{
		"nothing":   {func(*network.Link) {}, 0, 0},
		"load":      {func(l *network.Link) { l.Load++ }, 0, 1},
		"flip":      {func(l *network.Link) { l.From, l.To, l.Route = l.To, l.From, l.Route.Reversed() }, 0, 1},
		"route":     {func(l *network.Link) { l.Route = l.Route.Reversed() }, 1, 0},
		"no route":  {func(l *network.Link) { l.Route = nil }, 1, 0},
		"installed": {func(l *network.Link) { l.Installed = l.Channels }, 0, 0},
		"length":    {func(l *network.Link) { l.Length++ }, 1, 0},
		"cost":      {func(l *network.Link) { l.Cost++ }, 1, 0},
		"port":      {func(l *network.Link) { l.Port = "p" }, 1, 0},
		"channels":  {func(l *network.Link) { l.Channels = network.Mix{{Channel: "c", Count: 2}} }, 1, 0},
	} {
		edited := base
		test.edit(&edited)
		got := Designs(network.Design{Links: []network.Link{base}}, network.Design{Links: []network.Link{edited}})
		if len(got.Links) != test.changed || got.Count(Modify) != test.changed || len(got.Traffic) != test.traffic {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

// randomDesign draws from few values, so that two designs share links and flip some.
func randomDesign(random *rand.Rand) network.Design {
	var d network.Design
	placed := []string{"hub"}
	for _, site := range random.Perm(6)[:1+random.IntN(6)] {
		link := network.Link{
			From: fmt.Sprint("s", site), To: placed[random.IntN(len(placed))],
			Load: network.Load(random.IntN(2)), Cost: network.Cost(1 + random.IntN(2)),
			Channels: network.Mix{{Channel: "c", Count: 1 + random.IntN(4)/3}},
		}
		if link.To == "hub" {
			link.Port = fmt.Sprint("p", random.IntN(2))
		}
		d.Links, placed = append(d.Links, link), append(placed, link.From)
	}
	sortLinks(d.Links)
	return d
}

func TestChangesLeadFromTheOldDesignToTheNew(t *testing.T) {
	random, flips := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		before, after := randomDesign(random), randomDesign(random)
		changes := Designs(before, after)
		got, err := changes.Apply(before)
		if err != nil {
			t.Fatal(err)
		}
		if difference := cmp.Diff(after, got); difference != "" {
			t.Fatal(difference)
		}
		cost := before.Cost()
		for _, change := range changes.Links {
			cost += change.Cost()
		}
		if cost != after.Cost() {
			t.Fatalf("the changes lead to a cost of %v, not %v", cost, after.Cost())
		}
		if _, err := changes.Apply(after); err == nil && len(changes.Links) > 0 {
			t.Fatalf("applied twice: %+v", changes)
		}
		for _, change := range changes.Traffic {
			if change.Before.From != change.After.From {
				flips++
			}
		}
	}
	if flips == 0 {
		t.Error("no case flipped a link")
	}
}
