package state

import (
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Action is what made a revision.
type Action string

// The actions.
const (
	Apply    Action = "apply"
	Rollback Action = "rollback"
	Import   Action = "import"
	// Adopt records a design file that was written elsewhere, as on another
	// branch. [Store.Commit] and [Store.Sync] do that by themselves.
	Adopt Action = "adopt"
)

// Origin says who made a revision, and why. Any field may be empty.
type Origin struct {
	Author    string
	GitCommit string // the one checked out at the time
	Message   string
	Version   string // of the program
}

// Revision is one entry of the history.
type Revision struct {
	Number int // from 1, with no gaps
	Action Action
	Time   time.Time
	Origin
	Cost     network.Cost
	Currency string
	// Spend is the price, at this revision's prices, of all that its design has and
	// the one before lacks. It is nil where it is not known: for an import, an adopted
	// file, a rollback with no problem, or what a release without it recorded.
	Spend *network.Cost
	// Added, Changed and Removed count links, against the revision before.
	Added, Changed, Removed int
	// Renames lead from the names of the revision before to those of this one.
	Renames diff.Moves
	// Spliced counts the links that were cut at new junctions, which the other counts leave out.
	Spliced int
}

// History lists the revisions, oldest first.
func (s Store) History(ctx context.Context) ([]Revision, error) {
	var history []Revision
	err := s.read(ctx, func(tx *sql.Tx) error {
		latest, err := s.latestNumber(tx)
		if err == nil && latest > 0 {
			history, err = listRevisions(tx, latest)
		}
		return err
	})
	return history, err
}

// Snapshot loads the design and the problem of a revision.
func (s Store) Snapshot(ctx context.Context, number int) (Snapshot, error) {
	var stored storedRevision
	var problem *storedProblem
	err := s.read(ctx, func(tx *sql.Tx) error {
		latest, err := s.latestNumber(tx)
		switch {
		case err != nil:
			return err
		case latest == 0:
			return fmt.Errorf("%w yet in the state %q\n\n"+
				"Each copy has its own history, which starts with its first apply. For designs from elsewhere, see `git log -p %s`",
				errNoRevision, s.path(), s.DesignPath())
		case number < 1 || number > latest:
			return fmt.Errorf("%w %d; the latest is %d", errNoRevision, number, latest)
		}
		if stored, err = loadRevision(tx, number); err == nil {
			problem, err = loadProblem(tx, stored.fingerprint)
		}
		return err
	})
	if err != nil {
		return Snapshot{}, err
	}
	snapshot, err := unpackDesign(stored.design)
	if err != nil || problem == nil {
		return snapshot, s.explain(err)
	}
	p, err := problem.unpack(nil)
	if err != nil {
		return Snapshot{}, s.explain(err)
	}
	return stored.attach(snapshot, p), nil
}

// latestNumber is that of the latest revision that is not void, or zero.
func (s Store) latestNumber(tx *sql.Tx) (int, error) {
	if tx == nil {
		return 0, nil
	}
	var first, last int
	var token string
	err := tx.QueryRow(`
		SELECT coalesce(min(number), 0), coalesce(max(number), 0), coalesce(max(token), '') FROM revisions
		WHERE token = (SELECT token FROM revisions ORDER BY number DESC LIMIT 1)`).Scan(&first, &last, &token)
	if err != nil || last == 0 {
		return 0, err
	}
	void, err := s.isVoid(token)
	if void {
		return first - 1, nil
	}
	return last, err
}

// storedRevision is a revision's design, not yet unpacked.
type storedRevision struct {
	action              Action
	digest, fingerprint string
	design              []byte
}

func loadRevision(tx *sql.Tx, number int) (r storedRevision, err error) {
	err = tx.QueryRow(`
		SELECT action, digest, fingerprint, content FROM revisions JOIN designs ON digest = design
		WHERE number = ?`, number).Scan(&r.action, &r.digest, &r.fingerprint, &r.design)
	if errors.Is(err, sql.ErrNoRows) {
		err = fmt.Errorf("%w (revision %d is missing)", errDamaged, number)
	}
	return r, err
}

// attach trusts what was verified when it was recorded. An adopted design may
// not have been, and a rollback may lead back to one.
func (r storedRevision) attach(snapshot Snapshot, p *network.Problem) Snapshot {
	if r.action == Apply || r.action == Import {
		return snapshot.under(p)
	}
	return snapshot.underIfItFits(p)
}

func listRevisions(tx *sql.Tx, latest int) ([]Revision, error) {
	spend, err := spendColumn.orNull(tx)
	if err != nil {
		return nil, err
	}
	spliced, err := splicedColumn.orNull(tx)
	if err != nil {
		return nil, err
	}
	rows, err := tx.Query(`
		SELECT number, action, time, author, git_commit, message, version, currency, cost_cents,
		       links_added, links_changed, links_removed, renames, `+spend+`, coalesce(`+spliced+`, 0)
		FROM revisions WHERE number <= ? ORDER BY number`, latest)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	var history []Revision
	for rows.Next() {
		var r Revision
		var when string
		var renames []byte
		var moves []moveJSON
		err := rows.Scan(&r.Number, &r.Action, &when, &r.Author, &r.GitCommit, &r.Message, &r.Version, &r.Currency, &r.Cost,
			&r.Added, &r.Changed, &r.Removed, &renames, &r.Spend, &r.Spliced)
		if err == nil {
			r.Time, err = time.Parse(time.RFC3339, when)
		}
		if err == nil {
			err = json.Unmarshal(renames, &moves)
		}
		if err != nil {
			return nil, damaged(err)
		}
		if r.Number != len(history)+1 {
			return nil, fmt.Errorf("%w (revision %d is missing)", errDamaged, len(history)+1)
		}
		r.Renames = each(moves, moveJSON.move)
		history = append(history, r)
	}
	return history, rows.Err()
}

func insertRevision(tx *sql.Tx, r Revision, digest, token string) error {
	renames, err := json.Marshal(append([]moveJSON{}, each(r.Renames, newMoveJSON)...))
	if err != nil {
		return err
	}
	_, err = tx.Exec(`
		INSERT INTO revisions (number, design, action, time, author, git_commit, message, version, currency, cost_cents,
		                       links_added, links_changed, links_removed, renames, spend_cents, links_spliced, token)
		VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`,
		r.Number, digest, r.Action, r.Time.Format(time.RFC3339), r.Author, r.GitCommit, r.Message, r.Version, r.Currency, r.Cost,
		r.Added, r.Changed, r.Removed, string(renames), r.Spend, r.Spliced, token)
	return err
}

type moveJSON struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func newMoveJSON(m diff.Move) moveJSON { return moveJSON(m) }
func (j moveJSON) move() diff.Move     { return diff.Move(j) }
