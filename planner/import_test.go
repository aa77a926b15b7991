package planner

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/internal/testnet"
	"github.com/spanform/spanform/planner/network"
)

// existingLinks reads links such as "a-b", and "a-west:p" with a port.
func existingLinks(text string) []ExistingLink {
	var links []ExistingLink
	for word := range strings.FieldsSeq(text) {
		ends, port, _ := strings.Cut(word, ":")
		a, b, _ := strings.Cut(ends, "-")
		links = append(links, ExistingLink{Between: network.Pair{a, b}, Port: port})
	}
	return links
}

func describeImport(t *testing.T, p *network.Problem, links []ExistingLink) string {
	t.Helper()
	imported, err := Import(p, links)
	if err != nil {
		t.Fatal(err)
	}
	var words []string
	for _, link := range imported.Design.Links {
		words = append(words, strings.TrimSuffix(link.From+">"+link.To+":"+link.Port, ":"))
	}
	for _, dropped := range imported.Dropped {
		words = append(words, fmt.Sprintf("%d=%s", dropped.Index, dropped.Reason))
	}
	for _, name := range imported.Unreached {
		words = append(words, name+"?")
	}
	for _, index := range imported.Remeasured {
		words = append(words, fmt.Sprintf("%d=remeasured", index))
	}
	return strings.Join(words, " ")
}

func TestImportMakesAForest(t *testing.T) {
	for _, test := range []struct{ name, rules, links, want string }{
		{"nothing", "", "", "a? b? c?"},
		{"an overloaded chain", "", "west-a a-b c-b", "a>west:p b>a c>b"},
		{"a ring loses its longest link", "", "west-b a-b a-west", "a>west:p b>a 0=ring c?"},
		{"a path between switches is a ring", "", "west-a a-c c-east east-west", "a>west:p c>east:p 1=ring 3=between_switches b?"},
		{"a required link stays", "b+west a-b", "west-b a-b a-west", "a>west:p b>west:p 1=ring c?"},
		{"a forbidden link goes from a ring", "a-west", "west-b a-b a-west", "a>b b>west:p 2=ring c?"},
		{"a forbidden link stays if it is the only way", "a-west", "a-west", "a>west:p b? c?"},
		{"a link from a node to itself", "", "a-a:p a-west west-west b-b", "a>west:p 0=self_loop 3=self_loop 2=self_loop b? c?"},
		{"a duplicate", "", "a-west west-a:p", "a>west:p 0=duplicate b? c?"},
		{"a ring with no switch", "", "a-b b-c c-a", "0=no_switch 2=no_switch 1=no_switch a? b? c?"},
	} {
		p := roadProblem()
		addRules(p, test.rules)
		if got := describeImport(t, p, existingLinks(test.links)); got != test.want {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestImportBreaksRingsByTheGivenLengths(t *testing.T) {
	links := existingLinks("west-b a-b a-west")
	links[0].Length, links[1].Length, links[2].Length = new(network.Km(21)), new(network.Km(30)), new(network.Km(10))
	if got, want := describeImport(t, roadProblem(), links), "a>west:p b>west:p 1=ring c? 0=remeasured"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// detour is a line from x to x along the road, in km, by way of a point 100 km off it.
func detour(from, to float64) *network.Route {
	return &network.Route{Points: []network.Point{{X: from * 1000}, {X: from * 1000, Y: 100_000}, {X: to * 1000, Y: 100_000}, {X: to * 1000}}}
}

func TestImportKeepsADrawnRoute(t *testing.T) {
	p := roadProblem()
	p.Sites[1].Place = nil // so only its route gives b a length
	links := existingLinks("west-a b-a")
	links[0].Route, links[0].Length, links[1].Route = detour(0, 10), new(network.Km(1)), detour(20, 10)
	imported, err := Import(p, links)
	if err != nil {
		t.Fatal(err)
	}
	for i, route := range []*network.Route{detour(10, 0), detour(20, 10)} {
		if got := imported.Design.Links[i]; got.Length != network.Km(210) || !got.Route.Equal(route) {
			t.Errorf("got %v km along %v, want 210 km along %v", got.Length, got.Route, route)
		}
	}
	if err := network.Verify(p, imported.Design); imported.Remeasured != nil || fmt.Sprint(err) != `site "c" has no link` {
		t.Errorf("remeasured %v, and the verifier says: %v", imported.Remeasured, err)
	}
}

func TestImportBreaksRingsByTheDrawnLengths(t *testing.T) {
	p, links := roadProblem(), existingLinks("west-b a-b a-west")
	links[1].Route = detour(10, 20)
	if got, want := describeImport(t, p, links), "a>west:p b>west:p 1=ring c?"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	// Both links of b are too long, so the shorter stays, though the other is allowed as the crow flies.
	p.MaxLinkLength = network.Km(15)
	if got, want := describeImport(t, p, links), "a>west:p b>west:p 1=ring c?"; got != want {
		t.Errorf("with max_link_km: got %q, want %q", got, want)
	}
}

func TestImportRecordsChannelsAsTheyStand(t *testing.T) {
	p, links := roadProblem(), existingLinks("a-west b-a c-east")
	mix := func(count int) network.Mix { return network.Mix{{Channel: "c", Count: count}} }
	links[0].Channels, links[1].Channels = mix(1), mix(3)
	imported, err := Import(p, links)
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range []network.Mix{mix(1), mix(3), mix(1)} {
		if got := imported.Design.Links[i].Channels; !slices.Equal(got, want) {
			t.Errorf("link %d holds %v, want %v", i, got, want)
		}
	}
	want := `the link from "a" to "west" carries 800 on channels of 500, which is 300 too much`
	if err := network.Verify(p, imported.Design); fmt.Sprint(err) != want {
		t.Errorf("the verifier says %v, want %s", err, want)
	}
}

func TestImportFitsMissingPorts(t *testing.T) {
	p := roadProblem()
	p.Sites[0].Demand, p.Sites[1].Demand, p.Sites[2].Demand = 300, 500, 200
	p.Switches[0].Ports = []network.Port{{Name: "big", Capacity: 700}, {Name: "small", Capacity: 300}}
	for links, want := range map[string]string{
		"a-west b-west c-west":       "a>west:small b>west:big c>west:big",
		"a-west:big b-west c-west":   "a>west:big b>west:big c>west:small",
		"a-west b-west:small c-west": "a>west:big b>west:small c>west:big",
	} {
		if got := describeImport(t, p, existingLinks(links)); got != want {
			t.Errorf("%s: got %q, want %q", links, got, want)
		}
	}
}

func TestImportNamesEveryBadLink(t *testing.T) {
	p := roadProblem()
	p.Sites[2].Place = nil
	links := existingLinks("a-west a-Wesst b-nowhere x-x a-b:p a-east:P c-east b-east a-b a-b")
	links[7].Length = new(network.Km(-1))
	links[8].Route = &network.Route{Points: []network.Point{{}}}
	links[9].Route = &network.Route{Geographic: true, Points: []network.Point{{}, {Y: 91}}}
	want := []string{`Did you mean "west"?`, "Add it to the configuration", `named "x"`, "neither end is a switch",
		`has no port "P". Did you mean "p"?`, `no length between "c" and "east"`, "is -1 km long", "not a line", "not a line"}

	_, err := Import(p, links)
	failure, ok := errors.AsType[*ImportError](err)
	if !ok || len(failure.Faults) != len(want) {
		t.Fatalf("got %v, want %d faults", err, len(want))
	}
	for i, fault := range failure.Faults {
		if fault.Index != i+1 || !strings.Contains(fault.Message, want[i]) {
			t.Errorf("got %+v, want index %d saying %q", fault, i+1, want[i])
		}
	}
}

func TestImportReturnsADesignFromItsOwnLinks(t *testing.T) {
	random, checked := rand.New(rand.NewPCG(7, 8)), 0
	for seed := range uint64(60) {
		p := testnet.Random(seed, 4)
		g, err := network.NewGraph(p)
		if err != nil {
			t.Fatal(err)
		}
		for design := range testnet.Designs(g) {
			var links []ExistingLink
			for _, link := range design.Links {
				links = append(links, ExistingLink{Between: link.Pair(), Port: link.Port, Length: &link.Length, Channels: link.Channels})
			}
			random.Shuffle(len(links), reflect.Swapper(links))
			if got, err := Import(p, links); err != nil || !reflect.DeepEqual(got, &Imported{Design: design}) {
				t.Fatalf("seed %d: got %+v, %v, want %+v", seed, got, err, design)
			}
			checked++
		}
	}
	if checked < 1000 {
		t.Errorf("only %d designs were checked", checked)
	}
}

func TestImportOfAMeshIsTheShortestForestInAnyOrder(t *testing.T) {
	for seed := range uint64(40) {
		p := testnet.Random(seed, 4)
		p.Rules, p.Exclusive, p.MaxLinkLength, p.Catalog.MaxChannels = nil, false, 0, 0
		for _, s := range p.Switches {
			s.Ports[0].Capacity = network.Unlimited
		}
		g, err := network.NewGraph(p)
		if err != nil {
			t.Fatal(err)
		}
		var mesh []ExistingLink
		for a := range g.NodeCount() {
			for b := range a {
				if _, known := g.Length(a, b); known {
					mesh = append(mesh, ExistingLink{Between: network.Pair{g.Name(a), g.Name(b)}})
				}
			}
		}
		length := func(d network.Design) (sum network.Length) {
			for _, link := range d.Links {
				sum += link.Length
			}
			return sum
		}
		imported, err := Import(p, mesh)
		if err != nil || len(imported.Design.Links)+len(imported.Dropped) != len(mesh) {
			t.Fatalf("seed %d: got %+v, %v", seed, imported, err)
		}
		for design := range testnet.Designs(g) {
			if length(design) < length(imported.Design) || imported.Unreached != nil {
				t.Fatalf("seed %d: %+v beats %+v", seed, design, imported)
			}
		}
		slices.Reverse(mesh)
		if reversed, err := Import(p, mesh); err != nil || !reflect.DeepEqual(reversed.Design, imported.Design) {
			t.Fatalf("seed %d: the order of the links matters", seed)
		}
	}
}
