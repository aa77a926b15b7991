package state

import (
	"fmt"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// largeSnapshot is a tree of sites with places, or else with a full distance matrix.
func largeSnapshot(b *testing.B, sites int, matrix bool) Snapshot {
	p := &network.Problem{
		Catalog:  sampleProblem().Catalog,
		Switches: []network.Switch{{Name: "hub", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}},
	}
	var links []network.Link
	for i := range sites {
		name := fmt.Sprint("Village ", i*7919%sites)
		p.Sites = append(p.Sites, network.Site{Name: name, Place: &network.Point{X: float64(i % 317 * 1001), Y: float64(i / 317 * 997)}, Demand: 9000})
		if i%100 == 0 {
			links = append(links, network.Link{From: name, To: "hub", Port: "p"})
		} else {
			links = append(links, network.Link{From: name, To: p.Sites[i-1].Name})
		}
		for j := 0; matrix && j < i; j++ {
			p.Distances = append(p.Distances, network.Distance{Between: network.Pair{name, p.Sites[j].Name}, Length: network.Length(i * j)})
		}
	}
	p.Sort()
	graph, err := network.NewGraph(p)
	check(b, err)
	design, err := graph.Dimension(links)
	check(b, err)
	return NewSnapshot(p, design)
}

func BenchmarkLargeStates(b *testing.B) {
	for name, sites := range map[string]int{"places": 100_000, "matrix": 2000} {
		snapshot, s := largeSnapshot(b, sites, name == "matrix"), newStore(b)
		commit(b, s, snapshot)
		plan := NewPlan(headOf(b, s, snapshot.Problem), snapshot, nil, nil)
		saved := encode(b, plan)
		run := func(step string, work func(*testing.B)) {
			b.Run(name+"/"+step, func(b *testing.B) {
				for b.Loop() {
					work(b)
				}
			})
		}
		run("first commit", func(b *testing.B) { commit(b, newStore(b), snapshot) })
		run("head of the same problem", func(b *testing.B) { headOf(b, s, snapshot.Problem) })
		run("head of another problem", func(b *testing.B) { headOf(b, s, nil) })
		run("encode plan", func(b *testing.B) { encode(b, plan) })
		run("decode plan", func(b *testing.B) {
			_, err := DecodePlan(saved)
			check(b, err)
		})
	}
}
