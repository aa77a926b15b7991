package pricing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestKeptEqualsTheModel(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for run := range 200 {
		catalog, writeOff := randomCatalog(random, 1+random.IntN(3), 200_000), []float64{0, 0.3, 1, 2}[run%4]
		built := network.Link{From: "a", To: "s"}
		for i, channel := range catalog.Channels {
			built.Channels = append(built.Channels, network.ChannelCount{Channel: channel.Name, Count: 1 + random.IntN(3)})
			catalog.Channels[i].Unavailable = random.IntN(4) == 0 || writeOff == 0 && i == 0
		}
		g := graphOf(t, catalog, 400_000, network.Price(random.Int64N(1e9)))
		kept := ForReplan(g, []network.Link{built}, writeOff).Kept(2, 0)
		for range 20 {
			load := network.Load(random.Int64N(400_001) >> random.IntN(4))
			link, fits := g.Fit(0, 2, load, built.Channels, writeOff)
			if fits != (load <= kept.Limit) {
				t.Fatalf("%+v with %v: the limit is %v, and fits is %v at %v", catalog, built.Channels, kept.Limit, fits, load)
			}
			want := float64(link.Cost) + writeOff*float64(g.LinkOutlay(&built, &link).GivenUp.Total())
			got, above, top := kept.Price(load)
			if fits && math.Abs(float64(got)-want) > 3 {
				t.Fatalf("%+v with %v at %v: load %v costs %v, want %v", catalog, built.Channels, writeOff, load, got, want)
			}
			for _, other := range []network.Load{above + 1, min(top, 400_000)} {
				if same, _, _ := kept.Price(other); same != got || load <= above || load > top {
					t.Fatalf("load %v costs %v from %v to %v, but %v costs %v", load, got, above, top, other, same)
				}
			}
		}
	}
}
