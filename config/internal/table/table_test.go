package table

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	clean     = "name,lat,lon,demand\nGaspé,48.5,-64.25,1250\n007,49,-67.125,2.5\n"
	cleanRows = "Gaspé 48.5 -64.25 1250; 007 49 -67.125 2.5"

	geoJSON = `{"type": "FeatureCollection", "features": [
{"type": "Feature", "geometry": {"type": "Point", "coordinates": [-64.25, 48.5, 9]}, "properties": {"Name": "Gaspé", "demand": "1 250", "lat": 1}},
{"type": "Feature", "geometry": {"type": "LineString", "coordinates": [[0, 0], [1, 1]]}, "properties": null},
{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[-67.125, 49]]}, "properties": {"Name": "007", "demand": 2.500, "note": "1,5"}}]}`

	kml = `<?xml version="1.0" encoding="ISO-8859-1"?><kml><Folder><name>all</name><Folder>
<Placemark><name>Gaspé</name><ExtendedData><Data name="demand"><value>1250</value></Data></ExtendedData>
<Point><coordinates> -64.25,48.5,0 </coordinates></Point></Placemark></Folder>
<Placemark><name>duct</name><LineString><coordinates>0,0 1,1</coordinates></LineString></Placemark>
<Placemark><name><![CDATA[007]]></name><ExtendedData><SchemaData><SimpleData name="demand">2.5</SimpleData></SchemaData></ExtendedData>
<MultiGeometry><Point><coordinates>-67.125, 49</coordinates></Point></MultiGeometry></Placemark></Folder></kml>`
)

// read words the sites of a file, or the first error.
func read(name, data string, options Options) string {
	options.Roles = []Role{Name, Lat, Lon, Demand}
	t, err := Parse(name, []byte(data), options)
	if err != nil {
		return err.Error()
	}
	var columns []int
	for _, role := range options.Roles {
		column, _ := t.Find(role)
		if column < 0 {
			return t.Missing(string(role)).Error()
		}
		columns = append(columns, column)
	}
	var sites []string
	for i := range t.Rows {
		row := &t.Rows[i]
		lat, latErr := t.Degrees(row, columns[1], Lat)
		lon, lonErr := t.Degrees(row, columns[2], Lon)
		demand, err := t.Number(row, columns[3])
		if err := cmp.Or(latErr, lonErr, err); err != nil {
			return err.Error()
		}
		sites = append(sites, fmt.Sprintf("%s %v %v %v", row.Cell(columns[0]), lat, lon, demand))
	}
	return strings.Join(sites, "; ")
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func encoded(e encoding.Encoding, text string) string { return must(e.NewEncoder().String(text)) }

// zipped takes each name, then its content.
func zipped(files ...string) string {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for file := range slices.Chunk(files, 2) {
		must(must(archive.Create(file[0])).Write([]byte(file[1])))
	}
	must(0, archive.Close())
	return data.String()
}

// workbook has a cover sheet, then the rows from B3, the first column in the format 000.
func workbook(rows ...[]any) string {
	book := excelize.NewFile()
	must(0, book.SetCellValue("Sheet1", "A1", "Cover"))
	must(book.NewSheet("Nodes"))
	must(0, book.SetColStyle("Nodes", "B", must(book.NewStyle(&excelize.Style{CustomNumFmt: new("000")}))))
	must(0, book.SetColStyle("Nodes", "C:E", must(book.NewStyle(&excelize.Style{NumFmt: 1}))))
	must(0, book.SetCellValue("Nodes", "A1", "Survey"))
	for i, row := range rows {
		must(0, book.SetSheetRow("Nodes", fmt.Sprint("B", i+3), &row))
	}
	return must(book.WriteToBuffer()).String()
}

var header = []any{"Site Name", "Latitude", "Longitude", "Demand"}

func variants() map[string]string {
	return map[string]string{
		"clean.csv":       clean,
		"mark.csv":        "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"mac.csv":         strings.ReplaceAll(clean, "\n", "\r"),
		"unicode.txt":     encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), strings.ReplaceAll(clean, ",", "\t")),
		"unmarked.csv":    encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), clean),
		"western.csv":     encoded(charmap.Windows1252, clean),
		"german.csv":      "name;lat;lon;demand\nGaspé;48,5;-64,25;1.250\n007;49;-67,125;2,5\n",
		"french.csv":      "sep=;\nNom;Latitude;Longitude;Demand\nGaspé;48,5;\u221264,25;1\u202f250\n007;49;-67,125;2,5\n",
		"grouped.csv":     "name,lat,lon,demand\nGaspé,48.5,-64.25,\"1,250\"\n=\"007\",49,-67.125,2.5\n",
		"padded.csv":      " NAME , Lat (deg) ,LNG, Demand (Mb/s)\n \"Gaspé\" , 48.5 , -64.25,\u00a01250\n007,49,-67.125,2.5,,\n",
		"titled.csv":      "Sites, as of May; draft\n+proj=longlat +datum=WGS84\n,,,,,\n,name,,lat,lon,demand\n,Gaspé,,48.5,-64.25,1250\n\n,name,,lat,lon,demand\n,007,,49,-67.125,2.5\n,,,,,\n",
		"dms.csv":         "name,lat,lon,demand\nGaspé,48°30'00\"N,64°15'W,1250\n007,N49,\"67°07'30\"\" W\",2.5\n",
		"multiline.csv":   "name,lat,lon,demand,note\nGaspé,48.5,-64.25,1250,\"a\n\"\"b\"\",c\"\n007,49,-67.125,2.5,\"Old\" mill\n",
		"mac-note.csv":    "name,lat,lon,demand,note\rGaspé,48.5,-64.25,1250,\"a\nb\"\r007,49,-67.125,2.5,\r",
		"twice-cr.csv":    strings.ReplaceAll(clean, "\n", "\r\r\n"),
		"west.csv":        "name,Lat (°N),Lon (deg West),demand\nGaspé,48.5,64°15',1250\n007,49,67.125,2.5\n",
		"signed-west.csv": strings.Replace(clean, "lon", "lon (W)", 1),
		"letters.csv":     "name,lat,N/S,lon,E/W,demand\nGaspé,48.5,N,64.25,W,1250\n007,49,,67.125,west,2.5\n",
		"points.geojson":  geoJSON,
		"points.kml":      encoded(charmap.ISO8859_1, kml),
		"points.kmz":      zipped("doc.kml", kml),
		"numbers.xlsx":    workbook(header, []any{"Gaspé", 48.5, -64.25, 1250}, nil, []any{7, 49, -67.125, 2.5}),
		"text.xlsx":       workbook(header, []any{"Gaspé", "48,5", -64.25, "1.250"}, []any{"007", 49, -67.125, "2,5"}),
	}
}

func TestVariantsReadAsTheCleanFile(t *testing.T) {
	for name, data := range variants() {
		if got := read(name, data, Options{}); got != cleanRows {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestSettingsAndRefusals(t *testing.T) {
	const doubt, head = "name;lat;lon;demand\na;1;2;1,250\n", "name,lat,lon,demand\n"
	cyrillic := encoded(charmap.Windows1251, head+"Москва,1,2,3\n")
	book := workbook(header, []any{"a", 1.5, 2, 1.125}, []any{"b", 1, 2, "2,5"})
	for _, test := range []struct {
		name, data string
		options    Options
		want       string
	}{
		{"t.csv", doubt, Options{}, `row 2, column "demand": "1,250" could mean 1250 or 1.250`},
		{"t.csv", doubt, Options{Flags: true}, `-decimal=","`},
		{"t.csv", doubt, Options{Decimal: ","}, "a 1 2 1.25"},
		{"t.csv", doubt, Options{Decimal: "."}, "a 1 2 1250"},
		{"t.csv", "name;lat;lon;demand\na;1;2;1.250\n", Options{}, AmbiguousNumber},
		{"t.csv", "name;lat;lon;demand\na;1.5;2.5;1,250\n", Options{}, AmbiguousNumber},
		{"t.csv", "name;lat;lon;demand\na;1.5;2.5;1.250\n", Options{}, "a 1.5 2.5 1.25"},
		{"t.csv", "name,lat (S),lon (-W),demand\na,1,2,3\n", Options{}, "a -1 2 3"},
		{"t.csv", "name,lat (N/S),lon,sector,demand\na,1,2,W,3\n", Options{}, "a 1 2 3"},
		{"t.csv", "name,lat,lon (W),demand\na,1,2,3\nb,1,-2,3\n", Options{}, "both signs"},
		{"t.csv", "a,1,2,3\nb,1,2,3\n", Options{}, "If the file has no header"},
		{"t.csv", head + "a,1,2,1.250\n", Options{}, "a 1 2 1.25"},
		{"t.csv", head + "a,1,2,1.5\n", Options{Decimal: ","}, "Invalid number"},
		{"t.csv", head + "a,1,2,1e999\n", Options{}, "Invalid number"},
		{"t.csv", cyrillic, Options{}, "encoding = "},
		{"t.csv", cyrillic, Options{Encoding: "windows-1251"}, "Москва 1 2 3"},
		{"t.csv", clean, Options{Encoding: "klingon"}, "no encoding is named"},
		{"t.csv", "name:lat:lon:demand\na:1:2:3\n", Options{}, "delimiter = "},
		{"t.csv", "name:lat:lon:demand\na:1:2:3\n", Options{Delimiter: ":"}, "a 1 2 3"},
		{"t.csv", head + "name,lon,lat,demand\na,1,2,3\n", Options{HeaderRow: 2}, "a 2 1 3"},
		{"t.csv", clean, Options{HeaderRow: 9}, "nothing in row 9"},
		{"t.csv", " \n", Options{}, "Empty table"},
		{"t.xlsx", book, Options{}, "a 1.5 2 1.125; b 1 2 2.5"},
		{"t.xlsx", book, Options{Sheet: "node"}, `Did you mean "Nodes"?`},
		{"t.xlsx", workbook(header, []any{"a", 1.5, 2, "1,250"}), Options{}, AmbiguousNumber},
		{"t.xlsx", book[:len(book)/2], Options{}, "damaged"},
		{"t.xls", "\xd0\xcf\x11\xe0", Options{}, "Save As"},
		{"t.geojson", "{\n,", Options{}, "line 2"},
		{"t.geojson", `{"type": "Feature", "geometry": null, "properties": {"name": "a", "demand": 1}}`, Options{}, `feature 1, column "lat" is blank`},
		{"t.kml", strings.NewReplacer("1250", "1,250", "2.5", "2").Replace(kml), Options{}, AmbiguousNumber},
		{"t.csv", clean, Options{Layer: "a"}, "has no layers"},
		{"t.gpkg", "version https://git-lfs.github.com/spec/v1", Options{}, "git lfs pull"},
		{"t.shp", clean, Options{}, "not a real .shp"},
		{"t.dbf", "\x03\x00", Options{}, "Name the file that ends in .shp"},
		{"t.zip", zipped("t.txt", clean), Options{}, "Unzip it"},
		{"t.csv", strings.Repeat(",", 20_000), Options{}, "16,384 columns"},
		{"t.kml", strings.Repeat("<a>", 300), Options{}, "200 levels"},
		{"t.kml", "<a" + strings.Repeat(` b=""`, 100_001), Options{}, "100,000 attributes"},
	} {
		if got := read(test.name, test.data, test.options); !strings.Contains(got, test.want) {
			t.Errorf("%.60q with %+v: got %s, want %s", test.data, test.options, got, test.want)
		}
	}
}

func TestUnzippedSizeIsRefusedUnread(t *testing.T) {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	must(archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: maxUnzipped + 1}))
	must(0, archive.Close())
	if got := read("t.xlsx", data.String(), Options{}); !strings.Contains(got, "256 MB when unzipped") {
		t.Error(got)
	}
}

func TestNumberShapes(t *testing.T) {
	for text, want := range map[string]string{
		"1,250.5": "1250.5", "1.250,5": "1250.5", "1 250,5": "1250.5", "1'250.5": "1250.5", "1.234.567": "1234567", "12,34,567": "1234567",
		"0,250": "0.250", "1234,567": "1234.567", "1,5E3": "1.5E3", "'12": "12", "１２．５": "12.5", ".5": ".5",
		"1,2,3": "", "1.2.3": "", "12 34": "", "01.02.2024": "", "0x10": "", "Inf": "", "1_000": "", "-": "", "1e": "", "5%": "",
	} {
		got := ""
		if s := notationOf(text); s.valid {
			got = s.plain(s.allows)
		}
		if got != want {
			t.Errorf("%q read as %q, want %q", text, got, want)
		}
	}
}

func TestDegrees(t *testing.T) {
	for _, text := range []string{"-68.525", "-68,525", "68.525 W", "68.525°w", "W68°31.5'", `68°31'30"W`, "68º 31′ 30″ West", "68 31 30 W", "-68:31:30", "68d31m30sW", "68-31-30W", "-68°31'30''"} {
		if got, valid := ParseDegrees(text, Lon); !valid || got != -68.525 {
			t.Errorf("%q read as %v, %v", text, got, valid)
		}
	}
	for text, want := range map[string]float64{"-0°30'": -0.5, "10 30 00S": -10.5, "10d30m00s": 10.5, "10.5s": -10.5} {
		if got, valid := ParseDegrees(text, Lat); !valid || got != want {
			t.Errorf("%q read as %v, %v", text, got, valid)
		}
	}
	for _, text := range []string{"68 N", "-68 E", "68°61'", "68.5°30'", "E68W", "1,234.5", "about 68"} {
		if got, valid := ParseDegrees(text, Lon); valid {
			t.Errorf("%q read as %v", text, got)
		}
	}
}

// Whatever the data, each row has a place in the source and each cell can be read or refused.
func FuzzParse(f *testing.F) {
	const asPoints, asAreas, asLinks = 0, 1, 2
	for name, data := range variants() {
		f.Add(name[strings.IndexByte(name, '.'):], []byte(data), uint8(asPoints))
	}
	shapes := map[string]string{"t.osm": town, "lines.csv": wktLines, "areas.csv": wktAreas}
	maps.Copy(shapes, drawings)
	for name, data := range shapes {
		f.Add(name, []byte(data), uint8(asAreas))
		f.Add(name, []byte(data), uint8(asLinks))
	}
	f.Fuzz(func(t *testing.T, name string, data []byte, mode uint8) {
		options := Options{Roles: []Role{Name, Lat, Lon}, Areas: mode%3 == asAreas}
		if mode%3 == asLinks {
			options.Roles = []Role{From, To}
		}
		parsed, err := Parse(name, data, options)
		if err != nil {
			return
		}
		parsed.PointColumn()
		parsed.ShapesAreDegrees()
		for i := range parsed.Rows {
			row := &parsed.Rows[i]
			if !parsed.Range(row).CanSliceBytes(parsed.Source) {
				t.Errorf("row %d lies outside the source", row.Number)
			}
			for column := range parsed.Columns {
				number, _ := parsed.Number(row, column)
				degrees, _ := parsed.Degrees(row, column, Lat)
				if sum := number*0 + degrees*0; sum != 0 {
					t.Errorf("%q is not finite", row.Cell(column))
				}
			}
		}
	})
}
