package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// jobStep matches the script of a step in a GitHub Actions workflow.
var jobStep = regexp.MustCompile(`(?m)^  run: (?:\|\n((?:    .*\n)+)|(.*))`)

// TestTheDocumentedJob runs the steps in docs/git.md as GitHub Actions does, on a
// fresh clone of the branch "next".
func TestTheDocumentedJob(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"bash", "git"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed", program)
		}
	}
	page, err := os.ReadFile(repository + "/docs/git.md")
	steps := jobStep.FindAllStringSubmatch(string(page), -1)
	if len(steps) != 2 {
		t.Fatalf("found %d steps: %v", len(steps), err)
	}
	const (
		apply = "spanform apply -auto-approve -effort=0.05; "
		grow  = "sed -i.old s/Elm,40000,0,60/Elm,40000,0,160/ sites.csv; rm sites.csv.old; "
	)
	for _, test := range []struct {
		name, onMain, onBranch, target, summary string
		upToDate                                bool
	}{
		{"a change", apply + "git add .", grow + apply, "main", "demand of Elm: 60 → 160", true},
		{"the first pull request", "true", apply, "main", "4 to add, 0 to change", true},
		{"the first design", "git add .", apply, "main", "4 to add, 0 to change", true},
		{"a stale base", apply + grow + "git add .", apply, "main", "0 to add, 1 to change", true},
		{"a base with errors", apply + "echo { > broken.hcl; git add .", "rm broken.hcl; " + grow + apply, "main", "0 to add, 1 to change", true},
		{"a base left in conflict", apply + "echo '<<<<<<< HEAD' >> spanform.design; git add .", "rm spanform.design; " + apply, "main", "4 to add", true},
		{"a change not applied", apply + "git add .", grow, "main", "0 to add, 1 to change", false},
		{"a push", apply + "git add .", grow + apply, "", "", true},
		{"a push not applied", apply + "git add .", grow, "", "", false},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			p := project{t, t.TempDir()}
			p.check(copyValley(p.path("origin/network")))
			p.write("summary.md", "")
			shell := func(folder, script string) (*process, error) {
				c := p.program("bash", "-e", "-c", script)
				c.Dir = p.path(folder)
				c.Env = append(c.Env, "GITHUB_BASE_REF="+test.target, "RUNNER_TEMP="+p.folder, "GITHUB_STEP_SUMMARY="+p.path("summary.md"))
				return c, c.Run()
			}
			if c, err := shell("origin/network", "git init -q -b main ..; "+test.onMain+"; git commit -q --allow-empty -m Base; git switch -q -c next; "+
				test.onBranch+"git add .; git commit -q -m Next; git clone -q .. ../../job"); err != nil {
				t.Fatalf("making the branches: %v\n%s", err, &c.stderr)
			}
			if c, err := shell("job/network", steps[0][1]); err != nil {
				t.Fatalf("describing the change: %v\n%s", err, &c.stderr)
			}
			if summary := p.read("summary.md"); !strings.Contains(summary, test.summary) || (summary == "") != (test.summary == "") {
				t.Errorf("want %q in the summary:\n%s", test.summary, summary)
			}
			if c, err := shell("job/network", steps[1][2]); (err == nil) != test.upToDate {
				t.Errorf("the check gave %v\n%s", err, &c.stderr)
			}
		})
	}
}
