package config_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner/network"
)

// A hub at 11.9 E, 52 N and a farm at 12.1 E, 52.1 N, as gdaltransform gives them.
// On the ellipsoid they are groundMetres apart.
var hubAndFarm = map[string][2]string{
	"4326":  {"11.9000000,52.0000000", "12.1000000,52.1000000"},
	"4230":  {"11.9011065,52.0007183", "12.1011037,52.1007132"},
	"25832": {"699066.064,5765009.565", "712316.795,5776694.820"},
	"25833": {"287208.378,5765576.403", "301378.095,5776128.478"},
	"3857":  {"1324701.940,6800125.454", "1346965.839,6818226.972"},
	"3034":  {"4126014.471,2801620.171", "4138970.379,2812721.579"},
	"31468": {"4493236.422,5762906.449", "4506956.545,5774033.489"},
	"3035":  {"4451471.151,3211700.508", "4464879.547,3223200.236"},
}

const groundMetres = 17665

const catalogOnly = "catalog \"main\" {\n  channel \"a\" { capacity = 10 }\n}\n"

// declaring is GeoJSON of one point. With no code it declares no system.
func declaring(code, name, position string) string {
	crs := ""
	if code != "" {
		crs = `"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::` + code + `"}}, `
	}
	return `{"type": "FeatureCollection", ` + crs + `"features": [{"type": "Feature", "properties": {"name": "` + name + `"}, ` +
		`"geometry": {"type": "Point", "coordinates": [` + position + `]}}]}`
}

// part is the hub or the farm in a configuration.
type part func(f files, name string, index int)

func inTable(file string, content func(name string, index int) string, lines ...string) part {
	return func(f files, name string, index int) {
		kind := [...]string{`switches "z" {`, "sites \"s\" {\ndemand = 1"}[index]
		f[name+file] = content(name, index)
		f[name+".hcl"] = fmt.Sprintf("%s\nfile = %q\n%s\n}\n", kind, name+file, strings.Join(lines, "\n"))
	}
}

// geoJSON has coordinates in one system, and declares another or the same.
func geoJSON(in, declared string, lines ...string) part {
	return inTable(".geojson", func(name string, i int) string { return declaring(declared, name, hubAndFarm[in][i]) }, lines...)
}

func csv(in, header string, lines ...string) part {
	return inTable(".csv", func(name string, i int) string {
		return "name," + header + "\n" + name + "," + hubAndFarm[in][i] + "\n"
	}, lines...)
}

func wkt(in, prefix string, lines ...string) part {
	return inTable(".csv", func(name string, i int) string {
		return fmt.Sprintf("name,wkt\n%s,%sPOINT (%s)\n", name, prefix, strings.Replace(hubAndFarm[in][i], ",", " ", 1))
	}, lines...)
}

func inBlock(in string) part {
	return func(f files, name string, index int) {
		x, y, _ := strings.Cut(hubAndFarm[in][index], ",")
		f[name+".hcl"] = fmt.Sprintf("%s\nx = %s\ny = %s\n}\n", [...]string{`switch "hub" {`, "site \"farm\" {\ndemand = 1"}[index], x, y)
	}
}

func hubWithFarm(hub, farm part, networkCRS string) files {
	f := files{"base.hcl": catalogOnly}
	if networkCRS != "" {
		f["base.hcl"] += "network \"n\" { crs = " + networkCRS + " }\n"
	}
	hub(f, "hub", 0)
	farm(f, "farm", 1)
	return f
}

func TestLengthsAreThoseOnTheGround(t *testing.T) {
	const globe, plane = "", "no system"
	for name, test := range map[string]struct {
		hub, farm               part
		network, frame, warning string
	}{
		"one grid":                  {hub: geoJSON("25832", "25832"), farm: geoJSON("25832", "25832"), frame: "EPSG:25832"},
		"one grid by two codes":     {hub: geoJSON("25832", "3044"), farm: geoJSON("25832", "25832"), frame: "EPSG:25832"},
		"a block beside a grid":     {hub: inBlock("25832"), farm: geoJSON("25832", "25832"), frame: "EPSG:25832"},
		"the network's grid":        {hub: inBlock("31468"), farm: csv("31468", "x,y"), network: "31468", frame: "EPSG:31468"},
		"no system":                 {hub: inBlock("25832"), farm: csv("25832", "x,y"), frame: plane},
		"Web Mercator":              {hub: geoJSON("3857", "3857"), farm: geoJSON("3857", "3857")},
		"a grid of false metres":    {hub: geoJSON("3034", "3034"), farm: geoJSON("3034", "3034")},
		"two zones":                 {hub: geoJSON("25832", "25832"), farm: geoJSON("25833", "25833")},
		"another datum":             {hub: geoJSON("4230", "4230"), farm: csv("4326", "lon,lat")},
		"degrees as x and y":        {hub: inBlock("4326"), farm: csv("4230", "x,y", `crs = "EPSG:4230"`), network: `"EPSG:4326"`},
		"degrees beside the grid":   {hub: inBlock("25832"), farm: wkt("4326", ""), network: `"EPSG:25832"`},
		"the block over the file":   {hub: geoJSON("4326", ""), farm: geoJSON("31468", "3857", `crs = "EPSG:31468"`)},
		"the file over the network": {hub: inBlock("25832"), farm: geoJSON("3857", "3857"), network: `"EPSG:25832"`},
		"undeclared GeoJSON":        {hub: geoJSON("25833", ""), farm: geoJSON("3857", "", `crs = "EPSG:3857"`), network: `"EPSG:25833"`},
		"points with a system":      {hub: csv("4326", "lon,lat"), farm: wkt("3857", "SRID=3857;")},
		"metres headed lon and lat": {hub: csv("4326", "lon,lat"), farm: csv("25833", "lon,lat", `crs = "EPSG:25833"`)},
		"a column named crs":        {hub: inBlock("25832"), farm: inTable(".csv", func(string, int) string { return "name,crs,x,y\nfarm,EPSG:3857," + hubAndFarm["25832"][1] }), frame: plane},
		"converted by hand": {
			hub: geoJSON("3857", "3857", "x = row.x * 0.615", "y = row.y * 0.615"), farm: geoJSON("3857", "3857", "x = row.x * 0.615", "y = row.y * 0.615"), frame: plane,
		},
		"a block beside Web Mercator": {hub: inBlock("3857"), farm: geoJSON("3857", "3857"), warning: "Coordinate system guessed"},
		"degrees called a grid":       {hub: csv("4326", "lon,lat"), farm: geoJSON("4326", "25832"), warning: "look like degrees"},
		"a grid called degrees":       {hub: inBlock("25832"), farm: geoJSON("25832", "4326"), frame: plane, warning: "too large for degrees"},
		"unsupported, alone": {
			hub: inBlock("3035"), farm: geoJSON("3035", "3035"), frame: plane,
			warning: `EPSG:3035 (ETRS89-extended / LAEA Europe), which is not supported, so it was read as metres on a plane`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			c, diags := config.Load(hubWithFarm(test.hub, test.farm, test.network).write(t), config.Options{})
			if diags.HasErrors() || len(diags) != min(1, len(test.warning)) {
				t.Fatalf("want the warning %q, got:\n%s", test.warning, words(diags))
			}
			mentions(t, diags, test.warning)
			p := c.Problem
			equal(t, p.Geographic, test.frame == globe)
			equal(t, p.CRS, strings.TrimPrefix(test.frame, plane))
			if length := (&network.Route{Geographic: p.Geographic, Points: []network.Point{*p.Sites[0].Place, *p.Switches[0].Place}}).Length(); math.Abs(float64(length)/groundMetres-1) > 0.005 {
				t.Errorf("the link is %v km", length)
			}
			if farm := p.Sites[0].Place; p.Geographic && math.Hypot(farm.X-12.1, farm.Y-52.1) > 3e-5 {
				t.Errorf("the farm is at %v", farm)
			}
		})
	}
}

func TestOneGridOfTrueMetresKeepsItsCoordinates(t *testing.T) {
	declared := hubWithFarm(geoJSON("25832", "25832"), geoJSON("25832", "25832"), "").load(t, config.Options{}).Problem
	plain := hubWithFarm(inBlock("25832"), csv("25832", "x,y"), "").load(t, config.Options{}).Problem
	plain.CRS = "EPSG:25832"
	equal(t, declared, plain)
}

func TestSystemsThatCannotBeUsed(t *testing.T) {
	degrees := csv("4326", "lon,lat")
	for name, test := range map[string]struct {
		hub, farm part
		network   string
		fails     bool
		phrases   []string
	}{
		"unsupported, mixed": {degrees, geoJSON("3035", "3035"), "", true, []string{"EPSG:3035", "cannot be mixed", "ogr2ogr -t_srs EPSG:4326 farm-converted.gpkg farm.geojson"}},
		"unsupported table": {degrees, csv("3035", "East,North", `crs = "EPSG:3035"`), "", true,
			[]string{"ogr2ogr -s_srs EPSG:3035 -t_srs EPSG:4326 -oo X_POSSIBLE_NAMES=East -oo Y_POSSIBLE_NAMES=North farm-converted.gpkg farm.csv"}},
		"unsupported block":  {inBlock("3035"), degrees, `"EPSG:3035"`, true, []string{"ogr2ogr -s_srs EPSG:3035", "| gdaltransform"}},
		"x and y of nowhere": {inBlock("25832"), degrees, "", true, []string{"Mixed coordinates", "network block"}},
		"no notation":        {degrees, csv("25832", "x,y", `crs = "Lambert 93"`), "", true, []string{"Invalid crs", "neither a code"}},
		"cut WKT":            {degrees, degrees, `"PROJCS[\"a\","`, true, []string{"Invalid crs", "cut short"}},
		"a grid for degrees": {degrees, csv("4326", "lon,lat", `crs = "EPSG:25832"`), "", true, []string{"read as latitudes and longitudes", "Remove crs"}},
		"off the map":        {degrees, csv("25832", "x,y", `crs = "EPSG:25832"`, "x = 9e8"), "", true, []string{"no place on the Earth"}},
		"northing first":     {degrees, csv("31468", "y,x", `crs = "EPSG:31468"`), "", false, []string{"far from where EPSG:31468", "x and y swapped"}},
		"no datum": {degrees, csv("4326", "lon,lat", `crs = "GEOGCS[\"Old\",DATUM[\"Old\",SPHEROID[\"Bessel\",6377397.155,299.1528128]]]"`), "", false,
			[]string{`"Old", for which no shift to WGS 84 is known`}},
	} {
		t.Run(name, func(t *testing.T) {
			_, diags := config.Load(hubWithFarm(test.hub, test.farm, test.network).write(t), config.Options{})
			mentions(t, diags, test.phrases...)
			equal(t, diags.HasErrors(), test.fails)
		})
	}
}
