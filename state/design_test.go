package state

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestDesignFileRoundTrip(t *testing.T) {
	want := viaAlder(t, sampleProblem())
	text := string(encodeDesign(want))
	lines := strings.Split(strings.TrimSpace(text), "\n")
	slices.Reverse(lines[4:])
	for name, variant := range map[string]string{
		"as written": text,
		"on Windows": "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		"reordered":  strings.Join(lines, "\n"),
	} {
		got, err := decodeDesign([]byte(variant))
		check(t, err)
		equal(t, name, got.under(want.Problem), want)
		equal(t, name+": digest", got.digest(), want.digest())
	}
}

func TestDesignFileHidesDirectionAndLoad(t *testing.T) {
	link := network.Link{From: "a", To: "b", Length: 1500, Load: 1, Channels: network.Mix{{Channel: "c", Count: 2}}, Cost: 1050}
	flipped := link
	flipped.From, flipped.To, flipped.Load = "b", "a", 2
	for _, l := range []network.Link{link, flipped} {
		equal(t, "line", string(appendLink(nil, l)), `"a" -- "b", 1.5 km, 2 x "c", cost 10.5`+"\n")
	}
}

func TestRoutesRoundTrip(t *testing.T) {
	want := asBuilt(t, drawnProblem())
	text := string(encodeDesign(want))
	parts := strings.Split(text, "\n\n")
	slices.Reverse(parts[2:])
	for name, variant := range map[string]string{
		"as written":         text,
		"on Windows":         strings.ReplaceAll(text, "\n", "\r\n"),
		"sections reordered": strings.Join(parts, "\n"),
	} {
		got, err := decodeDesign([]byte(variant))
		check(t, err)
		equal(t, name, got.Design.Links[1].Route, want.Design.Links[1].Route)
		equal(t, name+": digest", got.digest(), want.digest())
	}
}

func TestRouteIsWrittenFromTheFirstName(t *testing.T) {
	route := &network.Route{CRS: "EPSG:2154", Points: []network.Point{{X: math.Copysign(0, -1), Y: -1.5}, {X: 6.5e6, Y: 1e-7}}}
	for _, link := range []network.Link{{From: "a", To: "b", Route: route}, {From: "b", To: "a", Route: route.Reversed()}} {
		equal(t, "section", string(appendRoutes(nil, []network.Link{link})),
			"\n"+`routes in x y of "EPSG:2154"`+"\n"+`"a" -- "b": 0 -1.5, 6500000 0.0000001`+"\n")
	}
}

func TestBadRoutes(t *testing.T) {
	links := "problem " + Fingerprint(sampleProblem()) + "\n" + `"a" -- "s" port "p", 1 km, 1 x "c", cost 1` + "\n"
	const plane, line = "routes in x y\n", `"a" -- "s": 0 0, 1 1` + "\n"
	for text, want := range map[string]string{
		"routes in metres":                              `line 4: expected "lon lat" or "x y"`,
		"routes in x y of EPSG":                         "line 4: expected a name",
		"routes in lon lat, too":                        "line 4: expected the end of the line",
		"poles":                                         "line 4: expected a name",
		line:                                            `line 4: expected ","`,
		plane + `"a" -- "s": 0 0`:                       "line 5: a route needs two points",
		plane + `"a" -- "s": 0 0, 1`:                    "line 5: expected a number",
		plane + `"a" -- "s": 0 0, 1 1 1`:                "line 5: expected the end of the line",
		plane + `"a" -- "s": 0 0, 1.2.3 1`:              `line 5: "1.2.3" is not a coordinate`,
		plane + `"a" -- "s": 0 0, NaN 1`:                "line 5: expected a number",
		plane + `"a" -- "s": 0 0, 1 -2000000000000`:     "out of range",
		"routes in lon lat\n" + `"a" -- "s": 0 0, 0 91`: "line 5: the point 0 91 is out of range",
		plane + `"a" -- "b": 0 0, 1 1`:                  `line 5: there is no link between "a" and "b"`,
		plane + line + plane + `"s" -- "a": 0 0, 1 1`:   "line 7: the link between \"s\" and \"a\" has a route already",
	} {
		_, err := decodeDesign([]byte("format 2\n" + links + text))
		failsWith(t, err, want)
	}
	_, err := decodeDesign([]byte("format 1\n" + links + plane + line))
	failsWith(t, err, "line 4: expected a name")
}

func TestBadDesignFiles(t *testing.T) {
	header := "format 1\nproblem " + Fingerprint(sampleProblem()) + "\n"
	const rest = `, 1 km, 1 x "c", cost 1` + "\n"
	const root = `"a" -- "s" port "p"` + rest
	for text, want := range map[string]string{
		"":                       "it is empty",
		"format 1\n":             "ends before the problem's fingerprint",
		"format 3\nanything":     "newer spanform",
		"from,to\n":              `line 1: expected "format" and its number`,
		"format 1\nproblem 12\n": `line 2: expected "problem"`,
		"\xff\xfef\x00":          "line 1: the text is not UTF-8",
		"format 1\n<<<<<<< HEAD": "line 2: it holds git's merge-conflict markers",

		header + `"a" -- "s" port "p", 1 km`:                                       `line 3: expected ",", but the line ends`,
		header + `a -- "s"` + rest:                                                 "line 3: expected a name",
		header + `"\xff" -- "s"` + rest:                                            "line 3: expected a name",
		header + `"a" -- "s" port "p", 1.0005 km, 1 x "c", cost 1`:                 "at most 3 decimals",
		header + `"a" -- "s" port "p", 1 km, 0 x "c", cost 1`:                      "count",
		header + `"a" -- "s" port "p", 1 km, 1 x "c", cost 1e3`:                    "expected the end of the line",
		header + `"a" -- "s" port "p", 1 km, 1 x "c", cost 1000000000000000000000`: "not an amount",
		header + `"a" port "q" -- "s" port "p"` + rest:                             "both ends have a port",
		header + root + root:                                                       `line 4: the link between "a" and "s" is a second way`,
		header + root + `"a" -- "a"` + rest:                                        "line 4: the link between \"a\" and \"a\" is a second way",
		header + root + `"a" -- "s"` + rest:                                        "line 4: the link between \"a\" and \"s\" is a second way",
		header + root + `"b" -- "c"` + rest:                                        "line 4: the link between \"b\" and \"c\" does not lead to a port",
		header + root + `"a" -- "b"` + rest + `"b" -- "a"` + rest:                  "line 5: the link between \"a\" and \"b\" is a second way",
		header + root + `"a" port "p" -- "b"` + rest:                               "is a second way",
	} {
		_, err := decodeDesign([]byte(text))
		failsWith(t, err, want)
	}
}

func FuzzDesignFile(f *testing.F) {
	f.Add(encodeDesign(viaAlder(f, sampleProblem())))
	f.Add(encodeDesign(viaBirch(f, sampleProblem())))
	f.Add(readFile(f, "testdata/v2/spanform.design"))
	f.Add(readFile(f, "testdata/v2-streets/spanform.design"))
	f.Fuzz(func(t *testing.T, content []byte) {
		first, err := decodeDesign(content)
		if err != nil {
			return
		}
		second, err := decodeDesign(encodeDesign(first))
		check(t, err)
		equal(t, "written and read again", second, first)
		first.underIfItFits(sampleProblem())
		first.underIfItFits(drawnProblem())
		first.underIfItFits(townProblem())
	})
}
