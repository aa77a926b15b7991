package state

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A write has to change two files, and takes effect in one atomic step:
//
//  1. The new design file is staged beside the old, under a random token.
//  2. The new revisions are committed to the database, each with that token.
//  3. The staged file is renamed over the design file.
//
// A revision is void while the staged file of its token exists. So the rename
// updates the design file and the history together, and a reader needs no
// repair to know which side of it a killed process stopped on. An old design
// file with no staged file beside it was put there by someone else, such as git.

// stagedDesign is a design file that is on the disk but not yet in its place.
type stagedDesign struct {
	token  string
	target string
}

// designTarget follows a design file that is a symbolic link.
func (s Store) designTarget() string {
	if target, err := filepath.EvalSymlinks(s.DesignPath()); err == nil {
		return target
	}
	return s.DesignPath()
}

func hidden(path string) string { return filepath.Join(filepath.Dir(path), "."+filepath.Base(path)) }

func stagedPrefix(target string) string { return hidden(target) + ".staged-" }

func (d stagedDesign) path() string { return stagedPrefix(d.target) + d.token }

// isVoid says whether the write of this token stopped before its rename.
func (s Store) isVoid(token string) (bool, error) {
	_, err := os.Lstat(stagedDesign{token, s.designTarget()}.path())
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
}

// stage leaves nothing behind if it fails.
func (s Store) stage(content []byte) (stagedDesign, error) {
	staged := stagedDesign{rand.Text(), s.designTarget()}
	file, err := os.OpenFile(staged.path(), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return staged, writeError(s.DesignPath(), err)
	}
	if old, err := os.Stat(staged.target); err == nil {
		_ = file.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	_, err = file.Write(content)
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		staged.discard()
		return staged, writeError(s.DesignPath(), err)
	}
	syncFolder(staged.target)
	return staged, nil
}

// discard must not be called if a committed revision may hold the token.
func (d stagedDesign) discard() { _ = os.Remove(d.path()) }

// empty gives the space back, and keeps the token's revisions void.
func (d stagedDesign) empty() { _ = os.Truncate(d.path(), 0) }

func (d stagedDesign) publish() error {
	if err := os.Rename(d.path(), d.target); err != nil {
		return writeError(d.target, errors.Unwrap(err))
	}
	syncFolder(d.target)
	return nil
}

// syncFolder makes a new name outlast a power cut, where the system can.
func syncFolder(path string) {
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// sweep removes what killed writers left. The caller holds the write lock, and
// has removed the void revisions for good.
func (s Store) sweep() {
	for _, prefix := range []string{stagedPrefix(s.designTarget()), newDatabasePrefix(s.path())} {
		folder, start := filepath.Split(prefix)
		entries, _ := os.ReadDir(filepath.Clean(folder))
		for _, entry := range entries {
			if strings.HasPrefix(entry.Name(), start) {
				_ = os.Remove(filepath.Join(folder, entry.Name()))
			}
		}
	}
}
