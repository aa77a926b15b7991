package noding

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// parse reads "0 0, 10 0; 10 0, 20 0". The first line costs 1, the next 2, and so on.
func parse(t *testing.T, text string, like Line) (lines []Line) {
	t.Helper()
	for part := range strings.SplitSeq(text, ";") {
		line := like
		line.TrenchPerKm = network.Price(len(lines) + 1)
		for pair := range strings.SplitSeq(part, ",") {
			var p network.Point
			if _, err := fmt.Sscan(pair, &p.X, &p.Y); err != nil {
				t.Fatal(err)
			}
			line.Points = append(line.Points, p)
		}
		lines = append(lines, line)
	}
	return lines
}

func sorted(t *testing.T, lines []Line, geographic bool) []network.Segment {
	t.Helper()
	segments, err := Segments(lines, geographic)
	if err != nil {
		t.Fatal(err)
	}
	p := network.Problem{Streets: segments}
	if p.Sort(); len(p.Streets) != len(segments) {
		t.Error("two segments have the same ends")
	}
	return p.Streets
}

func TestWhereLinesMeet(t *testing.T) {
	usual, crossing := Line{Snap: 1}, Line{Snap: 1, JoinsCrossings: true}
	for _, test := range []struct {
		name        string
		like        Line
		lines, want string // each segment with its price
	}{
		{"a shared vertex", usual, "0 0, 5 0, 9 0; 5 -5, 5 0", "0 0 5 0 $1; 5 -5 5 0 $2; 5 0 9 0 $1"},
		{"an end on a line", usual, "0 0, 9 0; 5 0, 5 5", "0 0 5 0 $1; 5 0 5 5 $2; 5 0 9 0 $1"},
		{"the same with no snap", Line{}, "0 0, 9 0; 5 0, 5 5", "0 0 5 0 $1; 5 0 5 5 $2; 5 0 9 0 $1"},
		{"an end short of a line", usual, "0 0, 9 0; 5 1, 5 5", "0 0 5 0 $1; 5 0 5 1 $2; 5 0 9 0 $1; 5 1 5 5 $2"},
		{"an end too far", usual, "0 0, 9 0; 5 1.01, 5 5", "0 0 9 0 $1; 5 1.01 5 5 $2"},
		{"an end near a vertex", usual, "0 0, 5 0, 9 0; 5.2 0.5, 5 5", "0 0 5 0 $1; 5 0 5.2 0.5 $2; 5 0 9 0 $1; 5 5 5.2 0.5 $2"},
		{"a gap between ends", usual, "0 0, 5 0; 5.9 0, 9 0", "0 0 5 0 $1; 5 0 5.9 0 $1; 5.9 0 9 0 $2"},
		{"an end between two lines", usual, "0 0, 9 0; 0 2, 9 2; 5 1, 20 1", "0 0 5 0 $1; 0 2 5 2 $2; 5 0 5 1 $3; 5 0 9 0 $1; 5 1 5 2 $3; 5 1 9 1 $3; 5 2 9 2 $2; 9 0 9 1 $1; 9 1 9 2 $2; 9 1 20 1 $3"},
		{"no corner is cut", Line{Snap: 10}, "-50 0, 0 0; 0 0, 3 0, 3 3, 3 50", "-50 0 0 0 $1; 0 0 3 0 $2; 3 0 3 3 $2; 3 3 3 50 $2"},
		{"a bridge", usual, "0 0, 9 0; 5 -5, 5 5", "0 0 9 0 $1; 5 -5 5 5 $2"},
		{"a bridge with a vertex over the road", usual, "0 0, 9 0; 5 -5, 5 0, 5 5", "0 0 9 0 $1; 5 -5 5 0 $2; 5 0 5 5 $2"},
		{"a crossing", crossing, "0 0, 9 0; 5 -5, 5 5", "0 0 5 0 $1; 5 -5 5 0 $2; 5 0 5 5 $2; 5 0 9 0 $1"},
		{"a touch", crossing, "0 0, 9 0; 2 5, 5 0, 8 5", "0 0 5 0 $1; 2 5 5 0 $2; 5 0 8 5 $2; 5 0 9 0 $1"},
		{"a duct along a road", usual, "2 0, 4 0, 6 0, 6 5; 0 0, 3 0, 9 0", "0 0 2 0 $2; 2 0 3 0 $1; 3 0 4 0 $1; 4 0 6 0 $1; 6 0 6 5 $1; 6 0 9 0 $2"},
		{"repeats and dots", usual, "0 0, 0 0.001, 9 0; 9 0, 0 0; 4 4, 4 4", "0 0 9 0 $1"},
	} {
		var got []string
		for _, s := range sorted(t, parse(t, test.lines, test.like), false) {
			got = append(got, fmt.Sprint(s.From.Place.X, s.From.Place.Y, s.To.Place.X, s.To.Place.Y, " $", int(s.TrenchPerKm)))
		}
		if got := strings.Join(got, "; "); got != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, got, test.want)
		}
	}
}

func TestADuctTakesItsRoadsName(t *testing.T) {
	lines := parse(t, "0 0, 9 0; 0 0, 9 0", Line{})
	lines[1].Street = "High Street"
	if s := sorted(t, lines, false)[0]; s.Street != "High Street" || s.TrenchPerKm != 1 {
		t.Errorf("got %+v", s)
	}
}

func TestShortStepsKeepTheirTotal(t *testing.T) {
	var line Line
	for i := range 1001 {
		line.Points = append(line.Points, network.Point{X: 9, Y: 47 + float64(i)*1.3e-5}) // 1.4 m
	}
	want := (&network.Route{Geographic: true, Points: line.Points}).Length()
	var got network.Length
	for _, s := range sorted(t, []Line{line}, true) {
		got += s.Length
	}
	if got != want {
		t.Errorf("got %v km, want %v", got, want)
	}
}

func TestTangledLinesAreRefused(t *testing.T) {
	defer func(limit int) { maxCuts = limit }(maxCuts)
	maxCuts = 1000
	var lines []Line
	for i := range 30 {
		at := float64(10 * i)
		lines = append(lines,
			Line{Points: []network.Point{{X: -5, Y: at}, {X: 12_000, Y: at}}, JoinsCrossings: true},
			Line{Points: []network.Point{{X: at, Y: -5}, {X: at, Y: 12_000}}})
	}
	if _, err := Segments(lines, false); !errors.Is(err, ErrTangled) {
		t.Errorf("got %v", err)
	}
}

// gridLines makes a line of each four bytes: its settings, and three points of a grid
// so small that lines often touch and overlap.
func gridLines(data []byte, step float64, origin network.Point) (lines []Line) {
	for part := range slices.Chunk(data[:min(len(data), 80)], 4) {
		line := Line{TrenchPerKm: network.Price(part[0] % 3), Street: []string{"", "a", "b", "c"}[part[0]>>2%4], Snap: float64(part[0] >> 4 % 4), JoinsCrossings: part[0] > 200}
		for _, b := range part[1:] {
			line.Points = append(line.Points, network.Point{X: origin.X + float64(b/16)*step, Y: origin.Y + float64(b%16)*step})
		}
		lines = append(lines, line)
	}
	return lines
}

func FuzzSegments(f *testing.F) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 300 {
		seed := make([]byte, 4*random.IntN(10))
		for j := range seed {
			seed[j] = byte(random.IntN(256))
		}
		f.Add(seed, random.Float64()*4, i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, step float64, geographic bool) {
		if !(step > 0.01 && step < 100) {
			return
		}
		var origin network.Point
		if geographic {
			origin, step = network.Point{X: 9, Y: 47}, step/1e5
		}
		segments := sorted(t, gridLines(data, step, origin), geographic)

		backwards := gridLines(data, step, origin)
		slices.Reverse(backwards)
		for _, line := range backwards {
			slices.Reverse(line.Points)
		}
		if again := sorted(t, backwards, geographic); !slices.Equal(segments, again) {
			t.Errorf("got %v, but from the lines reversed %v", segments, again)
		}
		for _, s := range segments {
			straight := (&network.Route{Geographic: geographic, Points: []network.Point{s.From.Place, s.To.Place}}).Length()
			if s.From == s.To || s.From != network.CornerAt(s.From.Place, geographic) || math.Abs(float64(s.Length-straight)) > 1 {
				t.Errorf("%+v is no segment of %v km", s, straight)
			}
		}
		checkMeetings(t, gridLines(data, step, origin), segments, geographic)
	})
}

// checkMeetings compares every end with every line: if it is well in reach, the segments must connect the two.
func checkMeetings(t *testing.T, lines []Line, segments []network.Segment, geographic bool) {
	t.Helper()
	parent := map[network.Corner]network.Corner{}
	root := func(p network.Point) network.Corner {
		c := network.CornerAt(p, geographic)
		for up, has := parent[c]; has; up, has = parent[c] {
			c = up
		}
		return c
	}
	for _, s := range segments {
		if a, b := root(s.From.Place), root(s.To.Place); a != b {
			parent[a] = b
		}
	}
	flat := func(p network.Point) spatial.Flat { return spatial.Flat{p.X, p.Y} }
	lines = canonical(lines, geographic)
	for _, line := range lines {
		for _, end := range []network.Point{line.Points[0], line.Points[len(line.Points)-1]} {
			for _, other := range lines {
				for i, to := range other.Points[1:] {
					if _, metres := spatial.Foot(flat(other.Points[i]), flat(to), flat(end), geographic); metres <= line.Snap && root(end) != root(to) {
						t.Errorf("the end %v is %v m from the line %v, and not connected to it", end, metres, other.Points)
					}
				}
			}
		}
	}
}
