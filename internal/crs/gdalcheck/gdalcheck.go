// Package gdalcheck measures how far package crs is from GDAL, for the generator
// of its tables and for its tests. It needs ogr2ogr.
package gdalcheck

import (
	"fmt"
	"html"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/internal/crs"
)

// Tolerance is the gap, in metres, up to which a system agrees with GDAL.
const Tolerance = 5

// shares place a lattice of points in an area. They are uneven, so that no point is on a round degree, where areas end.
var shares = []float64{0.0513, 0.2771, 0.5037, 0.7309, 0.9491}

// Case is a system as GDAL is told of it, and as package crs has it.
type Case struct {
	Definition string
	System     *crs.System
	Area       crs.Area
}

type point [2]float64

// job is some points to convert.
type job struct {
	from, to string
	points   []point
}

// Gaps gives, for each case, the largest distance in metres between GDAL's result
// and ours, in both directions, at 25 points across its area. It is infinite if
// either fails at a point.
func Gaps(cases []Case) ([]float64, error) {
	const batch = 100 // GDAL slows down with the number of layers
	var gaps []float64
	for part := range slices.Chunk(cases, batch) {
		var jobs []job
		for _, c := range part {
			there, back := job{from: "EPSG:4326", to: c.Definition}, job{from: c.Definition, to: "EPSG:4326"}
			for _, east := range shares {
				for _, north := range shares {
					lon, lat := c.Area.At(east, north)
					x, y, _ := c.System.FromWGS84(lon, lat) // a failure shows in gap
					there.points, back.points = append(there.points, point{lon, lat}), append(back.points, point{x, y})
				}
			}
			jobs = append(jobs, there, back)
		}
		results, err := convert(jobs)
		if err != nil {
			return nil, err
		}
		for i, c := range part {
			gaps = append(gaps, gap(c.System, jobs[2*i+1].points, results[2*i], results[2*i+1]))
		}
	}
	return gaps, nil
}

// gap compares our coordinates of some places with GDAL's, and where each of us takes ours back to.
func gap(s *crs.System, ours, theirs, theirPlaces []point) (worst float64) {
	if len(theirs) != len(ours) || len(theirPlaces) != len(ours) {
		return math.Inf(1)
	}
	for i, p := range ours {
		lon, lat, ok := s.ToWGS84(p[0], p[1])
		// The forward gap is scaled from a small step, so that both ends have the same datum shift.
		const step = 1e-3
		nearLon, nearLat, nearOK := s.ToWGS84(p[0]+step*(theirs[i][0]-p[0]), p[1]+step*(theirs[i][1]-p[1]))
		if !ok || !nearOK {
			return math.Inf(1)
		}
		worst = max(worst, metres(point{lon, lat}, theirPlaces[i]), metres(point{lon, lat}, point{nearLon, nearLat})/step)
	}
	return worst
}

// metres is the distance between two places that are close together.
func metres(a, b point) float64 {
	const perDegree = 111_700 // at most
	return perDegree * math.Hypot(math.Remainder(a[0]-b[0], 360)*math.Cos(a[1]*math.Pi/180), a[1]-b[1])
}

// convert runs the jobs in one process, as the layers of a virtual data set. Points that GDAL fails at are left out.
func convert(jobs []job) ([][]point, error) {
	dir, err := os.MkdirTemp("", "gdalcheck")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	var layers strings.Builder
	for i, j := range jobs {
		table := []byte("east,north\n")
		for _, p := range j.points {
			table = fmt.Appendf(table, "%.12f,%.12f\n", p[0], p[1])
		}
		if err := os.WriteFile(filepath.Join(dir, strconv.Itoa(i)+".csv"), table, 0o600); err != nil {
			return nil, err
		}
		fmt.Fprintf(&layers, `<OGRVRTWarpedLayer><OGRVRTLayer name="%d"><SrcDataSource relativeToVRT="1">%[1]d.csv</SrcDataSource>`+
			`<GeometryField encoding="PointFromColumns" x="east" y="north"/><LayerSRS>%s</LayerSRS></OGRVRTLayer><TargetSRS>%s</TargetSRS></OGRVRTWarpedLayer>`,
			i, html.EscapeString(j.from), html.EscapeString(j.to))
	}
	all := filepath.Join(dir, "all.vrt")
	if err := os.WriteFile(all, []byte("<OGRVRTDataSource>"+layers.String()+"</OGRVRTDataSource>"), 0o600); err != nil {
		return nil, err
	}
	out := filepath.Join(dir, "out")
	command := exec.Command("ogr2ogr", "-f", "CSV", "-lco", "GEOMETRY=AS_XY", "-skipfailures", out, all)
	command.Env = append(os.Environ(), "PROJ_NETWORK=OFF")
	if complaints, err := command.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("ogr2ogr: %w: %s", err, complaints)
	}
	results := make([][]point, len(jobs))
	for i := range results {
		table, _ := os.ReadFile(filepath.Join(out, strconv.Itoa(i)+".csv")) // there is none for a system that GDAL rejects
		for line := range strings.Lines(string(table)) {
			var p point
			if _, err := fmt.Sscanf(line, "%g,%g", &p[0], &p[1]); err == nil {
				results[i] = append(results[i], p)
			}
		}
	}
	return results, nil
}
