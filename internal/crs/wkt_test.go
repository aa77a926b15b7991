package crs_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/spanform/spanform/internal/crs"
)

const (
	etrs89 = `GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`
	bessel = `GEOGCS["Town",DATUM["Town datum",SPHEROID["Bessel 1841",6377397.155,299.1528128]%s],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`
	utm32  = `PROJCS["Zone",` + etrs89 + `,PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],` +
		`PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`
	townDatum2 = `GEOGCRS["Town",DATUM["Town datum",ELLIPSOID["Bessel 1841",6377397.155,299.1528128,LENGTHUNIT["metre",1]]],` +
		`CS[ellipsoidal,2],AXIS["lat",north],AXIS["lon",east],ANGLEUNIT["degree",0.0174532925199433]]`
	wgs84v2 = `GEOGCRS["WGS 84",DATUM["World Geodetic System 1984",ELLIPSOID["WGS 84",6378137,298.257223563]],` +
		`CS[ellipsoidal,2],AXIS["lat",north],AXIS["lon",east],ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",4326]]`
)

// customDefinitions have no code, and are meant for central Germany.
var customDefinitions = []string{
	strings.NewReplacer("9.0", "9.5", "500000.0", "1000.0", `"Meter",1.0`, `"Foot",0.3048`).Replace(utm32),
	strings.Replace(utm32, etrs89, fmt.Sprintf(bessel, ",TOWGS84[590,70,410,0.3,0.1,-2.4,6.5]"), 1),
	strings.Replace(utm32, etrs89, fmt.Sprintf(bessel, ""), 1),
	strings.Replace(utm32, `UNIT["Meter",1.0]`, `UNIT["Meter",1.0],AXIS["Y",WEST],AXIS["X",SOUTH]`, 1),
	`PROJCS["Cone",` + etrs89 + `,PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",100.0],PARAMETER["False_Northing",200.0],PARAMETER["Central_Meridian",9.0],` +
		`PARAMETER["Standard_Parallel_1",49.0],PARAMETER["Standard_Parallel_2",52.0],PARAMETER["Scale_Factor",1.0002],PARAMETER["Latitude_Of_Origin",48.0],UNIT["Meter",1.0]]`,
	`PROJCS["Chart",` + etrs89 + `,PROJECTION["Mercator"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",-4000000.0],PARAMETER["Central_Meridian",9.0],` +
		`PARAMETER["Standard_Parallel_1",50.0],UNIT["Meter",1.0]]`,
	`BOUNDCRS[SOURCECRS[` + townDatum2 + `],TARGETCRS[` + wgs84v2 + `],ABRIDGEDTRANSFORMATION["Shift",METHOD["Coordinate Frame rotation (geog2D domain)",ID["EPSG",9607]],` +
		`PARAMETER["X-axis translation",590],PARAMETER["Y-axis translation",70],PARAMETER["Z-axis translation",410],PARAMETER["X-axis rotation",1],` +
		`PARAMETER["Y-axis rotation",2],PARAMETER["Z-axis rotation",3],PARAMETER["Scale difference",1.00002]]]`,
}

func TestWhatADefinitionIsTakenFor(t *testing.T) {
	coded := strings.TrimSuffix(utm32, "]") + `,AUTHORITY["EPSG","25832"]]`
	for name, test := range map[string]struct {
		text, want string
		known      bool
	}{
		"no code":              {utm32, "EPSG:25832", true},
		"with heights":         {utm32 + `,VERTCS["DHHN92",VDATUM["DHHN92"],UNIT["Meter",1.0]]`, "EPSG:25832", true},
		"round, over lines":    {strings.NewReplacer("[", " (\r\n", "]", ")").Replace(utm32) + "\x00", "EPSG:25832", true},
		"belying its code":     {strings.Replace(coded, "9.0", "15.0", 1), "EPSG:25833", true},
		"only its code clear":  {strings.Replace(coded, "Transverse_Mercator", "Gauss-Boaga", 1), "EPSG:25832", true},
		"its own meridian":     {strings.Replace(utm32, "9.0", "9.5", 1), `"Zone"`, true},
		"another projection":   {strings.Replace(utm32, "Transverse_Mercator", "Cassini", 1), `"Zone"`, false},
		"an unknown parameter": {strings.Replace(utm32, `UNIT["Meter"`, `PARAMETER["Rotation",12],UNIT["Meter"`, 1), `"Zone"`, false},
		"a flat cone":          {strings.Replace(utm32, "Transverse_Mercator", "Lambert_Conformal_Conic_1SP", 1), `"Zone"`, false},
		"another planet":       {strings.Replace(utm32, "6378137.0", "3396190.0", 1), `"Zone"`, false},
		"local":                {`LOCAL_CS["Works ""A""",UNIT["metre",1]]`, `"Works \"A\""`, false},
	} {
		if s := parse(t, test.text); !strings.HasPrefix(s.String(), test.want) || s.Known() != test.known {
			t.Errorf("%s: got %s, known: %v", name, s, s.Known())
		}
	}
}

func TestADatumWithNoShiftIsNotAnchored(t *testing.T) {
	for text, want := range map[string]bool{fmt.Sprintf(bessel, ""): false, fmt.Sprintf(bessel, ",TOWGS84[1,2,3]"): true, etrs89: true} {
		if got := parse(t, text).Anchored(); got != want {
			t.Errorf("got %v for %s", got, text)
		}
	}
}

func TestMalformedWKT(t *testing.T) {
	for text, want := range map[string]string{
		utm32[:100]:               "cut short",
		utm32[:10]:                "cut short",
		utm32 + "]":               `unexpected "]"`,
		`PROJCS["a",,1]`:          "at byte 12",
		strings.Repeat("A[", 100): "nested deeper",
		"A[" + strings.Repeat("1,", 40000) + "1]": "limit of 64 KB",
	} {
		if _, err := crs.Parse(text); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%.40s gives %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range append([]string{utm32, wgs84v2, "urn:ogc:def:crs:EPSG::2154"}, customDefinitions...) {
		f.Add(text, 500000.0, 50.0)
	}
	f.Fuzz(func(t *testing.T, text string, x, y float64) {
		s, err := crs.Parse(text)
		if err != nil {
			return
		}
		if again := parse(t, s.ID()); s.Known() && (!again.Known() || !again.Same(s)) {
			t.Errorf("%s reads back as %s", s, again)
		}
		if lon, lat, ok := s.ToWGS84(x, y); ok && !(math.Abs(lon) <= 180 && math.Abs(lat) <= 90) {
			t.Errorf("%v, %v is at %v, %v", x, y, lon, lat)
		}
		if x, y, ok := s.FromWGS84(x, y); ok && math.IsNaN(x-x+y-y) || math.IsNaN(s.Distortion(x, y)) {
			t.Errorf("got %v, %v", x, y)
		}
	})
}
