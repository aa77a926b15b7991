package config_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/spanform/spanform/config"
)

var expectation = regexp.MustCompile(` *#! (Error|Warning): ([^:#]*[^:# ])(?:: ([^#]*[^# ]))?`)

// Each archive is a configuration. A mark such as `#! Error: Summary: phrase`
// ends the line that the diagnostic must point at, and no other may be given.
func TestDiagnostics(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no archives")
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			f := files{}
			var wanted [][2]string
			for _, file := range archive.Files {
				for i, line := range strings.Split(string(file.Data), "\n") {
					for _, mark := range expectation.FindAllStringSubmatch(line, -1) {
						wanted = append(wanted, [2]string{fmt.Sprintf("%s:%d %s: %s", file.Name, i+1, mark[1], mark[2]), mark[3]})
					}
					f[file.Name] += expectation.ReplaceAllString(line, "") + "\n"
				}
			}
			c, diags := config.Load(f.write(t), config.Options{})
			equal(t, c.Problem == nil, diags.HasErrors())
			for _, diag := range diags {
				at := slices.IndexFunc(wanted, func(want [2]string) bool {
					return want[0] == heading(diag) && strings.Contains(diag.Detail, want[1])
				})
				if at < 0 {
					t.Errorf("unexpected: %v", diag)
					continue
				}
				wanted = slices.Delete(wanted, at, at+1)
				equal(t, diag.Subject.CanSliceBytes(c.Files[diag.Subject.Filename].Bytes), true)
			}
			for _, want := range wanted {
				t.Errorf("missing: %s", want)
			}
		})
	}
}

func heading(diag *hcl.Diagnostic) string {
	if diag.Subject == nil {
		return diag.Summary
	}
	severity := map[hcl.DiagnosticSeverity]string{hcl.DiagError: "Error", hcl.DiagWarning: "Warning"}[diag.Severity]
	return fmt.Sprintf("%s:%d %s: %s", diag.Subject.Filename, diag.Subject.Start.Line, severity, diag.Summary)
}

func TestMissingParts(t *testing.T) {
	_, diags := config.Load(t.TempDir(), config.Options{})
	mentions(t, diags, "No configuration", "spanform init")
	_, diags = config.Load(files{"base.hcl": ""}.write(t), config.Options{})
	mentions(t, diags, "No catalog", "No sites", "No switch")
}

func TestManyErrorsAreCounted(t *testing.T) {
	rows := "name,lat,lon,demand\n"
	for i := range 1500 {
		rows += fmt.Sprintf("s%d,48,-70,-1\n", i)
	}
	_, diags := config.Load(files{"a.hcl": `sites "s" { file = "s.csv" }`, "s.csv": rows}.write(t), config.Options{})
	equal(t, len(diags), 10)
	equal(t, slices.IsSortedFunc(diags, func(a, b *hcl.Diagnostic) int { return a.Subject.Start.Byte - b.Subject.Start.Byte }), true)
	mentions(t, diags[9:], "row 11", "1,490 more")
}

func TestLimits(t *testing.T) {
	doubling := func(first, next string) string {
		text := "a0 = " + first + "\n"
		for i := range 60 {
			text += fmt.Sprintf("a%d = %s\n", i+1, strings.ReplaceAll(next, "@", fmt.Sprint("local.a", i)))
		}
		return text
	}
	for name, test := range map[string]struct{ locals, want string }{
		"brackets":      {"a = " + strings.Repeat("[", 20_000), "Nesting too deep"},
		"false closers": {"a = " + strings.Repeat("[)", 20_000), "Nesting too deep"},
		"negations":     {"a = " + strings.Repeat("!", 20_000) + "true", "Expression too long"},
		"conditions":    {"a = " + strings.Repeat("true ? 1 : ", 5000) + "2", "Expression too long"},
		"directives":    {`a = "` + strings.Repeat("%{if true}", 5000) + `"`, "Expression too long"},
		"symbols":       {"a = " + strings.Repeat("[", 3_100_000), "File too large"},
		"exponent":      {`a = "x${1e999999999}"`, "Number out of range"},
		"squares":       {doubling("10", "@ * @"), "Number out of range"},
		"long text":     {doubling(`"xxxxxxxx"`, `"${@}${@}"`), "Expression too costly"},
		"shared lists":  {doubling("[true]", "[@, @]"), "Expression too costly"},
		"loops":         {"r = split(\"\", format(\"%3000s\", \"\"))\na = [for x in local.r : [for y in local.r : true]]", "Expression too costly"},
		"width":         {`a = try(format("%9999999999d", 1), "")`, "Expression too costly"},
		"text exponent": {`a = format("%d", "1e999999999")`, "Expression too costly"},
		"product":       {"a = setproduct(range(1000), range(1000), range(1000))", "Expression too costly"},
		"range":         {"a = range(1e9)", "limit of 100,000"},
	} {
		t.Run(name, func(t *testing.T) {
			_, diags := config.Load(files{"a.hcl": siteBlock("a", "1") + "locals {\n" + test.locals + "\n}\n"}.write(t), config.Options{})
			equal(t, len(diags), 1)
			mentions(t, diags, test.want)
		})
	}
}
