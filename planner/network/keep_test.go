package network

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// pairOn is a site and a switch 3 km apart, with a random catalog and a random mix installed.
func pairOn(t *testing.T, random *rand.Rand, demand Load) (*Graph, Mix) {
	c := Catalog{MaxChannels: random.IntN(2) * random.IntN(5), TrenchPerKm: Price(random.IntN(1e8))}
	var installed Mix
	for i := range 1 + random.IntN(3) {
		channel := Channel{Name: fmt.Sprint(i), Capacity: Load(30 + random.IntN(90)), Unavailable: random.IntN(4) == 0}
		channel.CostPerKm, channel.PortCost = Price(random.IntN(5))*20e6, Price(random.IntN(4))*50e6
		c.Channels = append(c.Channels, channel)
		installed = installed.plus(Mix{{channel.Name, random.IntN(4)}})
	}
	g, err := NewGraph(&Problem{
		Catalog:  c,
		Sites:    []Site{{Name: "site", Place: &Point{X: 3000}, Demand: demand}},
		Switches: []Switch{{Name: "hub", Place: &Point{}, MuxCost: 7e6, Ports: []Port{{Name: "p", Capacity: Unlimited}}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return g, installed
}

// mixesOn lists every mix of up to eight of each kind that a link could be given.
func mixesOn(c *Catalog, installed Mix) []Mix {
	mixes := []Mix{nil}
	for _, channel := range c.Channels {
		for _, mix := range mixes {
			for count := 1; count <= 8 && (!channel.Unavailable || count <= installed.countOf(channel.Name)); count++ {
				mixes = append(mixes, mix.plus(Mix{{channel.Name, count}}))
			}
		}
	}
	return slices.DeleteFunc(mixes, func(mix Mix) bool { return mix.size() == 0 || mix.size() > c.slots() })
}

func TestFitEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var topUps, swaps, overloads int
	for run := range 3000 {
		load, writeOff := Load(random.IntN(240)), []float64{0, 0.3, 1, 2}[run%4]
		g, installed := pairOn(t, random, load)
		c, before := &g.problem.Catalog, &Link{From: "site", To: "hub", Channels: installed}
		rate := func(mix Mix) (objective float64, givenUp Cost) {
			o := g.LinkOutlay(before, &Link{From: "site", To: "hub", Length: 3000, Channels: mix})
			return float64(o.Spend.Total()) - (1-writeOff)*float64(o.GivenUp.Total()), o.GivenUp.Total()
		}
		least, leastGivenUp, largest := math.Inf(1), Cost(0), Load(0)
		for _, mix := range mixesOn(c, installed) {
			largest = max(largest, c.Capacity(mix))
			objective, givenUp := rate(mix)
			if c.Capacity(mix) >= load && (objective < least-1e-6 || objective < least+1e-6 && givenUp < leastGivenUp) {
				least, leastGivenUp = objective, givenUp
			}
		}
		link, fits := g.Fit(0, 1, load, installed, writeOff)
		link.Port = "p"
		verdict, _ := g.Verify(Design{Links: []Link{link}}).(*VerifyError) //nolint:errorlint // Verify wraps nothing
		if fits != !math.IsInf(least, 1) || fits != (verdict == nil) {
			t.Fatalf("%+v with %v, load %v: fits is %v, the optimum %v, and the verifier says %v", c, installed, load, fits, least, verdict)
		}
		if !fits {
			if overloads++; c.Capacity(link.Channels) != largest || verdict.Faults[0].Kind != LinkOverloaded {
				t.Fatalf("%+v with %v, load %v: got %v, want a capacity of %v; %v", c, installed, load, link.Channels, largest, verdict)
			}
			continue
		}
		// With no write-off, only the whole installed mix wins a tie.
		if got, givenUp := rate(link.Channels); math.Abs(got-least) > 1e-6 || givenUp != leastGivenUp && writeOff > 0 {
			t.Fatalf("%+v with %v, load %v, write-off %v: %v scores %v and gives up %v, want %v and %v",
				c, installed, load, writeOff, link.Channels, got, givenUp, least, leastGivenUp)
		}
		switch ordered := link.Channels.Without(installed); {
		case len(ordered) > 0 && len(installed.Without(link.Channels)) > 0:
			swaps++
		case len(ordered) > 0 && len(installed) > 0:
			topUps++
		}
	}
	if min(topUps, swaps, overloads) < 100 {
		t.Errorf("only %d top-ups, %d swaps and %d overloads", topUps, swaps, overloads)
	}
}
