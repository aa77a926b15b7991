package config

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/config/internal/textfile"
	"github.com/spanform/spanform/internal/realpath"
	"github.com/spanform/spanform/internal/spell"
)

// maxInputBytes bounds all the files of a configuration together.
const maxInputBytes = 256 << 20

// listFiles returns the names in dir that have one of the endings, in order.
func listFiles(dir string, endings ...string) ([]string, error) {
	entries, err := os.ReadDir(realpath.Clean(dir))
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() && !strings.HasPrefix(name, ".") &&
			slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(strings.ToLower(name), ending) }) {
			names = append(names, name)
		}
	}
	return names, err
}

// resolve finds a file that the configuration names, perhaps as Windows writes it.
func (l *loader) resolve(name string) string {
	if path := l.join(name); !strings.Contains(name, `\`) {
		return path
	} else if _, err := os.Stat(path); err == nil {
		return path
	}
	return l.join(strings.ReplaceAll(name, `\`, "/"))
}

func (l *loader) join(name string) string { return realpath.Join(l.dir, name) }

func (l *loader) readFile(name string, limit int) ([]byte, error) {
	if l.bytesRead > maxInputBytes {
		return nil, fmt.Errorf("the files read before it are over the limit of %d MB in all", maxInputBytes>>20)
	}
	data, err := l.readInput(l.resolve(name), limit)
	l.bytesRead += len(data)
	return data, err
}

// readInput reads a file and records it in Inputs.
func (c *Config) readInput(path string, limit int) ([]byte, error) {
	absolute := realpath.Abs(path)
	if at, found := slices.BinarySearch(c.Inputs, absolute); !found {
		c.Inputs = slices.Insert(c.Inputs, at, absolute)
	}
	return textfile.Read(path, limit)
}

// readText serves the file function.
func (l *loader) readText(name string) (string, error) {
	data, err := l.readFile(name, syntax.MaxBytes)
	if err == nil {
		data, _, err = textfile.Decode(data, "utf-8")
	}
	if err != nil {
		return "", fmt.Errorf("cannot read %q: %w", name, err)
	}
	return string(data), nil
}

func (r *reporter) unreadable(subject *hcl.Range, name, path string, err error) {
	if !errors.Is(err, fs.ErrNotExist) {
		r.errorf(subject, "Unreadable file", "Cannot read %q: %v.", name, err)
		return
	}
	siblings, _ := listFiles(realpath.Dir(path), "")
	hint := spell.Suggest(filepath.Base(path), slices.Values(siblings))
	if strings.ContainsAny(name, "\n\t\r") {
		hint = " Write paths with forward slashes: a backslash starts an escape."
	}
	r.errorf(subject, "Missing file", "The file %q does not exist; it was looked for in %q.%s", name, realpath.Abs(realpath.Dir(path)), hint)
}
