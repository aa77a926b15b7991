package state

import (
	"bytes"
	"cmp"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Change is what [Store.Commit] records.
type Change struct {
	// Action is Apply, Rollback or Import. Only Apply needs a feasible design, and
	// only Rollback may do without a problem.
	Action   Action
	Snapshot Snapshot
	// Moves rename the baseline's nodes. The revision keeps those that take effect.
	Moves diff.Moves
	Origin
}

// Commit records a revision on top of head, and rewrites the design file. If
// head is an unrecorded design file, that becomes a revision first.
//
// It fails with [ErrStale] if the store no longer stands at head. After any
// failure, or a kill at any moment, the history and the design file are both as
// they were or both as they should be.
func (s Store) Commit(ctx context.Context, head *Head, change Change) (Revision, error) {
	graph, err := change.verify(head.Baseline)
	if err != nil {
		return Revision{}, fmt.Errorf("the design was not recorded: %w", err)
	}
	entries, err := adoption(head, change.Moves, change.Origin)
	if err != nil {
		return Revision{}, s.explain(err)
	}
	next := newEntry(head.Latest+len(entries)+1, head.Baseline, change)
	if graph != nil && change.Action != Import {
		next.Spend = new(graph.Outlay(next.before, change.Snapshot.Design).Spend.Total())
	}
	return next.Revision, s.record(ctx, head, append(entries, next), next.text)
}

// Sync makes the history and the design file agree, with no change to the
// network: it records an unrecorded design file, writes a missing one again, and
// stores the CRS that the baseline's problem has now. It returns the baseline's
// revision number. The moves and the origin are as for [Store.Commit], and so are
// its failures.
func (s Store) Sync(ctx context.Context, head *Head, moves diff.Moves, origin Origin) (int, error) {
	if head.Baseline == nil || head.found.hasFile && !head.Unrecorded && !head.staleCRS {
		return head.Latest, nil
	}
	entries, err := adoption(head, moves, origin)
	if err != nil {
		return 0, s.explain(err)
	}
	file := head.found.file // whose line endings may be git's doing
	if !head.found.hasFile {
		file = encodeDesign(*head.Baseline)
	}
	return head.Latest + len(entries), s.record(ctx, head, entries, file)
}

// verify returns the graph of the change's problem, if it has one.
func (c Change) verify(before *Snapshot) (*network.Graph, error) {
	s := c.Snapshot
	switch {
	case c.Action != Apply && c.Action != Rollback && c.Action != Import:
		return nil, fmt.Errorf("%q is not an action to commit", c.Action)
	case s.Problem == nil && c.Action == Rollback:
		_, err := decodeDesign(encodeDesign(s))
		return nil, err
	case s.Problem == nil || s.Fingerprint != Fingerprint(s.Problem):
		return nil, errors.New("its problem is missing, or does not have the fingerprint given")
	}
	graph, err := network.NewGraph(s.Problem)
	switch {
	case err != nil:
		return nil, err
	case c.Action == Apply:
		return graph, cmp.Or(graph.Verify(s.Design), checkInstalled(standing(before, c.Moves, s.Design), s.Design))
	}
	return graph, describesNetwork(graph.Verify(s.Design))
}

// entry is a revision that is ready to be written.
type entry struct {
	Revision
	before   network.Design // under the new names
	snapshot Snapshot
	digest   string
	text     []byte // of the design file
	packed   []byte // the same, compressed
}

func newEntry(number int, before *Snapshot, change Change) entry {
	after := change.Snapshot
	r := Revision{
		Number: number, Action: change.Action, Time: time.Now().UTC().Truncate(time.Second),
		Origin: change.Origin, Cost: after.Design.Cost(),
	}
	if after.Problem != nil {
		r.Currency = after.Problem.Currency
	}
	var renamed network.Design
	if before != nil {
		renamed, r.Renames = before.leadingTo(after.Design, change.Moves)
	}
	changes := diff.Designs(renamed, after.Design)
	r.Added, r.Changed, r.Removed = changes.Count(diff.Add), changes.Count(diff.Modify), changes.Count(diff.Remove)
	r.Spliced = changes.Count(diff.Splice)
	text := encodeDesign(after)
	return entry{r, renamed, after, after.digest(), text, compress(text)}
}

// adoption is the revision for an unrecorded design file, if head is one.
func adoption(head *Head, moves diff.Moves, origin Origin) ([]entry, error) {
	if !head.Unrecorded {
		return nil, nil
	}
	origin.Message = "Found in the design file"
	change := Change{Action: Adopt, Snapshot: *head.Baseline, Origin: origin}
	if head.Latest == 0 {
		return []entry{newEntry(1, nil, change)}, nil
	}
	latest, err := unpackDesign(head.found.latest.design)
	if err != nil {
		return nil, err
	}
	// The file has been through the moves that no longer take effect on it.
	toCome := map[string]bool{}
	for _, move := range moves.Resolve(head.Baseline.Design, head.Baseline.Problem) {
		toCome[move.From] = true
	}
	change.Moves = slices.DeleteFunc(slices.Clone(moves), func(move diff.Move) bool { return toCome[move.From] })
	return []entry{newEntry(head.Latest+1, &latest, change)}, nil
}

// record follows the protocol described in staging.go.
func (s Store) record(ctx context.Context, head *Head, entries []entry, file []byte) error {
	return s.write(ctx, func(tx *sql.Tx) error {
		if err := s.checkHead(tx, head); err != nil {
			return err
		}
		if _, err := tx.Exec(`DELETE FROM revisions WHERE number > ?`, head.Latest); err != nil { // the void ones
			return err
		}
		if head.staleCRS {
			if err := updateCRS(tx, *head.Baseline); err != nil {
				return err
			}
		}
		killPoint("locked")
		staged, err := s.stage(file)
		if err != nil {
			return err
		}
		killPoint("staged")
		for _, e := range entries {
			if err := e.insert(tx, staged.token); err != nil {
				staged.discard()
				return err
			}
		}
		killPoint("inserted")
		if err := tx.Commit(); err != nil {
			// The commit may yet have reached the disk, so the staged file has to
			// stay. The next write sweeps it away.
			staged.empty()
			return err
		}
		killPoint("committed")
		if err := staged.publish(); err != nil {
			return err
		}
		killPoint("published")
		s.sweep()
		return nil
	})
}

// checkHead fails unless the store still stands at head.
func (s Store) checkHead(tx *sql.Tx, head *Head) error {
	found, err := s.observe(tx)
	if err != nil {
		return err
	}
	now := basis{found.lineage, found.number, head.basis.DesignFile}
	if found.hasFile != head.found.hasFile || !bytes.Equal(found.file, head.found.file) {
		moved, err := s.interpret(found, decodeBaseline)
		if err != nil {
			return err
		}
		now = moved.basis
	}
	return head.basis.check(now)
}

func (e entry) insert(tx *sql.Tx, token string) error {
	s := e.snapshot
	err := requireSchema(tx, max(s.designVersion(), problemVersion(s.Problem)))
	if err == nil && s.Problem != nil {
		err = insertProblem(tx, s)
	}
	if err == nil && (e.Action == Apply || e.Action == Import) { // a rollback's problem is no news
		err = updateCRS(tx, s)
	}
	if err == nil {
		_, err = tx.Exec(`INSERT OR IGNORE INTO designs (digest, fingerprint, content) VALUES (?, ?, ?)`, e.digest, s.Fingerprint, e.packed)
	}
	if err != nil {
		return err
	}
	return insertRevision(tx, e.Revision, e.digest, token)
}
