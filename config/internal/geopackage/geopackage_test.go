//go:build cgo

package geopackage

import (
	"database/sql"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spanform/spanform/config/internal/record"
)

const (
	point = `x'4750000100000000 0101000000 000000000000f03f 0000000000000040'`

	described = `PRAGMA page_size = 512; PRAGMA synchronous = OFF;
CREATE TABLE gpkg_contents (table_name, data_type);
CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
INSERT INTO gpkg_contents VALUES ('s', 'features'), ('photo', 'tiles');
INSERT INTO gpkg_geometry_columns VALUES ('S', 'geom', 'POINT', 7);
INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'epsg', 2154, 'PROJCS[]');
`
	sites = described + `CREATE TABLE s (fid INTEGER PRIMARY KEY, GEOM, "a ""name""" TEXT, load REAL, lit BOOLEAN, built DATE DEFAULT (date('now')));
INSERT INTO s VALUES (5, ` + point + `, 'mast', 1.25, 1, '2024-02-29'), (9, NULL, x'00', 3, NULL, NULL), (11, x'4750', '', NULL, 0, NULL);
`
	sitesText = `[{s true 1 EPSG:2154 PROJCS[] geom}] [photo] [fid a "name" load lit built] []
1 [{5 true} {mast false} {1.25 true} {true false} {2024-02-29 false}] [[1 2]] <nil>
2 [{9 true} { false} {3 true} { false} { false}] [] <nil>
3 [{11 true} { false} { false} {false false} { false}] [] it is not in a GeoPackage's standard form
`
)

func build(t testing.TB, statements string) []byte {
	path := filepath.Join(t.TempDir(), "t.gpkg")
	db, err := sql.Open("sqlite3", path)
	if err == nil {
		_, err = db.Exec(strings.ReplaceAll(statements, point, strings.ReplaceAll(point, " ", "")))
	}
	if err != nil || db.Close() != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// read words the first layer, or the first error.
func read(data []byte) string {
	f, err := Open(data)
	if err != nil {
		return err.Error()
	}
	defer f.Close()
	if len(f.Layers) == 0 {
		return "no layers"
	}
	var text strings.Builder
	stored, computed, _ := f.Columns(f.Layers[0])
	fmt.Fprintln(&text, f.Layers, f.Rasters, stored, computed)
	err = f.Read(f.Layers[0], func(number int, feature record.Feature) bool {
		if len(feature.Values) != len(stored) {
			panic("the values do not match the columns")
		}
		if text.Len() < 1000 {
			fmt.Fprintln(&text, number, feature.Values, feature.Shape.Points, feature.Fault)
		}
		return number < 1000
	})
	if err != nil {
		return err.Error()
	}
	return text.String()
}

func TestRead(t *testing.T) {
	for _, statements := range []string{sites, sites + "PRAGMA journal_mode = WAL", sites + "CREATE TRIGGER s AFTER INSERT ON s BEGIN SELECT ST_IsEmpty(1); END"} {
		data := build(t, statements)
		before := string(data)
		if got := read(data); got != sitesText || string(data) != before {
			t.Errorf("changed: %v; read:\n%s", string(data) != before, got)
		}
	}
}

func TestNothingIsRunAndLimitsHold(t *testing.T) {
	const endless = " AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT max(i) AS geom FROM n;"
	const disguise = "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET rootpage = 2, type = 'table' WHERE name = 's'"
	large := strings.Repeat("x", 1<<20)
	for _, test := range []struct{ statements, want string }{
		{described + "CREATE VIEW s" + endless, ErrComputed.Error()},
		{described + "CREATE VIEW s" + endless + disguise, "malformed"},
		{described + "CREATE VIEW s" + endless + "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET name = x'730078' WHERE name = 's';" +
			"INSERT INTO sqlite_schema VALUES ('table', 's', 's', 2, 'CREATE TABLE IF NOT EXISTS s (geom)')", ErrComputed.Error()},
		{"CREATE VIEW gpkg_contents" + endless, ErrComputed.Error()},
		{described + "CREATE VIRTUAL TABLE s USING rtree(id, geom, b);" + disguise, ErrComputed.Error()},
		{described + "CREATE TABLE s (geom, a, b AS (a + 1) STORED); INSERT INTO s VALUES (NULL, 1); ALTER TABLE s ADD c AS (zeroblob(1e9))", "[a b] [c]\n1 [{1 true} {2 true}]"},
		{described + "CREATE TABLE s (a, geom AS (a))", "not stored"},
		{described, `"s" is missing`},
		{"CREATE TABLE other (a)", ErrNotGeoPackage.Error()},
		{sites + "UPDATE s SET geom = zeroblob(17 << 20) WHERE fid = 5", "more than 16 MB in one value"},
		{sites + strings.Repeat("INSERT INTO s (lit) SELECT lit FROM s;", 7) + "ALTER TABLE s ADD d DEFAULT '" + large + "'", "more than 256 MB of values"},
		{sites + "CREATE VIEW v AS SELECT '" + strings.Repeat(large, 4) + "'", "more than 4 MB of table definitions"},
	} {
		if got := read(build(t, test.statements)); !strings.Contains(got, test.want) {
			t.Errorf("%.200s: got %.200s, want %s", strings.TrimPrefix(test.statements, described), got, test.want)
		}
	}
}

func TestACutFileIsRefused(t *testing.T) {
	data := build(t, sites)
	for size := 16; size < len(data); size += 16 {
		if got := read(data[:size]); got != record.ErrCut.Error() {
			t.Fatalf("%d bytes: %s", size, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(build(f, sites))
	f.Add(build(f, sites+"CREATE VIEW v AS SELECT 1; ALTER TABLE s ADD c AS (fid + 1);"+strings.Repeat("INSERT INTO s (geom) SELECT geom FROM s;", 4)))
	f.Fuzz(func(_ *testing.T, data []byte) { read(data) })
}
