package network_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

func small(count int) network.Mix { return network.Mix{{Channel: "small", Count: count}} }
func large(count int) network.Mix { return network.Mix{{Channel: "large", Count: count}} }

func TestVerifyOfInstalledChannels(t *testing.T) {
	for _, test := range []struct {
		phrase              string // empty if the link is right
		kind                network.FaultKind
		channels, installed network.Mix // on the link from "b", which carries 15
		edit                func(c *network.Catalog)
	}{
		{"", 0, large(2), large(2), nil},
		{"", 0, small(2), small(1), nil},
		{"", 0, large(1), large(1), func(c *network.Catalog) { c.Channels = append(c.Channels, network.Channel{Name: "free", Capacity: 1}) }},
		{"where another mix costs", network.Mispriced, large(2), nil, nil},
		{"where another mix costs", network.Mispriced, large(2), large(1), nil},
		{"where another mix costs", network.Mispriced, small(3), small(1), nil},
		{"that it does not hold", network.Mispriced, large(1), large(2), nil},
		{"carries 15 on channels of 10, which is 5 too much", network.LinkOverloaded, small(1), small(1), nil},
		{"holds 3 channels, above the limit of 2", network.RuleBroken, small(3), small(3), func(c *network.Catalog) { c.MaxChannels = 2 }},
		{`gets a new "small", which is not available`, network.Mispriced, small(2), small(1), func(c *network.Catalog) { c.Channels[0].Unavailable = true }},
	} {
		p, d := line(), chain()
		if test.edit != nil {
			test.edit(&p.Catalog)
		}
		for i := range d.Links {
			d.Links[i].Installed = d.Links[i].Channels
		}
		b := &d.Links[1]
		b.Channels, b.Installed, b.Cost = test.channels, test.installed, p.Catalog.LinkCost(test.channels, b.Length, nil).Total()
		if err := network.Verify(p, d); test.phrase == "" && err != nil {
			t.Errorf("%v of which %v is installed: %v", test.channels, test.installed, err)
		} else if test.phrase != "" {
			if faults := faultsOf(t, err); len(faults) != 1 || faults[0].Kind != test.kind || !strings.Contains(faults[0].Message, test.phrase) {
				t.Errorf("got %v, want %q", faults, test.phrase)
			}
		}
	}
}

// A mix is enough for its capacity, and not for a thousandth more.
func TestVerifyAtTheVeryLimits(t *testing.T) {
	for extra, want := range map[network.Load]string{0: "", 1: "carries 30.001 of 30, which is 0.001 too much"} {
		p := line()
		p.Catalog.MaxChannels, p.Sites = 1, []network.Site{{Name: "a", Place: &network.Point{}, Demand: network.Units(30) + extra}}
		g := graphOf(t, p)
		d, _ := g.Dimension([]network.Link{{From: "a", To: "hub", Port: "p"}})
		if err := g.Verify(d); (err == nil) != (want == "") || err != nil && !strings.HasSuffix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		p.Catalog.MaxChannels = 0
		if err := network.Verify(p, d); (err == nil) != (want == "") || err != nil && !strings.HasSuffix(err.Error(), "on channels of 30") {
			t.Errorf("with %v more and no limit on channels, got %v", extra, err)
		}
	}
}

func TestSurveyRecordsChannelsAsTheyStand(t *testing.T) {
	links := []network.Link{{From: "a", To: "hub", Port: "p"}, {From: "b", To: "a", Channels: small(1)}, {From: "c", To: "b", Channels: large(1)}}
	want := chain()
	want.Links[1].Channels, want.Links[1].Installed, want.Links[1].Cost = small(1), small(1), 111_00
	want.Links[2].Channels, want.Links[2].Installed, want.Links[2].Cost = large(1), large(1), 122_00
	p := line()
	got, err := graphOf(t, p).Survey(links)
	if diff := cmp.Diff(want, got); err != nil || diff != "" {
		t.Errorf("%v (-want +got)\n%s", err, diff)
	}
	for i := range got.Links {
		got.Links[i].Installed = small(9)
		p.Catalog.MarkInstalled(&got.Links[i])
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("marked again (-want +got)\n%s", diff)
	}
}

func TestOutlay(t *testing.T) {
	before := chain()
	before.Links = append(before.Links, network.Link{From: "gone", To: "c", Channels: large(1), Cost: 999})
	before.Links[0].Channels = append(before.Links[0].Channels, network.ChannelCount{Channel: "vanished", Count: 1})
	g := graphOf(t, line())
	// The link from c moves to the far switch, and that from b swaps a small channel for a large one.
	after, err := g.Survey([]network.Link{
		{From: "a", To: "hub", Port: "p", Channels: chain().Links[0].Channels},
		{From: "b", To: "a", Channels: slices.Concat(large(1), small(1))},
		{From: "c", To: "far", Port: "q"},
	})
	want := network.Outlay{
		Spend:   network.CostParts{Trench: 700_00, Line: 2_00 + 7_00, ADM: 20_00, Port: 20_00},
		GivenUp: network.CostParts{Trench: 100_00, Line: 1_00 + 1_00, ADM: 10_00 + 10_00},
	}
	if got := g.Outlay(before, after); err != nil || got != want {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}

func TestADrawnLinkKeepsItsLengthAndShape(t *testing.T) {
	bent := &network.Route{Points: []network.Point{{X: 3000}, {X: 3000, Y: 750}, {X: 2000}}}
	p := line()
	p.RouteFactor = 3
	g := graphOf(t, p)
	d, err := g.Dimension([]network.Link{{From: "a", To: "hub", Port: "p"}, {From: "b", To: "a"}, {From: "c", To: "b", Route: bent}})
	if c := d.Links[2]; err != nil || c.Length != 2000 || !c.Route.Equal(bent) || g.Verify(d) != nil {
		t.Fatalf("got %+v, %v", c, err)
	}
	turned, err := g.WithRoutes(d.Links).Dimension([]network.Link{{From: "b", To: "c"}, {From: "c", To: "far", Port: "q"}})
	if b := turned.Links[0]; err != nil || b.Length != 2000 || !b.Route.Equal(bent.Reversed()) || b.Route.Equal(bent) {
		t.Errorf("turned round, got %+v, %v", b, err)
	}
	if length, _ := g.Length(nodeOf(t, g, "b"), nodeOf(t, g, "c")); length != 3000 {
		t.Errorf("the problem's own length became %v", length)
	}
	p.Exclusive = true
	if _, barrier := graphOf(t, p).WithRoutes(d.Links).Barrier(nodeOf(t, g, "b"), nodeOf(t, g, "c")); barrier != network.NotListed {
		t.Errorf("a drawn link that the exclusive distances leave out has the barrier %v", barrier)
	}
	p.Exclusive, d.Links[2].Route = false, &network.Route{Points: bent.Points[:1]}
	if fault := faultsOf(t, g.Verify(d))[0]; fault.Kind != network.Malformed {
		t.Errorf("a route of one point gives %v", fault)
	}
}

func TestADrawnDistanceGivesItsShape(t *testing.T) {
	bent := &network.Route{Points: []network.Point{{X: 3000}, {X: 3000, Y: 750}, {X: 2000}}}
	p := line()
	p.Distances = []network.Distance{{Between: network.Pair{"c", "b"}, Length: 2000, Route: bent}}
	p.Sort()
	g := graphOf(t, p)
	if link, _ := g.Fit(nodeOf(t, g, "c"), nodeOf(t, g, "b"), 0, nil, 0); !link.Route.Equal(bent) {
		t.Errorf("got %+v", link.Route)
	}
	p.Distances[0].Length++
	if _, err := network.NewGraph(p); err == nil {
		t.Error("a line with another length than its distance is accepted")
	}
}

func TestARouteIsAsLongFromEitherEnd(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		route := &network.Route{Points: []network.Point{{}}}
		for range 1 + random.IntN(6) {
			route.Points = append(route.Points, network.Point{X: float64(random.IntN(100)) / 10})
		}
		if there, back := route.Length(), route.Reversed().Length(); there != back {
			t.Fatalf("%v is %v km there and %v back", route.Points, there, back)
		}
	}
}
