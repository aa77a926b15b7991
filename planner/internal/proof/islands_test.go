package proof

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

func TestIslandsMatchAScanOfAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for seed := range uint64(200) {
		p := testnet.Random(seed, 1+random.IntN(60))
		p.MaxLinkLength = network.Length(random.IntN(4) * 10_000 * (1 + random.IntN(2)))
		g, err := network.NewGraph(p)
		if err != nil {
			t.Fatal(err)
		}
		islands, islandOf := newChecker(g, nil).findIslands()
		sets, switches := disjoint.New(g.SiteCount()), make([][]int, len(islands))
		for node := range g.NodeCount() {
			for site := range min(node, g.SiteCount()) {
				switch _, barrier := g.Barrier(site, node); {
				case barrier != network.NoBarrier:
				case node < g.SiteCount():
					sets.Join(site, node)
				default:
					switches[islandOf[site]] = append(switches[islandOf[site]], node)
				}
			}
		}
		for site, at := range islandOf {
			if got := islands[at]; got.sites[0] != sets.Find(site) || !slices.Equal(got.switches, slices.Compact(slices.Clone(switches[at]))) {
				t.Fatalf("seed %d: site %d is in %+v, want it with site %d and switches %v", seed, site, got, sets.Find(site), switches[at])
			}
		}
	}
}
