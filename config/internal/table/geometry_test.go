package table

import (
	"fmt"
	"strings"
	"testing"
)

func collection(members string, geometries ...string) string {
	features := make([]string, len(geometries))
	for i, geometry := range geometries {
		features[i] = `{"type": "Feature", "properties": {}, "geometry": ` + geometry + `}`
	}
	return `{"type": "FeatureCollection", ` + members + `"features": [` + strings.Join(features, ",") + `]}`
}

func placemarks(geometries ...string) string {
	return "<kml><Placemark>" + strings.Join(geometries, "</Placemark><Placemark>") + "</Placemark></kml>"
}

// drawings holds a line, a line of two parts, a square with a courtyard, and a point.
var drawings = map[string]string{
	"t.geojson": collection("", `{"type": "LineString", "coordinates": [[1, 2, 9], [3, 4, 9]]}`,
		`{"type": "MultiLineString", "coordinates": [[[1, 2], [3, 4]], [[5, 6], [7, 8]]]}`,
		`{"type": "MultiPolygon", "coordinates": [[[[0, 0], [9, 0], [9, 9], [0, 9], [0, 0]], [[1, 1], [1, 8], [6, 8], [6, 1], [1, 1]]]]}`,
		`{"type": "Point", "coordinates": [5, 6]}`),
	"t.kml": placemarks("<LineString><coordinates>\n1, 2, 9\n3, 4, 9 </coordinates></LineString>",
		"<MultiGeometry><LineString><coordinates>1,2 3,4</coordinates></LineString><gx:Track><gx:coord>5 6 0</gx:coord><gx:coord>7 8 0</gx:coord></gx:Track></MultiGeometry>",
		"<Polygon><LinearRing><coordinates>0,0 9,0 9,9 0,9</coordinates></LinearRing><LinearRing><coordinates>1,1 1,8 6,8 6,1</coordinates></LinearRing></Polygon>",
		"<Point><coordinates>5,6</coordinates></Point>"),
}

const (
	wktLines = "note;shape\na;LINESTRING Z (1 2 9, 3 4 9)\nb;MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))\nc;"
	wktAreas = "note;shape\na;POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 8, 6 8, 6 1, 1 1))\nb;POINT (5 6)\n"

	town = `<osm version="0.6">
<node id="1" lon="0" lat="0"/><node id="2" lon="2" lat="0"/><node id="3" lon="2" lat="2"/><node id="4" lon="0" lat="2"/>
<node id="5" lon="5" lat="6"><tag k="name" v="Mast"/><tag k="capacity" v="40"/><tag k="id" v="7"/></node>
<way id="5"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="building" v="yes"/><tag k="building:flats" v="12"/></way>
<way id="6"><nd ref="1"/><nd ref="2"/><nd ref="9"/><nd ref="1"/><tag k="building" v="yes"/></way>
<way id="7"><nd ref="1"/><nd ref="2"/><nd ref="9"/><tag k="highway" v="path"/><tag k="source" v="survey"/></way>
<way id="8"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="pedestrian"/><tag k="area" v="yes"/></way>
<relation id="1"><member type="way" ref="99"/><tag k="type" v="multipolygon"/><tag k="natural" v="water"/></relation>
</osm>`
)

// lines words the lines of each row, or the first error.
func lines(name, data string) string {
	t, err := Parse(name, []byte(data), Options{Roles: []Role{From, To}})
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	for i := range t.Rows {
		s, err := t.Shape(&t.Rows[i])
		if err != nil {
			return err.Error()
		}
		fmt.Fprint(&text, s.Lines)
	}
	return text.String() + warnings(t)
}

// places words the point of each row, or the first error.
func places(name, data string, options Options) string {
	t, err := Parse(name, []byte(data), options)
	if err != nil {
		return err.Error()
	}
	var text strings.Builder
	for i := range t.Rows {
		row := &t.Rows[i]
		if t.spatial {
			fmt.Fprintf(&text, "(%s %s)", row.Cell(0), row.Cell(1))
			continue
		}
		x, y, err := t.Point(row, t.PointColumn())
		if err != nil {
			return err.Error()
		}
		fmt.Fprintf(&text, "(%v %v)", x, y)
	}
	return text.String() + warnings(t)
}

func warnings(t *Table) (text string) {
	for _, warning := range t.Warnings {
		text += " ! " + warning.Error()
	}
	return text
}

func holds(t *testing.T, got, want string) {
	t.Helper()
	if !strings.Contains(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func is(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLinesAndAreasReadAlikeInEachFormat(t *testing.T) {
	const wantLines, wantPlaces = "[[[1 2] [3 4]]][[[1 2] [3 4]] [[5 6] [7 8]]][]", "(7.5 4.5)(5 6)"
	is(t, lines("t.csv", wktLines), wantLines)
	is(t, places("t.csv", wktAreas, Options{Areas: true}), wantPlaces)
	holds(t, places("t.csv", wktAreas, Options{}), `row 2, column "shape" holds an area. `+areasAdvice)
	for name, data := range drawings {
		is(t, lines(name, data), wantLines)
		is(t, places(name, data, Options{Areas: true}), wantPlaces)
		holds(t, places(name, data, Options{}), `(5 6) ! Areas skipped: "`+name+`" holds 1 area`)
	}
}

func TestBadGeometryIsRefusedOnlyWhereItIsUsed(t *testing.T) {
	for _, coordinates := range []string{"[[1, 2], [null, 4]]", "[[1, 2], [3]]", "[[1, 2], null]", "[[[1, 2], [3, 4]]]", "[1, 2]"} {
		data := collection("", `{"type": "LineString", "coordinates": `+coordinates+`}`, `{"type": "Point", "coordinates": [5, 6]}`)
		holds(t, lines("t.json", data), `Invalid geometry: "t.json", feature 1`)
		is(t, places("t.json", data, Options{}), "(5 6)")
	}
	holds(t, lines("t.kml", placemarks("<LineString><coordinates>1,5,2,5 3,5,4,5</coordinates></LineString>")), "with decimal points")
	holds(t, lines("t.csv", "wkt;a\nCIRCULARSTRING (0 0, 1 1, 2 0);1"), "CONVERT_TO_LINEAR")
	holds(t, places("t.json", collection("", `{"type": "Polygon", "coordinates": [[1, 2]]}`), Options{Areas: true}), "Invalid geometry")
	holds(t, places("t.csv", "wkt,a\nSRID=2154;POINT (1 2),1\nSRID=4326;POINT (1 2),1", Options{Delimiter: ","}), `has the SRID "4326", but an earlier row has "2154"`)
}

func TestDeclaredSystem(t *testing.T) {
	named := func(name string) string { return `{"type": "name", "properties": {"name": "` + name + `"}}` }
	for member, want := range map[string]string{
		"null":                                       "",
		named("urn:ogc:def:crs:EPSG::2154"):          "EPSG:2154",
		named("urn:ogc:def:crs:EPSG:6.6:2154"):       "EPSG:2154",
		named("urn:ogc:def:crs:OGC:1.3:CRS84"):       "EPSG:4326",
		named("http://x/def/crs/EPSG/0/25832"):       "EPSG:25832",
		named("the mine's own grid"):                 "the mine's own grid",
		`"epsg:3857"`:                                "EPSG:3857",
		`{"type":"EPSG","properties":{"code":2263}}`: "EPSG:2263",
	} {
		data := []byte(collection(`"crs": `+member+",", `{"type": "Point", "coordinates": [5, 6]}`))
		parsed, _ := Parse("t.json", data, Options{})
		is(t, parsed.CRS(), want)
		parsed, _ = Parse("t.json", data, Options{CRS: "EPSG:1"})
		is(t, parsed.CRS(), "EPSG:1")
	}
	parsed, _ := Parse("t.csv", []byte("name,wkt\na,SRID=2154;POINT (1 2)"), Options{Roles: []Role{Name, Geometry}})
	is(t, fmt.Sprint(parsed.CRS(), parsed.IsGeometry(0), parsed.IsGeometry(1)), "EPSG:2154false true")
}

func TestNamesInObject(t *testing.T) {
	for cell, want := range map[string]string{`{"id": 7, "name": " Hub"}`: "[Hub 7]", `{"id": "n1", "name": null}`: "[n1]", "Hub": "[]", "{Hub}": "[]"} {
		is(t, fmt.Sprint(NamesInObject(cell)), want)
	}
}

func TestAFlattenedPointIsReadOnlyUnderItsPath(t *testing.T) {
	const header = "nodes/0/name,sizes,nodes/0/location/coordinates\n"
	is(t, places("t.csv", header+"A,3;4,-1.5;12.09\nB,5;6,2;13;250\n", Options{}), "(-1.5 12.09)(2 13)")
	holds(t, places("t.csv", header+"A,3;4,1;2\nB,5;6,1;north\n", Options{}), `"1;north" is not a point`)
}

func TestOpenStreetMap(t *testing.T) {
	holds(t, lines("t.osm", town), `[[[0 0] [2 0]]][[[0 0] [2 0] [2 2] [0 0]]] ! Extract clipped: "t.osm" lacks nodes of 1 way, such as way/7`)
	holds(t, places("t.xml", town, Options{}), `(5 6) ! Areas skipped: "t.xml" holds 4 areas`)
	holds(t, places("t.osm", town, Options{Areas: true}), "the outline of 2 areas")

	parsed, err := Parse("t.osm", []byte(town), Options{Areas: true, Columns: []string{"biulding", "surface"}})
	if err != nil {
		t.Fatal(err)
	}
	holds(t, warnings(parsed), "the outline of 1 area, such as way/6")
	holds(t, warnings(parsed), `the tag "biulding", so it is blank in every row. Did you mean "building"?`)
	is(t, fmt.Sprint(len(parsed.Warnings)), "2")
	cells := func(column int, _ *Error) (text string) {
		for i := range parsed.Rows {
			text += parsed.Rows[i].Cell(column) + ";"
		}
		return text
	}
	is(t, cells(parsed.Find(Name)), "node/5;way/5;way/8;")
	is(t, cells(parsed.Column("name")), "Mast;;;")
	is(t, cells(parsed.Column("building_flats")), ";12;;")
	is(t, cells(parsed.Column("surface")), ";;;")
	is(t, parsed.At(&parsed.Rows[1]), `"t.osm", way/5`)
	if column, _ := parsed.Find(Capacity); column >= 0 {
		t.Error("a tag was taken for a port's capacity")
	}
}

func TestKMZFollowsLinksOnlyWithinItself(t *testing.T) {
	link := func(target string) string {
		return "<NetworkLink><Link><href>" + target + "</href></Link></NetworkLink>"
	}
	layer := func(name, position, links string) string {
		return "<kml><Document><name>" + name + "</name>" + links + "<Placemark><Point><coordinates>" + position + "</coordinates></Point></Placemark></Document></kml>"
	}
	archive := func(links string) string {
		return zipped("layers/a b.kml", layer("masts", "1,2", link("c.kml")), "layers/c.kml", layer("homes", "3,4", link("../doc.kml")),
			"unlinked.kml", layer("old", "5,6", ""), "doc.kml", "<kml>"+links+"</kml>")
	}
	inside := archive(link("layers/a%20b.kml") + link("layers/c.kml"))
	is(t, places("t.kmz", inside, Options{}), "(1 2)(3 4)")
	is(t, places("t.kmz", inside, Options{Layer: "Homes"}), "(3 4)")
	holds(t, places("t.kmz", inside, Options{Layer: "old"}), `Its layers are "homes" and "masts"`)
	holds(t, places("t.kmz", archive(link("layers/c.kml")+link("../beside.kml")), Options{}), `(3 4) ! Link not followed: "t.kmz" links to "../beside.kml"`)
	holds(t, places("t.kml", "<kml>"+link("other.kml")+"</kml>", Options{}), "Link not followed")
}
