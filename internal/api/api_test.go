// Package api checks that the exported Go names of every release still work.
package api

import (
	"flag"
	"fmt"
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

const module = "github.com/spanform/spanform/"

var record = flag.String("record", "", "write today's listing to testdata/`RELEASE`.txt")

// Each file in testdata lists what one release exported. Never edit one.
func TestReleasedNamesStillWork(t *testing.T) {
	today := listing(publicPackages(t)...)
	if *record != "" {
		check(t, os.WriteFile(filepath.Join("testdata", *record+".txt"), []byte(strings.Join(today, "\n")+"\n"), 0o666))
	}
	releases, err := filepath.Glob("testdata/*.txt")
	if err != nil || len(releases) == 0 {
		t.Fatalf("found no listing: %v", err)
	}
	for _, release := range releases {
		content, err := os.ReadFile(release)
		check(t, err)
		for _, line := range lost(strings.Split(strings.TrimSpace(strings.ReplaceAll(string(content), "\r", "")), "\n"), today) {
			t.Errorf("%s no longer holds: %s", release, line)
		}
	}
}

func TestListingTellsBreaksFromAdditions(t *testing.T) {
	const released = `package p
		const C = 1
		var V error
		type I interface{ M() }
		type N int64
		type S struct{ F int; hidden int }
		func (S) Method(a int) {}
		func Func(a ...string) {}`
	listingOf := func(source string) []string {
		files := token.NewFileSet()
		file, err := parser.ParseFile(files, "", source, 0)
		check(t, err)
		p, err := new(types.Config).Check("p", files, []*ast.File{file}, nil)
		check(t, err)
		return listing(p)
	}
	for _, c := range []struct{ old, new, lost string }{
		{"F int;", "F int; G *[]int;", ""},
		{"(a int)", "(renamed int)", ""},
		{"func Func", "func Other() {}; func Func", ""},
		{"C = 1", "C = 2", "const p.C untyped int = 1"},
		{"V error", "V string", "var p.V error"},
		{"M()", "M(); Another()", "type p.I interface{M()}"},
		{"N int64", "N int32", "type p.N int64"},
		{"F int", "F uint", "field p.S.F int"},
		{"hidden int", "hidden []int", "comparable p.S"},
		{"(S)", "(*S)", "method (p.S).Method func(int)"},
		{"...string", "[]string", "func p.Func func(...string)"},
	} {
		if got := lost(listingOf(released), listingOf(strings.Replace(released, c.old, c.new, 1))); strings.Join(got, "\n") != c.lost {
			t.Errorf("%q to %q: lost %q, want %q", c.old, c.new, got, c.lost)
		}
	}
}

func lost(released, today []string) []string {
	return slices.DeleteFunc(released, func(line string) bool { return slices.Contains(today, line) })
}

// publicPackages loads those that another module can import.
func publicPackages(t *testing.T) (packages []*types.Package) {
	list := exec.CommandContext(t.Context(), "go", "list", "-export", "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}} {{.Export}}{{end}}`, module+"...")
	list.Stderr = os.Stderr
	output, err := list.Output()
	check(t, err)
	for line := range strings.Lines(string(output)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), " ")
		if path != "" && !slices.Contains(strings.Split(path, "/"), "internal") {
			p, err := importer.ForCompiler(token.NewFileSet(), "gc", func(string) (io.ReadCloser, error) { return os.Open(file) }).Import(path)
			check(t, err)
			packages = append(packages, p)
		}
	}
	return packages
}

// listing has a line for each fact that a program may rely on. An addition that
// breaks no program only adds lines.
func listing(packages ...*types.Package) (lines []string) {
	publicNames := map[string]string{} // of the internal types that an alias exports
	for _, p := range packages {
		for _, name := range p.Scope().Names() {
			object := p.Scope().Lookup(name)
			if !object.Exported() {
				continue
			}
			name = qualifier(p) + "." + name
			lines = append(lines, describe(name, object)...)
			if alias, is := object.Type().(*types.Alias); is && alias.Obj() == object && strings.Contains(text(alias.Rhs()), "internal/") {
				publicNames[text(alias.Rhs())] = name
			}
		}
	}
	qualified := regexp.MustCompile(`[\w/]+\.\w+`)
	for i, line := range lines {
		lines[i] = qualified.ReplaceAllStringFunc(line, func(name string) string {
			if public, found := publicNames[name]; found {
				return public
			}
			return name
		})
	}
	return lines
}

func describe(name string, object types.Object) []string {
	switch object := object.(type) {
	case *types.Const:
		return []string{fmt.Sprintf("const %s %s = %s", name, text(object.Type()), object.Val().ExactString())}
	case *types.Var:
		return []string{fmt.Sprintf("var %s %s", name, text(object.Type()))}
	case *types.Func:
		return []string{fmt.Sprintf("func %s %s", name, text(object.Type()))}
	}
	return describeType(name, object.Type())
}

func describeType(name string, t types.Type) []string {
	lines := []string{fmt.Sprintf("type %s %s", name, text(t.Underlying()))}
	if structure, is := t.Underlying().(*types.Struct); is {
		lines[0] = fmt.Sprintf("type %s struct", name)
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("field %s.%s %s", name, field.Name(), text(field.Type())))
			}
			if field.Exported() && field.Embedded() {
				lines = append(lines, fmt.Sprintf("embedded %s.%s", name, field.Name()))
			}
		}
	}
	if types.Comparable(t) {
		lines = append(lines, "comparable "+name)
	}
	for i, receiver := range []types.Type{t, types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if m := method.Obj(); m.Exported() {
				lines = append(lines, fmt.Sprintf("method (%s%s).%s %s", strings.Repeat("*", i), name, m.Name(), text(m.Type())))
			}
		}
	}
	return lines
}

func qualifier(p *types.Package) string { return strings.TrimPrefix(p.Path(), module) }

// text leaves out the names of parameters and results, which no caller sees.
func text(t types.Type) string {
	if s, is := t.(*types.Signature); is && s.TypeParams() == nil {
		t = types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())
	}
	return types.TypeString(t, qualifier)
}

func unnamed(tuple *types.Tuple) *types.Tuple {
	var variables []*types.Var
	for v := range tuple.Variables() {
		variables = append(variables, types.NewParam(token.NoPos, nil, "", v.Type()))
	}
	return types.NewTuple(variables...)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
