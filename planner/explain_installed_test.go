package planner

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// standingNetwork makes some channels of a random problem unavailable, and gives a
// design of it random channels and routes.
func standingNetwork(t *testing.T, seed uint64) (*network.Graph, network.Design, bool) {
	t.Helper()
	p, random := testnet.Random(seed, 3+int(seed%7)), rand.New(rand.NewPCG(seed, 1))
	g, err := network.NewGraph(p)
	if err != nil {
		t.Fatal(err)
	}
	d, found := anyFeasibleDesign(g, random)
	for i := range p.Catalog.Channels {
		p.Catalog.Channels[i].Unavailable = random.IntN(3) == 0
	}
	for i := range d.Links {
		link := &d.Links[i]
		if random.IntN(2) == 0 {
			link.Channels = nil
			for _, channel := range p.Catalog.Channels {
				link.Channels = append(link.Channels, network.ChannelCount{Channel: channel.Name, Count: random.IntN(3)})
			}
		}
		if random.IntN(3) == 0 {
			link.Route = &network.Route{Points: []network.Point{{}, {X: random.Float64() * 30_000}}}
		}
	}
	if g, err = network.NewGraph(p); err != nil {
		t.Fatal(err)
	}
	if d, err = g.Survey(d.Links); err != nil {
		t.Fatal(err)
	}
	return g, d, found
}

func mustRefit(t *testing.T, g *network.Graph, links []network.Link, writeOff float64) network.Design {
	t.Helper()
	d, err := g.Refit(links, writeOff)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// shortage is the obstacle that the links to which a move adds load are, if any.
func shortage(g *network.Graph, before, after network.Design, site int) (obstacle Obstacle) {
	catalog := &g.Problem().Catalog
	for i, link := range after.Links {
		switch {
		case i != site && link.Load <= before.Links[i].Load:
		case link.Load > catalog.MaxLinkLoad():
			return ObstacleMaxChannels
		case link.Channels == nil || link.Load > catalog.Capacity(link.Channels):
			obstacle = ObstacleUnavailable
		}
	}
	return obstacle
}

func TestExplainSpendsWhatTheMoveReallyBuys(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(500) {
		g, d, found := standingNetwork(t, seed)
		if !found {
			continue
		}
		due, cheapest := g.Outlay(d, mustRefit(t, g, d.Links, 1)).Spend.Total(), mustRefit(t, g, d.Links, 0).Cost()
		for site, own := range d.Links {
			x, err := Explain(g, d, own.From)
			if err != nil || x.Due != due || x.Parts.Total() != own.Cost {
				t.Fatalf("seed %d: got %+v, %v; want %v due", seed, x, err, due)
			}
			for _, a := range x.Alternatives {
				if a.Obstacle == ObstacleCycle {
					continue
				}
				links := slices.Clone(d.Links)
				links[site] = network.Link{From: own.From, To: a.To, Port: a.Port}
				moved := mustRefit(t, g, links, 1)
				where, short := fmt.Sprintf("seed %d, %s to %+v", seed, own.From, a), shortage(g, d, moved, site)
				outranked := slices.Contains([]Obstacle{ObstacleForbidden, ObstacleNotListed, ObstacleTooLong, ObstacleRequired}, a.Obstacle)
				if a.Priced != (short == "") || short != "" && !outranked && a.Obstacle != short {
					t.Fatalf("%s: the shortage is %q", where, short)
				}
				if seen[string(a.Obstacle)]++; !a.Priced {
					continue
				}
				spend, extra := g.Outlay(d, moved).Spend.Total(), mustRefit(t, g, links, 0).Cost()-cheapest
				if a.Spend != spend || a.Extra != extra || a.LinkCost != moved.Links[site].Cost {
					t.Fatalf("%s: it spends %v, and costs %v extra", where, spend, extra)
				}
				seen[fmt.Sprint("due ", due > 0, ", tops up ", spend > due+a.LinkCost)]++
			}
		}
	}
	for _, outcome := range []string{"", "available", "max_channels", "due true, tops up true", "due false, tops up true", "due false, tops up false"} {
		if seen[outcome] < 20 {
			t.Errorf("%q was hardly tried: %v", outcome, seen)
		}
	}
}

func TestExplainNamesTheLinkThatNeedsAnUnavailableChannel(t *testing.T) {
	p := roadProblem()
	p.Catalog.MaxChannels = 1
	p.Catalog.Channels = append(p.Catalog.Channels, network.Channel{Name: "old", Capacity: network.Units(900), Unavailable: true})
	links := existingLinks("a-west b-west c-east")
	links[0].Channels = network.Mix{{Channel: "old", Count: 1}}
	imported, err := Import(p, links)
	if err != nil {
		t.Fatal(err)
	}
	g, _ := network.NewGraph(p)
	x, err := Explain(g, imported.Design, "b")
	if err != nil {
		t.Fatal(err)
	}
	if a := x.Alternatives[0]; a.To != "a" || a.Obstacle != "" || a.Spend != 10_00 || a.Extra != -10_00 {
		t.Errorf("got %+v, want the spare room on a's link for the price of 10 km", a)
	}
	want := Limit{From: "c", To: "east", Load: network.Units(400), Capacity: network.Units(500)}
	if a := x.Alternatives[2]; a.To != "c" || a.Obstacle != "available" || *a.Limit != want {
		t.Errorf("got %+v, want %+v", a, want)
	}
}
