package network

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// enumerate prices every mix that carries load with no channel to spare.
func enumerate(c *Catalog, load Load, length Length, into *Switch) Cost {
	best := Cost(math.MaxInt64)
	var extend func(mix Mix, kind, installed int)
	extend = func(mix Mix, kind, installed int) {
		switch {
		case c.MaxChannels > 0 && installed > c.MaxChannels:
		case installed > 0 && c.Capacity(mix) >= load:
			best = min(best, c.LinkCost(mix, length, into).Total())
		default:
			for next := kind; next < len(c.Channels); next++ {
				extend(append(mix, ChannelCount{c.Channels[next].Name, 1}), next, installed+1)
			}
		}
	}
	extend(nil, 0, 0)
	return best
}

func TestCheapestMixEqualsEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 4000 {
		c := &Catalog{MaxChannels: random.IntN(2) * random.IntN(8)}
		proportional := random.IntN(4) == 0
		for i := range 1 + random.IntN(5) {
			channel := Channel{Name: fmt.Sprint(i), Capacity: Load(10+random.IntN(60)) * Load(1+random.IntN(2))}
			price := func() Price {
				if proportional {
					return Price(channel.Capacity) * 1e6
				}
				return Price(random.IntN(5)) * Price(random.Int64N(int64(channel.Capacity)*1e6))
			}
			channel.CostPerKm, channel.ADMCost, channel.PortCost = price(), price(), price()
			c.Channels = append(c.Channels, channel)
		}
		load, length := Load(random.IntN(200)), Length(random.IntN(3)*random.IntN(5000))
		into := []*Switch{nil, {MuxCost: 123456}}[random.IntN(2)]

		want := enumerate(c, load, length, into)
		mix, found := c.CheapestMix(load, length, into != nil)
		if found != (want != math.MaxInt64) {
			t.Fatalf("%+v: load %v: found is %v, enumeration gives %v", c, load, found, want)
		}
		if got := c.LinkCost(mix, length, into).Total(); found && (got != want || c.checkListing(mix) != nil || c.Capacity(mix) < load || mix.size() > c.slots()) {
			t.Fatalf("%+v: load %v over %v km: %v costs %v, want %v", c, load, length, mix, got, want)
		}
	}
}

func TestFreeChannelsGiveTheSmallestThatFits(t *testing.T) {
	c := &Catalog{Channels: []Channel{{Name: "s", Capacity: 10}, {Name: "m", Capacity: 40}, {Name: "l", Capacity: 100}}}
	for load, want := range map[Load]Mix{0: {{"s", 1}}, 11: {{"m", 1}}, 150: {{"l", 2}}} {
		if got, _ := c.CheapestMix(load, 1000, false); !slices.Equal(got, want) {
			t.Errorf("load %d gets %v, want %v", load, got, want)
		}
	}
}

func TestLinkCostRoundsOnce(t *testing.T) {
	// Each of the four parts is 0.4 cents: rounded apart they would sum to nothing.
	c := &Catalog{TrenchPerKm: 4000, Channels: []Channel{{Name: "c", Capacity: 1, CostPerKm: 4000, PortCost: 4000}}}
	if got := c.LinkCost(Mix{{"c", 1}}, 1000, &Switch{MuxCost: 4000}).Total(); got != 2 {
		t.Errorf("1.6 cents came to %d", got)
	}
}
