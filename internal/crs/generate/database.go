package main

import (
	"database/sql"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/crs"
)

// database is PROJ's. Only what has the authority EPSG is read.
type database struct {
	*sql.DB
	units map[int]float64     // in metres, degrees or unity
	areas map[object]crs.Area // the first that each object has
	// offshore holds the objects whose area is at sea.
	offshore map[object]bool
}

// object is a row of a table.
type object struct {
	table string
	code  int
}

func newDatabase(connection *sql.DB) *database {
	db := &database{connection, map[int]float64{}, map[object]crs.Area{}, map[object]bool{}}
	db.each(`SELECT code, type, conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND conv_factor NOT NULL`, func(rows *sql.Rows) {
		var code int
		var kind string
		var factor float64
		if check(rows.Scan(&code, &kind, &factor)); kind == "angle" {
			factor *= 180 / math.Pi
		}
		db.units[code] = factor
	})
	db.each(`SELECT object_table_name, object_code, west_lon, south_lat, east_lon, north_lat, instr(e.description, '- offshore') > 0
		FROM usage u JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
		WHERE object_auth_name = 'EPSG' AND west_lon NOT NULL ORDER BY u.code DESC`, func(rows *sql.Rows) {
		var o object
		var a crs.Area
		var offshore bool
		check(rows.Scan(&o.table, &o.code, &a.West, &a.South, &a.East, &a.North, &offshore))
		db.areas[o], db.offshore[o] = a, offshore
	})
	return db
}

func (db *database) each(query string, read func(*sql.Rows)) {
	rows, err := db.Query(query)
	check(err)
	defer rows.Close()
	for rows.Next() {
		read(rows)
	}
	check(rows.Err())
}

// measure is a value with the code of its unit. Both may be null.
type measure struct {
	value sql.NullFloat64
	unit  sql.NullInt64
}

// plain converts to metres, degrees or unity.
func (db *database) plain(m measure) float64 {
	const sexagesimal = 9110 // DDD.MMSSsss
	if m.unit.Int64 != sexagesimal {
		return m.value.Float64 * db.units[int(m.unit.Int64)]
	}
	whole, digits, _ := strings.Cut(fmt.Sprintf("%.11f", math.Abs(m.value.Float64)), ".")
	degrees, _ := strconv.ParseFloat(whole, 64)
	minutes, _ := strconv.ParseFloat(digits[:2], 64)
	seconds, _ := strconv.ParseFloat(digits[2:4]+"."+digits[4:], 64)
	return math.Copysign(degrees+minutes/60+seconds/3600, m.value.Float64)
}

// datums lists each with the names that it and its geographic systems go by.
func (db *database) datums() (lines []string) {
	names := map[int][]string{}
	db.each(`SELECT code, name FROM geodetic_datum WHERE auth_name = 'EPSG'
		UNION SELECT code, alt_name FROM alias_name WHERE auth_name = 'EPSG' AND table_name = 'geodetic_datum'
		UNION SELECT datum_code, name FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'
		UNION SELECT datum_code, alt_name FROM alias_name a JOIN geodetic_crs USING (auth_name, code)
			WHERE auth_name = 'EPSG' AND table_name = 'geodetic_crs' AND type = 'geographic 2D' AND source = 'ESRI'`, func(rows *sql.Rows) {
		var code int
		var name string
		check(rows.Scan(&code, &name))
		names[code] = append(names[code], crs.FoldName(name))
	})
	db.each(`SELECT d.code, semi_major_axis, e.uom_code, inv_flattening, semi_minor_axis, longitude, m.uom_code FROM geodetic_datum d
		JOIN ellipsoid e ON e.auth_name = ellipsoid_auth_name AND e.code = ellipsoid_code
		JOIN prime_meridian m ON m.auth_name = prime_meridian_auth_name AND m.code = prime_meridian_code
		WHERE d.auth_name = 'EPSG' ORDER BY d.deprecated, d.code`, func(rows *sql.Rows) {
		var code int
		var radius, meridian measure
		var inverseFlattening, minor sql.NullFloat64
		check(rows.Scan(&code, &radius.value, &radius.unit, &inverseFlattening, &minor, &meridian.value, &meridian.unit))
		if major := radius.value.Float64; minor.Valid && minor.Float64 != major {
			inverseFlattening.Float64 = major / (major - minor.Float64)
		}
		slices.Sort(names[code])
		lines = append(lines, line(code, db.plain(radius), inverseFlattening.Float64, db.plain(meridian), "|"+strings.Join(slices.Compact(names[code]), "|")+"|"))
	})
	return lines
}

func (db *database) compounds() (lines []string) {
	db.each(`SELECT code, horiz_crs_code FROM compound_crs WHERE auth_name = 'EPSG' ORDER BY code`, func(rows *sql.Rows) {
		var code, horizontal int
		check(rows.Scan(&code, &horizontal))
		lines = append(lines, line(code, horizontal))
	})
	return lines
}
