package main

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spanform/spanform/state"
)

// forEachRecording runs a test in a clone of each project in testdata/release, with
// the design file and the saved plans that a release wrote for it. See record.sh there.
func forEachRecording(t *testing.T, test func(p project)) {
	t.Parallel()
	transcripts, err := filepath.Glob("testdata/release/*/*/transcript.txtar")
	if err != nil || len(transcripts) == 0 {
		t.Fatalf("found no recording: %v", err)
	}
	for _, transcript := range transcripts {
		recording := filepath.Dir(transcript)
		name := filepath.Base(recording)
		t.Run(filepath.Base(filepath.Dir(recording))+" "+name, func(t *testing.T) {
			p := project{t, t.TempDir()}
			p.check(os.CopyFS(p.folder, os.DirFS("testdata/release/projects/"+name)))
			p.check(os.CopyFS(p.folder, os.DirFS(recording)))
			test(p)
		})
	}
}

func (p project) restoreDatabase() {
	p.check(os.Mkdir(filepath.Dir(p.path(state.DefaultPath)), 0o777))
	p.check(os.Rename(p.path("state.db"), p.path(state.DefaultPath)))
}

func TestReleasedProjectsNeedNoChanges(t *testing.T) {
	check := func(p project) {
		if output := p.run("plan", "-detailed-exitcode"); !strings.Contains(output, "No changes.") {
			p.Errorf("the plan is:\n%s", output)
		}
		p.run("apply", "clone.plan")
		if got, want := p.read("spanform.design"), p.read("next.design"); got != want {
			p.Errorf("the design file is\n%s\nbut the release wrote\n%s", got, want)
		}
	}
	t.Parallel()
	t.Run("in a clone", func(t *testing.T) { forEachRecording(t, check) })
	t.Run("with their history", func(t *testing.T) {
		forEachRecording(t, func(p project) { p.restoreDatabase(); check(p) })
	})
}

func TestReleasedJSONKeepsItsValues(t *testing.T) {
	forEachRecording(t, func(p project) {
		p.restoreDatabase()
		decode := func(text string) (document any) {
			decoder := json.NewDecoder(strings.NewReader(text))
			decoder.UseNumber()
			p.check(decoder.Decode(&document))
			return document
		}
		for _, command := range txtar.Parse([]byte(p.read("transcript.txtar"))).Files {
			today := p.run(append(strings.Fields(command.Name), "-json")...)
			for _, difference := range lostValues("", decode(string(command.Data)), decode(today)) {
				p.Errorf("%s: %s", command.Name, difference)
			}
		}
	})
}

// lostValues lists where today's JSON differs from a release's, but for new keys
// and for how long a search ran.
func lostValues(path string, released, today any) (lost []string) {
	switch released := released.(type) {
	case map[string]any:
		if today, is := today.(map[string]any); is {
			for _, key := range slices.Sorted(maps.Keys(released)) {
				if value, found := today[key]; found {
					lost = append(lost, lostValues(path+"."+key, released[key], value)...)
				} else {
					lost = append(lost, path+"."+key+" is gone")
				}
			}
			if strings.HasSuffix(path, ".channels") && len(today) != len(released) { // whose keys are data
				lost = append(lost, fmt.Sprintf("%s is %v, and was %v", path, today, released))
			}
			return lost
		}
	case []any:
		if today, is := today.([]any); is && len(today) == len(released) {
			for i := range released {
				lost = append(lost, lostValues(fmt.Sprintf("%s[%d]", path, i), released[i], today[i])...)
			}
			return lost
		}
	default:
		if _, isNumber := today.(json.Number); released == today || isNumber && (path == ".search.seconds" || path == ".search.iterations") {
			return nil
		}
	}
	return []string{fmt.Sprintf("%s is %v, and was %v", path, today, released)}
}
