package main

import (
	"database/sql"
	"fmt"
	"slices"

	"github.com/spanform/spanform/internal/crs"
)

// system is a row of systems.tsv if it is supported, and else of others.tsv.
type system struct {
	code, datum           int
	name, method          string
	unit, lat, lon, scale float64
	parallels             [2]float64
	easting, northing     float64
	area                  crs.Area
	supported             bool
}

const (
	geographic      = "geographic"
	southOrientated = 9808
)

// methods holds the projections by EPSG's codes. A geographic system has none.
var methods = map[int]string{0: geographic, 9807: "tm", southOrientated: "tm", 9801: "lcc", 9802: "lcc", 9804: "mercator", 9805: "mercator", 1024: "web"}

// systems lists them so that, of those that mean the same, the usual one comes
// first: it is current, has two dimensions, and is no variant with other axes.
func (db *database) systems() (systems []*system) {
	const parameterCount = 6
	parameters, none := "", ""
	for i := 1; i <= parameterCount; i++ {
		parameters += fmt.Sprintf(", param%d_code, param%[1]d_value, param%[1]d_uom_code", i)
		none += ", NULL, NULL, NULL"
	}
	db.each(`WITH axes AS (
			SELECT a.coordinate_system_code AS code, a.orientation || ' ' || b.orientation AS directions, a.uom_code AS unit
			FROM axis a JOIN axis b USING (coordinate_system_auth_name, coordinate_system_code)
			WHERE coordinate_system_auth_name = 'EPSG' AND a.coordinate_system_order = 1 AND b.coordinate_system_order = 2)
		SELECT s.deprecated, s.name GLOB '*([EN]-[EN])*', s.code, 'projected_crs', s.name, datum_code, directions, unit, coalesce(method_code, -1)`+parameters+`
			FROM projected_crs s JOIN axes ON axes.code = s.coordinate_system_code
			JOIN geodetic_crs g ON g.auth_name = geodetic_crs_auth_name AND g.code = geodetic_crs_code
			JOIN conversion_table c ON c.auth_name = conversion_auth_name AND c.code = conversion_code WHERE s.auth_name = 'EPSG'
		UNION ALL SELECT deprecated, type != 'geographic 2D' OR directions != 'north east', s.code, 'geodetic_crs', name, datum_code, directions, unit, 0`+none+`
			FROM geodetic_crs s JOIN axes ON axes.code = coordinate_system_code WHERE auth_name = 'EPSG' AND type LIKE 'geographic%'
		ORDER BY 1, 2, 3`, func(rows *sql.Rows) {
		s := &system{scale: 1}
		var table, directions string
		var unit, method int
		var codes [parameterCount]sql.NullInt64
		var values [parameterCount]measure
		cells := []any{new(bool), new(bool), &s.code, &table, &s.name, &s.datum, &directions, &unit, &method}
		for i := range codes {
			cells = append(cells, &codes[i], &values[i].value, &values[i].unit)
		}
		check(rows.Scan(cells...))
		s.method, s.unit, s.area = methods[method], db.units[unit], db.areas[object{table, s.code}]
		given := map[int64]float64{}
		for i, code := range codes {
			given[code.Int64] = db.plain(values[i])
		}
		s.setParameters(given)
		upright := directions == "east north" || directions == "north east"
		if method == southOrientated {
			s.scale, upright = -s.scale, directions == "west south"
		}
		s.supported = s.method != "" && s.unit != 0 && upright && s.area != crs.Area{}
		systems = append(systems, s)
	})
	return systems
}

// setParameters takes them by EPSG's codes. Each method has a natural or a false origin, never both.
func (s *system) setParameters(given map[int64]float64) {
	s.lat, s.lon = given[8801]+given[8821], given[8802]+given[8822]
	s.easting, s.northing = given[8806]+given[8826], given[8807]+given[8827]
	if scale, set := given[8805]; set {
		s.scale = scale
	}
	var parallels []float64
	for _, code := range []int64{8823, 8824} {
		if parallel, set := given[code]; set {
			parallels = append(parallels, parallel)
		}
	}
	if parallels != nil {
		s.parallels = [2]float64{slices.Min(parallels), slices.Max(parallels)}
	} else if s.method == "lcc" {
		s.parallels = [2]float64{s.lat, s.lat}
	}
}
