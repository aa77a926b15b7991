package state

import (
	"testing"
	"time"
)

// The files in testdata/v1 are as the first release wrote them. Never make them
// again: when a format changes, add a folder for it.

func storeV1(t *testing.T) Store {
	s := newStore(t)
	writeFile(t, s.Path, readFile(t, "testdata/v1/state.db"))
	writeFile(t, s.DesignPath(), readFile(t, "testdata/v1/spanform.design"))
	return s
}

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
