package config

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/config/internal/spell"
	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/config/internal/textfile"
	"github.com/spanform/spanform/planner/network"
)

// maxInputBytes bounds all the files of a configuration together.
const maxInputBytes = 256 << 20

// loader holds the state of one call of Load.
type loader struct {
	*Config
	reporter
	dir     string
	scope   *eval.Scope
	problem network.Problem

	bytesRead, sourceBytes int

	// declared holds the nodes in the order read, those with repeated names too.
	declared []*node
	ports    int
	// namesMissing says that an error hid some names, so none can be called unknown.
	namesMissing bool
	// leftOut lists the names of rows that a where attribute left out.
	leftOut []func() []string
}

// Load reads the *.hcl files of a directory, hidden ones aside, with their
// variables and tables. The Config is never nil, so that its Files can be shown
// with the diagnostics. Of each kind of diagnostic, only the first few are given.
func Load(dir string, options Options) (*Config, hcl.Diagnostics) {
	l := &loader{dir: dir, Config: &Config{Files: map[string]*hcl.File{}}}
	l.scope = eval.NewScope(l.readText)
	if blocks, parsed := l.readBlocks(); parsed {
		l.decodeVariables(blocks["variable"], options)
		l.decodeLocals(blocks["locals"])
		l.decodeOptimizer(blocks["optimizer"])
		l.decodeCatalogs(blocks["catalog"], l.decodeNetwork(blocks["network"]))
		l.decodeNodes(blocks)
		before := l.errors
		l.decodeDistances(blocks["distances"])
		l.decodeRules(blocks["link"])
		if l.errors == before && !l.namesMissing && l.scope.Sound() {
			l.checkReachable()
		}
		l.decodeMoves(blocks["moved"])
		l.finish()
	}
	return l.Config, l.sorted()
}

// finish makes the checks that need everything to have been read.
func (l *loader) finish() {
	if !l.failed() && !l.scope.Sound() {
		l.errorf(nil, "Expression too costly", "Naming the rows that where leaves out is past the limit on what expressions may build or scan.")
	}
	if l.failed() {
		return
	}
	l.checkPlaces()
	problem := l.problem
	problem.Sort()
	graph, err := network.NewGraph(&problem)
	if err != nil {
		cause := strings.TrimPrefix(err.Error(), network.ErrInvalidProblem.Error()+": ")
		l.errorf(nil, "Invalid network", "The network cannot be planned: %s.", cause)
		return
	}
	l.Problem, l.Graph = &problem, graph
}

// topLevel gives the blocks of a file, and whether each takes a name.
var topLevel = map[string]bool{
	"network": true, "catalog": true, "switch": true, "site": true, "sites": true, "switches": true, "variable": true,
	"distances": false, "link": false, "moved": false, "locals": false, "optimizer": false,
}

// readBlocks parses the files, and returns their blocks by type.
func (l *loader) readBlocks() (blocks map[string][]*block, parsed bool) {
	names, err := listFiles(l.dir, ".hcl")
	if err != nil {
		l.errorf(nil, "Unreadable directory", "Cannot list the configuration: %v.", err)
		return nil, false
	}
	if len(names) == 0 {
		where, _ := filepath.Abs(l.dir)
		l.errorf(nil, "No configuration", "There is no .hcl file in %q. Run `spanform init` to write a starter, or use -chdir=DIR.", where)
		return nil, false
	}
	var bodies []*hclsyntax.Body
	for _, name := range names {
		if body := l.parseFile(name); body != nil {
			bodies = append(bodies, body)
		}
	}
	if len(bodies) < len(names) {
		return nil, false
	}
	blocks = map[string][]*block{}
	for _, body := range bodies {
		_, found := l.content(body, "a configuration file", nil, topLevel)
		for _, b := range found {
			blocks[b.kind] = append(blocks[b.kind], b)
		}
		l.namesMissing = l.namesMissing || len(found) < len(body.Blocks)
	}
	return blocks, true
}

// listFiles returns the names in dir that have one of the endings, in order.
func listFiles(dir string, endings ...string) ([]string, error) {
	entries, err := os.ReadDir(filepath.Clean(dir))
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if !entry.IsDir() && !strings.HasPrefix(name, ".") &&
			slices.ContainsFunc(endings, func(ending string) bool { return strings.HasSuffix(strings.ToLower(name), ending) }) {
			names = append(names, name)
		}
	}
	return names, err
}

// parseFile returns nil if it reported an error.
func (l *loader) parseFile(name string) *hclsyntax.Body {
	data, err := l.readFile(name, syntax.MaxBytes)
	if l.sourceBytes += len(data); err == nil && l.sourceBytes > syntax.MaxBytes {
		err = fmt.Errorf("it takes the HCL past the limit of %d MB in all; put bulk data in tables", syntax.MaxBytes>>20)
	}
	if err != nil {
		l.unreadable(nil, name, l.resolve(name), err)
		return nil
	}
	text, diags := syntax.Decode(name, data)
	if l.add(diags...); diags.HasErrors() {
		return nil
	}
	file, diags := syntax.ParseFile(name, text)
	l.Files[name] = file
	if l.add(diags...); diags.HasErrors() {
		return nil
	}
	return file.Body.(*hclsyntax.Body)
}

// resolve finds a file that the configuration names, perhaps as Windows writes it.
func (l *loader) resolve(name string) string {
	if path := l.join(name); !strings.Contains(name, `\`) {
		return path
	} else if _, err := os.Stat(path); err == nil {
		return path
	}
	return l.join(strings.ReplaceAll(name, `\`, "/"))
}

func (l *loader) join(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(l.dir, name)
}

func (l *loader) readFile(name string, limit int) ([]byte, error) {
	if l.bytesRead > maxInputBytes {
		return nil, fmt.Errorf("the files read before it are over the limit of %d MB in all", maxInputBytes>>20)
	}
	data, err := l.readInput(l.resolve(name), limit)
	l.bytesRead += len(data)
	return data, err
}

// readInput reads a file and records it in Inputs.
func (c *Config) readInput(path string, limit int) ([]byte, error) {
	if absolute, err := filepath.Abs(path); err == nil {
		if at, found := slices.BinarySearch(c.Inputs, absolute); !found {
			c.Inputs = slices.Insert(c.Inputs, at, absolute)
		}
	}
	return textfile.Read(path, limit)
}

// readText serves the file function.
func (l *loader) readText(name string) (string, error) {
	data, err := l.readFile(name, syntax.MaxBytes)
	if err == nil {
		data, _, err = textfile.Decode(data, "utf-8")
	}
	if err != nil {
		return "", fmt.Errorf("cannot read %q: %w", name, err)
	}
	return string(data), nil
}

func (r *reporter) unreadable(subject *hcl.Range, name, path string, err error) {
	if !errors.Is(err, fs.ErrNotExist) {
		r.errorf(subject, "Unreadable file", "Cannot read %q: %v.", name, err)
		return
	}
	siblings, _ := listFiles(filepath.Dir(path), "")
	hint := spell.Suggest(filepath.Base(path), slices.Values(siblings))
	if strings.ContainsAny(name, "\n\t\r") {
		hint = " Write paths with forward slashes: a backslash starts an escape."
	}
	absolute, _ := filepath.Abs(filepath.Dir(path))
	r.errorf(subject, "Missing file", "The file %q does not exist; it was looked for in %q.%s", name, absolute, hint)
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
