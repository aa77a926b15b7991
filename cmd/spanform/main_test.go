package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// binary is the program as released, but for the kill points in its writes.
var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "spanform-test")
	if err == nil {
		binary = filepath.Join(folder, "spanform")
		build := exec.Command("go", "build", "-tags=killpoints", "-buildvcs=false", "-ldflags=-s -w", "-o", folder, ".")
		build.Stderr = os.Stderr
		err = errors.Join(os.Chmod(folder, 0o755), build.Run())
	}
	status := 1
	if err == nil {
		status = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, "building spanform:", err)
	}
	os.RemoveAll(folder)
	os.Exit(status)
}

// environment has the binary on its path, and none of the user's settings.
func environment() []string {
	return []string{
		"PATH=" + filepath.Dir(binary) + string(os.PathListSeparator) + os.Getenv("PATH"),
		"GIT_CONFIG_GLOBAL=" + os.DevNull, "GIT_CONFIG_NOSYSTEM=1",
		"GIT_AUTHOR_NAME=planner", "GIT_AUTHOR_EMAIL=planner@example.com",
		"GIT_COMMITTER_NAME=planner", "GIT_COMMITTER_EMAIL=planner@example.com",
	}
}

// TestScripts runs the stories in testdata/script. Beyond testscript's own, they
// have these commands:
//
//	valley                 copies testdata's network.hcl and sites.csv here
//	lane                   copies the network of two sites in testdata/lane here
//	hamlet                 copies the three homes on streets in testdata/hamlet here
//	exits N PROGRAM ARGS   runs a program that must end with status N
//	edit FILE OLD NEW      replaces text that must be there
//	json PATH VALUE        checks stdout, as in: json design.links.0.from '"Alder"'
func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Vars = append(env.Vars, environment()...)
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"valley": func(ts *testscript.TestScript, _ bool, _ []string) { ts.Check(copyValley(ts.MkAbs("."))) },
			"lane": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS("testdata/lane")))
			},
			"hamlet": func(ts *testscript.TestScript, _ bool, _ []string) {
				ts.Check(os.CopyFS(ts.MkAbs("."), os.DirFS("testdata/hamlet")))
			},
			"exits": exitsCommand, "edit": editCommand, "json": jsonCommand,
		},
	})
}

func copyValley(folder string) error {
	return os.CopyFS(folder, os.DirFS("testdata/valley"))
}

func exitsCommand(ts *testscript.TestScript, _ bool, args []string) {
	if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
}

func editCommand(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	if !strings.Contains(text, args[1]) {
		ts.Fatalf("%s has no %q", args[0], args[1])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(strings.Replace(text, args[1], args[2], 1)), 0o666))
}

// jsonCommand takes the step "length" for the length of a list.
func jsonCommand(ts *testscript.TestScript, _ bool, args []string) {
	value := json.RawMessage(ts.ReadFile("stdout"))
	for step := range strings.SplitSeq(args[0], ".") {
		fields := map[string]json.RawMessage{}
		var items []json.RawMessage
		if json.Unmarshal(value, &items) == nil {
			fields["length"] = fmt.Append(nil, len(items))
			for i, item := range items {
				fields[fmt.Sprint(i)] = item
			}
		} else {
			ts.Check(json.Unmarshal(value, &fields))
		}
		if value = fields[step]; value == nil {
			ts.Fatalf("the output has no %q on the way to %s", step, args[0])
		}
	}
	var got bytes.Buffer
	ts.Check(json.Compact(&got, value))
	if got.String() != args[1] {
		ts.Fatalf("%s is %s, want %s", args[0], &got, args[1])
	}
}
