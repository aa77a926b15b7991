package config

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/realpath"
	"github.com/spanform/spanform/planner/network"
)

// loader holds the state of one call of Load.
type loader struct {
	*Config
	reporter
	dir     string
	problem network.Problem

	bytesRead, sourceBytes int
	extracts               table.Extracts

	// declared holds the nodes in the order read, those with repeated names too.
	declared []*node
	ports    int
	// namesMissing says that an error hid some names, so none can be called unknown.
	namesMissing bool
	// leftOut lists the names of rows that a where attribute left out.
	leftOut []func() []string

	catalogBlock attributes // of the one that is chosen
	// junctionsStated says that the network sets junctions, and namedOnStreets that a table of streets names a node.
	junctionsStated, namedOnStreets bool
}

// Load reads the *.hcl files of a directory, hidden ones aside, with their
// variables and tables. The Config is never nil, so that its Files can be shown
// with the diagnostics. Of each kind of diagnostic, only the first few are given.
func Load(dir string, options Options) (*Config, hcl.Diagnostics) {
	l := &loader{dir: dir, extracts: table.Extracts{}, Config: &Config{Files: map[string]*hcl.File{}}}
	l.scope = eval.NewScope(l.readText)
	if blocks, parsed := l.readBlocks(); parsed {
		l.decodeVariables(blocks["variable"], options)
		l.decodeLocals(blocks["locals"])
		l.decodeOptimizer(blocks["optimizer"])
		l.decodeCatalogs(blocks["catalog"], l.decodeNetwork(blocks["network"]))
		l.decodeNodes(blocks)
		before := l.errors
		l.decodeDistances(blocks["distances"])
		l.decodeStreets(blocks["streets"], blocks["distances"])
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
	l.checkStreetPrices()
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
	"network": true, "catalog": true, "switch": true, "site": true, "sites": true, "switches": true, "streets": true, "variable": true,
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
		l.errorf(nil, "No configuration", "There is no .hcl file in %q. Run `spanform init` to write a starter, or use -chdir=DIR.", realpath.Abs(l.dir))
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

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
