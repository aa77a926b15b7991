package export

import (
	"context"
	"database/sql"
	"encoding/binary"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mattn/go-sqlite3"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/encoding/wkb"

	"github.com/spanform/spanform/cmd/internal/export/scene"
	"github.com/spanform/spanform/cmd/internal/report"
)

// The systems that every GeoPackage lists, of which two are used.
const (
	undefinedPlane int32 = -1
	wgs84          int32 = 4326
)

// geoPackageSchema is what version 1.2 of the standard requires of a file of features.
const geoPackageSchema = `
PRAGMA application_id = 0x47504B47;
PRAGMA user_version = 10200;
CREATE TABLE gpkg_spatial_ref_sys (
	srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
	organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
CREATE TABLE gpkg_contents (
	table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
	last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
	min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys(srs_id));
CREATE TABLE gpkg_geometry_columns (
	table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents(table_name), column_name TEXT NOT NULL, geometry_type_name TEXT NOT NULL,
	srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys(srs_id), z TINYINT NOT NULL, m TINYINT NOT NULL,
	PRIMARY KEY (table_name, column_name));
INSERT INTO gpkg_spatial_ref_sys VALUES
	('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
	('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
	('WGS 84', 4326, 'EPSG', 4326, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],' ||
		'PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);`

// writeGeoPackage writes a layer for each kind of feature. Unlike the
// other geographic formats, it can hold a plane whose system is not known.
func writeGeoPackage(w io.Writer, r *report.Report) error {
	s := scene.New(r)
	if err := checkPlaced(s); err != nil {
		return err
	}
	system := undefinedPlane
	if s.OnGlobe {
		system = wgs84
	}
	db, err := sql.Open("sqlite3", ":memory:")
	if err != nil {
		return err
	}
	defer db.Close()
	db.SetMaxOpenConns(1) // another would have a database of its own
	if _, err := db.Exec(geoPackageSchema); err != nil {
		return err
	}
	for _, l := range layersOf(featuresOf(s)) {
		if err := addLayer(db, l.kind, l.features, system); err != nil {
			return err
		}
	}
	conn, err := db.Conn(context.Background())
	if err != nil {
		return err
	}
	defer conn.Close()
	return conn.Raw(func(driver any) error {
		file, err := driver.(*sqlite3.SQLiteConn).Serialize("main")
		if err == nil {
			_, err = w.Write(file)
		}
		return err
	})
}

var sqlTypes = map[valueType]string{textValue: "TEXT", numberValue: "REAL", truthValue: "BOOLEAN"}

func addLayer(db *sql.DB, kind kind, features []feature, system int32) error {
	table, geometryType := strings.ToLower(kind.plural), "POINT"
	if kind.line {
		geometryType = unifyLines(features)
	}
	columns := []string{"fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL", "geom " + geometryType}
	for _, a := range (properties{Kind: kind.name}).own() {
		columns = append(columns, fmt.Sprintf("%q %s", a.name, sqlTypes[a.valueType]))
	}
	// The time of the last change is fixed, so that the same report gives the same bytes.
	_, err := db.Exec(`CREATE TABLE `+table+` (`+strings.Join(columns, ", ")+`);
		INSERT INTO gpkg_contents VALUES (?, 'features', ?, '', '1970-01-01T00:00:00.000Z', ?, ?, ?, ?, ?);
		INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ?, 0, 0)`,
		slices.Concat([]any{table, table}, extentOf(features), []any{system, table, geometryType, system})...)
	if err != nil {
		return err
	}
	insert, err := db.Prepare(`INSERT INTO ` + table + ` VALUES (NULL` + strings.Repeat(", ?", len(columns)-1) + `)`)
	if err != nil {
		return err
	}
	defer insert.Close()
	for _, f := range features {
		cells := []any{nil}
		if f.geometry != nil {
			if cells[0], err = geometryBlob(f.geometry, system); err != nil {
				return err
			}
		}
		for _, a := range f.own() {
			cells = append(cells, a.value)
		}
		if _, err := insert.Exec(cells...); err != nil {
			return err
		}
	}
	return nil
}

// unifyLines gives all the lines one type, as a layer must have, and names it.
func unifyLines(features []feature) string {
	if !slices.ContainsFunc(features, func(f feature) bool { _, cut := f.geometry.(orb.MultiLineString); return cut }) {
		return "LINESTRING"
	}
	for i, f := range features {
		if line, whole := f.geometry.(orb.LineString); whole {
			features[i].geometry = orb.MultiLineString{line}
		}
	}
	return "MULTILINESTRING"
}

// extentOf gives the least and the greatest x and y, or nulls.
func extentOf(features []feature) []any {
	var all orb.Collection
	for _, f := range features {
		if f.geometry != nil {
			all = append(all, f.geometry)
		}
	}
	if all == nil {
		return make([]any, 4)
	}
	bound := all.Bound()
	return []any{bound.Min[0], bound.Min[1], bound.Max[0], bound.Max[1]}
}

// geometryBlob is well-known binary behind a GeoPackage's header, with no envelope.
func geometryBlob(geometry orb.Geometry, system int32) ([]byte, error) {
	const version, littleEndian = 0, 1
	body, err := wkb.Marshal(geometry, binary.LittleEndian)
	return append(binary.LittleEndian.AppendUint32([]byte{'G', 'P', version, littleEndian}, uint32(system)), body...), err
}
