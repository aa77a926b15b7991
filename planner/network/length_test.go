package network_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

const radius = 6371008.8 // metres

func onEarth(t *testing.T, a, b network.Point) network.Length {
	t.Helper()
	p := line()
	p.Geographic, p.Sites, p.Switches = true, p.Sites[:1], p.Switches[:1]
	p.Sites[0].Place, p.Switches[0].Place = &a, &b
	length, _ := graphOf(t, p).Length(0, 1)
	return length
}

// vincenty is the great circle by the formula that is accurate at every angle.
func vincenty(a, b network.Point) float64 {
	sinA, cosA := math.Sincos(a.Y * math.Pi / 180)
	sinB, cosB := math.Sincos(b.Y * math.Pi / 180)
	sinLon, cosLon := math.Sincos((b.X - a.X) * math.Pi / 180)
	return radius * math.Atan2(math.Hypot(cosB*sinLon, cosA*sinB-sinA*cosB*cosLon), sinA*sinB+cosA*cosB*cosLon)
}

func TestGreatCircleAgreesWithPackageMath(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	within := func(limit float64) float64 { return (random.Float64()*2 - 1) * limit }
	for range 2000 {
		a := network.Point{X: within(179), Y: within(89)}
		for _, b := range []network.Point{
			{X: within(360), Y: within(90)},
			{X: a.X + within(0.001), Y: a.Y + within(0.001)},
			{X: a.X + 180 + within(0.001), Y: -a.Y + within(0.001)},
		} {
			if got, want := onEarth(t, a, b), vincenty(a, b); math.Abs(float64(got)-want) > 0.5001 {
				t.Fatalf("from %v to %v is %d m, want %.3f", a, b, got, want)
			}
		}
	}
}

func TestKnownGreatCircles(t *testing.T) {
	for name, test := range map[string]struct {
		lonA, latA, lonB, latB float64
		want                   network.Length
	}{
		"one place":               {-68.5, 48.4, -68.5, 48.4, 0},
		"a degree of latitude":    {10, 45, 10, 46, 111_195},
		"across the date line":    {179.5, 0, -179.5, 0, 111_195},
		"the same meridian twice": {350, 10, -10, 10, 0},
		"over the pole":           {0, 89.5, 180, 89.5, 111_195},
		"equator to pole":         {77, 0, -12, 90, 10_007_557},
		"antipodes":               {30, 40, -150, -40, 20_015_114},
	} {
		if got := onEarth(t, network.Point{X: test.lonA, Y: test.latA}, network.Point{X: test.lonB, Y: test.latB}); got != test.want {
			t.Errorf("%s: %d m, want %d", name, got, test.want)
		}
	}
}

func TestLengthsAndBarriers(t *testing.T) {
	pair := network.Pair{"hub", "b"}
	list := func(length network.Length) func(*network.Problem) {
		return func(p *network.Problem) { p.Distances = []network.Distance{{Between: pair, Length: length}} }
	}
	rule := func(r network.LinkRule) func(*network.Problem) {
		r.Between = pair
		return func(p *network.Problem) { p.Rules = []network.LinkRule{r} }
	}
	limit := func(length network.Length) func(*network.Problem) {
		return func(p *network.Problem) { p.MaxLinkLength = length }
	}
	factor := func(p *network.Problem) { p.RouteFactor = 1.30026 }
	exclusive := func(p *network.Problem) { p.Exclusive = true }
	unplaced := func(p *network.Problem) { p.Switches[0].Place = nil }
	ruled := rule(network.LinkRule{Length: new(network.Length(700))})
	const unknown = -1
	type edits = []func(*network.Problem)
	for name, test := range map[string]struct {
		edits   edits
		length  network.Length
		barrier network.Barrier
		listed  bool
	}{
		"places":                        {nil, 2000, network.NoBarrier, false},
		"rounded after the factor":      {edits{factor}, 2601, network.NoBarrier, false},
		"table over places":             {edits{factor, list(900)}, 900, network.NoBarrier, true},
		"rule over table":               {edits{factor, list(900), ruled}, 700, network.NoBarrier, true},
		"rule without a length":         {edits{list(900), rule(network.LinkRule{Require: true})}, 900, network.NoBarrier, true},
		"zero in the table":             {edits{list(0), exclusive}, 0, network.NoBarrier, true},
		"zero in a rule":                {edits{list(900), rule(network.LinkRule{Length: new(network.Length(0))})}, 0, network.NoBarrier, true},
		"no place":                      {edits{unplaced, exclusive}, unknown, network.NoLength, false},
		"no place but listed":           {edits{unplaced, list(900)}, 900, network.NoBarrier, true},
		"forbidden comes first":         {edits{exclusive, limit(1), rule(network.LinkRule{Forbid: true})}, 2000, network.Forbidden, false},
		"exclusive":                     {edits{exclusive, limit(1)}, 2000, network.NotListed, false},
		"exclusive and only required":   {edits{exclusive, rule(network.LinkRule{Require: true})}, 2000, network.NotListed, false},
		"exclusive with a rule's route": {edits{exclusive, ruled}, 700, network.NoBarrier, true},
		"at the limit":                  {edits{limit(2000)}, 2000, network.NoBarrier, false},
		"past the limit":                {edits{limit(1999)}, 2000, network.TooLong, false},
		"listed past the limit":         {edits{limit(2000), list(2001)}, 2001, network.TooLong, true},
	} {
		t.Run(name, func(t *testing.T) {
			p := line()
			for _, edit := range test.edits {
				edit(p)
			}
			g := graphOf(t, p)
			hub, b := nodeOf(t, g, "hub"), nodeOf(t, g, "b")
			for _, ends := range [][2]int{{hub, b}, {b, hub}} {
				length, known := g.Length(ends[0], ends[1])
				if !known {
					length = unknown
				}
				_, barrier := g.Barrier(ends[0], ends[1])
				listed := slices.Contains(slices.Collect(g.Listed(ends[0])), ends[1])
				if length != test.length || barrier != test.barrier || listed != test.listed || length > g.LengthBound() {
					t.Errorf("length %d of at most %d, barrier %d, listed %v; want %+v", length, g.LengthBound(), barrier, listed, test)
				}
			}
			if _, barrier := g.Barrier(hub, nodeOf(t, g, "far")); barrier != network.BothSwitches {
				t.Errorf("barrier %d between the switches", barrier)
			}
		})
	}
}
