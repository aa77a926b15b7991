package export_test

import (
	"math"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/cmd/internal/export/layout"
	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/planner/network"
)

// A route that runs north and then east, in degrees and as gdaltransform gives it in Lambert-93.
var (
	cornerDegrees = []network.Point{{X: 3, Y: 46.5}, {X: 3, Y: 46.6}, {X: 3.1, Y: 46.6}}
	cornerLambert = []network.Point{{X: 700000.000, Y: 6600000.000}, {X: 700000.000, Y: 6611105.660}, {X: 707654.909, Y: 6611110.507}}
)

// drawnPlan is a first plan of one link along that route, in either system.
func drawnPlan(t testing.TB, lambert bool) *report.Report {
	t.Helper()
	route := &network.Route{Geographic: true, Points: cornerDegrees}
	if lambert {
		route = &network.Route{CRS: "EPSG:2154", Points: cornerLambert}
	}
	return report.Compare(nil, along(t, route, route), nil)
}

// along links a site to a switch by a route. They stand at the ends of places, and in its system.
func along(t testing.TB, places, route *network.Route) report.Subject {
	t.Helper()
	p := problemOf("Hub", &places.Points[len(places.Points)-1], site("Farm", &places.Points[0], 1))
	p.Geographic, p.CRS = places.Geographic, places.CRS
	p.Distances = []network.Distance{{Between: network.Pair{"Farm", "Hub"}, Length: route.Length(), Route: route}}
	return subjectOf(t, p, [2]string{"Farm", "Hub"})
}

var coordinate = regexp.MustCompile(`-?[\d.]+`)

// firstLine is the coordinates of the first line that GDAL finds in a file.
func firstLine(t *testing.T, path string) (numbers []float64) {
	t.Helper()
	output, err := exec.Command(program(t, "ogrinfo"), "-ro", "-al", "-q", path).Output()
	check(t, err)
	_, line, _ := strings.Cut(string(output), "LINESTRING (")
	line, _, _ = strings.Cut(line, ")")
	for _, text := range coordinate.FindAllString(line, -1) {
		number, _ := strconv.ParseFloat(text, 64)
		numbers = append(numbers, math.Round(number*1e7)/1e7)
	}
	return numbers
}

func TestGDALFindsAGridWhereItsInputWas(t *testing.T) {
	for _, extension := range []string{".geojson", ".kml", ".gpkg"} {
		equal(t, extension, firstLine(t, exported(t, drawnPlan(t, true), extension)), []float64{3, 46.5, 3, 46.6, 3.1, 46.6})
	}
}

func TestGeoPackageHoldsAPlaneWithNoSystem(t *testing.T) {
	route := &network.Route{Points: []network.Point{{X: 1000, Y: 2000}, {X: 1000, Y: 2500}, {X: 1700, Y: 2500}}}
	equal(t, "line", firstLine(t, exported(t, report.Of(along(t, route, route)), ".gpkg")), []float64{1000, 2000, 1000, 2500, 1700, 2500})
}

func TestRoutesAreDrawnWhateverTheSystemHasBecome(t *testing.T) {
	degrees, lambert := &network.Route{Geographic: true, Points: cornerDegrees}, &network.Route{CRS: "EPSG:2154", Points: cornerLambert}
	for name, subject := range map[string]report.Subject{
		"degrees": along(t, degrees, degrees), "grid": along(t, lambert, lambert),
		"to degrees": along(t, degrees, lambert), "to a grid": along(t, lambert, degrees),
		"declared since": along(t, lambert, &network.Route{Points: cornerLambert}),
	} {
		s := scene.New(report.Of(subject))
		equal(t, name+": layout", s.Layout.Kind, layout.Geographic)
		var east, north float64
		for _, segment := range s.Segments(s.Links[0]) {
			dx, dy := segment[1].X-segment[0].X, segment[0].Y-segment[1].Y
			if min(math.Abs(dx), math.Abs(dy)) > 0.1 {
				t.Errorf("%s: %v cuts the corner", name, segment)
			}
			east, north = east+dx, north+dy
		}
		equal(t, name+": metres of Web Mercator", [2]float64{math.Round(east), math.Round(north)}, [2]float64{11132, 16187})
	}
}

func TestRemovedSitesKeepTheirPlaceInAnotherSystem(t *testing.T) {
	lambert := &network.Route{CRS: "EPSG:2154", Points: cornerLambert}
	before := along(t, lambert, lambert)
	after := subjectOf(t, problemOf("Hub", at(46.6, 3.1), site("Mill", at(46.7, 3), 1)), [2]string{"Mill", "Hub"})
	features := featuresByName(t, report.Compare(&report.Prior{Design: before.Design, Problem: before.Graph.Problem()}, after, nil))
	equal(t, "place", orb.Round(features["Farm"].Geometry, 1e7), orb.Geometry(orb.Point{3, 46.5}))
	equal(t, "route", orb.Round(features["Farm — Hub"].Geometry, 1e7), orb.Geometry(orb.LineString{{3, 46.5}, {3, 46.6}, {3.1, 46.6}}))
}

func TestRoutesAreCutEachTimeTheyCrossThe180thMeridian(t *testing.T) {
	route := &network.Route{Geographic: true, Points: []network.Point{{X: 179, Y: -17}, {X: -179, Y: -16}, {X: -180, Y: -15}, {X: 179, Y: -15}}}
	r := report.Of(along(t, route, route))
	equal[orb.Geometry](t, "geometry", featuresByName(t, r)["Farm — Hub"].Geometry, orb.MultiLineString{
		{{179, -17}, {180, -16.5}}, {{-180, -16.5}, {-179, -16}, {-180, -15}}, {{180, -15}, {179, -15}},
	})
	equal(t, "degrees that the map spans", math.Round(layout.BoxOf(scene.New(r).Extent()).Width()/layout.WorldWidth*360), 2)
}
