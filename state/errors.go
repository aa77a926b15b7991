package state

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"github.com/mattn/go-sqlite3"
)

// ErrStale means that the state or the design file has changed since a plan was
// made, so a caller may plan again and retry.
var ErrStale = errors.New("the plan is stale")

// The reasons to refuse a request.
var (
	errOtherState = errors.New("the plan belongs to another state")
	errNoRevision = errors.New("there is no revision")
	errLocked     = errors.New("the state is locked")
)

// The reasons to refuse a database.
var (
	errDamaged = errors.New("it is damaged")
	errForeign = errors.New("it is not a spanform state")
)

// explain turns a failure of the database into words for the user. Errors that
// are worded already pass through.
func (s Store) explain(err error) error {
	path, folder := s.path(), filepath.Dir(s.path())
	var failure sqlite3.Error
	errors.As(err, &failure)
	switch {
	case errors.Is(err, errDamaged) || failure.Code == sqlite3.ErrCorrupt:
		return fmt.Errorf("cannot use the state %q: %w\n\nThe file may have been cut short, and was left as it is. Restore it from a backup, "+
			"or move it aside: %q still holds the applied design, and a new history starts from there", path, damaged(err), s.DesignPath())
	case errors.Is(err, errForeign) || failure.Code == sqlite3.ErrNotADB:
		return fmt.Errorf("cannot use the state %q: %w\n\nThe file was left as it is. Move it aside, or name another with -state", path, errForeign)
	case errors.Is(err, errNewerSchema):
		return fmt.Errorf("cannot use the state %q: %w\n\nUpgrade spanform. The file was left as it is", path, err)
	case isBusy(err):
		return fmt.Errorf("%w: another process is using %q\n\nTry again when it has finished, or wait longer with -lock-timeout", errLocked, path)
	case failure.Code == sqlite3.ErrFull || failure.Code == sqlite3.ErrIoErr:
		return fmt.Errorf("cannot use the state %q: %w\n\nNothing was recorded. Check that the disk has room", path, err)
	case failure.Code == sqlite3.ErrReadonly || failure.Code == sqlite3.ErrCantOpen || failure.Code == sqlite3.ErrPerm:
		return fmt.Errorf("cannot use the state %q: %w\n\nNothing was recorded. Check the permissions of the file and of its folder %q", path, err, folder)
	case failure.Code != 0:
		return fmt.Errorf("cannot use the state %q: %w", path, err)
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("interrupted, so nothing was recorded: %w", err)
	}
	return err
}

func damaged(cause error) error {
	if errors.Is(cause, errDamaged) {
		return cause
	}
	return fmt.Errorf("%w (%w)", errDamaged, cause)
}

func isBusy(err error) bool {
	var failure sqlite3.Error
	return errors.As(err, &failure) && failure.Code == sqlite3.ErrBusy
}

// designError words a design file that cannot be understood.
func designError(path string, err error) error {
	switch {
	case errors.Is(err, errConflict):
		return fmt.Errorf("cannot read %q: %w\n\nTwo designs cannot be merged line by line. Keep one side whole, with "+
			"`git checkout --ours %[3]s` or `git checkout --theirs %[3]s`, then run `spanform apply` to fit it to the merged "+
			"configuration, and commit the result", path, err, path)
	case errors.Is(err, errNewerFormat):
		return fmt.Errorf("cannot read %q: %w\n\nUpgrade spanform", path, err)
	}
	return fmt.Errorf("cannot read %q: %w\n\nAn edit or a merge may have broken it. Restore it with `git checkout %[3]s`, "+
		"or delete it to go on from the latest revision in the state", path, err, path)
}

// writeError words a file that could not be written. It names the file that the
// user knows, not a temporary one.
func writeError(path string, err error) error {
	var failure *fs.PathError
	if errors.As(err, &failure) {
		err = failure.Err
	}
	return fmt.Errorf("cannot write %q: %w\n\nNothing was recorded. Check that the folder %q can be written to, and that the disk has room",
		path, err, filepath.Dir(path))
}
