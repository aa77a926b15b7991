package state

import (
	"encoding/json"
	"testing"
	"time"

	"github.com/spanform/spanform/planner/network"
)

// Each folder in testdata holds the files of one version, as they were first written.
// Never make them again: when a format changes, add a folder for it.

func storeFrom(t *testing.T, folder string) Store {
	s := newStore(t)
	writeFile(t, s.Path, readFile(t, folder+"/state.db"))
	writeFile(t, s.DesignPath(), readFile(t, folder+"/spanform.design"))
	return s
}

func storeV1(t *testing.T) Store { return storeFrom(t, "testdata/v1") }

func TestVersion1OpensWhole(t *testing.T) {
	s := storeV1(t)
	history, err := s.History(t.Context())
	check(t, err)
	equal(t, "revisions", len(history), 3)
	latest := viaAlder(t, sampleProblem())
	equal(t, "latest revision", history[2], Revision{
		Number: 3, Action: Apply, Time: time.Date(2026, 12, 21, 8, 0, 0, 0, time.UTC),
		Origin: Origin{Author: "planner", GitCommit: "0123abc", Message: "Route via Alder", Version: "v1"},
		Cost:   latest.Design.Cost(), Currency: "EUR", Added: 1, Changed: 1, Removed: 1,
	})

	adopted, err := s.Snapshot(t.Context(), 1)
	check(t, err)
	equal(t, "the problem of an adopted design", adopted.Problem, nil)
	second, err := s.Snapshot(t.Context(), 2)
	check(t, err)
	equal(t, "revision 2", second, viaBirch(t, sampleProblem()))

	head := headOf(t, s, nil)
	equal(t, "baseline", head.Baseline, &latest)
	equal(t, "its revision", head.Revision(), 3)

	plan, err := DecodePlan(readFile(t, "testdata/v1/next.plan"))
	check(t, err)
	equal(t, "saved plan", plan, samplePlan(t, head))
	check(t, plan.Check(head))
	equal(t, "next revision", commit(t, s, plan.Proposed).Number, 4)
}

// A release that wrote the same design differently would fill git diff with noise.
func TestVersion1IsStillWritten(t *testing.T) {
	equal(t, "design file", string(encodeDesign(viaAlder(t, sampleProblem()))), string(readFile(t, "testdata/v1/spanform.design")))
	equal(t, "saved plan", string(encode(t, samplePlan(t, headOf(t, storeV1(t), nil)))), string(readFile(t, "testdata/v1/next.plan")))
}

func TestVersion2OpensWholeAndIsStillWritten(t *testing.T) {
	s := storeFrom(t, "testdata/v2")
	equal(t, "schema", schemaOf(t, s), 2)
	first, built := viaAlder(t, sampleProblem()), asBuilt(t, drawnProblem())
	equal(t, "spends", spends(t, s), []*network.Cost{new(first.Design.Cost()), nil})
	head := headOf(t, s, nil)
	equal(t, "baseline", head.Baseline, &built)
	equal(t, "its revision", head.Revision(), 2)

	plan, err := DecodePlan(readFile(t, "testdata/v2/next.plan"))
	check(t, err)
	equal(t, "saved plan", plan, NewPlan(head, toppedUp(t, built, drawnProblem()), nil, nil))
	check(t, plan.Check(head))
	equal(t, "design file as written", string(encodeDesign(built)), string(readFile(t, "testdata/v2/spanform.design")))
	equal(t, "saved plan as written", string(encode(t, plan)), string(readFile(t, "testdata/v2/next.plan")))
	equal(t, "next revision", commit(t, s, plan.Proposed).Number, 3)
}

func TestVersion2WithStreetsOpensWholeAndIsStillWritten(t *testing.T) {
	s, built := storeFrom(t, "testdata/v2-streets"), town(t, townProblem())
	head := headOf(t, s, nil)
	equal(t, "baseline", head.Baseline, &built)
	equal(t, "its revision", head.Revision(), 2)

	plan, err := DecodePlan(readFile(t, "testdata/v2-streets/next.plan"))
	check(t, err)
	equal(t, "saved plan", plan, NewPlan(head, townWithElm(t), nil, nil))
	check(t, plan.Check(head))
	equal(t, "design file as written", string(encodeDesign(built)), string(readFile(t, "testdata/v2-streets/spanform.design")))
	equal(t, "saved plan as written", string(encode(t, plan)), string(readFile(t, "testdata/v2-streets/next.plan")))
	equal(t, "next revision", commit(t, s, plan.Proposed).Number, 3)
}

func TestEachFileHasTheOldestVersionThatHoldsIt(t *testing.T) {
	edited := func(edit func(*network.Problem)) *network.Problem {
		p := sampleProblem()
		edit(p)
		return p
	}
	plain := viaAlder(t, sampleProblem())
	unavailable := viaAlder(t, edited(func(p *network.Problem) { p.Catalog.Channels[0].Unavailable = true }))
	kept := toppedUp(t, plain, edited(func(p *network.Problem) { p.Sites[1].Demand = 0 }))
	drawnDistance := edited(func(p *network.Problem) {
		p.Distances[0].Route = &network.Route{Points: []network.Point{{}, {X: 97500}}} // of a pair that viaBirch leaves unlinked
	})
	drawn := toppedUp(t, asBuilt(t, sampleProblem()), sampleProblem())
	drawn = dimension(t, drawn.Problem, drawn.Design.Links[1:]...)
	type versions struct{ Design, Plan, Schema int }
	for name, c := range map[string]struct {
		before, after Snapshot
		want          versions
	}{
		"nothing new":           {plain, viaBirch(t, grownProblem()), versions{1, 1, 1}},
		"a CRS":                 {plain, viaBirch(t, edited(func(p *network.Problem) { p.CRS = "EPSG:4326" })), versions{1, 1, 1}},
		"kept channels":         {plain, kept, versions{1, 2, 1}},
		"channels kept earlier": {kept, plain, versions{1, 1, 1}},
		"unavailable":           {plain, unavailable, versions{1, 2, 2}},
		"unavailable earlier":   {unavailable, plain, versions{1, 2, 2}},
		"a drawn distance":      {plain, viaBirch(t, drawnDistance), versions{1, 2, 2}},
		"a drawn link":          {plain, drawn, versions{2, 2, 2}},
		"a limit":               {plain, viaAlder(t, edited(func(p *network.Problem) { p.Limits.MaxHops = new(9) })), versions{1, 2, 2}},
		"a build cost":          {plain, viaAlder(t, edited(func(p *network.Problem) { p.Switches[0].BuildCost = 1e6 })), versions{2, 2, 2}},
		"streets earlier":       {town(t, townProblem()), plain, versions{1, 2, 2}},
		"a link drawn earlier":  {drawn, plain, versions{1, 2, 2}},
	} {
		s := newStore(t)
		commitAs(t, s, Import, c.before)
		var plan planJSON
		check(t, json.Unmarshal(encode(t, NewPlan(headOf(t, s, nil), c.after, nil, nil)), &plan))
		commit(t, s, c.after)
		lines, err := significantLines(string(readFile(t, s.DesignPath())))
		check(t, err)
		design, _, err := decodeHeader(lines)
		check(t, err)
		equal(t, name, versions{design, plan.Format, schemaOf(t, s)}, c.want)
	}
}

func TestOnlyWritersAddTablesAndColumns(t *testing.T) {
	empty := newStore(t)
	check(t, empty.create())
	for latest, s := range map[int]Store{0: empty, 3: storeV1(t)} {
		before := readFile(t, s.Path)
		equal(t, "latest revision", headOf(t, s, sampleProblem()).Latest, latest)
		equal(t, "revisions", len(actions(t, s)), latest)
		equal(t, "the file after a read", readFile(t, s.Path), before)
		equal(t, "next revision", commit(t, s, viaBirch(t, grownProblem())).Number, latest+1)
		execute(t, s, `SELECT spend_cents, crs FROM revisions, problems`)
	}
}
