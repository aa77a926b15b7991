package state

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

func actions(t *testing.T, s Store) []Action {
	t.Helper()
	history, err := s.History(t.Context())
	check(t, err)
	return each(history, func(r Revision) Action { return r.Action })
}

func TestReadingCreatesNothing(t *testing.T) {
	s := newStore(t)
	equal(t, "baseline", headOf(t, s, sampleProblem()).Baseline, nil)
	equal(t, "history", actions(t, s), nil)
	if _, err := s.Snapshot(t.Context(), 1); !errors.Is(err, errNoRevision) {
		t.Errorf("got %v, want errNoRevision", err)
	}
	entries, err := os.ReadDir(filepath.Dir(s.DesignPath()))
	check(t, err)
	equal(t, "files", len(entries), 0)
}

func TestEachProblemAndDesignIsStoredOnce(t *testing.T) {
	s := newStore(t)
	snapshots := []Snapshot{viaAlder(t, sampleProblem()), viaBirch(t, sampleProblem()), viaBirch(t, grownProblem()), viaAlder(t, sampleProblem())}
	for _, snapshot := range snapshots {
		commit(t, s, snapshot)
	}
	for i, want := range snapshots {
		got, err := s.Snapshot(t.Context(), i+1)
		check(t, err)
		equal(t, "snapshot", got, want)
	}
	var counts [4]int
	check(t, s.read(t.Context(), func(tx *sql.Tx) error {
		return tx.QueryRow(`SELECT (SELECT count(*) FROM problems), (SELECT count(*) FROM designs), * FROM pragma_foreign_keys, pragma_synchronous`).
			Scan(&counts[0], &counts[1], &counts[2], &counts[3])
	}))
	equal(t, "problems, designs, foreign_keys and synchronous", counts, [4]int{2, 3, 1, 2})
}

func TestPaths(t *testing.T) {
	for path, want := range map[string]string{
		"":                       "spanform.design",
		"./.spanform/state.db":   "spanform.design",
		"a/b/.spanform/state.db": "a/b/spanform.design",
		".spanform/other.db":     ".spanform/other.design",
		"scenarios/high.db":      "scenarios/high.design",
		"v1.2/plain":             "v1.2/plain.design",
	} {
		equal(t, path, filepath.ToSlash(Store{Path: path}.DesignPath()), want)
	}
	for _, name := range []string{"a?b.db", "c#d.db", "e%41.db", "file:f [1].db"} {
		s := Store{Path: filepath.Join(t.TempDir(), name)}
		commit(t, s, viaAlder(t, sampleProblem()))
		entries, err := os.ReadDir(filepath.Dir(s.Path))
		check(t, err)
		equal(t, "files", each(entries, os.DirEntry.Name), []string{name, filepath.Base(s.DesignPath())})
	}
	_, err := Store{Path: "x.design"}.Head(t.Context(), nil)
	failsWith(t, err, "is for the design file")
}

func TestDesignFileIsTheBaseline(t *testing.T) {
	s := newStore(t)
	first, pulled := viaAlder(t, sampleProblem()), viaBirch(t, grownProblem())
	commit(t, s, first)
	writeFile(t, s.DesignPath(), encodeDesign(pulled))

	head := headOf(t, s, sampleProblem())
	equal(t, "revision", head.Revision(), 0)
	equal(t, "a problem that nothing has", head.Baseline.Problem, nil)
	equal(t, "with the caller's problem", headOf(t, s, grownProblem()).Baseline, &pulled)

	revision, err := s.Commit(t.Context(), head, Change{Action: Rollback, Snapshot: first})
	check(t, err)
	equal(t, "number", revision.Number, 3)
	equal(t, "history", actions(t, s), []Action{Apply, Adopt, Rollback})

	commit(t, s, viaAlder(t, grownProblem()))
	adopted, err := s.Snapshot(t.Context(), 2)
	check(t, err)
	equal(t, "once a later revision has its problem", adopted, pulled)

	writeFile(t, s.DesignPath(), encodeDesign(first))
	equal(t, "with a stored problem", headOf(t, s, nil).Baseline, &first)

	first.Design.Links[0].Cost++
	writeFile(t, s.DesignPath(), encodeDesign(first))
	equal(t, "the problem of an edited file", headOf(t, s, sampleProblem()).Baseline.Problem, nil)
}

func TestHeadAfterSeesAWriteDuringTheLoad(t *testing.T) {
	s := newStore(t)
	commit(t, s, viaAlder(t, sampleProblem()))
	later := viaBirch(t, grownProblem())
	head, err := s.HeadAfter(t.Context(), func() (*network.Problem, error) {
		commit(t, s, later)
		return later.Problem, nil
	})
	check(t, err)
	equal(t, "revision", head.Revision(), 2)
	equal(t, "baseline", head.Baseline, &later)
}

func TestAdoptionKeepsOnlyTheRenamesThatTheFileHasBeenThrough(t *testing.T) {
	s := newStore(t)
	first := viaAlder(t, sampleProblem())
	commit(t, s, first)
	done, toCome := diff.Move{From: "Alder", To: "Ash"}, diff.Move{From: "Birch", To: "Beech"}
	design, problem := diff.Moves{done}.Rename(first.Design, first.Problem)
	writeFile(t, s.DesignPath(), encodeDesign(NewSnapshot(problem, design)))

	design, problem = diff.Moves{toCome}.Rename(design, problem)
	_, err := s.Commit(t.Context(), headOf(t, s, nil), Change{Action: Apply, Snapshot: NewSnapshot(problem, design), Moves: diff.Moves{done, toCome}})
	check(t, err)
	history, err := s.History(t.Context())
	check(t, err)
	equal(t, "renames", each(history, func(r Revision) diff.Moves { return r.Renames }), []diff.Moves{nil, {done}, {toCome}})
	equal(t, "links added", each(history, func(r Revision) int { return r.Added }), []int{3, 0, 0})
}

func TestSync(t *testing.T) {
	s := newStore(t)
	file := encodeDesign(viaAlder(t, sampleProblem()))
	sync := func() {
		t.Helper()
		number, err := s.Sync(t.Context(), headOf(t, s, sampleProblem()), nil, Origin{})
		check(t, err)
		equal(t, "number", number, 1)
		equal(t, "history", actions(t, s), []Action{Adopt})
		equal(t, "design file", readFile(t, s.DesignPath()), file)
	}
	writeFile(t, s.DesignPath(), file)
	sync()
	sync()
	check(t, os.Remove(s.DesignPath()))
	sync()
}

func TestCommitVerifies(t *testing.T) {
	s := newStore(t)
	overloaded := dimension(t, sampleProblem(), network.Link{From: "Alder", To: "Base", Port: "p[0]"}, network.Link{From: "Birch", To: "Alder"})
	mispriced, misnamed := viaAlder(t, sampleProblem()), viaAlder(t, sampleProblem())
	mispriced.Design.Links[0].Cost--
	misnamed.Fingerprint = Fingerprint(grownProblem())
	for want, change := range map[string]Change{
		"too much":       {Action: Apply, Snapshot: overloaded},
		"costs":          {Action: Import, Snapshot: mispriced},
		"fingerprint":    {Action: Apply, Snapshot: misnamed},
		"lead to a port": {Action: Rollback, Snapshot: Snapshot{Fingerprint: overloaded.Fingerprint, Design: network.Design{Links: overloaded.Design.Links[:1]}}},
		"not an action":  {Action: Adopt, Snapshot: overloaded},
	} {
		_, err := s.Commit(t.Context(), headOf(t, s, nil), change)
		failsWith(t, err, want)
	}
	_, err := s.Commit(t.Context(), headOf(t, s, nil), Change{Action: Import, Snapshot: overloaded})
	check(t, err)
	equal(t, "history", actions(t, s), []Action{Import})
}

func TestUnusableDatabasesAreLeftAlone(t *testing.T) {
	cut := func(size func(int) int) func(Store) {
		return func(s Store) { check(t, os.Truncate(s.Path, int64(size(len(readFile(t, s.Path)))))) }
	}
	for name, c := range map[string]struct {
		spoil func(Store)
		want  string
	}{
		"emptied":         {cut(func(int) int { return 0 }), "damaged"},
		"cut in the head": {cut(func(int) int { return 100 }), "damaged"},
		"cut in half":     {cut(func(size int) int { return size / 2 }), "damaged"},
		"cut by a byte":   {cut(func(size int) int { return size - 1 }), "damaged"},
		"cut by a sector": {cut(func(size int) int { return size - 512 }), "damaged"},
		"a spoilt blob":   {func(s Store) { execute(t, s, `UPDATE problems SET content = substr(content, 1, 99)`) }, "damaged"},
		"text":            {func(s Store) { writeFile(t, s.Path, bytes.Repeat([]byte("name,demand\n"), 99)) }, "not a spanform state"},
		"foreign":         {func(s Store) { execute(t, s, `PRAGMA application_id = 0`) }, "not a spanform state"},
		"newer":           {func(s Store) { execute(t, s, `PRAGMA user_version = 99`) }, "newer spanform"},
	} {
		t.Run(name, func(t *testing.T) {
			s := storeV1(t)
			c.spoil(s)
			before := readFile(t, s.Path)
			_, err := s.Head(t.Context(), nil)
			failsWith(t, err, c.want)
			equal(t, "the file", readFile(t, s.Path), before)
		})
	}
}

func TestHugeFilesAreRefusedUnread(t *testing.T) {
	s := storeV1(t)
	check(t, os.Truncate(s.DesignPath(), maxFileBytes+1))
	_, err := s.Head(t.Context(), nil)
	failsWith(t, err, "larger than")
	_, err = ReadPlan(s.DesignPath())
	failsWith(t, err, "larger than")
}

func TestLockTimeout(t *testing.T) {
	s := storeV1(t)
	head, change := headOf(t, s, nil), Change{Action: Apply, Snapshot: viaBirch(t, sampleProblem())}
	db, err := open(s.Path, "rw", "immediate")
	check(t, err)
	defer db.Close()
	writer, err := db.Begin()
	check(t, err)

	if _, err := (Store{Path: s.Path}).Commit(t.Context(), head, change); !errors.Is(err, errLocked) {
		t.Errorf("with no timeout: got %v, want errLocked", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	time.AfterFunc(30*time.Millisecond, cancel)
	if _, err := s.Commit(ctx, head, change); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled while waiting: got %v", err)
	}
	time.AfterFunc(30*time.Millisecond, func() { _ = writer.Rollback() })
	_, err = s.Commit(t.Context(), head, change)
	check(t, err)
}

// Readers must never catch a writer between the database and the design file.
func TestReadersSeeWholeWrites(t *testing.T) {
	s := newStore(t)
	snapshots := []Snapshot{viaAlder(t, sampleProblem()), viaBirch(t, grownProblem())}
	commit(t, s, snapshots[1])
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan struct{})
	defer func() { stop(); <-done }()
	go func() {
		defer close(done)
		for ctx.Err() == nil {
			head, err := s.Head(t.Context(), nil)
			if err != nil || head.Unrecorded || head.Baseline.Fingerprint != snapshots[head.Latest%2].Fingerprint {
				t.Errorf("a reader got %+v, %v", head, err)
				return
			}
		}
	}()
	for number := 2; number < 20; number++ {
		commit(t, s, snapshots[number%2])
	}
}
