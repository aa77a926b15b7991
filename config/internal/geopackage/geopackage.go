// Package geopackage reads the layers of an OGC GeoPackage. SQLite works on a
// copy in memory, so the file is never opened, locked or changed, and it reads
// only what plain tables store: no view, trigger, virtual table or computed
// column is run.
package geopackage

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
)

// The reasons, other than damage and size, for which a file or a layer cannot be read.
var (
	ErrNoSQLite      = errors.New("this program was built without cgo, and so without SQLite")
	ErrNotGeoPackage = errors.New("it is an SQLite database, but not a GeoPackage")
	ErrComputed      = errors.New("it is a view or a virtual table")
)

// maxLayers bounds the rows of each of the tables that describe the layers.
const maxLayers = 20_000

// Is says whether data starts as an SQLite database does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("SQLite format 3\x00")) }

// File is an open GeoPackage.
type File struct {
	// Layers lists the tables of features or attributes, by name.
	Layers []Layer
	// Rasters names the layers of tiles, which cannot be read.
	Rasters []string

	db *database
}

// Layer is a table of features, or of attributes alone.
type Layer struct {
	Name string
	// Spatial says that it has geometry. Kind is then shape.None if that may be of any kind.
	Spatial bool
	Kind    shape.Kind
	// Code, such as "EPSG:2154", and WKT give its coordinate system. Either may be empty.
	Code, WKT string

	geometry string // the column
}

// Open reads the list of layers. The caller must close the file.
func Open(data []byte) (*File, error) {
	db, err := openDatabase(data)
	if err != nil {
		return nil, err
	}
	f := &File{db: db}
	if err := f.listLayers(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// Close frees the copy of the file.
func (f *File) Close() { f.db.close() }

func (f *File) listLayers() error {
	if !f.db.has("gpkg_contents") {
		return ErrNotGeoPackage
	}
	contents, contentsErr := f.described("gpkg_contents", "table_name", "data_type")
	geometries, geometriesErr := f.described("gpkg_geometry_columns", "table_name", "column_name", "geometry_type_name", "srs_id")
	systems, systemsErr := f.described("gpkg_spatial_ref_sys", "srs_id", "organization", "organization_coordsys_id", "definition", "definition_12_063")
	if err := cmp.Or(contentsErr, geometriesErr, systemsErr); err != nil {
		return err
	}
	for key, content := range contents {
		name, dataType := content[0], strings.ToLower(content[1])
		if dataType != "features" && dataType != "attributes" && dataType != "aspatial" {
			f.Rasters = append(f.Rasters, name)
			continue
		}
		layer := Layer{Name: name}
		if geometry := geometries[key]; geometry != nil {
			layer.Spatial, layer.geometry, layer.Kind = true, geometry[1], kindNamed(geometry[2])
			layer.Code, layer.WKT = systemOf(systems[geometry[3]])
		}
		f.Layers = append(f.Layers, layer)
	}
	slices.Sort(f.Rasters)
	slices.SortFunc(f.Layers, func(a, b Layer) int { return strings.Compare(a.Name, b.Name) })
	return nil
}

// described reads some columns of a table that describes the layers, by the
// first of them in lower case. A table or a column that is not there is empty.
func (f *File) described(table string, names ...string) (map[string][]string, error) {
	rows := map[string][]string{}
	if !f.db.has(table) {
		return rows, nil
	}
	columns, _, err := f.db.columns(table)
	if err != nil {
		return nil, err
	}
	count := 0
	err = f.db.scan(table, columns, func(values []any) bool {
		row := make([]string, len(names))
		for i, name := range names {
			if at := indexOf(columns, name); at >= 0 {
				row[i] = columns[at].value(values[at]).Text
			}
		}
		rows[strings.ToLower(row[0])] = row
		count++
		return count <= maxLayers
	})
	if count > maxLayers {
		return nil, &record.TooLarge{Limit: maxLayers, What: "layers or coordinate systems"}
	}
	return rows, err
}

func kindNamed(geometryType string) shape.Kind {
	switch strings.TrimPrefix(strings.ToUpper(geometryType), "MULTI") {
	case "POINT":
		return shape.Point
	case "LINESTRING", "CURVE", "COMPOUNDCURVE", "CIRCULARSTRING":
		return shape.Line
	case "POLYGON", "SURFACE", "CURVEPOLYGON":
		return shape.Area
	}
	return shape.None
}

func systemOf(row []string) (code, wkt string) {
	if row == nil || row[0] == "0" || row[0] == "-1" || strings.Contains(row[3], `"Undefined SRS"`) {
		return "", ""
	}
	if strings.EqualFold(row[1], "EPSG") {
		code = "EPSG:" + row[2]
	}
	if at := slices.IndexFunc(row[3:], func(definition string) bool { return strings.Contains(definition, "[") }); at >= 0 {
		wkt = row[3+at]
	}
	return code, wkt
}

// Columns names a layer's attributes: those that are stored, and those that
// would have to be computed and are left out.
func (f *File) Columns(layer Layer) (stored, computed []string, err error) {
	columns, computed, err := f.db.columns(layer.Name)
	geometry := layer.geometryAmong(columns)
	for i, c := range columns {
		if i != geometry {
			stored = append(stored, c.name)
		}
	}
	return stored, computed, err
}

func (l *Layer) geometryAmong(columns []column) int {
	if !l.Spatial {
		return -1
	}
	return indexOf(columns, l.geometry)
}

// Read calls visit with each feature, numbered from 1, until it returns false.
// The values are overwritten by the next call.
func (f *File) Read(layer Layer, visit func(number int, feature record.Feature) bool) error {
	columns, _, err := f.db.columns(layer.Name)
	if err != nil {
		return err
	}
	geometry := layer.geometryAmong(columns)
	if layer.Spatial && geometry < 0 {
		return errors.New("the layer's column of geometry is not stored")
	}
	var feature record.Feature
	number := 0
	return f.db.scan(layer.Name, columns, func(values []any) bool {
		feature.Values = feature.Values[:0]
		for i, value := range values {
			if i == geometry {
				feature.Shape, feature.Fault = parseGeometry(value)
			} else {
				feature.Values = append(feature.Values, columns[i].value(value))
			}
		}
		number++
		return visit(number, feature)
	})
}

// parseGeometry reads WKB behind a header that may hold a bounding box.
func parseGeometry(value any) (shape.Shape, error) {
	const fixedSize, extendedFlag = 8, 1 << 5
	boxSizes := []int{0, 32, 48, 48, 64}
	blob, _ := value.([]byte)
	if value == nil {
		return shape.Shape{}, nil
	}
	if len(blob) >= fixedSize && string(blob[:2]) == "GP" && blob[3]&extendedFlag == 0 {
		if box := int(blob[3] >> 1 & 7); box < len(boxSizes) && len(blob) > fixedSize+boxSizes[box] {
			return shape.ParseWKB(blob[fixedSize+boxSizes[box]:])
		}
	}
	return shape.Shape{}, errors.New("it is not in a GeoPackage's standard form")
}
