package main

import (
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spanform/spanform/state"
)

// project is a folder in which a test runs the binary.
type project struct {
	*testing.T
	folder string
}

func newProject(t *testing.T) project {
	p := project{t, t.TempDir()}
	p.check(copyValley(p.folder))
	return p
}

// process is a command with its output.
type process struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (p project) program(name string, args ...string) *process {
	c := &process{Cmd: exec.CommandContext(p.Context(), name, args...)}
	c.Dir, c.Env, c.Stdout, c.Stderr = p.folder, environment(), &c.stdout, &c.stderr
	return c
}

func (p project) command(args ...string) *process { return p.program(binary, args...) }

// run returns the output of a command that must succeed.
func (p project) run(args ...string) string {
	p.Helper()
	c := p.command(args...)
	if err := c.Run(); err != nil {
		p.Fatalf("spanform %s: %v\n%s", strings.Join(args, " "), err, &c.stderr)
	}
	return c.stdout.String()
}

func (p project) runJSON(document any, args ...string) {
	p.Helper()
	p.check(json.Unmarshal([]byte(p.run(append(args, "-json")...)), document))
}

// failed checks that a command that has ended did so with status 1 and a message.
func (p project) failed(c *process, want string) {
	p.Helper()
	if c.ProcessState.ExitCode() != 1 || !strings.Contains(c.stderr.String(), want) {
		p.Fatalf("%v: got %v, want status 1 and %q in:\n%s", c.Args, c.ProcessState, want, &c.stderr)
	}
}

func (p project) path(name string) string { return filepath.Join(p.folder, name) }

func (p project) read(name string) string {
	p.Helper()
	content, err := os.ReadFile(p.path(name))
	p.check(err)
	return string(content)
}

func (p project) write(name, content string) {
	p.Helper()
	p.check(os.WriteFile(p.path(name), []byte(content), 0o666))
}

// head is where the project stands. The history and the design file must agree.
func (p project) head() *state.Head {
	p.Helper()
	head, err := state.Store{Path: p.path(state.DefaultPath)}.Head(p.Context(), nil)
	p.check(err)
	if _, err := os.Stat(p.path("spanform.design")); head.Unrecorded || (err == nil) != (head.Latest > 0) {
		p.Fatalf("the design file is not revision %d", head.Latest)
	}
	return head
}

// standsAt checks the number of the latest revision.
func (p project) standsAt(revision int) {
	p.Helper()
	if latest := p.head().Latest; latest != revision {
		p.Fatalf("the latest revision is %d, want %d", latest, revision)
	}
}

func (p project) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}
