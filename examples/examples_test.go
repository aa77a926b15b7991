// Package examples_test plans each example with the real binary, and checks the
// story that its README tells.
package examples_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var stories = map[string]func(example){
	"backhaul": backhaul, "carrier": carrier, "ducts": ducts, "growth": growth, "ring": ring,
	"spreadsheet": spreadsheet, "tiny": tiny, "village": village, "wind-farm": windFarm,
}

func TestExamples(t *testing.T) {
	binary := build(t)
	folders, err := os.ReadDir(".")
	if err != nil {
		t.Fatal(err)
	}
	for _, folder := range folders {
		if !folder.IsDir() {
			continue
		}
		t.Run(folder.Name(), func(t *testing.T) {
			t.Parallel()
			story := stories[folder.Name()]
			if story == nil {
				t.Fatal("this example has no story")
			}
			e := copyExample(t, binary, folder.Name())
			e.run("fmt", "-check")
			story(e)
		})
	}
}

func build(t *testing.T) string {
	// Listing the sources tells go test that a cached result goes stale with them.
	for _, sources := range []string{"../cmd", "../config", "../diff", "../planner", "../state"} {
		if err := filepath.WalkDir(sources, func(_ string, _ os.DirEntry, err error) error { return err }); err != nil {
			t.Fatal(err)
		}
	}
	binary := filepath.Join(t.TempDir(), "spanform")
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "../cmd/spanform").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return binary
}

// example is a scratch copy of one folder.
type example struct {
	*testing.T
	binary, dir string
}

// copyExample leaves out what someone may have applied while trying the folder.
func copyExample(t *testing.T, binary, folder string) example {
	e := example{t, binary, t.TempDir()}
	if err := os.CopyFS(e.dir, os.DirFS(folder)); err != nil {
		t.Fatal(err)
	}
	for _, applied := range []string{".spanform", "spanform.design"} {
		if err := os.RemoveAll(filepath.Join(e.dir, applied)); err != nil {
			t.Fatal(err)
		}
	}
	return e
}

func (e example) try(args ...string) (stdout, stderr string, err error) {
	var out, errs strings.Builder
	command := exec.Command(e.binary, args...)
	command.Dir, command.Stdout, command.Stderr = e.dir, &out, &errs
	err = command.Run()
	return out.String(), errs.String(), err
}

func (e example) run(args ...string) string {
	e.Helper()
	stdout, stderr, err := e.try(args...)
	if err != nil {
		e.Fatalf("spanform %s: %v\n%s%s", strings.Join(args, " "), err, stdout, stderr)
	}
	return stdout
}

func (e example) expect(holds bool, format string, args ...any) {
	e.Helper()
	if !holds {
		e.Errorf(format, args...)
	}
}

func (e example) prints(want string, args ...string) {
	e.Helper()
	got := e.run(args...)
	e.expect(strings.Contains(got, want), "spanform %s does not print %q:\n%s", strings.Join(args, " "), want, got)
}

func (e example) refuses(want string, args ...string) {
	e.Helper()
	_, got, err := e.try(args...)
	e.expect(err != nil && strings.Contains(got, want), "spanform %s does not fail with %q:\n%s", strings.Join(args, " "), want, got)
}

func (e example) read(name string) string {
	e.Helper()
	text, err := os.ReadFile(filepath.Join(e.dir, name))
	if err != nil {
		e.Fatal(err)
	}
	return string(text)
}

// document is the part of the JSON output that the stories read.
type document struct {
	Spend  float64
	Design struct {
		Cost  float64
		Links []link
		Ports []struct{}

		Junctions, Switches []struct{ Name string }
		Unserved            []string
	}
	Prior     struct{ Cost float64 }
	Changes   []struct{ Action string }
	Materials struct {
		RouteKm  float64 `json:"route_km"`
		TrenchKm float64 `json:"trench_km"`
	}
}

type link struct {
	From, To, Port string
	Channels       map[string]int
	Km             float64 `json:"length_km"`
}

func (e example) json(args ...string) document {
	e.Helper()
	var d document
	if err := json.Unmarshal([]byte(e.run(append(args, "-json")...)), &d); err != nil {
		e.Fatal(err)
	}
	return d
}

func (d document) count(action string) int {
	count := 0
	for _, change := range d.Changes {
		if change.Action == action {
			count++
		}
	}
	return count
}

// linkFrom is a site's link, and zero for a switch.
func (d document) linkFrom(site string) link {
	if at := slices.IndexFunc(d.Design.Links, func(l link) bool { return l.From == site }); at >= 0 {
		return d.Design.Links[at]
	}
	return link{}
}

func (d document) switchOf(node string) string {
	for d.linkFrom(node).To != "" {
		node = d.linkFrom(node).To
	}
	return node
}

// way gives the number of links from a node to its switch, and their length.
func (d document) way(node string) (links int, km float64) {
	for l := d.linkFrom(node); l.To != ""; l = d.linkFrom(l.To) {
		links, km = links+1, km+l.Km
	}
	return links, km
}

// children counts the links that hang from a node.
func (d document) children(node string) int {
	return len(slices.DeleteFunc(slices.Clone(d.Design.Links), func(l link) bool { return l.To != node }))
}

func (d document) joins(a, b string) bool { return d.linkFrom(a).To == b || d.linkFrom(b).To == a }
