package state

import (
	"context"
	"crypto/rand"
	"database/sql"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	_ "github.com/mattn/go-sqlite3" // the "sqlite3" driver

	"github.com/spanform/spanform/internal/realpath"
)

// commitPatience is how long a writer that has the lock waits for readers to
// leave, whatever the LockTimeout.
const commitPatience = 30 * time.Second

// open returns a single connection, so that pragmas and locks stay with it.
// Readers open the file for writing too where they may: after a kill, the next
// connection has to roll the journal back.
func open(path, mode, lock string) (*sql.DB, error) {
	address := url.URL{
		Scheme:   "file",
		Path:     "/" + strings.TrimPrefix(filepath.ToSlash(realpath.Abs(path)), "/"),
		RawQuery: "mode=" + mode + "&_txlock=" + lock + "&_foreign_keys=1&_synchronous=FULL&_busy_timeout=20",
	}
	db, err := sql.Open("sqlite3", address.String())
	if err == nil {
		db.SetMaxOpenConns(1)
	}
	return db, err
}

// exists says whether there is a database, and refuses what cannot be one.
func (s Store) exists() (bool, error) {
	if s.DesignPath() == s.path() {
		return false, fmt.Errorf("cannot use %q as the state: the extension .design is for the design file; use .db", s.path())
	}
	info, err := os.Stat(s.path())
	switch {
	case errors.Is(err, fs.ErrNotExist) || errors.Is(err, syscall.ENOTDIR):
		return false, nil
	case err != nil:
		return false, fmt.Errorf("cannot read the state: %w", err)
	case !info.Mode().IsRegular():
		return false, errForeign
	case info.Size() == 0: // which create never leaves
		return false, fmt.Errorf("%w (it is empty)", errDamaged)
	}
	return true, nil
}

// read runs query on a consistent view of the database. No writer can replace
// the design file meanwhile. The transaction is nil if there is no database.
func (s Store) read(ctx context.Context, query func(*sql.Tx) error) error {
	switch exists, err := s.exists(); {
	case err != nil:
		return s.explain(err)
	case !exists:
		return query(nil)
	}
	return s.transact(ctx, "deferred", query)
}

// write runs update as the only writer. Once update has committed, it has the
// database to itself until it returns.
func (s Store) write(ctx context.Context, update func(*sql.Tx) error) error {
	exists, err := s.exists()
	if err == nil && !exists {
		err = s.create()
	}
	if err != nil {
		return s.explain(err)
	}
	return s.transact(ctx, "immediate", func(tx *sql.Tx) error {
		// Not before the lock is ours: in this mode, a writer that is still waiting
		// would keep its read lock, and so block the one that it waits for.
		pragmas := fmt.Sprintf(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA busy_timeout = %d`, commitPatience.Milliseconds())
		if _, err := tx.Exec(pragmas); err != nil {
			return err
		}
		if err := addColumns(tx); err != nil {
			return err
		}
		return update(tx)
	})
}

// transact retries in Go, because SQLite's own wait ignores the context.
func (s Store) transact(ctx context.Context, lock string, body func(*sql.Tx) error) error {
	deadline := time.Now().Add(s.LockTimeout)
	for {
		if err := ctx.Err(); err != nil {
			return s.explain(err)
		}
		err := s.attempt(lock, body)
		if !isBusy(err) || time.Now().After(deadline) {
			return s.explain(err)
		}
		time.Sleep(5 * time.Millisecond)
	}
}

func (s Store) attempt(lock string, body func(*sql.Tx) error) error {
	db, err := open(s.path(), "rw", lock)
	if err != nil {
		return err
	}
	defer db.Close()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback() }()
	if err := checkSchema(tx); err != nil {
		return err
	}
	if err := s.checkLastPage(tx); err != nil {
		return err
	}
	return body(tx)
}

// checkLastPage finds the one cut that SQLite does not: it notices a missing
// page, but fills a partial one with zeros.
func (s Store) checkLastPage(tx *sql.Tx) error {
	var pageSize int64
	if err := tx.QueryRow(`PRAGMA page_size`).Scan(&pageSize); err != nil {
		return err
	}
	if info, err := os.Stat(s.path()); err == nil && info.Size()%pageSize != 0 {
		return fmt.Errorf("%w (it ends within a page)", errDamaged)
	}
	return nil
}

// create makes a database of schema version 0. It appears whole or not at all,
// and never replaces one that another process has just made.
func (s Store) create() error {
	if err := s.createFolder(); err != nil {
		return writeError(s.path(), err)
	}
	temporary := newDatabasePrefix(s.path()) + rand.Text()
	defer os.Remove(temporary)
	db, err := open(temporary, "rwc", "immediate")
	if err != nil {
		return err
	}
	_, err = db.Exec(fmt.Sprintf(`PRAGMA journal_mode = OFF; PRAGMA application_id = %d`, applicationID))
	if err = errors.Join(err, db.Close()); err == nil {
		killPoint("database made")
		err = os.Link(temporary, s.path())
	}
	if _, statErr := os.Lstat(s.path()); statErr == nil {
		return nil
	}
	var unlinkable *os.LinkError
	if errors.As(err, &unlinkable) { // as on FAT and some network drives
		if err = os.Rename(temporary, s.path()); err != nil {
			return writeError(s.path(), err)
		}
	}
	return err
}

func newDatabasePrefix(path string) string { return hidden(path) + ".new-" }

// createFolder makes the folder, and has it ignore itself in git if it is ours.
func (s Store) createFolder() error {
	folder := filepath.Dir(s.path())
	if err := os.MkdirAll(folder, 0o777); err != nil || !s.inOwnFolder() {
		return err
	}
	ignore := filepath.Join(folder, ".gitignore")
	if info, err := os.Stat(ignore); err == nil && info.Size() > 0 {
		return nil
	}
	return os.WriteFile(ignore, []byte("*\n"), 0o666)
}
