package state

import (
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
	f.Fuzz(func(t *testing.T, content []byte) {
		first, err := decodeDesign(content)
		if err != nil {
			return
		}
		second, err := decodeDesign(encodeDesign(first))
		check(t, err)
		equal(t, "written and read again", second, first)
		first.underIfItFits(sampleProblem())
	})
}
