package table

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

func (t *Table) parseKML(data []byte) *Error {
	encoding := t.options.Encoding
	if match := declaredEncoding.FindSubmatch(data[:min(len(data), 200)]); match != nil && encoding == "" &&
		!utf8.Valid(data) && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		encoding = string(match[1])
	}
	if err := t.decode(data, encoding); err != nil {
		return err
	}
	var size xmlSize
	_, _ = size.Write(t.Source) // it cannot fail
	if err := t.checkAttributes(&size); err != nil {
		return err
	}
	decoder := xml.NewDecoder(bytes.NewReader(t.Source))
	decoder.Entity = xml.HTMLEntity
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	k := kmlReader{features: newFeatures(t, "placemark")}
	for {
		offset := int(decoder.InputOffset())
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return k.finish(false)
		}
		if err != nil {
			return errorf("Unreadable table", "%q is not valid KML: %v.", t.Name, err)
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

	// The placemark being read.
	row    Row
	fields []field
	points []string
	lines  bool
	areas  bool
}

type kmlElement struct {
	tag  string
	name string // of a folder or a datum
	id   string
}

func (k *kmlReader) open(start xml.StartElement, offset int) *Error {
	if len(k.path) >= maxNesting {
		return k.tooLarge(maxNesting, "levels of nesting")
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
		k.row, k.fields, k.points, k.lines, k.areas = k.next(offset), k.fields[:0], nil, false, false
	case "LineString", "Track":
		k.lines = true
	case "Polygon", "LinearRing", "Model":
		k.areas = true
	}
	if k.count > maxRows {
		return k.tooLarge(maxRows, "placemarks")
	}
	if len(k.fields) > maxColumns || len(k.points) > maxColumns {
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
	case tag == "name" && parent.tag == "Folder":
		parent.name = string(k.text)
	case (tag == "name" || tag == "description" || tag == "address") && parent.tag == "Placemark":
		k.fields = slices.Insert(k.fields, 0, field{name: tag, text: string(k.text)})
	case tag == "value" && parent.tag == "Data":
		k.fields = append(k.fields, field{name: parent.name, text: string(k.text)})
	case tag == "SimpleData":
		k.fields = append(k.fields, field{name: element.name, text: string(k.text)})
	case tag == "coordinates" && parent.tag == "Point":
		k.points = append(k.points, string(k.text))
	}
	k.text = k.text[:0]
	return nil
}

func (k *kmlReader) addPlacemark(id string) *Error {
	var lon, lat string
	switch {
	case k.takesShapes():
		if len(k.points) > 0 && !k.lines {
			return nil
		}
	case len(k.points) == 1:
		parts := strings.Split(k.points[0], ",")
		if len(parts) > 3 {
			return errorf("Invalid coordinate", "%s: a point's coordinates must be longitude,latitude with decimal points, as in -68.524,48.4488.", k.At(&k.row))
		}
		if lon = Trim(parts[0]); len(parts) > 1 {
			lat = Trim(parts[1])
		}
	case len(k.points) > 1 || k.areas:
		k.shapes++
		return nil
	case k.lines:
		return nil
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
	return k.addFeature(k.row, lon, lat, k.fields)
}
