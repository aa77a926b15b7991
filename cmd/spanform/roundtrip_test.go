package main

import (
	"fmt"
	"strings"
	"testing"
)

// builtNetwork takes the block's coordinate system, and the headers of the places.
const builtNetwork = `
network "built" { %s }
catalog "kit" {
  trench_per_km = 1000
  channel "small" {
    capacity    = 10
    cost_per_km = 10
  }
  channel "large" {
    capacity    = 100
    cost_per_km = 50
  }
}
switches "hubs" {
  file  = "nodes.csv"
  where = row.demand == ""
  port "a" { capacity = 500 }
  port "b" { capacity = 500 }
}
sites "towns" {
  file  = "nodes.csv"
  where = row.demand != ""
}
`

func TestExportThenImportGivesTheSameDesign(t *testing.T) {
	t.Parallel()
	for _, frame := range []struct {
		name, crs, axes string
		place           func(east, north float64) string // in about kilometres
	}{
		{"degrees", "", "lon;lat", func(e, n float64) string { return fmt.Sprintf("%.7f %.7f", 5+e/79, 45+n/111) }},
		{"the 180th meridian", "", "lon;lat", func(e, n float64) string { return fmt.Sprintf("%.7f %.7f", 179.98+e/100, n/111-17) }},
		{"a national grid", `crs = "EPSG:2154"`, "x;y", func(e, n float64) string { return fmt.Sprintf("%.2f %.2f", 700_000+e*1001.37, 6_600_000+n*999.13) }},
	} {
		t.Run(frame.name, func(t *testing.T) {
			t.Parallel()
			p := project{t, t.TempDir()}
			at := frame.place
			cells := func(east, north float64) string { return strings.Replace(at(east, north), " ", ";", 1) }
			p.write("network.hcl", fmt.Sprintf(builtNetwork, frame.crs))
			p.write("nodes.csv", fmt.Sprintf("name;%s;demand\nHub;%s;\n007;%s;1\n=Mill;%s;2\nÉcole;%s;30\nFar;%s;1\n",
				frame.axes, cells(0, 0), cells(1, 0), cells(3, 0), cells(0, 2), cells(4, 0)))
			// Channels too large and too small, a port that would not be chosen, a drawn line and a detour.
			p.write("built.csv", fmt.Sprintf("from;to;port;channels;wkt\n007;Hub;b;large + 2×small;\nÉcole;Hub;b;small;\nFar;École;;small;\n;;;3×small;LINESTRING (%s, %s, %s)\n",
				at(1, 0.01), at(1.7, 0.7), at(3, 0)))
			p.run("import", "built.csv")
			p.roundTrip("built")
			p.run("plan", "-reoptimize", "-write-off=0.1", "-effort=0.05", "-out=next.plan")
			p.run("apply", "next.plan")
			if summary := p.run("show", "next.plan"); !strings.Contains(summary, "1 to remove") {
				t.Fatalf("the plan should remove the detour:\n%s", summary)
			}
			p.roundTrip("planned", "next.plan")
		})
	}
}

// roundTrip exports the applied design, or the plan that led to it, in each
// format, and imports that into a state of its own.
func (p project) roundTrip(name string, planFile ...string) {
	want := p.read("spanform.design")
	for _, format := range []string{"csv", "xlsx", "geojson", "kml", "gpkg"} {
		file := name + "." + format
		p.run(append([]string{"export", "-o", file}, planFile...)...)
		if format == "csv" && !strings.Contains(p.read(file), "LINESTRING") {
			p.Errorf("%s has no drawn route", file)
		}
		c := p.command("import", file, "-state="+file+".db")
		if err := c.Run(); err != nil || c.stderr.Len() > 0 || strings.Contains(c.stdout.String(), "Dropped") {
			p.Errorf("importing %s: %v\n%s%s", file, err, &c.stdout, &c.stderr)
		} else if got := p.read(file + ".design"); got != want {
			p.Errorf("%s gives\n%s\nwant\n%s", file, got, want)
		}
	}
}
