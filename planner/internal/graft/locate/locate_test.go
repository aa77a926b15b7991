package locate

import (
	"math"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

func randomModel(r *chance.Source) (m Model) {
	for range 4 {
		m.Hubs = append(m.Hubs, Hub{Build: float64(r.Below(200)), Capacity: float64(15 + r.Below(30))})
	}
	for range 7 {
		c := Client{Load: float64(1 + r.Below(12)), Optional: r.Percent(20), Alone: 1000}
		if c.Optional {
			c.Alone = float64(r.Below(100))
		}
		for hub := range m.Hubs {
			c.Offers = append(c.Offers, Offer{int32(hub), float64(r.Below(60))})
		}
		m.Clients = append(m.Clients, c)
	}
	return m
}

// cost is infinite if a hub overflows or a client that must be served is alone.
func cost(m Model, hubs []int32) (sum float64) {
	for j, hub := range m.Hubs {
		for i, c := range m.Clients {
			if hubs[i] == int32(j) {
				hub.Capacity, sum = hub.Capacity-c.Load, sum+c.Offers[j].Cost
			}
		}
		if hub.Capacity < 0 {
			return math.Inf(1)
		}
		if slices.Contains(hubs, int32(j)) {
			sum += hub.Build
		}
	}
	for i, c := range m.Clients {
		if hubs[i] == Alone && !c.Optional {
			return math.Inf(1)
		} else if hubs[i] == Alone {
			sum += c.Alone
		}
	}
	return sum
}

func optimum(m Model, hubs []int32) float64 {
	if len(hubs) == len(m.Clients) {
		return cost(m, hubs)
	}
	least := math.Inf(1)
	for hub := int32(Alone); int(hub) < len(m.Hubs); hub++ {
		least = min(least, optimum(m, append(hubs, hub)))
	}
	return least
}

// With so few clients, dividing them misleads most. The search that follows mends the rest.
func TestTinyModelsMostlyEqualBruteForce(t *testing.T) {
	const models = 40
	equal := 0
	for seed := range uint64(models) {
		r := chance.New(seed, 0)
		m := randomModel(r)
		want, best := optimum(m, make([]int32, 0, len(m.Clients))), Solve(t.Context(), m, r, 3e6)[0]
		got := cost(m, best.Hubs)
		if (best.Overload > 0) != math.IsInf(got, 1) || best.Overload == 0 && best.Cost < got {
			t.Errorf("seed %d: an assignment claims %v with an overload of %v, and costs %v", seed, best.Cost, best.Overload, got)
		}
		if got == want {
			equal++
		}
	}
	if equal < models*9/10 {
		t.Errorf("only %d of %d are optimal", equal, models)
	}
}

func TestHubsThatAreTooSmallGiveNothing(t *testing.T) {
	m := Model{[]Hub{{10, 5}}, []Client{{Load: 6, Alone: 100, Offers: []Offer{{0, 1}}}}}
	if got := Solve(t.Context(), m, chance.New(1, 0), 1e6); got != nil {
		t.Errorf("got %v", got)
	}
}
