package planner

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

func mustImport(t *testing.T, p *network.Problem, before network.Design, links []ExistingLink) *Imported {
	t.Helper()
	imported, err := ImportOver(p, before, links)
	if err != nil {
		t.Fatal(err)
	}
	if invalid, ok := errors.AsType[*network.VerifyError](network.Verify(p, imported.Design)); ok {
		for _, fault := range invalid.Faults {
			if fault.Kind == network.Malformed || fault.Kind == network.Mispriced {
				t.Fatal(fault.Message)
			}
		}
	}
	return imported
}

// asExisting lists the links of a design in another order, every second one from its other end.
func asExisting(d network.Design, random *rand.Rand) (links []ExistingLink) {
	for _, link := range d.Links {
		e, path := ExistingLink{Between: network.Pair{link.From, link.To}, Port: link.Port, Channels: link.Channels}, slices.Clone(link.Path)
		if random.IntN(2) == 0 {
			slices.Reverse(e.Between[:])
			slices.Reverse(path)
		}
		switch {
		case path == nil:
		case path[0].Placed():
			e.Route = &network.Route{Geographic: d.Geographic, Points: []network.Point{path[0].Place}}
			for _, corner := range path {
				e.Route.Points = append(e.Route.Points, corner.Place)
			}
		default:
			e.Via = []string{}
			for _, corner := range path[1 : len(path)-1] {
				e.Via = append(e.Via, corner.Name)
			}
		}
		links = append(links, e)
	}
	random.Shuffle(len(links), func(i, j int) { links[i], links[j] = links[j], links[i] })
	return links
}

func TestImportGivesADesignOnStreetsBack(t *testing.T) {
	for seed := range uint64(150) {
		c, made := testnet.Replan(seed, true)
		want, feasible := c.Optimum()
		if !made || !feasible {
			continue
		}
		links := asExisting(want, rand.New(rand.NewPCG(seed, 0)))
		got := mustImport(t, c.Problem, c.Built, links).Design
		for i := range links {
			links[i].Via = nil
		}
		again := mustImport(t, c.Problem, got, links).Design
		for i := range min(len(want.Links), len(got.Links)) {
			want.Links[i].Installed = got.Links[i].Installed
		}
		if difference := cmp.Diff(want, got, cmpopts.EquateEmpty()) + cmp.Diff(got, again); difference != "" {
			t.Fatalf("seed %d: %s", seed, difference)
		}
	}
}

// lane is a street from 0 to 1 km east, with a bend at 400 m, an exchange at its start, and homes 20 m north of it.
func lane() *network.Problem {
	at := func(x float64) network.Corner { return network.CornerAt(network.Point{X: x}, false) }
	return &network.Problem{
		Catalog: network.Catalog{
			TrenchPerKm: network.PriceOf(1000), JunctionCost: network.PriceOf(50),
			Channels: []network.Channel{{Name: "c", Capacity: network.Units(10), CostPerKm: network.PriceOf(100)}},
		},
		Switches: []network.Switch{{Name: "hub", Place: &network.Point{}, BuildCost: network.PriceOf(7), Ports: []network.Port{{Name: "p", Capacity: network.Unlimited}}}},
		Sites: []network.Site{
			{Name: "a", Place: &network.Point{X: 600, Y: 20}, Demand: network.Units(1)},
			{Name: "b", Place: &network.Point{X: 800, Y: 20}, Demand: network.Units(1)},
		},
		Streets: []network.Segment{
			{From: at(0), To: at(400), Length: 400, TrenchPerKm: network.PriceOf(2000), Street: "West Lane"},
			{From: at(400), To: at(1000), Length: 600, TrenchPerKm: network.PriceOf(3000), Street: "East Lane"},
		},
	}
}

func drawnLink(from, to string, xy ...float64) ExistingLink {
	link := ExistingLink{Between: network.Pair{from, to}, Route: &network.Route{}}
	for pair := range slices.Chunk(xy, 2) {
		link.Route.Points = append(link.Route.Points, network.Point{X: pair[0], Y: pair[1]})
	}
	return link
}

func TestImportOnStreets(t *testing.T) {
	for name, c := range map[string]struct {
		links []ExistingLink
		want  string
	}{
		"rows take the shortest way": {
			existingLinks("a-hub b-hub"),
			"a>hub 0.62, b>hub 0.82; 0.4 West Lane, 0.2 East Lane, 0.02, 0.2 East Lane, 0.02; 2191",
		},
		"lines along a street have its price, and share it": {
			[]ExistingLink{drawnLink("hub", "a", 0, 0, 600, 0, 600, 20), drawnLink("b", "hub", 800, 20, 800, 0, 0, 0)},
			"a>hub 0.62, b>hub 0.82; 0.4 West Lane, 0.2 East Lane, 0.02, 0.2 East Lane, 0.02; 2191",
		},
		"lines over each other share a trench off the streets, and gaps are free": {
			[]ExistingLink{drawnLink("hub", "a", 0, 30, 600, 30), drawnLink("hub", "b", 0, 30, 800, 30)},
			"a>hub 0.6, b>hub 0.8; 0 as dug, 0.6 as dug, 0 as dug, 0.2 as dug, 0 as dug; 947",
		},
		"short pieces keep the length of their line": {
			[]ExistingLink{drawnLink("hub", "a", 0, 20, 0.4, 20, 0.8, 20, 1.2, 20, 1.6, 20, 2, 20, 600, 20)},
			"a>hub 0.6; 0 as dug, 0 as dug, 0.001 as dug, 0 as dug, 0.001 as dug, 0 as dug, 0.598; 667",
		},
		"an end that is no node is a junction, unless nothing hangs from it": {
			[]ExistingLink{
				drawnLink("hub", "j600,0", 0, 0, 600, 0), drawnLink("a", "j600,0", 600, 20, 600, 0), {Between: network.Pair{"j600,0", "b"}},
				drawnLink("j600,0", "j600,-90", 600, 0, 600, -90),
			},
			"a>j600,0 0.02, b>j600,0 0.22, j600,0>hub 0.6; 0.4 West Lane, 0.2 East Lane, 0.09 as dug idle, 0.02, 0.2 East Lane, 0.02; 2181; dead_end",
		},
		"a line that ends near a site with one of its own is not tied to it": {
			[]ExistingLink{drawnLink("hub", "a", 0, 0, 600, 0, 600, 20), drawnLink("hub", "a", 0, 0, 630, 0, 630, 20)},
			"a>hub 0.62; 0.4 West Lane, 0.2 East Lane, 0.02, 0.03 East Lane idle, 0.02 as dug idle; 1489; duplicate",
		},
		"the place of a node is that node": {
			[]ExistingLink{drawnLink("j0,0", "a", 0, 0, 600, 0, 600, 20)},
			"a>hub 0.62; 0.4 West Lane, 0.2 East Lane, 0.02; 1489",
		},
	} {
		imported := mustImport(t, lane(), network.Design{}, c.links)
		var links, trenches []string
		for _, link := range imported.Design.Links {
			links = append(links, fmt.Sprintf("%s>%s %v", link.From, link.To, link.Length))
		}
		for _, dug := range imported.Design.Trenches {
			trenches = append(trenches, strings.Join(strings.Fields(fmt.Sprint(dug.Length, " ", dug.Street,
				map[bool]string{true: " as dug"}[dug.AsDug], map[bool]string{true: " idle"}[dug.Idle])), " "))
		}
		got := fmt.Sprintf("%s; %s; %v", strings.Join(links, ", "), strings.Join(trenches, ", "), imported.Design.Cost())
		for _, dropped := range imported.Dropped {
			got += "; " + string(dropped.Reason)
		}
		if got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", name, got, c.want)
		}
	}
}

func TestImportRefusesWhatCannotFollowTheStreets(t *testing.T) {
	globe := drawnLink("a", "hub", 5, 45, 5, 46)
	globe.Route.Geographic = true
	for want, link := range map[string]ExistingLink{
		`No street leads from "a" to "j5,500"`: {Between: network.Pair{"a", "j5,500"}},
		`No site or switch is named "jNaN,1"`:  {Between: network.Pair{"a", "jNaN,1"}},
		`passes "nowhere", which is no corner`: {Between: network.Pair{"a", "hub"}, Via: []string{"nowhere"}},
		"another coordinate system":            globe,
	} {
		if _, err := Import(lane(), []ExistingLink{link}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// TestAnyScribbleIsImportedSoundly draws on a coarse grid, so that lines overlap, double back, and pass nodes.
func TestAnyScribbleIsImportedSoundly(t *testing.T) {
	for seed := range uint64(600) {
		random, p := rand.New(rand.NewPCG(seed, 5)), lane()
		p.Geographic, p.NoJunctions, p.Streets = seed%2 == 0, seed%7 == 0, nil
		point := func() network.Point {
			x, y := float64(random.IntN(5)), float64(random.IntN(4))
			if p.Geographic {
				return network.CornerAt(network.Point{X: 5 + x*0.00047, Y: 45 + y*0.00031}, true).Place
			}
			return network.Point{X: x * 33.3, Y: y * 20.7}
		}
		for len(p.Streets) < 4 {
			line := network.Route{Geographic: p.Geographic, Points: []network.Point{point(), point()}}
			if from, to := network.CornerAt(line.Points[0], p.Geographic), network.CornerAt(line.Points[1], p.Geographic); from != to {
				p.Streets = append(p.Streets, network.Segment{From: from, To: to, Length: line.Length(), TrenchPerKm: network.PriceOf(2000)})
			}
		}
		*p.Sites[0].Place, *p.Sites[1].Place, *p.Switches[0].Place = point(), point(), point()
		names := []string{"a", "b", "hub", network.CornerAt(point(), p.Geographic).JunctionName(p.Geographic)}
		var links []ExistingLink
		for range 2 + random.IntN(4) {
			link := ExistingLink{Between: network.Pair{names[random.IntN(4)], names[random.IntN(4)]}, Route: &network.Route{Geographic: p.Geographic}}
			for range 2 + random.IntN(3) {
				link.Route.Points = append(link.Route.Points, point())
			}
			links = append(links, link)
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			first := mustImport(t, p, network.Design{}, links).Design
			again := mustImport(t, p, first, asExisting(first, random)).Design
			for _, m := range network.Match(first, again) {
				if m.Before == nil || len(m.After) != 1 || m.After[0].Length != m.Before.Length {
					t.Fatalf("a second import changes the design: %s", cmp.Diff(first.Links, again.Links))
				}
			}
		})
	}
}
