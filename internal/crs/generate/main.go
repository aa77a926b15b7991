// Generate writes the tables in ../epsg from the EPSG dataset, as PROJ's database
// holds it. It leaves out every system that then disagrees with the installed GDAL.
//
// Run it with go generate ./internal/crs.
package main

import (
	"database/sql"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing/fstest"

	_ "github.com/mattn/go-sqlite3"

	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/crs/gdalcheck"
)

func main() {
	path := flag.String("db", "/usr/share/proj/proj.db", "PROJ's database")
	flag.Parse()
	log.SetFlags(0)
	connection, err := sql.Open("sqlite3", "file:"+*path+"?mode=ro")
	check(err)
	db := newDatabase(connection)
	systems := db.systems()
	files := fstest.MapFS{}
	add(files, "datums", "code radius inverse_flattening meridian names", db.datums())
	add(files, "shifts", "datum accuracy offshore west south east north tx ty tz rx ry rz ppm operations", db.shifts())
	add(files, "compounds", "code horizontal", db.compounds())
	addSystems(files, systems)
	dropDisagreeing(crs.NewRegistry(files), systems)
	addSystems(files, systems)
	for name, file := range files {
		check(os.WriteFile(name, file.Data, 0o644))
	}
	db.each(`SELECT value FROM metadata WHERE key = 'EPSG.VERSION'`, func(rows *sql.Rows) {
		var version string
		check(rows.Scan(&version))
		log.Printf("%d systems of EPSG %s agree with GDAL", len(crs.NewRegistry(files).Codes()), version)
	})
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func dropDisagreeing(registry *crs.Registry, systems []*system) {
	systems = slices.DeleteFunc(slices.Clone(systems), func(s *system) bool { return !s.supported })
	cases := make([]gdalcheck.Case, len(systems))
	for i, s := range systems {
		ours := registry.System(s.code)
		cases[i] = gdalcheck.Case{Definition: ours.ID(), System: ours, Area: ours.Area()}
	}
	gaps, err := gdalcheck.Gaps(cases)
	check(err)
	for i, s := range systems {
		if s.supported = gaps[i] <= gdalcheck.Tolerance; !s.supported {
			log.Printf("left out: %s is %.1f m from GDAL", cases[i].System, gaps[i])
		}
	}
}

func addSystems(files fstest.MapFS, systems []*system) {
	var supported, others []string
	for _, s := range systems {
		switch {
		case s.supported:
			supported = append(supported, line(s.code, s.datum, s.method, s.unit, s.lat, s.lon, s.scale, s.parallels[0], s.parallels[1],
				s.easting, s.northing, s.area.West, s.area.South, s.area.East, s.area.North, s.name))
		case s.method == geographic:
			others = append(others, line(s.code, geographic, s.name))
		default:
			others = append(others, line(s.code, "projected", s.name))
		}
	}
	add(files, "systems", "code datum method unit lat lon scale parallel1 parallel2 easting northing west south east north name", supported)
	add(files, "others", "code kind name", others)
}

func add(files fstest.MapFS, name, header string, lines []string) {
	files["epsg/"+name+".tsv"] = &fstest.MapFile{Data: []byte(strings.ReplaceAll(header, " ", "\t") + "\n" + strings.Join(lines, ""))}
}

// line rounds numbers to 12 digits, which drops the noise of converting their units.
func line(cells ...any) string {
	texts := make([]string, len(cells))
	for i, cell := range cells {
		texts[i] = fmt.Sprint(cell)
		if number, is := cell.(float64); is {
			rounded, _ := strconv.ParseFloat(strconv.FormatFloat(number, 'g', 12, 64), 64)
			if texts[i] = strconv.FormatFloat(rounded, 'f', -1, 64); math.Abs(rounded) < 1e-9 {
				texts[i] = "0"
			}
		}
	}
	return strings.Join(texts, "\t") + "\n"
}
