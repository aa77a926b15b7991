package export

import (
	"cmp"
	"encoding/xml"
	"html"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/cmd/internal/report"
)

// The part of KML 2.2 that is written, with elements in the order of its schema.
type (
	kmlFile struct {
		XMLName xml.Name    `xml:"http://www.opengis.net/kml/2.2 kml"`
		Name    string      `xml:"Document>name"`
		Styles  []kmlStyle  `xml:"Document>Style"`
		Schema  kmlSchema   `xml:"Document>Schema"`
		Folders []kmlFolder `xml:"Document>Folder"`
	}
	kmlStyle struct {
		ID      string   `xml:"id,attr"`
		Icon    *kmlIcon `xml:"IconStyle"`
		Line    *kmlPen  `xml:"LineStyle"`
		Balloon string   `xml:"BalloonStyle>text"`
	}
	kmlIcon struct {
		Colour string  `xml:"color"`
		Scale  float64 `xml:"scale"`
	}
	kmlPen struct {
		Colour string  `xml:"color"`
		Width  float64 `xml:"width"`
	}
	kmlSchema struct {
		ID     string     `xml:"id,attr"`
		Name   string     `xml:"name,attr"`
		Fields []kmlValue `xml:"SimpleField"`
	}
	kmlFolder struct {
		Name       string         `xml:"name"`
		Placemarks []kmlPlacemark `xml:"Placemark"`
	}
	kmlPlacemark struct {
		Name        string    `xml:"name"`
		Description string    `xml:"description"`
		Style       string    `xml:"styleUrl"`
		Data        kmlData   `xml:"ExtendedData>SchemaData"`
		Point       *kmlShape `xml:"Point"`
		Line        *kmlShape `xml:"LineString"`
		Parts       *kmlParts `xml:"MultiGeometry"`
	}
	kmlData struct {
		Schema string     `xml:"schemaUrl,attr"`
		Values []kmlValue `xml:"SimpleData"`
	}
	kmlValue struct {
		Name string `xml:"name,attr"`
		Type string `xml:"type,attr,omitempty"`
		Text string `xml:",chardata"`
	}
	kmlParts struct {
		Lines []*kmlShape `xml:"LineString"`
	}
	kmlShape struct {
		Tessellate  int    `xml:"tessellate,omitempty"` // 1 follows the ground
		Coordinates string `xml:"coordinates"`
	}
)

const kmlSchemaID = "spanform"

// writeKML writes a folder for each kind of feature.
func writeKML(w io.Writer, r *report.Report) error {
	features, err := featuresOnGlobe(r)
	if err != nil {
		return err
	}
	name, _, _ := r.Labels()
	file := kmlFile{Name: cmp.Or(name, "Network"), Schema: kmlSchema{ID: kmlSchemaID, Name: kmlSchemaID}}
	for _, a := range kmlAttributes(properties{}) {
		file.Schema.Fields = append(file.Schema.Fields, kmlValue{Name: a.name, Type: string(a.valueType)})
	}
	for _, f := range features {
		style := kmlStyleOf(f.properties)
		if !slices.ContainsFunc(file.Styles, func(s kmlStyle) bool { return s.ID == style.ID }) {
			file.Styles = append(file.Styles, style)
		}
	}
	for _, l := range layersOf(features) {
		folder := kmlFolder{Name: l.plural}
		for _, f := range l.features {
			folder.Placemarks = append(folder.Placemarks, kmlPlacemarkOf(f, kmlStyleOf(f.properties).ID))
		}
		file.Folders = append(file.Folders, folder)
	}
	if _, err := io.WriteString(w, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(w)
	encoder.Indent("", " ")
	return encoder.Encode(file)
}

// kmlAttributes leaves out the name, which a placemark has an element for.
func kmlAttributes(p properties) []attribute {
	return slices.DeleteFunc(p.attributes(), func(a attribute) bool { return a.name == "name" })
}

// kmlStyleOf makes the balloon show the description alone. Viewers read a
// balloon as HTML, and only in the description are names escaped for that.
func kmlStyleOf(p properties) kmlStyle {
	rgb := cmp.Or(p.Stroke, p.MarkerColour)
	colour := "ff" + rgb[5:7] + rgb[3:5] + rgb[1:3]
	style := kmlStyle{ID: p.Kind + "-" + rgb[1:], Balloon: "$[description]"}
	switch p.Kind {
	case linkKind, trenchKind, streetKind:
		style.ID += "-" + plainNumber(p.StrokeWidth)
		style.Line = &kmlPen{colour, p.StrokeWidth}
	case siteKind:
		style.Icon = &kmlIcon{colour, 0.6}
	case junctionKind:
		style.Icon = &kmlIcon{colour, 0.4}
	case switchKind:
		style.Icon = &kmlIcon{colour, 1.2}
	}
	return style
}

func kmlPlacemarkOf(f feature, style string) kmlPlacemark {
	mark := kmlPlacemark{Name: f.Name, Style: "#" + style, Data: kmlData{Schema: "#" + kmlSchemaID}}
	lines := []string{"<b>" + html.EscapeString(f.Name) + "</b>"}
	for _, a := range kmlAttributes(f.properties) {
		var text string
		switch value := a.value.(type) {
		case nil:
			continue
		case string:
			text = value
		case float64:
			text = plainNumber(value)
		case bool:
			text = "1" // GDAL cannot read "true"
		}
		mark.Data.Values = append(mark.Data.Values, kmlValue{Name: a.name, Text: text})
		lines = append(lines, a.name+": "+html.EscapeString(text))
	}
	mark.Description = strings.Join(lines, "<br/>")
	switch geometry := f.geometry.(type) {
	case orb.Point:
		mark.Point = &kmlShape{Coordinates: kmlCoordinates(geometry)}
	case orb.LineString:
		mark.Line = kmlLine(geometry)
	case orb.MultiLineString:
		mark.Parts = &kmlParts{}
		for _, line := range geometry {
			mark.Parts.Lines = append(mark.Parts.Lines, kmlLine(line))
		}
	}
	return mark
}

func kmlLine(line orb.LineString) *kmlShape {
	points := make([]string, len(line))
	for i, p := range line {
		points[i] = kmlCoordinates(p)
	}
	return &kmlShape{1, strings.Join(points, " ")}
}

func kmlCoordinates(p orb.Point) string { return plainNumber(p.Lon()) + "," + plainNumber(p.Lat()) }

func plainNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }
