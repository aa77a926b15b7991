package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

func (t *Table) parseKML(data []byte) *Error {
	k := kmlReader{features: newFeatures(t, "placemark")}
	if err := k.readDocument(data); err != nil {
		return err
	}
	return k.finishKML(k.links)
}

// finishKML reports the links to other files that were not followed.
func (k *kmlReader) finishKML(unfollowed []string) *Error {
	if k.options.Layer != "" && k.layer == "" {
		return k.unknownLayer(slices.Sorted(maps.Keys(k.layers)))
	}
	if len(unfollowed) > 0 {
		fault := errorf("Link not followed", "%q links to %s. Only the files inside a KMZ are followed: fetch what it links to, and read that.", k.Name, spell.List(unfollowed))
		if len(k.Rows) == 0 {
			return fault
		}
		k.Warnings = append(k.Warnings, fault)
	}
	return k.finish(false)
}

// readDocument reads one KML file, and adds its text to Source.
func (k *kmlReader) readDocument(data []byte) *Error {
	earlier := k.Source
	if err := k.decodeXML(data); err != nil {
		return err
	}
	decoder := xml.NewDecoder(bytes.NewReader(k.Source))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	start := len(earlier)
	if start > 0 {
		earlier = append(earlier, k.Source...)
		k.Source = earlier
	}
	for {
		offset := start + int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return errorf("Unreadable table", "%q is not valid KML: %v.", k.Name, err)
		}
		var failure *Error
		switch token := token.(type) {
		case xml.StartElement:
			failure = k.open(token, offset)
		case xml.CharData:
			k.text = append(k.text, token...)
		case xml.EndElement:
			failure = k.close()
		}
		if failure != nil {
			return failure
		}
	}
}

// kmlReader collects placemarks from a stream of XML tokens.
type kmlReader struct {
	*features
	path []kmlElement // the open elements
	text []byte       // since the last tag opened

	links  []string        // to other files
	layers map[string]bool // the names of the folders and documents

	// The placemark being read.
	row      Row
	fields   []field
	geometry geometry
	point    string // the coordinates of its last point
	track    []orb.Point
}

type kmlElement struct {
	tag  string
	name string // of a folder or a datum
	id   string

	chosen bool // as the layer
}

func (k *kmlReader) open(start xml.StartElement, offset int) *Error {
	if len(k.path) >= record.MaxNesting {
		return k.tooLarge(record.MaxNesting, "levels of nesting")
	}
	element := kmlElement{tag: start.Name.Local}
	for _, attribute := range start.Attr {
		switch attribute.Name.Local {
		case "name":
			element.name = attribute.Value
		case "id":
			element.id = attribute.Value
		}
	}
	k.path, k.text = append(k.path, element), k.text[:0]
	switch element.tag {
	case "Placemark":
		k.row, k.fields, k.geometry = k.next(offset), k.fields[:0], geometry{}
	case "LineString", "Track":
		k.geometry.lines, k.track = true, nil
	case "Polygon", "LinearRing", "Model":
		k.geometry.areas = true
	}
	if k.count > maxRows {
		return k.tooLarge(maxRows, "placemarks")
	}
	if len(k.fields) > maxColumns {
		return k.tooLarge(maxColumns, "columns")
	}
	return nil
}

func (k *kmlReader) close() *Error {
	element := k.path[len(k.path)-1]
	k.path = k.path[:len(k.path)-1]
	parent := &kmlElement{}
	if len(k.path) > 0 {
		parent = &k.path[len(k.path)-1]
	}
	switch tag := element.tag; {
	case tag == "Placemark":
		return k.addPlacemark(element.id)
	case tag == "name" && (parent.tag == "Folder" || parent.tag == "Document"):
		k.nameLayer(parent, string(k.text))
	case tag == "href" && len(k.path) > 1 && k.path[len(k.path)-2].tag == "NetworkLink":
		k.links = append(k.links, Trim(string(k.text)))
	case (tag == "name" || tag == "description" || tag == "address") && parent.tag == "Placemark":
		k.fields = slices.Insert(k.fields, 0, field{name: tag, text: string(k.text)})
	case tag == "value" && parent.tag == "Data":
		k.fields = append(k.fields, field{name: parent.name, text: string(k.text)})
	case tag == "SimpleData":
		k.fields = append(k.fields, field{name: element.name, text: string(k.text)})
	case tag == "coordinates" && parent.tag == "Point":
		k.geometry.points++
		k.point = string(k.text)
	case tag == "coordinates" && parent.tag == "LineString" && k.needs(shape.Line):
		k.geometry.Add(shape.Line, k.tuples(string(k.text)))
	case tag == "coordinates" && parent.tag == "LinearRing" && k.needs(shape.Area):
		k.geometry.Add(shape.Area, k.tuples(string(k.text)))
	case tag == "coord" && parent.tag == "Track" && k.needs(shape.Line):
		k.track = append(k.track, k.tuples(strings.Join(strings.Fields(string(k.text)), ","))...)
	case tag == "Track":
		k.geometry.Add(shape.Line, k.track)
		k.track = nil
	}
	k.text = k.text[:0]
	return nil
}

var (
	spacedComma  = regexp.MustCompile(`\s*,\s*`)
	errKMLTuples = errors.New("its coordinates are not longitude,latitude with decimal points, and a space between each pair and the next")
)

// tuples reads the coordinates of a line or a ring.
func (k *kmlReader) tuples(text string) []orb.Point {
	if strings.Contains(text, ", ") || strings.Contains(text, " ,") {
		text = spacedComma.ReplaceAllString(text, ",")
	}
	var points []orb.Point
	for tuple := range strings.FieldsSeq(text) {
		p, valid := parseTuple(tuple)
		if !valid || strings.Count(tuple, ",") > 2 {
			k.geometry.fault = errKMLTuples
			return nil
		}
		points = append(points, p)
	}
	return points
}

// nameLayer names a folder or a document, which Options.Layer may pick.
func (k *kmlReader) nameLayer(element *kmlElement, name string) {
	element.name = name
	if k.options.Layer == "" {
		return
	}
	if k.layers == nil {
		k.layers = map[string]bool{}
	}
	if k.layers[Trim(name)] = true; sameName(name, k.options.Layer) {
		k.layer, element.chosen = Trim(name), true
	}
}

func (k *kmlReader) addPlacemark(id string) *Error {
	if k.options.Layer != "" && !slices.ContainsFunc(k.path, func(e kmlElement) bool { return e.chosen }) {
		return nil
	}
	if k.geometry.points == 1 && !k.readsLinks() {
		parts := strings.SplitN(k.point, ",", 4)
		if len(parts) > 3 {
			return errorf("Invalid coordinate", "%s: a point's coordinates must be longitude,latitude with decimal points, as in -68.524,48.4488.", k.At(&k.row))
		}
		for i, part := range parts[:min(len(parts), 2)] {
			k.geometry.position[i] = Trim(part)
		}
	}
	if admitted, err := k.admit(&k.row, k.geometry); !admitted {
		return err
	}
	for i := range k.fields {
		if key := strings.ToLower(k.fields[i].name); key == "name" || key == "description" {
			k.fields[i].name = key
		}
	}
	if id != "" {
		k.fields = append(k.fields, field{name: "id", text: id})
	}
	for _, element := range slices.Backward(k.path) {
		if element.tag == "Folder" {
			k.fields = append(k.fields, field{name: "folder", text: element.name})
			break
		}
	}
	return k.addFeature(k.row, k.fields)
}
