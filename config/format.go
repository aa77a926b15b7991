package config

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclwrite"

	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/internal/realpath"
)

// Format lays out an HCL or variables file in the canonical way, as UTF-8
// without a byte-order mark, keeping its line endings. A file that has errors,
// or whose encoding is a guess, comes back as it is, with diagnostics.
func Format(filename string, source []byte) ([]byte, hcl.Diagnostics) {
	text, diags := syntax.Decode(filename, source)
	if len(diags) > 0 {
		diags[0].Severity = hcl.DiagError
		return source, diags
	}
	if _, diags := syntax.ParseFile(filename, text); diags.HasErrors() {
		var r reporter
		r.add(diags...)
		return source, r.sorted()
	}
	return hclwrite.Format(text), nil
}

// FormatFiles lists the paths of the files in dir that [Format] applies to.
func FormatFiles(dir string) ([]string, error) {
	paths, err := listFiles(dir, ".hcl", ".sfvars")
	for i, name := range paths {
		paths[i] = realpath.Join(dir, name)
	}
	return paths, err
}
