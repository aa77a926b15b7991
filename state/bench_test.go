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

// largeTown has a grid of streets with a bend every 30 m, and a home at each of the first corners.
func largeTown(b *testing.B, segments, homes int) Snapshot {
	p := &network.Problem{
		Catalog:  network.Catalog{Channels: townProblem().Catalog.Channels},
		Switches: []network.Switch{{Name: "hub", Place: &network.Point{}, Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}},
	}
	corner := func(x, y int) network.Corner {
		return network.CornerAt(network.Point{X: float64(x) * 30.01, Y: float64(y) * 30.07}, false)
	}
	var draft network.Design
	const width = 400
	for i := 0; len(p.Streets) < segments; i++ {
		x, y := i%width, i/width
		back, parent := corner(x-1, y), i-1
		if x == 0 {
			back, parent = corner(0, y-1), i-width
		} else if x%10 == 0 && y > 0 {
			p.Streets = append(p.Streets, segment(corner(x, y-1), corner(x, y), 30, 9000, ""))
		}
		p.Streets = append(p.Streets, segment(back, corner(x, y), 30, 40000, fmt.Sprint("Street ", y)))
		if 0 < i && i <= homes {
			link := network.Link{From: fmt.Sprint("home ", i), To: fmt.Sprint("home ", parent), Path: []network.Corner{corner(x, y), back}}
			if parent == 0 {
				link.To, link.Port = "hub", "p"
			}
			p.Sites = append(p.Sites, network.Site{Name: link.From, Place: new(corner(x, y).Place), Demand: 1})
			draft.Links, draft.Trenches = append(draft.Links, link), append(draft.Trenches, network.Trench{Segment: p.Streets[len(p.Streets)-1]})
		}
	}
	p.Sort()
	return refitted(b, p, draft)
}

func BenchmarkLargeStates(b *testing.B) {
	for name, snapshot := range map[string]Snapshot{
		"places": largeSnapshot(b, 100_000, false), "matrix": largeSnapshot(b, 2000, true), "streets": largeTown(b, 150_000, 25_000),
	} {
		s := newStore(b)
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
		run("fingerprint", func(*testing.B) { Fingerprint(snapshot.Problem) })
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
