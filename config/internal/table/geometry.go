package table

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/paulmach/orb"

	"github.com/spanform/spanform/config/internal/shape"
	"github.com/spanform/spanform/internal/spell"
)

// CRS is the coordinate system that the file declares for its geometry: a code
// such as "EPSG:2154", or WKT, or a GeoJSON's own words for any other. It is
// empty if the file declares none, as KML and OpenStreetMap never do. In every
// system, the first coordinate is the easting or the longitude.
// [Options.CRS] replaces it.
func (t *Table) CRS() string {
	if t.options.CRS != "" {
		return t.options.CRS
	}
	if t.crs == "" && t.wktColumn() >= 0 {
		if srid := t.wkt.srid; srid != "" && srid != "0" {
			return "EPSG:" + srid
		}
	}
	return t.crs
}

// CRSDefinition is the WKT that a GeoPackage gives beside the code in
// [Table.CRS], for a caller that does not know the code. It may be empty.
func (t *Table) CRSDefinition() string {
	if t.options.CRS != "" {
		return ""
	}
	return t.crsDefinition
}

// IsGeometry says whether a column holds the coordinates that [Table.CRS] is
// about: the first two of a GIS format, or the column of WKT.
func (t *Table) IsGeometry(column int) bool {
	if t.spatial {
		return column == 0 || column == 1
	}
	return column >= 0 && column == t.wktColumn()
}

// HasShapes says whether the format has geometry, or a column holds WKT.
func (t *Table) HasShapes() bool { return t.spatial || t.wktColumn() >= 0 }

// Shape is a row's geometry, in the file's own coordinates. The GIS formats
// keep it only for a caller that looks for the role [From].
func (t *Table) Shape(row *Row) (shape.Shape, *Error) {
	if t.spatial {
		switch g := row.geometry; {
		case g == nil:
			return shape.Shape{}, nil
		case g.fault != nil:
			return shape.Shape{}, t.badGeometry(t.At(row), g.fault)
		default:
			return g.Shape, nil
		}
	}
	column := t.wktColumn()
	if column < 0 || row.Cell(column) == "" {
		return shape.Shape{}, nil
	}
	s, err := shape.ParseWKT(row.Cell(column))
	if err != nil {
		return s, t.badGeometry(t.AtCell(row, column), err)
	}
	return s, t.checkSRID(row, column)
}

func (t *Table) badGeometry(place string, fault error) *Error {
	fix := "Draw it again, or remove it."
	if errors.Is(fault, shape.ErrCurved) {
		fix = "Convert the file, as with `ogr2ogr -nlt CONVERT_TO_LINEAR straight.gpkg " + spell.Quote(t.Name) + "`."
	}
	return errorf("Invalid geometry", "%s: the geometry cannot be read, as %v. %s", place, fault, fix)
}

// ShapesAreDegrees says whether, going by the format or else by their size, the
// coordinates of the shapes are longitudes and latitudes. It is for where no
// system is known.
func (t *Table) ShapesAreDegrees() bool {
	if t.spatial {
		return t.Columns[0] == "lon"
	}
	for i := range t.Rows {
		s, _ := t.Shape(&t.Rows[i])
		for p := range s.Vertices {
			if !couldBeDegrees(p) {
				return false
			}
		}
	}
	return true
}

func couldBeDegrees(p orb.Point) bool { return math.Abs(p[0]) <= 360 && math.Abs(p[1]) <= 180 }

// NamesInObject gives the "name" and then the "id" of a cell that holds a JSON
// object, as the ends of a span may in the Open Fibre Data Standard. It gives
// nothing for any other cell.
func NamesInObject(cell string) []string {
	var object struct{ Name, ID json.RawMessage }
	if !strings.HasPrefix(cell, "{") || json.Unmarshal([]byte(cell), &object) != nil {
		return nil
	}
	names := []string{Trim(jsonField("", object.Name).text), Trim(jsonField("", object.ID).text)}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
