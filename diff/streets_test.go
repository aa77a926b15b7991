package diff

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/spanform/spanform/planner/network"
)

func at(x, y float64) network.Corner { return network.Corner{Place: network.Point{X: x, Y: y}} }

// road is count segments of 100 m, from west to east.
func road(name string, y float64, count int) (segments []network.Segment) {
	for i := range count {
		x := float64(100 * i)
		segments = append(segments, network.Segment{From: at(x, y), To: at(x+100, y), Length: 100, TrenchPerKm: 4e6, Street: name})
	}
	return segments
}

func TestProblemsSumsUpStreets(t *testing.T) {
	type streets = []network.Segment
	sample := func() streets { return slices.Concat(road("High", 0, 20), road("Mill", 50, 3)) }
	every := func(edit func(i int, s *network.Segment)) streets {
		edited := sample()
		for i := range edited {
			edit(i, &edited[i])
		}
		return edited
	}
	divided := slices.Concat(sample()[1:], streets{
		{From: at(0, 0), To: at(40, 0), Length: 40, TrenchPerKm: 4e6, Street: "High"},
		{From: at(40, 0), To: at(100, 0), Length: 60, TrenchPerKm: 4e6, Street: "High"},
	})
	side := network.Segment{From: at(40, 0), To: at(40, -80), Length: 80, Street: "Side"}
	row := network.Segment{From: network.Corner{Name: "b"}, To: network.Corner{Name: "a"}, Length: 70}
	for want, after := range map[string]streets{
		"":                               every(func(_ int, s *network.Segment) { s.From, s.To = s.To, s.From }),
		"{street remove Mill 0.3 km }":   road("High", 0, 20),
		"{street add Side  0.08 km}":     append(divided, side),
		"{street add a — b  0.07 km}":    append(sample(), row),
		"{label change street Mill Low}": slices.Concat(road("High", 0, 20), road("Low", 50, 3)),

		"{street change Mill 0.3 km 0.3 km, redrawn}":              slices.Concat(road("High", 0, 20), road("Mill", 51, 3)),
		"{street add (unnamed)  100 km}{street add New  0.2 km}":   slices.Concat(sample(), road("New", 7, 2), road("", 9, 1000)),
		"{price change trench_per_km on 2.3 km of High, Mill 4 5}": every(func(_ int, s *network.Segment) { s.TrenchPerKm = 5e6 }),
		"{price change to dig 2.3 km of High, Mill 9.2 36.8}":      every(func(i int, s *network.Segment) { s.TrenchPerKm = network.Price(5+i) * 1e6 }),
	} {
		got := ""
		for _, change := range Problems(&network.Problem{Streets: sample()}, &network.Problem{Streets: after}) {
			got += fmt.Sprint(change)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// dug gives links their lengths, trenches and junctions.
func dug(links ...network.Link) network.Design {
	var d network.Design
	for _, link := range links {
		for i, corner := range link.Path[1:] {
			ends := network.EndsOf(link.Path[i], corner)
			length := (&network.Route{Points: []network.Point{ends[0].Place, ends[1].Place}}).Length()
			d.Trenches, link.Length = append(d.Trenches, network.Trench{Segment: network.Segment{From: ends[0], To: ends[1], Length: length}}), link.Length+length
		}
		if link.From[0] == 'j' {
			d.Junctions = append(d.Junctions, network.Junction{Name: link.From, At: link.Path[0]})
		}
		d.Links = append(d.Links, link)
	}
	return d
}

func along(from, to string, path ...network.Corner) network.Link {
	return network.Link{From: from, To: to, Path: path}
}

func TestDesignsOnStreets(t *testing.T) {
	before := dug(along("a", "hub", at(100, 0), at(0, 0)))
	for want, after := range map[string]network.Design{
		"":                                dug(along("a", "hub", at(100, 0), at(40, 0), at(0, 0))),
		"remove [a hub] 0;add [a hub] 1;": dug(along("a", "hub", at(100, 0), at(40, 30), at(0, 0))),
		"splice [a hub] 2;add [b j40,0] 1;add j40,0;": dug(
			along("a", "j40,0", at(100, 0), at(40, 0)), along("b", "j40,0", at(40, 9), at(40, 0)), along("j40,0", "hub", at(40, 0), at(0, 0))),
	} {
		changes, got := Designs(before, after), ""
		for _, c := range changes.Links {
			got += fmt.Sprintf("%s %v %d;", c.Action, c.Link().Pair(), len(c.Into()))
		}
		for _, c := range changes.Junctions {
			got += fmt.Sprintf("%s %s;", c.Action, c.Name)
		}
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
		for _, pair := range [][2]network.Design{{before, after}, {after, before}} {
			applied, err := Designs(pair[0], pair[1]).Apply(pair[0])
			if difference := cmp.Diff(pair[1], applied); err != nil || difference != "" {
				t.Errorf("%s: %v\n%s", want, err, difference)
			}
		}
	}
}

func TestSwitchChanges(t *testing.T) {
	on := func(hub string, builds ...network.Build) network.Design {
		return network.Design{Links: []network.Link{{From: "a", To: hub, Port: "p"}}, Builds: builds}
	}
	east, card, west := network.Build{Switch: "East", Cost: 5}, network.Build{Switch: "East", Port: "p", Cost: 2}, network.Build{Switch: "West", Cost: 7}
	idle := func(b network.Build) network.Build {
		b.Idle = true
		return b
	}
	for name, c := range map[string]struct {
		before, after network.Design
		want          []SwitchChange
	}{
		"built":         {network.Design{}, on("East", east, card), []SwitchChange{{Add, east, false}, {Add, card, false}}},
		"given a price": {on("East"), on("East", east), nil},
		"left idle":     {on("East", east), on("West", idle(east), west), []SwitchChange{{Remove, idle(east), false}, {Add, west, false}}},
		"used again":    {on("West", idle(east)), on("East", east), []SwitchChange{{Add, east, true}}},
	} {
		if difference := cmp.Diff(c.want, Designs(c.before, c.after).Switches); difference != "" {
			t.Errorf("%s:\n%s", name, difference)
		}
	}
}

func TestMovesAndCorners(t *testing.T) {
	d := dug(along("a", "j40,0", at(100, 0), at(40, 0)), along("j40,0", "hub", at(40, 0), network.Corner{Name: "duct"}, network.Corner{Name: "hub"}))
	moves := Moves{{"j40,0", "closure"}, {"a", "duct"}, {"hub", "base"}}
	if got := moves.Resolve(d, nil); !slices.Equal(got, Moves{{"hub", "base"}}) {
		t.Errorf("a junction keeps the name of its place, and a corner's name is taken, but got %v", got)
	}
	if renamed, _ := moves.Rename(d, nil); renamed.Links[1].Path[2].Name != "base" || d.Links[1].Path[2].Name != "hub" {
		t.Errorf("the path became %v, and was %v", renamed.Links[1].Path, d.Links[1].Path)
	}
}
