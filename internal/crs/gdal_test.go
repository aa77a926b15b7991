package crs_test

import (
	"flag"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/crs"
	"github.com/spanform/spanform/internal/crs/gdalcheck"
)

var everyCode = flag.Bool("every-code", false, "compare the whole table with GDAL, which takes minutes")

// usualCodes have between them each projection, unit, order of axes and kind of datum shift.
var usualCodes = []int{
	2154, 27572, 27700, 31370, 31287, 31467, 25832, 32633, 32760, 3006, 2180, 2039, 2100, 2263, 2222, 3347, 3112,
	24378, 2048, 29903, 3857, 3395, 3832, 3994, 20790, 5174, 4326, 4277, 4807, 4301,
}

// program finds one of GDAL's. Without it the test is skipped, except in CI, which must run it.
func program(t *testing.T, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatalf("%s is not on the PATH, and CI needs it", name)
	} else if err != nil {
		t.Skipf("skipped: %s is not on the PATH", name)
	}
	return path
}

func agree(t *testing.T, cases []gdalcheck.Case) {
	t.Helper()
	program(t, "ogr2ogr")
	gaps, err := gdalcheck.Gaps(cases)
	if err != nil {
		t.Fatal(err)
	}
	worst, within := 0.0, 0
	for i, gap := range gaps {
		if !(gap <= gdalcheck.Tolerance) {
			t.Errorf("%s is %.1f m from GDAL", cases[i].Definition, gap)
		}
		if worst = max(worst, gap); gap <= 0.1 {
			within++
		}
	}
	t.Logf("%d systems, %d within 0.1 m of GDAL, the worst %.2f m", len(cases), within, worst)
}

func TestCodesAgreeWithGDAL(t *testing.T) {
	t.Parallel()
	codes := usualCodes
	if *everyCode {
		codes = crs.EPSG().Codes()
	}
	var cases []gdalcheck.Case
	for _, code := range codes {
		s := crs.EPSG().System(code)
		cases = append(cases, gdalcheck.Case{Definition: s.ID(), System: s, Area: s.Area()})
	}
	agree(t, cases)
}

func TestDefinitionsWithNoCodeAgreeWithGDAL(t *testing.T) {
	t.Parallel()
	var cases []gdalcheck.Case
	for _, text := range customDefinitions {
		cases = append(cases, gdalcheck.Case{Definition: text, System: parse(t, text), Area: crs.Area{West: 8, South: 49, East: 10, North: 51}})
	}
	agree(t, cases)
}

// The codes are taken out of the definitions, so that only what they say can lead back to the system.
func TestGDALsDefinitionsAreRecognised(t *testing.T) {
	t.Parallel()
	for _, code := range []int{2154, 27572, 27700, 31467, 2263, 2048, 3857, 3994, 20790, 4807, 7405} {
		output, err := exec.Command(program(t, "gdalsrsinfo"), "--single-line", "-o", "wkt_all", "EPSG:"+strconv.Itoa(code)).Output()
		if err != nil {
			t.Fatal(err)
		}
		dialects := 0
		for line := range strings.Lines(string(output)) {
			if !strings.Contains(line, "[") {
				continue
			}
			dialects++
			if got, want := parse(t, strings.ReplaceAll(line, `"EPSG"`, `"none"`)), crs.EPSG().System(code); got.ID() != want.ID() {
				t.Errorf("got %s, want %s from %s", got, want, line)
			}
		}
		if dialects < 3 {
			t.Errorf("too few dialects in %s", output)
		}
	}
}
