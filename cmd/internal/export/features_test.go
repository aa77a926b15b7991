package export_test

import (
	"encoding/xml"
	"html"
	"os/exec"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"github.com/spanform/spanform/cmd/internal/report"
)

func featuresByName(t *testing.T, r *report.Report) map[string]*geojson.Feature {
	t.Helper()
	collection, err := geojson.UnmarshalFeatureCollection([]byte(read(t, exported(t, r, ".geojson"))))
	check(t, err)
	features := map[string]*geojson.Feature{}
	for _, f := range collection.Features {
		features[f.Properties.MustString("name")] = f
	}
	return features
}

func TestGeoJSON(t *testing.T) {
	features := featuresByName(t, growthPlan(t))
	actions := map[string]string{}
	for name, f := range features {
		actions[name] = f.Properties.MustString("kind") + " " + f.Properties.MustString("action")
	}
	equal(t, "features", actions, map[string]string{
		"Rimouski": "switch keep", "Mont-Joli": "site keep", "Matane": "site keep", "Amqui": "site keep",
		"Cap-Chat": "site add", "Sayabec": "site remove",
		"Matane — Mont-Joli": "link keep", "Mont-Joli — Rimouski": "link change",
		"Amqui — Matane": "link add", "Cap-Chat — Mont-Joli": "link add",
		"Amqui — Sayabec": "link remove", "Sayabec — Mont-Joli": "link remove",
	})
	link := features["Mont-Joli — Rimouski"]
	equal[orb.Geometry](t, "line", link.Geometry, orb.LineString{{-68.19, 48.58}, {-68.52, 48.45}})
	equal(t, "properties", link.Properties, geojson.Properties{
		"kind": "link", "name": "Mont-Joli — Rimouski", "action": "change", "switch": "Rimouski",
		"from": "Mont-Joli", "to": "Rimouski", "port": "p", "length_km": 30.5, "load": 370.0, "capacity": 622.0,
		"channels": "1×OC-12", "cost": 19825.0, "channels_before": "1×OC-3", "cost_before": 15250.0,
		"spend": 10675.0, "given_up": 6100.0,
		"stroke": "#2b74f0", "stroke-width": 4.0,
	})
	equal[orb.Geometry](t, "a place that only the prior has", features["Sayabec"].Geometry, orb.Point{-67.9, 48.36})
}

func TestGeoJSONInventsNoPlace(t *testing.T) {
	for name, f := range featuresByName(t, oddReports(t)["prior from a file"]) {
		equal(t, name+" has no geometry", f.Geometry == nil, strings.Contains(name, "Sayabec"))
	}
}

func TestLinksAreCutAtThe180thMeridian(t *testing.T) {
	cut := orb.MultiLineString{{{-177, -17}, {-180, -16.25}}, {{180, -16.25}, {179, -16}}}
	for longitude, want := range map[float64]orb.Geometry{
		-177: cut,
		183:  cut,
		180:  orb.LineString{{180, -17}, {179, -16}},
		-180: orb.LineString{{180, -17}, {179, -16}},
	} {
		equal(t, "geometry", featuresByName(t, fiji(t, longitude))["Lomaloma — Labasa"].Geometry, want)
	}
}

func TestGDALReadsTheGeographicFormats(t *testing.T) {
	ogrinfo := program(t, "ogrinfo")
	odd := oddReports(t)
	var names []string
	for _, name := range awkwardNames {
		names = append(names, "(String) = "+name+"\n")
	}
	for name, test := range map[string]struct {
		report   *report.Report
		features int
		want     []string
	}{
		"plan":        {growthPlan(t), 12, []string{"length_km (Real) = 30.5", "action (String) = remove", "POINT (-68.52 48.45)"}},
		"names":       {awkwardPlan(t), 2*len(awkwardNames) - 1, names},
		"meridian":    {fiji(t, 183), 5, []string{"MULTILINESTRING ((-177 -17,-180 -16.25),(180.0 -16.25,179 -16))"}},
		"some places": {odd["some places"], 12, nil},
		"no links":    {odd["no links"], 5, nil},
		"route":       {drawnPlan(t, false), 3, []string{"LINESTRING (3.0 46.5,3.0 46.6,3.1 46.6)", "drawn_route (Integer"}},
	} {
		for _, extension := range []string{".geojson", ".kml", ".gpkg"} {
			t.Run(name+extension, func(t *testing.T) {
				t.Parallel()
				var warnings strings.Builder
				command := exec.Command(ogrinfo, "-ro", "-al", exported(t, test.report, extension))
				command.Stderr = &warnings
				output, err := command.Output()
				equal(t, "warnings", warnings.String(), "")
				check(t, err)
				equal(t, "features", strings.Count(string(output), "OGRFeature("), test.features)
				contains(t, string(output), test.want...)
			})
		}
	}
}

func TestKMLBalloonsShowNamesAsText(t *testing.T) {
	var file struct {
		Balloons []string `xml:"Document>Folder>Placemark>description"`
	}
	check(t, xml.Unmarshal([]byte(read(t, exported(t, awkwardPlan(t), ".kml"))), &file))
	text := strings.NewReplacer("<b>", "", "</b>", "", "<br/>", "\n").Replace(strings.Join(file.Balloons, "\n"))
	equal(t, "markup from names", strings.Count(text, "<"), 0)
	contains(t, html.UnescapeString(text), awkwardNames...)
}
