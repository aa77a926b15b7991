package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// maxFeatureBytes bounds the memory that decoding one feature takes.
const maxFeatureBytes = 16 << 20

// feature is decoded here, and not by orb, to keep each number's text and each
// feature's place in the file.
type feature struct {
	ID         json.RawMessage            `json:"id"`
	Properties map[string]json.RawMessage `json:"properties"`
	Geometry   jsonGeometry               `json:"geometry"`
}

type jsonGeometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
	Geometries  []jsonGeometry  `json:"geometries"`
}

func (t *Table) parseGeoJSON() *Error {
	f := newFeatures(t, "feature")
	t.numbers.typed = true
	var document struct {
		Type string           `json:"type"`
		CRS  *json.RawMessage `json:"crs"`
	}
	err := json.Unmarshal(t.Source, &document)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + bytes.Count(t.Source[:min(int(syntax.Offset), len(t.Source))], []byte("\n"))
		return errorf("Unreadable table", "%q is not valid JSON at line %d: %v.", t.Name, line, err)
	}
	var failure *Error
	switch strings.ToLower(document.Type) {
	case "feature":
		failure = f.addGeoJSON(0, t.Source)
	case "featurecollection":
		failure = f.addCollection()
	default:
		failure = errorf("Unreadable table", `%q is not GeoJSON: it needs "type": "FeatureCollection" and a list of "features".`, t.Name)
	}
	if failure != nil {
		return failure
	}
	if document.CRS != nil {
		t.crs = namedSystem(*document.CRS)
	}
	return f.finish((document.CRS != nil || t.options.CRS != "") && (f.largeY || f.largeX && t.readsLinks()))
}

var systemCode = regexp.MustCompile(`(?i)\b(EPSG|ESRI)(?::[\d.]*:|:|/[\d.]+/|/|\.xml#)(\d+)`)

// namedSystem reads a "crs" member, in the forms that GeoJSON had before RFC 7946.
func namedSystem(raw json.RawMessage) string {
	var member struct {
		Type       string
		Properties struct{ Name, Href, Code json.RawMessage }
	}
	name := jsonField("", raw).text
	if json.Unmarshal(raw, &member) == nil {
		p := member.Properties
		if name = cmp.Or(jsonField("", p.Name).text, jsonField("", p.Href).text); p.Code != nil {
			name = member.Type + ":" + jsonField("", p.Code).text
		}
	}
	if match := systemCode.FindStringSubmatch(name); match != nil && !strings.Contains(name, "[") {
		return strings.ToUpper(match[1]) + ":" + match[2]
	}
	for ending, code := range map[string]string{"CRS84": "EPSG:4326", "CRS84H": "EPSG:4326", "CRS:84": "EPSG:4326", "CRS83": "EPSG:4269", "CRS27": "EPSG:4267"} {
		if strings.HasSuffix(strings.ToUpper(name), ending) {
			return code
		}
	}
	return Trim(name)
}

// addCollection walks the features of Source, which is a valid JSON object.
func (f *features) addCollection() *Error {
	decoder := json.NewDecoder(bytes.NewReader(f.Source))
	_, err := decoder.Token()
	for err == nil && decoder.More() {
		var key json.Token
		var raw json.RawMessage
		if key, err = decoder.Token(); err != nil {
			break
		}
		if key != "features" {
			err = decoder.Decode(&raw)
			continue
		}
		if open, _ := decoder.Token(); open != json.Delim('[') {
			return errorf("Unreadable table", `The "features" of %q must be a list.`, f.Name)
		}
		for decoder.More() && decoder.Decode(&raw) == nil {
			if failure := f.addGeoJSON(int(decoder.InputOffset())-len(raw), raw); failure != nil {
				return failure
			}
		}
		_, err = decoder.Token()
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return f.damaged(err)
	}
	return nil
}

func (f *features) addGeoJSON(offset int, raw []byte) *Error {
	row := f.next(offset)
	if f.count > maxRows {
		return f.tooLarge(maxRows, "features")
	}
	if len(raw) > maxFeatureBytes {
		return f.tooLarge(maxFeatureBytes>>20, "MB in one feature")
	}
	var record feature
	if err := json.Unmarshal(raw, &record); err != nil {
		return errorf("Unreadable table", `%s is not a GeoJSON feature with a "geometry" and "properties".`, f.At(&row))
	}
	var g geometry
	f.readJSONGeometry(&g, record.Geometry)
	if admitted, err := f.admit(&row, g); !admitted {
		return err
	}
	fields := make([]field, 0, len(record.Properties)+1)
	for _, name := range slices.Sorted(maps.Keys(record.Properties)) {
		fields = append(fields, jsonField(name, record.Properties[name]))
	}
	if record.ID != nil {
		fields = append(fields, jsonField("id", record.ID))
	}
	return f.addFeature(row, fields)
}

func (f *features) readJSONGeometry(g *geometry, source jsonGeometry) {
	switch name := strings.ToLower(source.Type); name {
	case "":
	case "point":
		var position [2]json.RawMessage
		_ = json.Unmarshal(source.Coordinates, &position) // a bad position shows as a blank
		g.addJSONPoint(position)
	case "multipoint":
		var positions [2][2]json.RawMessage
		_ = json.Unmarshal(source.Coordinates, &positions) // as above
		if g.addJSONPoint(positions[0]); positions[1][0] != nil {
			g.points++
		}
	case "linestring", "multilinestring":
		if g.lines = true; f.needs(shape.Line) {
			g.addJSONParts(shape.Line, source.Coordinates, 1+strings.Count(name, "multi"))
		}
	case "polygon", "multipolygon":
		if g.areas = true; f.needs(shape.Area) {
			g.addJSONParts(shape.Area, source.Coordinates, 2+strings.Count(name, "multi"))
		}
	case "geometrycollection":
		for _, member := range source.Geometries {
			f.readJSONGeometry(g, member)
		}
		if g.points == 1 {
			g.points++ // a point in a collection does not stand for it
		}
	default:
		g.areas, g.fault = true, fmt.Errorf("GeoJSON has no type %s", spell.Quote(source.Type))
	}
}

func (g *geometry) addJSONPoint(position [2]json.RawMessage) {
	g.points++
	g.position = [2]string{jsonField("", position[0]).text, jsonField("", position[1]).text}
}

var errJSONPositions = errors.New(`its "coordinates" are not lists of numbers, nested as its "type" requires`)

// addJSONParts reads lists of positions that lie depth brackets deep.
func (g *geometry) addJSONParts(kind shape.Kind, raw json.RawMessage, depth int) {
	if len(raw) == 0 || g.fault != nil {
		return
	}
	if depth > 1 {
		var parts []json.RawMessage
		if json.Unmarshal(raw, &parts) != nil {
			g.fault = errJSONPositions
		}
		for _, part := range parts {
			g.addJSONParts(kind, part, depth-1)
		}
		return
	}
	var positions []jsonPosition
	if json.Unmarshal(raw, &positions) != nil {
		g.fault = errJSONPositions
		return
	}
	points := make([]orb.Point, len(positions))
	for i, position := range positions {
		points[i] = orb.Point(position)
	}
	g.Add(kind, points)
}

// jsonPosition refuses the null or missing number that an array would take for 0.
type jsonPosition orb.Point

func (p *jsonPosition) UnmarshalJSON(raw []byte) error {
	list, isList := strings.CutPrefix(string(raw), "[")
	point, valid := parseTuple(strings.ReplaceAll(strings.TrimSuffix(list, "]"), `"`, ""))
	if !isList || !valid {
		return errJSONPositions
	}
	*p = jsonPosition(point)
	return nil
}

// parseTuple reads the first two of the numbers between commas.
func parseTuple(text string) (p orb.Point, valid bool) {
	for i := range p {
		var number string
		var err error
		number, text, _ = strings.Cut(text, ",")
		if p[i], err = strconv.ParseFloat(strings.TrimSpace(number), 64); err != nil {
			return p, false
		}
	}
	return p, shape.Finite(p)
}

func jsonField(name string, raw json.RawMessage) field {
	var text string
	if len(raw) == 0 || (raw[0] == '"' || raw[0] == 'n') && json.Unmarshal(raw, &text) == nil {
		return field{name: name, text: text}
	}
	return field{name: name, text: string(raw), number: true}
}
