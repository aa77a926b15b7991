//go:build unix

package state

import (
	"os"
	"path/filepath"
	"testing"
)

func TestDesignFileKeepsItsModeAndItsSymbolicLink(t *testing.T) {
	s, target := newStore(t), filepath.Join(t.TempDir(), "shared.design")
	writeFile(t, target, encodeDesign(viaAlder(t, sampleProblem())))
	check(t, os.Chmod(target, 0o604))
	check(t, os.Symlink(target, s.DesignPath()))
	next := viaBirch(t, sampleProblem())
	commit(t, s, next)

	equal(t, "the file linked to", string(readFile(t, target)), string(encodeDesign(next)))
	info, err := os.Stat(s.DesignPath())
	check(t, err)
	equal(t, "mode", info.Mode(), 0o604)
}
