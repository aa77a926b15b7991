// Package safefile writes a file whole or not at all, and never over an input.
package safefile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spanform/spanform/internal/realpath"
)

// Check fails unless path can be written without the loss of an input.
func Check(path string, inputs []string) error {
	target, existing, err := resolve(path)
	if err != nil {
		return err
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && existing != nil && os.SameFile(info, existing) {
			return fmt.Errorf("that would overwrite the input %q; choose another name", input)
		}
	}
	trial, err := createBeside(target)
	if err != nil {
		return err
	}
	return errors.Join(trial.Close(), os.Remove(trial.Name()))
}

// Replace writes content beside path and then renames it, so that readers
// see the old file or the new one. It keeps symbolic links and permissions.
func Replace(path string, content io.Reader) (err error) {
	target, existing, err := resolve(path)
	if err != nil {
		return err
	}
	draft, err := createBeside(target)
	if err != nil {
		return err
	}
	defer func() {
		if err != nil {
			draft.Close()
			os.Remove(draft.Name())
			err = cause(err)
		}
	}()
	if existing != nil {
		// Some file systems have no permissions to keep.
		_ = draft.Chmod(existing.Mode().Perm())
	}
	if _, err := io.Copy(draft, content); err != nil {
		return err
	}
	if err := draft.Sync(); err != nil {
		return err
	}
	if err := draft.Close(); err != nil {
		return err
	}
	return os.Rename(draft.Name(), target)
}

// resolve follows symbolic links to the file that path means. Its information
// is nil if there is none yet.
func resolve(path string) (string, fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		if _, err := os.Lstat(path); err == nil {
			return "", nil, errors.New("it is a symbolic link to nothing; remove it or choose another name")
		}
		return path, nil, nil
	case err != nil:
		return "", nil, cause(err)
	case !info.Mode().IsRegular():
		return "", nil, errors.New("it is a folder or a device, not a file; choose another name")
	}
	target, err := filepath.EvalSymlinks(path)
	return target, info, err
}

// createBeside makes a hidden file in the folder of target. Unlike that of
// [os.CreateTemp], it gets the permissions of any new file.
func createBeside(target string) (*os.File, error) {
	folder, _ := filepath.Split(target) // not cleaned: ".." may follow a symbolic link
	file, err := os.OpenFile(folder+".spanform-"+rand.Text()+".tmp", os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("the folder %q does not exist; create it first", realpath.Dir(target))
	case err != nil:
		return nil, fmt.Errorf("writing in the folder %q: %w", realpath.Dir(target), cause(err))
	}
	return file, nil
}

// cause drops the name of a temporary file, which means nothing to the user.
func cause(err error) error {
	if inner := errors.Unwrap(err); inner != nil {
		return inner
	}
	return err
}
