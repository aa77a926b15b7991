package partition

import (
	"math"
	"testing"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/network"
)

const testSites = 10

// randomBranches draws branches to two outlets, of which the first is cheaper and tight.
func randomBranches(random *chance.Source) (Needs, []*Branch) {
	var branches []*Branch
	for i := range 60 {
		b := &Branch{Vertex: int32(testSites + i%2)}
		for site := range int32(testSites) {
			if int(site) == i/2%testSites || i >= 2*testSites && random.Percent(20) {
				b.Sites = append(b.Sites, site)
			}
		}
		b.Load = network.Load(len(b.Sites))
		b.Cost = network.Cost(10 * (30*(1+i%2) + (5+random.Below(20))*len(b.Sites)))
		branches = append(branches, b)
	}
	return Needs{Sites: testSites, Demand: testSites, Room: []network.Load{4, testSites}}, branches
}

func maskOf(b *Branch) (mask int) {
	for _, site := range b.Sites {
		mask |= 1 << site
	}
	return mask
}

// enumerate is the least cost of covering the other sites, with some room at the first outlet.
func enumerate(branches []*Branch, covered int, room network.Load) network.Cost {
	if covered == 1<<testSites-1 {
		return 0
	}
	least, first := network.Cost(math.MaxInt32), ^covered&(covered+1)
	for _, b := range branches {
		left := room
		if b.Vertex == testSites {
			left -= b.Load
		}
		if mask := maskOf(b); mask&first != 0 && mask&covered == 0 && left >= 0 {
			least = min(least, b.Cost+enumerate(branches, covered|mask, left))
		}
	}
	return least
}

// costOf fails unless the branches cover each site once and fit.
func costOf(t *testing.T, needs Needs, cover []*Branch) (cost network.Cost) {
	t.Helper()
	covered, room := 0, needs.Room[0]
	for _, b := range cover {
		if covered&maskOf(b) != 0 {
			t.Fatalf("sites %v are covered twice", b.Sites)
		}
		if covered, cost = covered|maskOf(b), cost+b.Cost; b.Vertex == testSites {
			room -= b.Load
		}
	}
	if covered != 1<<testSites-1 || room < 0 {
		t.Fatalf("the sites covered are %b, and the room left is %v", covered, room)
	}
	return cost
}

func TestCheapestEqualsEnumeration(t *testing.T) {
	for seed := range uint64(100) {
		needs, branches := randomBranches(chance.New(seed, 0))
		want := enumerate(branches, 0, needs.Room[0])
		p := New(needs, branches, make([]float64, testSites+2))
		cover, ended := p.Rest(nil).Cheapest(want+500, 10, 1e9)
		if got := costOf(t, needs, cover); got != want || !ended {
			t.Errorf("seed %d: the cover costs %v, want %v; ended: %v", seed, got, want, ended)
		}
		if cover, _ := p.Rest(nil).Cheapest(want, 10, 1e9); cover != nil {
			t.Errorf("seed %d: a cover beats the optimum", seed)
		}
	}
}

func TestDivesComeNearTheOptimum(t *testing.T) {
	var found, least network.Cost
	for seed := range uint64(100) {
		random := chance.New(seed, 0)
		needs, branches := randomBranches(random)
		p := New(needs, branches, make([]float64, testSites+2))
		p.Settle(10)
		found += costOf(t, needs, p.Rest(nil).Dive(random, 10))
		least += enumerate(branches, 0, needs.Room[0])
	}
	if found > least*6/5 {
		t.Errorf("the dives cost %v together, and the optima %v", found, least)
	}
}

func TestExpAndLogAgreeWithTheLibrary(t *testing.T) {
	for x := -99.0; x < 99; x += 0.037 {
		if got := exp(x); math.Abs(got/math.Exp(x)-1) > 1e-5 {
			t.Fatalf("exp(%v) = %v", x, got)
		}
		if got := log(math.Exp(x)); math.Abs(got-x) > 1e-5 {
			t.Fatalf("log(exp(%v)) = %v", x, got)
		}
	}
}
