package table

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spanform/spanform/config/internal/geopackage"
	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/internal/spell"
)

func (t *Table) parseGeoPackage(data []byte) *Error {
	file, err := geopackage.Open(data)
	if err != nil {
		return t.unreadableGeoPackage(err)
	}
	defer file.Close()
	layer, failure := t.chooseGeoPackageLayer(file)
	if failure != nil {
		return failure
	}
	columns, computed, err := file.Columns(layer)
	if err != nil {
		return t.unreadableGeoPackage(err)
	}
	if len(computed) > 0 {
		t.warnf("Column not read", "%s computes %s when asked, and nothing in a GeoPackage is run. To store the values, copy the layer with %s.",
			t.Title(), spell.List(computed), t.copyCommand())
	}
	if geopackage.UsesLog(data) {
		if log, err := t.readBeside(t.Name+"-wal", 0); len(log) > 0 || err != nil {
			t.warnf("Changes not read", "%q is open in another program, and its latest changes, in %q, were not read. Close it there first.", t.Name, t.Name+"-wal")
		}
	}
	if t.crs, t.crsDefinition = layer.Code, layer.WKT; layer.Code == "" {
		t.crs, t.crsDefinition = layer.WKT, ""
	}
	return t.readLayer(columns, layer.Spatial, func(visit func(int, record.Feature) bool) error { return file.Read(layer, visit) }, "declares no coordinate system")
}

func (t *Table) chooseGeoPackageLayer(file *geopackage.File) (geopackage.Layer, *Error) {
	layers := slices.DeleteFunc(slices.Clone(file.Layers), func(l geopackage.Layer) bool { return l.Name == "layer_styles" }) // of QGIS
	switch {
	case len(file.Rasters) > 0 && (len(layers) == 0 || slices.Contains(file.Rasters, t.options.Layer)):
		return geopackage.Layer{}, errorf("Unsupported file format", "%q holds raster tiles, in %s, and a picture has no points or lines to read. "+
			"Use a vector layer: in QGIS, select one and choose Export > Save Features As.", t.Name, spell.List(file.Rasters))
	case len(layers) == 0:
		return geopackage.Layer{}, errorf("Empty table", "%q has no layers. Export the layer to it again.", t.Name)
	}
	names := make([]string, len(layers))
	for i, layer := range layers {
		names[i] = layer.Name
	}
	at, err := t.chooseLayer(names, func(at int) bool {
		if layers[at].Spatial {
			return t.fitsKind(layers[at].Kind)
		}
		columns, _, _ := file.Columns(layers[at]) // one that cannot be read does not fit
		return t.knownColumns(&Row{cells: columns}) >= 2
	})
	return layers[at], err
}

func (t *Table) copyCommand() string { return fmt.Sprintf("`ogr2ogr copy.gpkg %q`", t.Name) }

func (t *Table) unreadableGeoPackage(err error) *Error {
	switch {
	case errors.Is(err, geopackage.ErrNoSQLite):
		return errorf("Unsupported file format", "%q is a GeoPackage, but %v. Build it with CGO_ENABLED=1, or convert the file with `ogr2ogr copy.geojson %[1]q`.", t.Name, err)
	case errors.Is(err, geopackage.ErrNotGeoPackage):
		return errorf("Unsupported file format", "Cannot read %q: %v. Convert it with %s.", t.Name, err, t.copyCommand())
	case errors.Is(err, geopackage.ErrComputed):
		return errorf("Unsupported layer", "Cannot read %s: %v, and nothing in a GeoPackage is run. To store its rows, copy it with %s.", t.Title(), err, t.copyCommand())
	}
	return t.unreadable(t.Name, err)
}
