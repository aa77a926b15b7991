package state

import (
	"database/sql"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/spanform/spanform/planner/network"
)

func TestDesignFileAloneRestoresATown(t *testing.T) {
	want := town(t, townProblem())
	text := string(encodeDesign(want))
	parts := strings.Split(strings.TrimSpace(text), "\n\n")
	slices.Reverse(parts[2:])
	for name, variant := range map[string]string{
		"as written":         text,
		"on Windows":         "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"),
		"sections reordered": strings.Join(parts, "\n"),
		"a used trench idle": text + "idle trenches\n100 10, 10 m at 25000, 100 0\n",
	} {
		s := newStore(t)
		writeFile(t, s.DesignPath(), []byte(variant))
		equal(t, name, headOf(t, s, townProblem()).Baseline, &want)
		equal(t, name+": cost with no problem", headOf(t, s, nil).Baseline.Design.Cost(), want.Design.Cost())
	}
}

func TestOneNewHomeChangesAFewLines(t *testing.T) {
	lines := func(s Snapshot) []string { return strings.Split(string(encodeDesign(s)), "\n")[3:] }
	only := func(a, b []string) []string {
		return slices.DeleteFunc(slices.Clone(a), func(line string) bool { return slices.Contains(b, line) })
	}
	before, after := lines(town(t, townProblem())), lines(townWithElm(t))
	equal(t, "lines removed", only(before, after), []string{
		`"Base" port "p[0]" -- "j100,0", 0.1 km, 2 x "12f", cost 300`,
		`"Base" -- "j100,0": 0 0, 100 m at 40000 along "High Street"`,
	})
	equal(t, "lines added", only(after, before), []string{
		`"Base" port "p[0]" -- "j50,0", 0.05 km, 2 x "12f", cost 210`,
		`"Elm" -- "j50,0", 0.015 km, 1 x "12f", cost 53.5`,
		`"j100,0" -- "j50,0", 0.05 km, 2 x "12f", cost 170`,
		`"j50,0"`,
		`"Base" -- "j50,0": 0 0, 50 m at 40000 along "High Street"`,
		`"Elm" -- "j50,0": 50 -15, 15 m at 25000`,
		`"j100,0" -- "j50,0": 50 m at 40000 along "High Street"`,
	})
}

func TestAJunctionsNameGivesItsCorner(t *testing.T) {
	for name, want := range map[string]network.Corner{
		"j47.1412345,-9.5": at(-9.5, 47.1412345), "j0,0": at(0, 0),
		"j47.10,9": named("j47.10,9"), "j91,0": named("j91,0"), "jNaN,1": named("jNaN,1"), "j": named("j"), "47,9": named("47,9"),
	} {
		equal(t, name, cornerNamed(name, true), want)
	}
}

func TestChainsHoldEverySegmentOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 { // few corners, so that there are forks, rings and loose ends
		corner := func() network.Corner {
			return []network.Corner{at(0, 0), at(-1.5, 2), at(7, 1e-7), at(7, 2), named("m"), named("12 m"), named(oddName)}[random.IntN(7)]
		}
		var streets []network.Segment
		for range 1 + random.IntN(9) {
			streets = append(streets, segment(corner(), corner(), network.Length(random.IntN(3)), float64(random.IntN(2)), []string{"", "a", "b"}[random.IntN(3)]))
		}
		streets = (&network.Problem{Streets: streets}).TidyStreets()
		texts := streetTexts(streets)
		got, err := readStreets(texts)
		check(t, err)
		equal(t, "streets", got, streets)
		trenches, _ := readChains(texts)
		equal(t, "segments written", len(trenches), len(streets))
	}
}

func TestBadSections(t *testing.T) {
	const links = `"a" -- "s" port "p", 1 km, 1 x "c", cost 1` + "\n" + `"a" -- "b", 1 km, 1 x "c", cost 1` + "\n"
	const path = "paths\n" + `"a" -- "s": `
	for text, want := range map[string]string{
		"corners in feet":                                  `line 5: expected "lon lat" or "x y"`,
		"corners in x y\n0 0":                              "line 6: expected a heading",
		"corners in x y\ncorners in lon lat":               "line 6: the corners have a coordinate system already",
		"junctions":                                        `line 5: expected ",", but the line ends`,
		"junctions, cost 1\n\"z\"":                         `line 6: no link leads from the junction "z"`,
		"junctions, cost 1\n\"s\"":                         `line 6: no link leads from the junction "s"`,
		"junctions, cost 1\n\"a\"\n\"a\"":                  `line 7: line 6 lists the junction "a" already`,
		"junctions, cost 10000000000000000\n\"a\"":         "line 6: it costs too much to count",
		"paths to come":                                    "line 5: expected the end of the line",
		"paths\n" + `"b" -- "s": 1 m at 1`:                 `line 6: there is no link between "b" and "s" for this path`,
		path:                                               "line 6: expected a number, but the line ends",
		path + "1 m":                                       `line 6: expected "at" and the trench's price`,
		path + "1.5 m at 1":                                "at most 0 decimals",
		path + "1 m at 1, 2 m":                             `line 6: expected a corner at "2 m"`,
		path + "1 m at 1 along High":                       "line 6: expected a name",
		path + "0 0, 1 1":                                  "line 6: two corners have no trench between them",
		path + "0 0, 1 m at 1, 0 0":                        "line 6: a trench starts and ends at 0 0",
		path + "9999999999999 m at 1":                      "too long for a trench",
		path + "99999999 m at 9000000000000":               "line 6: it costs too much to count",
		path + "0 0\n" + `"s" -- "a": 0 0`:                 "line 7: the link between \"s\" and \"a\" has a path already",
		path + "1 m at 1\n" + `"a" -- "b": 1 m at 2, "s"`:  `line 7: the trench from "a" to "s" is not as line 6 gives it`,
		"corners in lon lat\n" + path + "0 91":             "line 7: the point 0 91 is out of range",
		"idle trenches\n0 0, 1 m at 1":                     "line 6: expected a corner, but the line ends",
		"idle trenches\n1 m at 1, 0 0":                     "line 6: expected a corner",
		"built\n" + `"s", cost 1, unused`:                  `line 6: expected "idle"`,
		"built\n" + `"s", cost 1` + "\n" + `"s", cost 2`:   "line 7: line 6 lists this switch or port already",
		"built\n" + `"s" port "p", cost 10000000000000000`: "line 6: it costs too much to count",
	} {
		_, err := decodeDesign([]byte("format 2\nproblem " + Fingerprint(sampleProblem()) + "\n" + links + text))
		failsWith(t, err, want)
	}
}

func TestASpliceIsRecordedWithItsSpend(t *testing.T) {
	s, first := newStore(t), town(t, townProblem())
	commitAs(t, s, Import, first)
	commit(t, s, townWithElm(t))
	history, err := s.History(t.Context())
	check(t, err)
	r := history[1]
	equal(t, "added, changed, removed and spliced", []int{r.Added, r.Changed, r.Removed, r.Spliced}, []int{1, 0, 0, 1})
	// The junction, the ends of the trunk's two channels there, Elm's link, and its drop.
	equal(t, "spend", *r.Spend, network.PriceOf(300+2*40+53.5+375).Cost())
	equal(t, "cost", r.Cost, first.Design.Cost()+*r.Spend)
}

func TestProblemsShareTheirStreets(t *testing.T) {
	s, first, second := newStore(t), town(t, townProblem()), townWithElm(t)
	commitAs(t, s, Import, first)
	saved := string(encode(t, NewPlan(headOf(t, s, second.Problem), second, nil, nil)))
	equal(t, "lists of streets in a plan", strings.Count(saved, `"streets"`), 1)
	commit(t, s, second)
	var copies int
	check(t, s.read(t.Context(), func(tx *sql.Tx) error { return tx.QueryRow(`SELECT count(*) FROM streets`).Scan(&copies) }))
	equal(t, "copies in the database", copies, 1)

	execute(t, s, `DELETE FROM streets`)
	_, err := s.Snapshot(t.Context(), 1)
	failsWith(t, err, "it is damaged (the streets of a problem are missing)")
}

func TestAPlanCannotInventWhatStands(t *testing.T) {
	for want, forget := range map[string]func(*network.Design){
		"the trench from 200 -20.25 to 200 0 as dug": func(d *network.Design) {
			d.Trenches = slices.DeleteFunc(d.Trenches, func(t network.Trench) bool { return t.AsDug })
		},
		"the trench from 200 0 to 200 80 as dug": func(d *network.Design) {
			d.Trenches = slices.DeleteFunc(d.Trenches, func(t network.Trench) bool { return t.Idle })
		},
		`the switch "Spare"`:          func(d *network.Design) { d.Builds = d.Builds[:2] },
		`1 x "12f" as installed, whi`: func(d *network.Design) { d.Links[len(d.Links)-1].Channels[0].Count = 1 },
	} {
		prior := town(t, townProblem())
		forget(&prior.Design)
		_, err := DecodePlan(encode(t, &Plan{Proposed: townWithElm(t), Prior: &prior}))
		failsWith(t, err, want)
	}
}
