package config_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
	"github.com/spanform/spanform/planner/network"
)

func TestReadLinks(t *testing.T) {
	f := files{
		"a.hcl":     siteBlock("=A", "1") + siteBlock("'=A", "1") + siteBlock(" pad ", "1"),
		"links.csv": "from,to,port,km,load,channels,cost\n'=A,hub,default,1.250,1,1×a + b + 2×c,5\n''=A,'=A,,,1,some,5\n\" pad \",hub,,0,1,,5\n",
		"bad.csv":   "from,to,port,km\nhbu,=A,,1\n=A,hub,defalt,-1\n",
	}
	dir := f.write(t)
	c, _ := config.Load(dir, config.Options{})
	links, diags := c.ReadLinks(filepath.Join(dir, "links.csv"), config.TableOptions{})
	mentions(t, diags, `the catalog has no channel "a + b"`, `"some" is not a list`)
	for i := range links {
		equal(t, links[i].Range.Start.Line, i+2)
		links[i].Range = hcl.Range{}
	}
	equal(t, links, []config.LinkRow{
		{From: "=A", To: "hub", Port: "default", Length: new(network.Length(1250)), Channels: network.Mix{{Channel: "a + b", Count: 1}, {Channel: "c", Count: 2}}},
		{From: "'=A", To: "=A"},
		{From: " pad ", To: "hub", Length: new(network.Length(0))},
	})
	links, diags = c.ReadLinks(filepath.Join(dir, "bad.csv"), config.TableOptions{})
	equal(t, links, nil)
	mentions(t, diags, `row 2, column "from"`, `Did you mean "default"?`, "zero or more")
}

// threeInARow has the hub, A and B a kilometre apart on a plane, and C off to one side.
const threeInARow = `
variable "status" { default = "built" }
catalog "main" {
  channel "small" { capacity = 10 }
  channel "1+1" { capacity = 20 }
  channel "4x10" { capacity = 40 }
}
switch "hub" {
  x = 0
  y = 0
  port "p" { capacity = 100 }
  port "q" { capacity = 100 }
}
sites "s" { file = "s.csv" }
`

func inARow(more files) files {
	more["base.hcl"], more["s.csv"] = threeInARow, "name,x,y,demand\nA,1000,0,1\nB,2000,0,1\nC,1000,1000,1\nAt the hub,0,0,1\n"
	return more
}

func wordLinks(links []config.LinkRow) string {
	var lines []string
	for _, link := range links {
		words := []string{link.From + "-" + link.To, link.Port}
		if link.Length != nil {
			words = append(words, link.Length.String())
		}
		for _, c := range link.Channels {
			words = append(words, fmt.Sprint(c.Count, "×", c.Channel))
		}
		if link.Route != nil {
			words = append(words, fmt.Sprint(link.Route.Points))
		}
		lines = append(lines, strings.Join(slices.DeleteFunc(words, func(word string) bool { return word == "" }), " "))
	}
	return strings.Join(lines, "; ")
}

func TestReadLinkTable(t *testing.T) {
	type options = config.LinkOptions
	const named = "from;to;wkt\nhub;A;LINESTRING (1000 0, 500 500, 0 0)\n"
	for _, test := range []struct {
		name, table string
		options     options
		want        string
		says        []string
	}{
		{"expressions", "a;z;m;state;card;kit\n1;hub;1200;built;Q;2\n2;1;;planned;;\n", options{
			Where: "row.state == var.status", From: `lookup({ 1 = "A" }, row.a)`, To: "row.z", Km: "row.m / 1000", Port: "lower(row.card)", Channels: `"${row.kit}×small"`,
		}, "A-hub q 1.2 2×small", nil},
		{"a constant end", "site\nA\nB\n", options{From: "row.site", To: `"hub"`}, "A-hub; B-hub", nil},
		{"a bare column", "a;z\nA;hub\n", options{From: "a", To: "row.z"}, "", []string{"-from:1,1-2", "Did you mean row.a?"}},
		{"a broken expression", named, options{Where: "row.a =="}, "", []string{"-where:1,"}},
		{"nothing kept", named, options{Where: "false"}, "", []string{"none is kept"}},
		{"no column", "a;to\nA;hub\n", options{}, "", []string{"-from=row.COLUMN"}},
		{"a self-loop", "from;to;km\nA;A;1\n", options{}, "A-A 1", nil},
		{"typed channels", "from;to;channels\nA;hub;small\nB;A;2 x small + 4x10 + small\nC;A;1+1\nC;B;2×1+1 + 1×small\n", options{},
			"A-hub 1×small; B-A 1×4x10 3×small; C-A 1×1+1; C-B 2×1+1 1×small", nil},
		{"ends as objects", "start|end\n" + `{"id":"7","name":"A"}|{"id":"hub","name":"Head office"}`, options{TableOptions: config.TableOptions{Delimiter: "|"}}, "A-hub", nil},
		{"an unknown object", "start|end\n" + `{"id":"7","name":"Zed"}|hub`, options{TableOptions: config.TableOptions{Delimiter: "|"}}, "", []string{`is named "Zed".`}},

		{"metres", "from;to;length\nA;hub;1100\nB;A;1300\nC;A;\n", options{}, "A-hub 1.1; B-A 1.3; C-A", []string{`-km='row.length == "" ? null : row.length / 1000'`}},
		{"feet", "from;to;km\nA;hub;5000\n", options{}, "A-hub 1.524", []string{"-km='row.km * 0.0003048'", "use -km=row.km."}},
		{"kilometres, confirmed", "from;to;km\nA;hub;1100\n", options{Km: "row.km"}, "A-hub 1100", nil},
		{"one long link", "from;to;km\nA;hub;1100\nB;A;1\n", options{}, "A-hub 1100; B-A 1", nil},

		{"named ends leave the line unread", named, options{}, "hub-A", nil},
		{"unless it is asked for", named, options{DrawnRoute: "true"}, "hub-A 1.414 [{0 0} {500 500} {1000 0}]", nil},
		{"or the names are set aside", named, options{From: "null", To: "null"}, "hub-A 1.414 [{0 0} {500 500} {1000 0}]", nil},
		{"a snap with nothing to do", named, options{SnapM: new(5.0)}, "hub-A", []string{"-from=null and -to=null"}},
		{"a drawn route that is missing", "from;to;drawn_route;wkt\nA;hub;true;\n", options{}, "", []string{"has no line from"}},
		{"some rows named", named + ";;LINESTRING (1000 0, 2000 0)\n", options{}, "hub-A; A-B 1 [{1000 0} {2000 0}]", nil},
		{"a cut line gives each link its channels", "source;length;port;channels;wkt\nsurvey;9;q;small;LINESTRING (0 0, 2000 0)\n", options{},
			"hub-A q 1 1×small [{0 0} {1000 0}]; A-B 1 1×small [{1000 0} {2000 0}]", nil},
		{"lengths for lines", "m;wkt\n9;LINESTRING (0 0, 1000 0)\n", options{Km: "row.m"}, "", []string{"has its drawn length"}},
		{"joined lines disagree", "port;channels;wkt\np;small;LINESTRING (0 0, 500 0)\nq;4x10;LINESTRING (500 0, 1000 0)\n", options{},
			"hub-A 1 [{0 0} {500 0} {1000 0}]", []string{"different ports", "different channels"}},
		{"what is left over", "id;wkt\n1;LINESTRING (0 0, 1000 0, 1000 940)\n2;\n", options{}, "hub-A 1 [{0 0} {1000 0}]",
			[]string{`row 2 ends at x 1000, y 940, 60 m from "C"`, "row 3 has no line", "-snap-m=100"}},
		{"a wider snap", "id;wkt\n1;LINESTRING (1000 0, 1000 940)\n", options{SnapM: new(60.0)}, "A-C 0.94 [{1000 0} {1000 940}]", nil},
		{"nothing matches", "id;wkt\n1;LINESTRING (5000 0, 6000 0)\n", options{}, "", []string{"No line of", `3,000 m from "B"`}},
		{"a point off the plane", "id;wkt\n1;LINESTRING (0 0, 1e12 0)\n", options{}, "", []string{"no place"}},
		{"a line without end", "id;wkt\n1;LINESTRING (0 0, 5 9e8, 9e8 9e8, 1000 0)\n", options{}, "", []string{"longer than the limit"}},
	} {
		t.Run(test.name, func(t *testing.T) {
			dir := inARow(files{"links.csv": test.table}).write(t)
			c, _ := config.Load(dir, config.Options{})
			links, diags := c.ReadLinkTable(filepath.Join(dir, "links.csv"), test.options)
			equal(t, wordLinks(links.Rows), test.want)
			equal(t, diags.HasErrors(), test.want == "")
			if mentions(t, diags, test.says...); test.says == nil {
				equal(t, words(diags), "")
			}
		})
	}
}

// The block that import advises must give the lengths that it read.
func TestTheAdvisedBlockReadsTheSameLengths(t *testing.T) {
	f := inARow(files{"${links}.csv": "a;z;distance;state\nA;hub;1100,5;built\nB;A;;built\nC;A;1300;built\nC;B;9000;planned\n"})
	dir := f.write(t)
	t.Chdir(dir)
	c, _ := config.Load(dir, config.Options{})
	links, _ := c.ReadLinkTable("${links}.csv", config.LinkOptions{From: "row.a", To: "row.z", Where: "row.state == var.status"})
	f["advised.hcl"] = links.DistancesBlock
	equal(t, f.load(t, config.Options{}).Problem.Distances, []network.Distance{
		{Between: network.Pair{"A", "C"}, Length: 1300}, {Between: network.Pair{"A", "hub"}, Length: *links.Rows[0].Length},
	})
}

func TestDistancesFromAnyKindOfList(t *testing.T) {
	for _, test := range []struct{ name, table, attributes, want, says string }{
		{"lines", "id;wkt\n1;LINESTRING (0 0, 500 500, 1000 0, 1000 1000)\n", "", "A-C 1 [{1000 0} {1000 1000}]; A-hub 1.414 [{1000 0} {500 500} {0 0}]", ""},
		{"named lines", "from;to;wkt\nhub;B;LINESTRING (0 0, 2000 0)\n", "", "B-hub 2 [{2000 0} {0 0}]", ""},
		{"named lines with lengths", "from;to;km;wkt\nhub;B;3;LINESTRING (0 0, 2000 0)\n", "", "B-hub 3", ""},
		{"a named line elsewhere", "from;to;wkt\nhub;B;LINESTRING (500 0, 1400 0)\n", "", "B-hub 0.9 [{1400 0} {500 0}]", "by 1.1 km in all"},
		{"parallel lines", "id;wkt\n1;LINESTRING (0 0, 500 500, 1000 0)\n2;LINESTRING (0 0, 1000 0)\n", "", "A-hub 1 [{1000 0} {0 0}]", "The shorter is used"},
		{"parallel lines of one length", "id;wkt\n1;LINESTRING (0 0, 500 500, 1000 0)\n2;LINESTRING (0 0, 500 -500, 1000 0)\n", "", "A-hub 1.414 [{1000 0} {500 -500} {0 0}]", ""},
		{"parallel routes", "from;to;km\nA;hub;3\nhub;A;2\n", "", "A-hub 2", "The shorter is used"},
		{"a stray", "id;wkt\n1;LINESTRING (0 0, 930 0)\n", "", "", `70 m from "A"`},
		{"a stray, skipped", "id;wkt\n1;LINESTRING (0 0, 930 0)\n", "skip_unknown = true", "", ""},
		{"a wider snap", "id;wkt\n1;LINESTRING (0 0, 930 0)\n", "snap_m = 70", "A-hub 0.93 [{930 0} {0 0}]", ""},
		{"ends as objects", "start|end|km\n" + `{"id":"A"}|{"name":"hub"}|2`, `delimiter = "|"`, "A-hub 2", ""},
		{"metres", "from;to;distance\nA;hub;1100\n", "", "A-hub 1100", "km = row.distance / 1000"},
		{"metres, corrected", "from;to;distance\nA;hub;1100\n", "km = row.distance / 1000", "A-hub 1.1", ""},
		{"a matrix of metres", "x;A;hub\nA;;1100\n", "", "A-hub 1100", "only if it is in metres"},
		{"a matrix that says km", "km;A;hub\nA;;1100\n", "", "A-hub 1100", ""},
	} {
		t.Run(test.name, func(t *testing.T) {
			header, body, _ := strings.Cut(strings.TrimSpace(test.table), "\n")
			rows := strings.Split(body, "\n")
			for range 2 {
				slices.Reverse(rows)
				c, diags := config.Load(inARow(files{
					"d.csv": header + "\n" + strings.Join(rows, "\n"), "d.hcl": "distances {\nfile = \"d.csv\"\n" + test.attributes + "\n}\n",
				}).write(t), config.Options{})
				if diags.HasErrors() || (len(diags) == 0) != (test.says == "") {
					t.Fatalf("got %q, want %q", words(diags), test.says)
				}
				mentions(t, diags, test.says)
				var links []config.LinkRow
				for _, d := range c.Problem.Distances {
					links = append(links, config.LinkRow{From: d.Between[0], To: d.Between[1], Length: &d.Length, Route: d.Route})
				}
				equal(t, wordLinks(links), test.want)
			}
		})
	}
}
