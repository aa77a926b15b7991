package state

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func samplePlan(t testing.TB, head *Head) *Plan {
	search := &planner.Search{
		Method: planner.HPD, Seed: -7, Iterations: 300, Elapsed: 412 * time.Millisecond, Stop: planner.TimeLimit,
		Paper: &planner.PaperTrace{Initial: 1, Penalised: 2, FirstFeasible: 3, BestIteration: 4},
	}
	return NewPlan(head, viaBirch(t, grownProblem()), diff.Moves{{From: "Beech", To: "Birch"}}, search)
}

func encode(t testing.TB, p *Plan) []byte {
	t.Helper()
	content, err := p.Encode()
	check(t, err)
	return content
}

func TestPlanRoundTrip(t *testing.T) {
	applied, same, cloned := newStore(t), newStore(t), newStore(t)
	commit(t, applied, viaAlder(t, sampleProblem()))
	commit(t, same, viaAlder(t, grownProblem()))
	writeFile(t, cloned.DesignPath(), readFile(t, applied.DesignPath()))
	for name, s := range map[string]Store{"first": newStore(t), "other problem": applied, "same problem": same, "unknown problem": cloned} {
		want := samplePlan(t, headOf(t, s, nil))
		content := encode(t, want)
		var reindented bytes.Buffer
		check(t, json.Indent(&reindented, content, "", "\t"))
		for _, variant := range [][]byte{content, []byte("\ufeff" + strings.ReplaceAll(reindented.String(), "\n", "\r\n"))} {
			got, err := DecodePlan(variant)
			check(t, err)
			equal(t, name, got, want)
		}
	}
}

func TestEditedPlansAreRefused(t *testing.T) {
	content := string(readFile(t, "testdata/v1/next.plan"))
	for _, c := range []struct{ old, new, want string }{
		{`"spanform_plan": 1`, `"spanform_plan": 3`, "newer spanform"},
		{`"spanform_plan": 1`, `"format_version": "1.0"`, "not a saved plan"},
		{`"links": [`, `"links": [[`, "cut short"},
		{`"port": "wide"`, `"port": "p[0]"`, "fails the verifier: port"},
		{`"length_km": 53,`, `"length_km": 52,`, "fails the verifier"},
		{`"demand": 510`, `"demand": -1`, "not an amount"},
		{`"km": [97.5, 53]`, `"km": [97.5]`, "2 ends and 1 lengths"},
		{`"problem": {`, `"problem": null, "was": {`, "has no problem"},
		{`"capacity": 600`, `"capacity": 601`, "checksum"},
		{`"revision": 3`, `"revision": 4`, "checksum"},
		{`"from": "Beech"`, `"from": "Elm"`, "checksum"},
		{`"length_km": 97.5`, `"length_km": 1`, "checksum"}, // in the prior design
	} {
		if !strings.Contains(content, c.old) {
			t.Fatalf("the plan has no %s", c.old)
		}
		_, err := DecodePlan([]byte(strings.Replace(content, c.old, c.new, 1)))
		failsWith(t, err, c.want)
	}
}

func TestPlanKnowsItsState(t *testing.T) {
	for name, c := range map[string]struct {
		meanwhile func(Store)
		want      error
	}{
		"nothing": {func(Store) {}, nil},
		"other line ends": {func(s Store) {
			writeFile(t, s.DesignPath(), bytes.ReplaceAll(readFile(t, s.DesignPath()), []byte("\n"), []byte("\r\n")))
		}, nil},
		"the same again":    {func(s Store) { commit(t, s, viaAlder(t, sampleProblem())) }, ErrStale},
		"another file":      {func(s Store) { writeFile(t, s.DesignPath(), encodeDesign(viaBirch(t, sampleProblem()))) }, ErrStale},
		"no file":           {func(s Store) { check(t, os.Remove(s.DesignPath())) }, ErrStale},
		"a deleted history": {func(s Store) { check(t, os.Remove(s.Path)) }, errOtherState},
		"another history":   {func(s Store) { execute(t, s, `UPDATE identity SET lineage = 'other'`) }, errOtherState},
	} {
		s := newStore(t)
		commit(t, s, viaAlder(t, sampleProblem()))
		head := headOf(t, s, nil)
		plan := samplePlan(t, head)
		c.meanwhile(s)
		if err := plan.Check(headOf(t, s, nil)); !errors.Is(err, c.want) {
			t.Errorf("%s: Check gave %v, want %v", name, err, c.want)
		}
		if _, err := s.Commit(t.Context(), head, Change{Action: Apply, Snapshot: plan.Proposed}); !errors.Is(err, c.want) {
			t.Errorf("%s: Commit gave %v, want %v", name, err, c.want)
		}
	}
}

func TestPlanFromALaterRevisionIsRefused(t *testing.T) {
	s := newStore(t)
	commit(t, s, viaAlder(t, sampleProblem()))
	backup := readFile(t, s.Path)
	commit(t, s, viaAlder(t, sampleProblem())) // so the design file cannot tell the two apart
	head := headOf(t, s, nil)
	plan := samplePlan(t, head)
	writeFile(t, s.Path, backup)

	const want = "stale: it starts from revision 2, but the state ends at 1"
	failsWith(t, plan.Check(headOf(t, s, nil)), want)
	_, err := s.Commit(t.Context(), head, Change{Action: Apply, Snapshot: plan.Proposed})
	failsWith(t, err, want)
}

func TestPlanWithNoHistoryIsTiedToTheDesignFile(t *testing.T) {
	s, clone := newStore(t), newStore(t)
	first := samplePlan(t, headOf(t, clone, nil))
	commit(t, s, viaAlder(t, sampleProblem()))
	writeFile(t, clone.DesignPath(), readFile(t, s.DesignPath()))
	cloned := headOf(t, clone, nil)
	plan := samplePlan(t, cloned)
	check(t, plan.Check(headOf(t, s, nil)))

	commit(t, s, viaBirch(t, sampleProblem()))
	failsWith(t, plan.Check(headOf(t, s, nil)), "the design file has changed")
	check(t, os.Remove(s.DesignPath()))
	failsWith(t, first.Check(headOf(t, s, nil)), "revision 2 was recorded after")

	// A head is more than a plan: its revisions are numbered from where it stood.
	_, err := clone.Sync(t.Context(), cloned, nil, Origin{})
	check(t, err)
	_, err = clone.Commit(t.Context(), cloned, Change{Action: Apply, Snapshot: plan.Proposed})
	failsWith(t, err, "revision 1 was recorded after")
}

func TestOnlyWhatStandsCountsAsInstalled(t *testing.T) {
	built := asBuilt(t, sampleProblem())
	moves := diff.Moves{{From: "Alder", To: "Ash"}}
	design, problem := moves.Rename(built.Design, built.Problem)
	proposed := toppedUp(t, NewSnapshot(problem, design), problem)
	fewer := asBuilt(t, sampleProblem())
	fewer.Design.Links[1].Channels = network.Mix{{Channel: "OC-12", Count: 1}}
	for name, c := range map[string]struct {
		prior *Snapshot
		moves diff.Moves
		want  string
	}{
		"renamed":        {&built, moves, ""},
		"not renamed":    {&built, nil, `"Ash" to "Birch" counts on 2 x "OC-12" as installed`},
		"fewer channels": {&fewer, moves, `counts on 1 x "OC-12"`},
		"nothing built":  {nil, moves, `counts on 2 x "OC-12"`},
	} {
		t.Run(name, func(t *testing.T) {
			s := newStore(t)
			if c.prior != nil {
				writeFile(t, s.DesignPath(), encodeDesign(*c.prior))
			}
			head := headOf(t, s, nil)
			_, decodeErr := DecodePlan(encode(t, NewPlan(head, proposed, c.moves, nil)))
			_, commitErr := s.Commit(t.Context(), head, Change{Action: Apply, Snapshot: proposed, Moves: c.moves})
			for _, err := range []error{decodeErr, commitErr} {
				if c.want == "" {
					check(t, err)
				} else {
					failsWith(t, err, c.want)
				}
			}
		})
	}
}

func TestPlanWithAnInvalidPriorProblemIsRefused(t *testing.T) {
	prior := viaAlder(t, sampleProblem())
	prior.Problem.Catalog.Channels[0].Capacity = 0
	prior.Fingerprint = Fingerprint(prior.Problem)
	_, err := DecodePlan(encode(t, samplePlan(t, &Head{Baseline: &prior})))
	failsWith(t, err, "in its prior problem")
}

func FuzzSavedPlan(f *testing.F) {
	f.Add(readFile(f, "testdata/v1/next.plan"))
	f.Add(encode(f, samplePlan(f, &Head{})))
	f.Add(readFile(f, "testdata/v2/next.plan"))
	f.Add(readFile(f, "testdata/v2-streets/next.plan"))
	onStreets := townWithElm(f).Design
	seeded := []network.Design{viaBirch(f, grownProblem()).Design, toppedUp(f, asBuilt(f, drawnProblem()), drawnProblem()).Design}
	f.Fuzz(func(t *testing.T, content []byte) {
		first, err := DecodePlan(content)
		if err != nil {
			return
		}
		if first.Proposed.Problem.OnStreets() {
			equal(t, "the design accepted", first.Proposed.Design, onStreets)
		} else {
			equal(t, "the design accepted", first.Proposed.Design, seeded[first.version()-1])
		}
		first.Search = nil // the one part that an edit may change
		second, err := DecodePlan(encode(t, first))
		check(t, err)
		equal(t, "written and read again", second.checksum(), first.checksum())
	})
}
