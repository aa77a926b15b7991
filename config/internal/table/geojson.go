package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"slices"
	"strings"
)

// maxFeatureBytes bounds the memory that decoding one feature takes.
const maxFeatureBytes = 16 << 20

// feature is decoded here, and not by orb, to keep each number's text and each
// feature's place in the file.
type feature struct {
	ID         json.RawMessage            `json:"id"`
	Properties map[string]json.RawMessage `json:"properties"`
	Geometry   *struct {
		Type        string          `json:"type"`
		Coordinates json.RawMessage `json:"coordinates"`
	} `json:"geometry"`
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
	return f.finish(document.CRS != nil)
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
	var position [2]json.RawMessage
	kind := ""
	if record.Geometry != nil {
		kind = strings.ToLower(record.Geometry.Type)
	}
	isLine := strings.HasSuffix(kind, "linestring")
	switch {
	case f.takesShapes():
		if kind == "point" {
			return nil
		}
	case kind == "":
	case isLine:
		return nil
	case kind == "point":
		_ = json.Unmarshal(record.Geometry.Coordinates, &position) // a bad position shows as a blank
	default:
		var points [2][2]json.RawMessage
		_ = json.Unmarshal(record.Geometry.Coordinates, &points) // as above
		if kind != "multipoint" || points[1][0] != nil {
			f.shapes++
			return nil
		}
		position = points[0]
	}
	fields := make([]field, 0, len(record.Properties)+1)
	for _, name := range slices.Sorted(maps.Keys(record.Properties)) {
		fields = append(fields, jsonField(name, record.Properties[name]))
	}
	if record.ID != nil {
		fields = append(fields, jsonField("id", record.ID))
	}
	return f.addFeature(row, jsonField("", position[0]).text, jsonField("", position[1]).text, fields)
}

func jsonField(name string, raw json.RawMessage) field {
	var text string
	if len(raw) == 0 || (raw[0] == '"' || raw[0] == 'n') && json.Unmarshal(raw, &text) == nil {
		return field{name: name, text: text}
	}
	return field{name: name, text: string(raw), number: true}
}
