package config_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config"
)

// base is a configuration that lacks only sites.
const base = `
catalog "main" {
  channel "a" { capacity = 10 }
}
switch "hub" {
  lat = 48
  lon = -70
}
`

// siteBlock declares a site near the hub.
func siteBlock(name, demand string) string {
	return "site \"" + name + "\" {\n  lat = 48.1\n  lon = -70\n  demand = " + demand + "\n}\n"
}

// files holds contents by name.
type files map[string]string

// write puts the files in a new directory, with base unless they have a base.hcl.
func (f files) write(t testing.TB) string {
	t.Helper()
	dir := t.TempDir()
	put := func(name, content string) {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	put("base.hcl", base)
	for name, content := range f {
		put(name, content)
	}
	return dir
}

func (f files) load(t testing.TB, options config.Options) *config.Config {
	t.Helper()
	c, diags := config.Load(f.write(t), options)
	if len(diags) > 0 {
		t.Fatal(words(diags))
	}
	return c
}

func words(diags hcl.Diagnostics) string {
	var lines []string
	for _, diag := range diags {
		lines = append(lines, diag.Error())
	}
	return strings.Join(lines, "\n")
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func mentions(t *testing.T, diags hcl.Diagnostics, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if text := words(diags); !strings.Contains(text, phrase) {
			t.Errorf("want %q in:\n%.2000s", phrase, text)
		}
	}
}
