package realpath

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// enterMaze makes folders with symbolic links among them, and enters by a link.
func enterMaze(t *testing.T) {
	t.Helper()
	root := t.TempDir()
	if err := os.MkdirAll(filepath.Join(root, "a", "b", "a", "b"), 0o777); err != nil {
		t.Fatal(err)
	}
	for link, target := range map[string]string{
		"near": "a/b", "a/near": "b/a", "a/b/near": "../..", "a/b/far": filepath.Join(root, "a/b/a/b"), "far": "near/near",
	} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip(err)
		}
	}
	t.Chdir(filepath.Join(root, "near"))
}

func TestEveryFormNamesTheFileThatTheSystemFinds(t *testing.T) {
	enterMaze(t)
	random := rand.New(rand.NewPCG(1, 2))
	choices := []string{"a", "b", "near", "far", "..", "..", ".", ""}
	misled := 0
	for range 5000 {
		steps := []string{"."}
		for range 1 + random.IntN(5) {
			steps = append(steps, choices[random.IntN(len(choices))])
		}
		path := strings.Join(steps, "/")
		if _, err := os.Stat(path); err != nil {
			continue
		}
		cut := 1 + random.IntN(len(steps))
		joined := Join(strings.Join(steps[:cut], "/"), "./"+strings.Join(steps[cut:], "/"))
		for _, form := range []string{Clean(path), Abs(path), Dir(path + "/file"), joined} {
			if !sameFile(form, path) || form != filepath.Clean(form) {
				t.Fatalf("%q became %q", path, form)
			}
		}
		if asText, _ := filepath.Abs(path); !sameFile(asText, path) {
			misled++
		}
	}
	if misled == 0 && !upIsText {
		t.Error("no path in the maze misleads filepath.Abs")
	}
}

func TestSameKnowsFilesThatDoNotExistYet(t *testing.T) {
	enterMaze(t)
	for _, test := range []struct {
		a, b string
		want bool
	}{
		{"new", "./new", true},
		{"far/new", "a/b/new", true},
		{"gone/new", "gone/./new", true},
		{"far/../new", "new", upIsText},
		{"new", "other", false},
	} {
		if got := Same(test.a, test.b); got != test.want {
			t.Errorf("Same(%q, %q) = %v", test.a, test.b, got)
		}
	}
}
