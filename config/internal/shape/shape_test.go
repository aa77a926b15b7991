package shape

import (
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"
	"github.com/paulmach/orb/encoding/wkt"
	"github.com/paulmach/orb/planar"
)

func words(s Shape, err error) string {
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(s.Points, s.Lines, s.Borders)
}

var wktCases = map[string]string{
	"POINT (1 2)":                                     "[[1 2]] [] []",
	"SRID=2154;pointzm(1 2 3 4)":                      "[[1 2]] [] []",
	"MULTIPOINT (1 2, 3 4)":                           "[[1 2] [3 4]] [] []",
	"MULTIPOINT Z ((1 2 0), (3 4 0))":                 "[[1 2] [3 4]] [] []",
	"LineString M (1 2 9,3 4e1 9)":                    "[] [[[1 2] [3 40]]] []",
	"MULTILINESTRING ((1 2, 3 4), EMPTY, (5 6))":      "[] [[[1 2] [3 4]] [[5 6] [5 6]]] []",
	"POLYGON ((0 0, 4 0, 0 4))":                       "[] [] [[[0 0] [4 0] [0 4] [0 0]]]",
	"GEOMETRYCOLLECTION (POINT (1 2), POLYGON EMPTY)": "[[1 2]] [] []",
	"LINESTRING EMPTY":                                "[] [] []",
	"LINESTRING (1 2, 3)":                             errNotWKT.Error(),
	"LINESTRING (1,5 2,5, 3,5 4,5)":                   errNotWKT.Error(),
	"LINESTRING (1 2, 3 4":                            errNotWKT.Error(),
	"LINESTRING (1 2, 3 4) and more":                  errNotWKT.Error(),
	"LINESTRING (1 2, NaN 4)":                         ErrNotFinite.Error(),
	"CIRCULARSTRING (0 0, 1 1, 2 0)":                  ErrCurved.Error(),
	strings.Repeat("GEOMETRYCOLLECTION (", 99):        errNested.Error(),
}

func TestWKT(t *testing.T) {
	for text, want := range wktCases {
		if got := words(ParseWKT(text)); got != want {
			t.Errorf("%.60s: got %s, want %s", text, got, want)
		}
	}
	for text, want := range map[string]bool{"LINESTRING (1 2, 3": true, "SRID=1;Polygon((-1 2": true, "Point (north)": false, "Polygon Road": false, "12": false} {
		if IsWKT(text) != want {
			t.Errorf("IsWKT(%q) is not %v", text, want)
		}
	}
}

var (
	square     = orb.Ring{{0, 0}, {9, 0}, {9, 9}, {0, 9}, {0, 0}}
	courtyard  = orb.Ring{{1, 1}, {1, 8}, {6, 8}, {6, 1}, {1, 1}}
	geometries = []orb.Geometry{
		orb.Point{1, 2}, orb.MultiPoint{{1, 2}, {3, 4}}, orb.LineString{{1, 2}, {3, 4.5}}, orb.MultiLineString{{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}},
		orb.Polygon{square, courtyard}, orb.MultiPolygon{{square}, {courtyard}}, orb.Collection{orb.Point{1, 2}, orb.Polygon{square}},
	}
)

func TestWKBAndWKTAgreeOnWhatOrbWrites(t *testing.T) {
	for _, g := range geometries {
		want, err := ParseWKT(wkt.MarshalString(g))
		if err != nil || want.Kind() == None {
			t.Fatalf("%v: %v", g, err)
		}
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			data := wkb.MustMarshal(g, order)
			if got, err := ParseWKB(data); !reflect.DeepEqual(got, want) {
				t.Errorf("%v in %v: %s", g, order, words(got, err))
			}
			for size := range data {
				if _, err := ParseWKB(data[:size]); err == nil {
					t.Errorf("%v was read from its first %d bytes", g, size)
				}
			}
		}
	}
}

func TestWKBDropsZAndM(t *testing.T) {
	const one, two, nine, nan = "3ff0000000000000", "4000000000000000", "4022000000000000", "7ff8000000000000"
	const line = "[] [[[1 2] [2 1]]] []"
	for text, want := range map[string]string{
		"00000003ea00000002" + one + two + nine + two + one + nine:               line, // Z
		"00000007d200000002" + one + two + nine + two + one + nine:               line, // M
		"0000000bba00000002" + one + two + nine + nine + two + one + nine + nine: line, // both
		"008000000200000002" + one + two + nine + two + one + nine:               line, // Z as a flag
		"000000000900000001" + "000000000200000002" + one + two + two + one:      line, // a compound curve
		"0000000001" + nan + nan: "[] [] []",
		"000000000800000000":     ErrCurved.Error(),
		"0000000002ffffffff":     errNotWKB.Error(),
	} {
		data, _ := hex.DecodeString(text)
		if got := words(ParseWKB(data)); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func areaOf(rings ...orb.Ring) (s Shape) {
	for _, ring := range rings {
		s.Add(Area, ring)
	}
	return s
}

func TestInside(t *testing.T) {
	shed := orb.Ring{{-5, 20}, {-4, 20}, {-4, 21}}
	for want, s := range map[orb.Point]Shape{
		{4.5, 4.5}: areaOf(shed, square),
		{7.5, 4.5}: areaOf(square, courtyard),
		{2, 3}:     areaOf(orb.Ring{{1, 3}, {3, 3}}), // of no size
	} {
		if got := s.Inside(); got != want {
			t.Errorf("%v: got %v, want %v", s.Borders, got, want)
		}
	}
}

func TestInsideIsInsideHoweverTheRingIsWritten(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	spokes := []orb.Point{{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}
	for range 500 {
		var outer, inner orb.Ring
		for _, spoke := range spokes {
			reach := 1e-4 + 1e-3*random.Float64()
			outer = append(outer, orb.Point{7.42 + spoke[0]*reach, 43.73 + spoke[1]*reach})
			inner = append(inner, orb.Point{7.42 + spoke[0]*reach*0.9, 43.73 + spoke[1]*reach*0.9})
		}
		s := areaOf(outer, inner)
		p := s.Inside()
		if !planar.PolygonContains(orb.Polygon{orb.Ring(s.Borders[0]), orb.Ring(s.Borders[1])}, p) {
			t.Fatalf("%v is outside %v", p, s.Borders)
		}
		turned := slices.Concat(outer[3:], outer[:3])
		slices.Reverse(turned)
		if s = areaOf(inner, turned); s.Inside() != p {
			t.Fatalf("%v became %v", p, s.Inside())
		}
	}
}

// checkSound holds for any shape that was read.
func checkSound(t *testing.T, s Shape) {
	for p := range s.Vertices {
		if !Finite(p) {
			t.Errorf("%v is not finite", p)
		}
	}
	if slices.ContainsFunc(s.Lines, func(line orb.LineString) bool { return len(line) < 2 }) {
		t.Errorf("a line of %v has no two ends", s.Lines)
	}
	if len(s.Borders) > 0 {
		box := orb.MultiLineString(s.Borders).Bound()
		if p := s.Inside(); !box.Pad(1e-9*(box.Max[0]-box.Min[0]) + 1e-300).Contains(p) {
			t.Errorf("%v is outside %v", p, box)
		}
	}
}

func FuzzWKT(f *testing.F) {
	for text := range wktCases {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		IsWKT(text)
		s, _ := ParseWKT(text)
		checkSound(t, s)
	})
}

func FuzzWKB(f *testing.F) {
	for _, g := range geometries {
		f.Add(wkb.MustMarshal(g))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		s, _ := ParseWKB(data)
		checkSound(t, s)
	})
}
