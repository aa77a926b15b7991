package drawn

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

// line reads "0 0, 10 0".
func line(text string) (points Line) {
	for pair := range strings.SplitSeq(text, ",") {
		var p network.Point
		if _, err := fmt.Sscan(pair, &p.X, &p.Y); err != nil {
			panic(err)
		}
		points = append(points, p)
	}
	return points
}

// lines reads "0 0, 10 0; 10 0, 20 0".
func lines(text string) (all []Line) {
	for part := range strings.SplitSeq(text, ";") {
		all = append(all, line(part))
	}
	return all
}

func words(links []Link, strays []Stray, geographic bool) string {
	var parts []string
	for _, link := range links {
		route := network.Route{Geographic: geographic, Points: link.Points}
		parts = append(parts, fmt.Sprintf("%c%c %d %v", 'A'+link.From, 'A'+link.To, int64(route.Length()), link.Lines))
	}
	for _, stray := range strays {
		parts = append(parts, fmt.Sprint([]string{"loose", "branch", "loop", "ring"}[stray.Fault], " ", stray.At))
	}
	return strings.Join(parts, "; ")
}

func TestMatchBranching(t *testing.T) {
	nodes := line("0 0, 1000 0, 2000 0, 500 30") // a switch and three sites; junctions are E and later
	for _, test := range []struct{ name, lines, want string }{
		{"a chain through a site", "0 0, 2000 0", "AB 1000; BC 1000"},
		{"three ends meet", "0 0, 500 0; 500 0, 1000 0; 500 0, 500 30", "A{500 0} 500; B{500 0} 500; D{500 0} 30"},
		{"a T", "0 0, 1000 0; 500 0, 500 30", "A{500 0} 500; B{500 0} 500; D{500 0} 30"},
		{"a T that falls short", "0 0, 1000 0; 500 3, 500 30", "A{500 0} 500; B{500 0} 500; D{500 0} 30"},
		{"two Ts at one place", "0 0, 1000 0; 500 0.8, 500 30; 500.3 -0.8, 2000 -100, 2000 0", "A{500 0} 500; B{500 0} 500; C{500 0} 1604; D{500 0} 30"},
		{"forks a step apart", "0 0, 500 0; 500 0, 500 30; 500 0, 500.6 0; 500.6 0, 1000 0; 500.6 0, 2000 -100, 2000 0",
			"A{500 0} 500; B{500.6 0} 499; C{500.6 0} 1603; D{500 0} 30; E{500.6 0} 1"},
		{"a fork a step from a site", "0 0, 500 29.4; 500 29.4, 500 30; 500 29.4, 1000 0", "A{500 29.4} 501; B{500 29.4} 501; D{500 29.4} 1"},
		{"a sliver", "0 0, 200 0; 200 0, 200.5 0; 200.5 0, 1000 0", "AB 1000"},
		{"a junction near a site with no line", "0 0, 1000 0; 500 0, 2000 -100, 2000 0", "A{500 0} 500; B{500 0} 500; C{500 0} 1603"},
		{"ends that all miss their sites", "0 0, 500 0; 500 0, 980 0", "AD 500; BD 480"},
		{"a site that has its own line is passed", "0 0, 1000 0; 0 0, 2000 0", "AB 1000; AC 2000"},
		{"a junction is passed", "0 0, 500 0; 500 0, 1000 0; 500 0, 500 30; 0 0, 2000 0", "AC 2000; A{500 0} 500; B{500 0} 500; D{500 0} 30"},
		{"an end beside a line that shares its trench", "0 0, 500 0; 0 0, 1000 0", "AB 1000; AD 500"},
		{"a spur to nowhere", "0 0, 1000 0; 200 0, 200 300", "AB 1000; loose {200 300}"},
		{"joined over a gap", "0 0, 200 0; 220 0, 1000 0", "AB 1000"},
		{"a ring of no nodes", "0 500, 100 500, 0 600, 0 500", "ring {0 600}"},
		{"a stub", "0 0, 20 0", "loop {20 0}"},
	} {
		links, strays, err := New(nodes, false, 50).MatchBranching(lines(test.lines), 1)
		var got []string
		for _, link := range links {
			to := string(rune('A' + link.To))
			if link.To >= len(nodes) {
				to = fmt.Sprint(link.Points[len(link.Points)-1])
			}
			got = append(got, fmt.Sprintf("%c%s %d", 'A'+link.From, to, int64((&network.Route{Points: link.Points}).Length())))
		}
		if len(strays) > 0 {
			got = append(got, words(nil, strays, false))
		}
		if got := strings.Join(got, "; "); got != test.want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", test.name, got, err, test.want)
		}
	}
}

// Each byte is a point of a small grid, so that lines often touch, overlap and end near nodes.
func FuzzMatchBranching(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		seed := make([]byte, 3*random.IntN(12))
		for i := range seed {
			seed[i] = byte(random.IntN(256))
		}
		f.Add(seed, random.Float64()*3)
	}
	f.Fuzz(func(t *testing.T, data []byte, step float64) {
		if !(step > 0.01 && step < 100) {
			return
		}
		nodes := Line{{X: 0, Y: 0}, {X: 8 * step, Y: 4 * step}, {X: 15 * step, Y: 15 * step}, {X: 3 * step, Y: 12 * step}}
		var forwards, backwards []Line
		for part := range slices.Chunk(data[:min(len(data), 90)], 3) {
			var points Line
			for _, b := range part {
				points = append(points, network.Point{X: float64(b/16) * step, Y: float64(b%16) * step})
			}
			forwards = append(forwards, slices.Clone(points))
			slices.Reverse(points)
			backwards = slices.Insert(backwards, 0, points)
		}
		m := New(nodes, false, 5)
		links, _, _ := m.MatchBranching(forwards, 1)
		again, _, _ := m.MatchBranching(backwards, 1)
		if !slices.EqualFunc(links, again, func(a, b Link) bool { return a.From == b.From && a.To == b.To && slices.Equal(a.Points, b.Points) }) {
			t.Errorf("got %v, but from the lines reversed %v", links, again)
		}
		junctions := map[int]network.Point{}
		for _, link := range links {
			if link.From >= link.To {
				t.Errorf("the link %v is not from its lower end", link)
			}
			for end, place := range map[int]network.Point{link.From: link.Points[0], link.To: link.Points[len(link.Points)-1]} {
				if other, seen := junctions[end]; seen && other != place && end >= len(nodes) {
					t.Errorf("junction %d is at both %v and %v", end, other, place)
				}
				junctions[end] = place
			}
		}
	})
}

func TestMatchOnAPlane(t *testing.T) {
	nodes := line("0 0, 1000 0, 2000 0, 1000 1000, 0 0")
	for _, test := range []struct{ name, lines, want string }{
		{"ends within the snap", "30 40, 1000 40", "AB 970 [0]"},
		{"an end beyond it", "30 40.01, 1000 40", "loose {30 40.01}"},
		{"a cut between vertices", "0 1, 2000 1", "AB 1000 [0]; BC 1000 [0]"},
		{"a cut at a vertex", "0 0, 1000 0.5, 2000 0", "AB 1000 [0]; BC 1000 [0]"},
		{"passing by", "0 1.01, 1000 1.01, 2000 1.01", "AC 2000 [0]"},
		{"overshooting a little", "-20 0, 1020 0", "AB 1000 [0]"},
		{"overshooting far", "0 0, 1300 0", "AB 1000 [0]; loose {1300 0}"},
		{"joined", "0 0, 300 400; 700 400, 300 400; 1000 0, 700 400", "AB 1400 [0 1 2]"},
		{"joined over a gap", "0 0, 500 0; 520 0, 1000 0", "AB 1000 [0 1]"},
		{"too wide a gap", "0 0, 500 0; 551 0, 1000 0", "loose {500 0}; loose {551 0}"},
		{"a joint near a node", "0 0, 1000 30; 1000 30, 2000 0", "AB 1000 [0]; BC 1000 [1]"},
		{"a gap at a node", "0 0, 999.6 0; 1000.5 0, 2000 0", "AB 1000 [0]; BC 1000 [1]"},
		{"short pieces near a node", "0 0, 10 0; 10 0, 20 0; 20 0, 990 0; 990 0, 1000 0", "AB 1000 [0 1 2 3]"},
		{"a piece under a metre", "0 0, 500 0; 500 0, 500.5 0; 500.5 0, 1000 0", "AB 1000 [0 1 2]"},
		{"a line twice, and a dot", "0 0, 500 0; 500 0, 0 0; 500 0, 1000 0; 500 0", "AB 1000 [0 1 2]"},
		{"a branch", "0 0, 500 500; 500 500, 1000 0; 500 500, 1000 1000", "branch {500 500}"},
		{"a branch at a node", "0 0, 1000 0; 1000 0, 2000 0; 1000 0, 1000 1000", "AB 1000 [0]; BC 1000 [1]; BD 1000 [2]"},
		{"crossing", "0 0, 1000 1000; 1000 0, 0 1000, 0 0", "AB 2414 [1]; AD 1414 [0]"},
		{"a ring from nowhere", "500 0, 1000 0, 1000 1000, 0 0, 500 0", "AB 1000 [0]; AD 1414 [0]; BD 1000 [0]"},
		{"a ring of no nodes", "0 500, 100 500, 0 600, 0 500", "ring {0 500}"},
		{"a loop", "0 0, 0 500, 100 500, 0 0", "loop {0 500}"},
		{"a stub", "0 0, 20 0", "loop {0 0}"},
	} {
		links, strays, err := New(nodes, false, 50).Match(lines(test.lines))
		if got := words(links, strays, false); got != test.want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", test.name, got, err, test.want)
		}
	}
}

func TestMatchOnTheGlobe(t *testing.T) {
	for _, test := range []struct{ name, nodes, lines, want string }{
		{"along a parallel", "10 60, 10.5 60, 11 60", "10 60, 11 60", "AB 27799 [0]; BC 27799 [0]"},
		{"along the great circle", "10 60, 10.5 60.0009447, 11 60", "10 60, 11 60", "AB 27799 [0]; BC 27799 [0]"},
		{"along neither", "10 60, 10.5 59.99998, 11 60", "10 60, 11 60", "AC 55597 [0]"},
		{"the snap is in metres", "10 60, 11 60", "10.0008 60, 11 60.0005", "loose {11 60.0005}"},
		{"across the 180th meridian", "179.9 0, -179.95 0, -179.9 0", "179.9 0, -179.9 0", "AB 16679 [0]; BC 5560 [0]"},
		{"cut there", "179.9 0, -179.9 0", "179.9 0, 180 0; -180 0, -179.9 0", "AB 22239 [0 1]"},
		{"to the antipode", "0 0, 180 0", "0 0, 180 0", "AB 20015114 [0]"},
	} {
		links, strays, err := New(line(test.nodes), true, 50).Match(lines(test.lines))
		if got := words(links, strays, true); got != test.want || err != nil {
			t.Errorf("%s: got %s (%v), want %s", test.name, got, err, test.want)
		}
	}
}

func TestTrace(t *testing.T) {
	ends := line("100 0, 0 0")
	for parts, want := range map[string]Line{
		"0.004 -0.001, 50 5.126, 100 0": line("100 0, 50 5.13, 0 0"),
		"50 5, 0 0; 50 5, 100 0":        line("100 0, 50 5, 0 0"),
		"7 7, 7 7":                      line("7 7, 7 7"),
		"0 0, 40 0; 60 0, 100 0":        nil,
	} {
		if got, single := Trace(lines(parts), &ends[0], &ends[1], false); fmt.Sprint(got) != fmt.Sprint(want) || single != (want != nil) {
			t.Errorf("%s: got %v, want %v", parts, got, want)
		}
	}
}

func TestACutAtThe180thMeridianLeavesNoPoints(t *testing.T) {
	for parts, want := range map[string]string{
		"179 0, 180 1; -180 1, -178 3": "179 0, -178 3",
		"179 0, 180 2; -180 2, -178 3": "179 0, 180 2, -180 2, -178 3",
	} {
		if got, _ := Trace(lines(parts), nil, nil, true); !slices.Equal(got, line(want)) {
			t.Errorf("%s: got %v, want %s", parts, got, want)
		}
	}
}

// scribble draws on a coarse grid, so that ties, joints and branches abound.
func scribble(random *rand.Rand, count int) (points Line) {
	for range count {
		points = append(points, network.Point{X: float64(random.IntN(6)) * 40, Y: float64(random.IntN(6))*40 + float64(random.IntN(8)/7)*0.6})
	}
	return points
}

func TestOrderAndDirectionDoNotMatter(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	found := 0
	for range 2000 {
		m := New(scribble(random, 1+random.IntN(6)), false, float64(random.IntN(3))*25)
		var given []Line
		for range 1 + random.IntN(12) {
			given = append(given, scribble(random, 1+random.IntN(4)))
		}
		order := random.Perm(len(given))
		shuffled := make([]Line, len(given))
		for i, from := range order {
			if shuffled[i] = slices.Clone(given[from]); random.IntN(2) == 0 {
				slices.Reverse(shuffled[i])
			}
		}
		links, strays, _ := m.Match(given)
		again, straysAgain, _ := m.Match(shuffled)
		for _, link := range again {
			for i, line := range link.Lines {
				link.Lines[i] = order[line]
			}
			slices.Sort(link.Lines)
		}
		if !reflect.DeepEqual(links, again) || words(nil, strays, false) != words(nil, straysAgain, false) {
			t.Fatalf("%v gives\n%s, but in another order\n%s", given, words(links, strays, false), words(again, straysAgain, false))
		}
		found += len(links)
	}
	if found < 1000 {
		t.Errorf("only %d links were found", found)
	}
}

func TestCutsAgreeWithTryingEveryNode(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		length := 10 + random.Float64()*3000
		sin, cos := math.Sincos(random.Float64() * 7)
		var nodes Line
		var want []int
		for i := range 40 {
			ahead, aside := 2+(length-4)*float64(i)/39, random.Float64()*4-2
			if nodes = append(nodes, network.Point{X: ahead*cos - aside*sin, Y: ahead*sin + aside*cos}); math.Abs(aside) <= 1 {
				want = append(want, i)
			}
		}
		var got []int
		for _, p := range New(nodes, false, 0).passes(network.Point{}, network.Point{X: length * cos, Y: length * sin}) {
			got = append(got, p.node)
		}
		if length > 100 && !slices.Equal(got, want) || len(got) == 0 {
			t.Fatalf("over %v m: got %v, want %v", length, got, want)
		}
	}
}

// A tree of known links is broken into pieces anywhere, and must come back whole.
func TestPiecesOfATreeGiveItsLinks(t *testing.T) {
	const side = 40
	nodes, pieces, want := comb(rand.New(rand.NewPCG(7, 8)), side)
	links, strays, err := New(nodes, true, 50).Match(pieces)
	if len(links) != len(want) || len(strays) > 0 || err != nil {
		t.Fatalf("got %d links of %d, and %v, %v", len(links), len(want), strays, err)
	}
	for _, link := range links {
		if !slices.Equal(link.Points, want[[2]int{link.From, link.To}]) {
			t.Fatalf("from %d to %d runs %v", link.From, link.To, link.Points)
		}
	}
}

// comb joins a grid of nodes along each row, and down the first column, by bent lines.
func comb(random *rand.Rand, side int) (nodes Line, pieces []Line, links map[[2]int]Line) {
	s, links := space{true}, map[[2]int]Line{}
	for i := range side * side {
		nodes = append(nodes, s.round(network.Point{X: 5 + float64(i%side)/100, Y: 45 + float64(i/side)/100}))
		if i == 0 {
			continue
		}
		parent := i - 1
		if i%side == 0 {
			parent = i - side
		}
		a, b := nodes[parent], nodes[i]
		route := Line{a}
		for _, share := range []float64{0.02, 0.3, 0.6, 0.97} {
			bend := random.Float64() / 5000
			route = append(route, s.round(network.Point{X: a.X + (b.X-a.X)*share + bend, Y: a.Y + (b.Y-a.Y)*share + bend}))
		}
		route = append(route, b)
		at := 1 + random.IntN(4)
		pieces, links[[2]int{parent, i}] = append(pieces, route[:at+1], route[at:]), route
	}
	return nodes, pieces, links
}

func BenchmarkMatch(b *testing.B) {
	for _, side := range []int{100, 316} {
		nodes, pieces, _ := comb(rand.New(rand.NewPCG(7, 8)), side)
		b.Run(fmt.Sprint(len(nodes), " nodes"), func(b *testing.B) {
			for b.Loop() {
				_, _, _ = New(nodes, true, 50).Match(pieces)
			}
		})
	}
}

func FuzzMatch(f *testing.F) {
	f.Add([]byte{0, 0, 9, 9, 0, 0, 4, 7, 4, 7, 9, 9}, true)
	f.Fuzz(func(t *testing.T, data []byte, geographic bool) {
		var points Line
		for pair := range slices.Chunk(data[:min(len(data), 200)&^1], 2) {
			points = append(points, network.Point{X: float64(int8(pair[0])) * 180 / 128, Y: float64(int8(pair[1])) * 90 / 128})
		}
		if len(points) < 3 {
			return
		}
		nodes := 1 + len(points)/3
		links, _, _ := New(points[:nodes], geographic, 5).Match(slices.Collect(slices.Chunk(points[nodes:], 2)))
		for _, link := range links {
			if link.From >= link.To || link.From < 0 || len(link.Points) < 2 || len(link.Lines) == 0 {
				t.Errorf("%+v", link)
			}
		}
	})
}
