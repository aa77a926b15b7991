package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const repository = "../.."

var (
	shellFence = regexp.MustCompile("(?ms)^```sh\n(.*?)^```")
	goRun      = regexp.MustCompile(`go run \./cmd/spanform\b|(\./)?bin/spanform\b`)
	// fetchOrBuild matches the lines that need the source, not the product.
	fetchOrBuild = regexp.MustCompile(`(?m)^(make|go (install|test|build|run)|git clone|cd spanform)\b.*$`)
)

// TestDocumentedCommands runs each page's sh fences in order, in one shell.
func TestDocumentedCommands(t *testing.T) {
	t.Parallel()
	for _, program := range []string{"bash", "git"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed", program)
		}
	}
	pages, err := filepath.Glob(repository + "/*.md")
	manual, _ := filepath.Glob(repository + "/docs/*.md")
	if err != nil || len(manual) == 0 {
		t.Fatalf("no pages were found: %v", err)
	}
	for _, page := range append(pages, manual...) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			p := project{t, t.TempDir()}
			text, err := os.ReadFile(page)
			p.check(err)
			var script string
			for _, fence := range shellFence.FindAllStringSubmatch(string(text), -1) {
				script += fetchOrBuild.ReplaceAllString(goRun.ReplaceAllString(fence[1], "spanform"), "")
			}
			p.copyRepository()
			c := p.program("bash", "-e", "-x", "-c", script)
			if err := c.Run(); err != nil {
				t.Errorf("%v\n%s", err, &c.stderr)
			}
		})
	}
}

// copyRepository copies what the pages use, without the history of anyone who
// has tried the examples in place.
func (p project) copyRepository() {
	for _, folder := range []string{"docs", "examples"} {
		p.check(os.CopyFS(p.path(folder), os.DirFS(filepath.Join(repository, folder))))
	}
	states, err := filepath.Glob(p.path("examples/*/.spanform"))
	p.check(err)
	for _, folder := range states {
		p.check(os.RemoveAll(folder))
	}
}

func TestEveryCommandAndFlagIsDocumented(t *testing.T) {
	text, err := os.ReadFile(repository + "/docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	sections := map[string]string{}
	for section := range strings.SplitSeq(string(text), "\n## ") {
		heading, body, _ := strings.Cut(section, "\n")
		sections[heading] = body
	}
	s := newSession()
	mentions := func(section, flag string) bool {
		return regexp.MustCompile("[` ]-" + flag + "[`= ]").MatchString(sections[section])
	}
	for _, flag := range s.globalFlags() {
		if name := flag.Names()[0]; !mentions("Rules for every command", name) {
			t.Errorf("the global flag -%s is not documented", name)
		}
	}
	for _, command := range s.commands() {
		if sections[command.Name] == "" {
			t.Errorf("%s has no section", command.Name)
		}
		for _, name := range flagNames(command) {
			if !mentions(command.Name, name) {
				t.Errorf("the section on %s leaves out -%s", command.Name, name)
			}
		}
	}
}
