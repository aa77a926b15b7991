package main

import (
	"cmp"
	"database/sql"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/crs"
)

const (
	wgs84Datum      = 6326
	unknownAccuracy = 9999
)

// operation leads from one datum to another by a Helmert transformation in the
// position vector convention. Its terms are small, so those of a chain add up.
type operation struct {
	codes    string
	name     string
	from, to int
	accuracy float64
	area     crs.Area
	offshore bool
	terms    [7]float64 // metres, seconds of arc, and parts per million
	// current is false for one that is deprecated or superseded, which is only good as a step of a listed chain.
	current bool
}

func (o operation) reversed() operation {
	o.from, o.to = o.to, o.from
	for i := range o.terms {
		o.terms[i] = -o.terms[i]
	}
	return o
}

// steps counts the transformations that PROJ runs for the operation.
func (o operation) steps() int {
	if o.terms == [7]float64{} {
		return 0
	}
	return 1
}

// then appends an operation. The area may come out empty.
func (o operation) then(next operation) operation {
	o.codes, o.name, o.to = o.codes+"+"+next.codes, o.name+" + "+next.name, next.to
	o.accuracy, o.offshore = min(o.accuracy+next.accuracy, unknownAccuracy), false
	for i := range o.terms {
		o.terms[i] += next.terms[i]
	}
	o.area = intersection(o.area, next.area)
	return o
}

// intersection is the widest piece that two areas share, or the zero area.
func intersection(a, b crs.Area) (shared crs.Area) {
	south, north := max(a.South, b.South), min(a.North, b.North)
	for _, turn := range []float64{-360, 0, 360} {
		west, east := max(a.West, b.West+turn), min(a.West+a.Width(), b.West+b.Width()+turn)
		if north > south && east-west > shared.Width() {
			shared = crs.Area{West: math.Remainder(west, 360), South: south, East: math.Remainder(east, 360), North: north}
		}
	}
	return shared
}

// shifts lists, for each datum, the operations that lead straight to WGS 84, or
// if there are none, those that do by way of one other datum. They are in the
// order in which PROJ prefers those that cover as much of a system's area.
func (db *database) shifts() (lines []string) {
	operations := db.operations()
	from := map[int][]operation{}
	for _, code := range slices.Sorted(maps.Keys(operations)) {
		if o := operations[code]; o.current && o.from != o.to {
			from[o.from], from[o.to] = append(from[o.from], o), append(from[o.to], o.reversed())
		}
	}
	direct := func(datum int) []operation {
		return slices.DeleteFunc(slices.Clone(from[datum]), func(o operation) bool { return o.to != wgs84Datum })
	}
	delete(from, wgs84Datum)
	for _, datum := range slices.Sorted(maps.Keys(from)) {
		found := direct(datum)
		if len(found) == 0 {
			for _, first := range from[datum] {
				for _, second := range direct(first.to) {
					if both := first.then(second); both.area != (crs.Area{}) {
						found = append(found, both)
					}
				}
			}
		}
		slices.SortStableFunc(found, func(a, b operation) int {
			return cmp.Or(cmp.Compare(a.accuracy, b.accuracy), a.steps()-b.steps(), len(a.name)-len(b.name), strings.Compare(b.name, a.name))
		})
		for _, o := range found {
			offshore, t := 0, o.terms
			if o.offshore {
				offshore = 1
			}
			lines = append(lines, line(datum, o.accuracy, offshore, o.area.West, o.area.South, o.area.East, o.area.North, t[0], t[1], t[2], t[3], t[4], t[5], t[6], o.codes))
		}
	}
	return lines
}

// operationColumns and operationJoins are what the tables of operations, named o, have in common.
const (
	operationColumns = `o.code, o.name, s.datum_code, t.datum_code, coalesce(accuracy, 9999), NOT o.deprecated AND o.code NOT IN (
		SELECT superseded_code FROM supersession WHERE superseded_auth_name = 'EPSG' AND same_source_target_crs AND replacement_table_name != 'grid_transformation')`
	operationJoins = ` o JOIN geodetic_crs s ON s.auth_name = source_crs_auth_name AND s.code = source_crs_code
		JOIN geodetic_crs t ON t.auth_name = target_crs_auth_name AND t.code = target_crs_code WHERE o.auth_name = 'EPSG'`
)

func (db *database) scanOperation(rows *sql.Rows, table string, more ...any) (code int, o operation) {
	check(rows.Scan(append([]any{&code, &o.name, &o.from, &o.to, &o.accuracy, &o.current}, more...)...))
	o.codes, o.area, o.offshore = strconv.Itoa(code), db.areas[object{table, code}], db.offshore[object{table, code}]
	return code, o
}

// operations gives the Helmert transformations, the changes of prime meridian,
// which move nothing, and the listed chains of those.
func (db *database) operations() map[int]operation {
	operations := map[int]operation{}
	db.each(`SELECT `+operationColumns+`, instr(method_name, 'Coordinate Frame') OR instr(method_name, '(CF'),
		tx, ty, tz, translation_uom_code, rx, ry, rz, rotation_uom_code, scale_difference, scale_difference_uom_code,
		coalesce(px, 0), coalesce(py, 0), coalesce(pz, 0) FROM helmert_transformation`+operationJoins, func(rows *sql.Rows) {
		var frame bool
		var m [7]measure
		var pivot [3]float64
		code, o := db.scanOperation(rows, "helmert_transformation", &frame, &m[0].value, &m[1].value, &m[2].value, &m[0].unit,
			&m[3].value, &m[4].value, &m[5].value, &m[3].unit, &m[6].value, &m[6].unit, &pivot[0], &pivot[1], &pivot[2])
		for i := range m {
			m[i].unit = m[i/3*3].unit
			if o.terms[i] = db.plain(m[i]) * [...]float64{1, 3600, 1e6}[i/3]; frame && i/3 == 1 {
				o.terms[i] = -o.terms[i]
			}
		}
		for i := range pivot { // to turn about a pivot is to turn about the centre, and move
			j, k := (i+1)%3, (i+2)%3
			o.terms[i] -= (o.terms[3+j]*pivot[k]-o.terms[3+k]*pivot[j])/3600*math.Pi/180 + o.terms[6]*pivot[i]/1e6
		}
		operations[code] = o
	})
	db.each(`SELECT `+operationColumns+` FROM other_transformation`+operationJoins+` AND method_code = 9601`, func(rows *sql.Rows) {
		code, o := db.scanOperation(rows, "other_transformation")
		o.accuracy = 0
		operations[code] = o
	})
	db.each(`SELECT `+operationColumns+`, (SELECT group_concat(step_code) FROM (SELECT step_code FROM concatenated_operation_step
		WHERE operation_auth_name = 'EPSG' AND operation_code = o.code ORDER BY step_number)) FROM concatenated_operation`+operationJoins, func(rows *sql.Rows) {
		var steps string
		code, o := db.scanOperation(rows, "concatenated_operation", &steps)
		chain := operation{to: o.from}
		for text := range strings.SplitSeq(steps, ",") {
			number, _ := strconv.Atoi(text)
			step, known := operations[number]
			if !known {
				return
			}
			if step.from != chain.to {
				step = step.reversed()
			}
			chain = chain.then(step)
		}
		o.terms = chain.terms
		operations[code] = o
	})
	return operations
}
