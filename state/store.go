package state

import (
	"path/filepath"
	"strings"
	"time"

	"github.com/spanform/spanform/internal/realpath"
)

// DefaultPath is where the database lives, relative to the configuration.
const DefaultPath = ".spanform/state.db"

// DefaultLockTimeout is ample, since a lock is held only while bytes are read or
// written, and never during a search or a prompt.
const DefaultLockTimeout = 10 * time.Second

// Store is a database of revisions and the design file that goes with it.
// Neither need exist: only [Store.Commit] and [Store.Sync] create anything.
// A Store holds nothing open between calls, and any number of goroutines and
// processes may use one at once.
type Store struct {
	// Path is the SQLite file. Empty means [DefaultPath].
	Path string
	// LockTimeout is how long to wait for another process. Zero fails at once.
	LockTimeout time.Duration
}

// path is clean, so that package filepath finds the same folder as the system.
func (s Store) path() string {
	if s.Path == "" {
		return filepath.FromSlash(DefaultPath)
	}
	return realpath.Clean(s.Path)
}

// DesignPath is the design file. For DIR/.spanform/state.db it is
// DIR/spanform.design. Any other database has its own beside it, with the
// extension .design, so that two states never share a baseline.
func (s Store) DesignPath() string {
	path := s.path()
	if s.inOwnFolder() && filepath.Base(path) == filepath.Base(DefaultPath) {
		return filepath.Join(filepath.Dir(filepath.Dir(path)), "spanform.design")
	}
	return strings.TrimSuffix(path, filepath.Ext(path)) + ".design"
}

func (s Store) inOwnFolder() bool {
	return filepath.Base(filepath.Dir(s.path())) == filepath.Dir(DefaultPath)
}
