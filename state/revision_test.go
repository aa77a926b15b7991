package state

import (
	"os"
	"testing"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

func spends(t *testing.T, s Store) []*network.Cost {
	t.Helper()
	history, err := s.History(t.Context())
	check(t, err)
	return each(history, func(r Revision) *network.Cost { return r.Spend })
}

func TestSpend(t *testing.T) {
	s := newStore(t)
	record := func(change Change, want *network.Cost) {
		t.Helper()
		revision, err := s.Commit(t.Context(), headOf(t, s, nil), change)
		check(t, err)
		equal(t, "spend", revision.Spend, want)
		equal(t, "stored spend", spends(t, s)[revision.Number-1], want)
	}
	first := viaAlder(t, sampleProblem())
	record(Change{Action: Apply, Snapshot: first}, new(first.Design.Cost()))

	// A second OC-3 on a link of no length, at the new price of its ADM.
	dearer := sampleProblem()
	dearer.Catalog.Channels[0].ADMCost = network.PriceOf(9500)
	dearer.Sites[0].Demand, dearer.Sites[2].Demand = network.Units(160), network.Units(40.005)
	second := toppedUp(t, first, dearer)
	record(Change{Action: Apply, Snapshot: second}, new(network.Cost(9500_00)))

	moves := diff.Moves{{From: "Birch", To: "Beech"}}
	design, problem := moves.Rename(second.Design, second.Problem)
	record(Change{Action: Apply, Snapshot: NewSnapshot(problem, design), Moves: moves}, new(network.Cost(0)))
	record(Change{Action: Import, Snapshot: first}, nil)
	record(Change{Action: Rollback, Snapshot: second}, new(network.Cost(9500_00)))
	record(Change{Action: Rollback, Snapshot: Snapshot{Fingerprint: first.Fingerprint, Design: first.Design}}, nil)

	writeFile(t, s.DesignPath(), encodeDesign(second))
	record(Change{Action: Apply, Snapshot: second}, new(network.Cost(0)))
	equal(t, "spend of the adopted file", spends(t, s)[6], nil)
}

func TestKeptChannelsNeedNoMarkInTheDesignFile(t *testing.T) {
	s, clone := newStore(t), newStore(t)
	first, fallen := viaAlder(t, sampleProblem()), sampleProblem()
	commit(t, s, first)
	fallen.Sites[1].Demand = 0
	kept := toppedUp(t, first, fallen)
	if len(kept.Design.Links[1].Installed) == 0 {
		t.Fatal("no channel was kept that a new link would not get")
	}
	commit(t, s, kept)
	file := readFile(t, s.DesignPath())
	equal(t, "design file", string(file), string(encodeDesign(Snapshot{Fingerprint: kept.Fingerprint, Design: first.Design})))
	equal(t, "baseline", headOf(t, s, nil).Baseline, &kept)
	writeFile(t, clone.DesignPath(), file)
	equal(t, "baseline in a clone", headOf(t, clone, fallen).Baseline, &kept)
}

func TestStoredProblemHasTheLatestCRS(t *testing.T) {
	s := storeV1(t)
	in := func(crs string) *network.Problem {
		p := sampleProblem()
		p.CRS = crs
		return p
	}
	stored := func(want string) {
		t.Helper()
		snapshot, err := s.Snapshot(t.Context(), 3)
		check(t, err)
		equal(t, "stored CRS", snapshot.Problem.CRS, want)
	}
	for _, crs := range []string{"EPSG:4326", "", "EPSG:4258"} {
		number, err := s.Sync(t.Context(), headOf(t, s, in(crs)), nil, Origin{})
		check(t, err)
		equal(t, "revision", number, 3)
		stored(crs)
	}
	before := readFile(t, s.Path)
	_, err := s.Sync(t.Context(), headOf(t, s, in("EPSG:4258")), nil, Origin{})
	check(t, err)
	equal(t, "the database, with nothing new", readFile(t, s.Path), before)

	commit(t, s, viaAlder(t, grownProblem()))
	stored("EPSG:4258")
	commit(t, s, viaAlder(t, in("EPSG:4617")))
	stored("EPSG:4617")
	_, err = s.Commit(t.Context(), headOf(t, s, in("EPSG:4269")), Change{Action: Rollback, Snapshot: viaBirch(t, in("EPSG:4617"))})
	check(t, err)
	stored("EPSG:4269")
	equal(t, "schema", schemaOf(t, s), 1)
}

// The staged file of a write's token is all that tells a kill before its rename.
func TestVoidRevisionsAreHiddenAndThenReplaced(t *testing.T) {
	s := newStore(t)
	commit(t, s, viaAlder(t, sampleProblem()))
	pulled := encodeDesign(viaBirch(t, sampleProblem()))
	writeFile(t, s.DesignPath(), pulled)
	commit(t, s, viaAlder(t, grownProblem()))
	execute(t, s, `UPDATE revisions SET token = 'killed' WHERE number > 1`)
	check(t, os.Rename(s.DesignPath(), stagedDesign{"killed", s.DesignPath()}.path()))
	writeFile(t, s.DesignPath(), pulled)

	equal(t, "history", actions(t, s), []Action{Apply})
	commitAs(t, s, Import, viaAlder(t, sampleProblem()))
	equal(t, "history after the next write", actions(t, s), []Action{Apply, Adopt, Import})
}

func TestAdoptedDesignIsNotTakenToFitItsProblem(t *testing.T) {
	s := newStore(t)
	edited := viaAlder(t, sampleProblem())
	commit(t, s, edited)
	edited.Design.Links[0].Cost++
	writeFile(t, s.DesignPath(), encodeDesign(edited))
	number, err := s.Sync(t.Context(), headOf(t, s, nil), nil, Origin{})
	check(t, err)
	adopted, err := s.Snapshot(t.Context(), number)
	check(t, err)
	equal(t, "the revision's problem", adopted.Problem, nil)
	equal(t, "the baseline's problem", headOf(t, s, sampleProblem()).Baseline.Problem, nil)
}

func TestGapInTheHistoryIsDamage(t *testing.T) {
	s := storeV1(t)
	execute(t, s, `DELETE FROM revisions WHERE number = 2`)
	_, err := s.History(t.Context())
	failsWith(t, err, "damaged (revision 2 is missing)")
}
