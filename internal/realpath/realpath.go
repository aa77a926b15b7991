// Package realpath tidies paths without changing which file they name.
//
// Package filepath takes "link/.." for ".", as text. Unix follows the symbolic
// link first, and goes up from where it leads. The working directory can hold
// such a link too, since [os.Getwd] prefers $PWD. Use this package in place of
// filepath's Abs, Clean, Dir and Join on any path that a user gave.
package realpath

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
)

// upIsText says that the system itself resolves ".." as package filepath does.
const upIsText = runtime.GOOS == "windows"

// Clean is [filepath.Clean], but for a symbolic link before "..", which it
// follows. The result has ".." only at its start, so filepath is safe on it,
// except for going further up.
func Clean(path string) string {
	if upIsText || !strings.Contains(path, "..") {
		return filepath.Clean(path)
	}
	clean := "."
	if filepath.IsAbs(path) {
		clean = "/"
	}
	for step := range strings.SplitSeq(path, "/") {
		if step == ".." {
			clean = followLast(clean)
		}
		clean = filepath.Join(clean, step)
	}
	return clean
}

// followLast resolves a path that ends in a symbolic link to something.
func followLast(path string) string {
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSymlink != 0 {
		if target, err := filepath.EvalSymlinks(path); err == nil {
			return target
		}
	}
	return path
}

// Join is the clean path of name within folder. An absolute name stands alone.
func Join(folder, name string) string {
	if folder == "" || filepath.IsAbs(name) {
		return Clean(name)
	}
	if upIsText {
		return filepath.Join(folder, name)
	}
	return Clean(folder + "/" + name)
}

// Dir is the clean path of the folder that holds path.
func Dir(path string) string {
	folder, _ := filepath.Split(path)
	return Clean(folder)
}

// Abs is the clean, absolute form of path. If the working directory has no name,
// as after its removal, the result is only clean, and still names the same file.
func Abs(path string) string {
	if upIsText {
		if absolute, err := filepath.Abs(path); err == nil {
			return absolute
		}
	}
	working, _ := os.Getwd()
	return Join(working, path)
}

// Same says whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	return sameFile(a, b) || Abs(a) == Abs(b) || filepath.Base(a) == filepath.Base(b) && sameFile(Dir(a), Dir(b))
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
