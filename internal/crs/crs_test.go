package crs_test

import (
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/crs"
)

func parse(t testing.TB, text string) *crs.System {
	t.Helper()
	s, err := crs.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func Example() {
	lambert, _ := crs.Parse("EPSG:2154")
	lon, lat, _ := lambert.ToWGS84(700000, 6600000)
	fmt.Printf("%s: %.6f, %.6f\n", lambert, lon, lat)
	// Output: EPSG:2154 (RGF93 v1 / Lambert-93): 3.000000, 46.500000
}

func TestNotationsOfCodes(t *testing.T) {
	for want, texts := range map[string][]string{
		"EPSG:2154": {
			"2154", " epsg:2154\n", "EPSG: 2154", "EPSG::2154", "EPSG:2154+5720", "EPSG:5698", "urn:ogc:def:crs:EPSG::2154", "urn:ogc:def:crs:EPSG:6.6:2154",
			"urn:x-ogc:def:crs:EPSG:2154", "urn:ogc:def:crs,crs:EPSG::2154,crs:EPSG::5720",
			"http://www.opengis.net/def/crs/EPSG/0/2154", "http://www.opengis.net/gml/srs/epsg.xml#2154",
		},
		"EPSG:4326":      {"CRS84", "urn:ogc:def:crs:OGC:1.3:CRS84", "https://www.opengis.net/def/crs/OGC/1.3/CRS84"},
		"EPSG:3857":      {"EPSG:900913", "ESRI:102100"},
		"unknown 28992":  {"EPSG:28992"},
		"unknown 102003": {"urn:ogc:def:crs:ESRI::102003"},
		"unknown 999999": {"EPSG:999999"},
	} {
		for _, text := range texts {
			s := parse(t, text)
			got := s.ID()
			if _, code, _ := strings.Cut(got, ":"); !s.Known() {
				got = "unknown " + code
			}
			if got != want {
				t.Errorf("%q is %s, want %s", text, got, want)
			}
		}
	}
	for _, text := range []string{"", "Lambert 93", "EPSG:", "EPSG:abc", "-4326", "+proj=utm +zone=32"} {
		if _, err := crs.Parse(text); !errors.Is(err, crs.ErrNotation) {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

// GDAL takes a withdrawn code for its successor, and shifts some old datums in other ways.
func TestCodesThatDisagreeWithGDALAreOnlyNamed(t *testing.T) {
	for _, code := range []int{26591, 4855, 29183, 6316, 4120} {
		if s := crs.EPSG().System(code); s.Known() || s.Name() == "" {
			t.Errorf("%s is supported, or has no name", s)
		}
	}
}

func TestEverySystemLeadsBackToItsPlaces(t *testing.T) {
	for _, code := range crs.EPSG().Codes() {
		s := crs.EPSG().System(code)
		lon, lat := s.Area().At(0.5037, 0.5037)
		x, y, there := s.FromWGS84(lon, lat)
		backLon, backLat, back := s.ToWGS84(x, y)
		// The two directions may choose different shifts where their areas meet.
		tolerance := 0.01
		if strings.HasPrefix(s.Name(), "WGS 84") {
			tolerance = 1e-8
		}
		if !there || !back || math.Hypot(math.Remainder(backLon-lon, 360), backLat-lat) > tolerance {
			t.Errorf("%s takes %v, %v to %v, %v", s, lon, lat, backLon, backLat)
		}
	}
}

// Run this on another processor, or with GOAMD64=v3, to see that nothing is fused.
func TestTheBitsAreTheSameEverywhere(t *testing.T) {
	hash := fnv.New64a()
	for _, code := range []string{"27700", "2154", "27572", "2263", "3857", "3395", "2048", "4277", "32760"} {
		s := parse(t, code)
		for i := range 100 {
			x, y, _ := s.FromWGS84(s.Area().At(float64(i%10)/9, float64(i/10)/9))
			lon, lat, _ := s.ToWGS84(x, y)
			fmt.Fprintf(hash, "%x %x %x %x %x", x, y, lon, lat, s.Distortion(x, y))
		}
	}
	if got, want := hash.Sum64(), uint64(0xa119503720a3818); got != want {
		t.Errorf("the hash is %#x, want %#x", got, want)
	}
}

func TestDatumsThatCoincideWithWGS84KeepEveryBit(t *testing.T) {
	for code, place := range map[string][2]float64{"4258": {10.123456789012, 50.1}, "4269": {-73.987654321098, 40.7}, "4283": {151.2, -33.87654321}} {
		if lon, lat, _ := parse(t, code).ToWGS84(place[0], place[1]); [2]float64{lon, lat} != place {
			t.Errorf("%s moves %v to %v, %v", code, place, lon, lat)
		}
	}
}

func TestDistortion(t *testing.T) {
	for _, test := range []struct {
		code       string
		x, y, want float64
	}{
		{"32632", 500000, 5e6, 0.0004},
		{"3857", 0, 0, 0.00674},            // along the meridian, as the Earth is no sphere
		{"3857", 0, 8399737.89, 0.99832},   // at 60 degrees north
		{"2263", 984250, 200000, 2.280816}, // feet
	} {
		if got := parse(t, test.code).Distortion(test.x, test.y); math.Abs(got-test.want) > 5e-5 {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}

func TestCoordinatesOffTheMapFail(t *testing.T) {
	for _, code := range []string{"32632", "2154", "3857", "4277", "28992"} {
		for _, p := range [][2]float64{{0, 1e9}, {math.NaN(), 0}, {math.Inf(1), 0}} {
			if lon, lat, ok := parse(t, code).ToWGS84(p[0], p[1]); ok {
				t.Errorf("%s takes %v to %v, %v", code, p, lon, lat)
			}
		}
	}
}
