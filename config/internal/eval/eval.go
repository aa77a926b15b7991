// Package eval evaluates HCL expressions within a budget, once or for each row
// of a table. Start with [NewScope].
//
// Compiling rewrites the syntax tree. References are resolved once, with near
// spellings; each cell is read as what its place in the expression calls for;
// and every value built is weighed, so that no expression runs for long.
package eval

import (
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/table"
)

// Want is what a value will be used as, and so how a cell is read.
type Want int

// The uses of a value.
const (
	Any  Want = iota // a cell is text, with a number in it put in plain notation
	Text             // a cell is text as written
	Number
	Latitude
	Longitude
	Bool
)

// Scope holds what expressions can refer to, and the budget that they share.
type Scope struct {
	// Vars and Locals hold every declared name. A value that could not be found
	// is unknown, and makes what depends on it unknown without further errors.
	Vars, Locals map[string]cty.Value

	context *hcl.EvalContext
	budget  budget
	row     *table.Row

	suggestions int // made so far
}

// NewScope returns a scope without names. The file function calls readFile.
func NewScope(readFile func(path string) (string, error)) *Scope {
	s := &Scope{Vars: map[string]cty.Value{}, Locals: map[string]cty.Value{}, budget: budget{left: initialBudget}}
	s.context = &hcl.EvalContext{Variables: map[string]cty.Value{}, Functions: s.functions(readFile)}
	return s
}

// Sound says whether every value so far was evaluated within the budget.
func (s *Scope) Sound() bool { return !s.budget.spent }

// Expr is a compiled expression.
type Expr struct {
	scope  *Scope
	root   hclsyntax.Expression
	perRow bool
}

// Compile consumes an expression, which may refer to the rows of t if that is
// not nil. The result is nil after errors.
func (s *Scope) Compile(expr hcl.Expression, want Want, t *table.Table) (*Expr, hcl.Diagnostics) {
	c := compiler{scope: s, table: t}
	root := c.compile(expr.(hclsyntax.Expression), want)
	if c.diags.HasErrors() {
		return nil, c.diags
	}
	return &Expr{s, root, c.perRow}, nil
}

// Evaluate consumes an expression that does not refer to rows.
func (s *Scope) Evaluate(expr hcl.Expression, want Want) (cty.Value, hcl.Diagnostics) {
	compiled, diags := s.Compile(expr, want, nil)
	if compiled == nil {
		return cty.DynamicVal, diags
	}
	return compiled.Value(nil)
}

// PerRow says whether the value depends on the row.
func (e *Expr) PerRow() bool { return e.perRow }

// Column is the column that the expression reads, if that is all it does, or -1.
func (e *Expr) Column() int {
	if c, ok := e.root.(*cell); ok {
		return c.column
	}
	return -1
}

// Value evaluates the expression. After errors the value is unknown.
func (e *Expr) Value(row *table.Row) (value cty.Value, diags hcl.Diagnostics) {
	s := e.scope
	if s.budget.spent {
		return cty.DynamicVal, nil // reported where it ran out
	}
	defer func() {
		if cause := recover(); cause != nil { // cty panics on some operands
			value, diags = fail(e.root, "Invalid expression", "This cannot be evaluated: %v.", cause)
		}
	}()
	s.row = row
	s.budget.begin(row != nil)
	value, diags = e.root.Value(s.context)
	if s.budget.spent {
		return tooCostly(e.root.Range())
	}
	if !diags.HasErrors() {
		return value, nil
	}
	diags = diags[:min(len(diags), 10)]
	for _, diag := range diags {
		diag.Expression, diag.EvalContext = nil, nil
		if before, _, found := strings.Cut(diag.Detail, "panic in function implementation"); found {
			diag.Detail = before + "the result is not defined for these arguments."
		}
	}
	return cty.DynamicVal, diags
}

// everyRow marks a diagnostic whose cause is the same whatever the row.
type everyRow struct{}

// blame marks the diagnostics that an expression caused, if it does not depend on the row.
func blame(cause hclsyntax.Expression, diags hcl.Diagnostics) hcl.Diagnostics {
	if m, ok := cause.(*metered); ok && m.constant {
		for _, diag := range diags {
			diag.Extra = everyRow{}
		}
	}
	return diags
}

// NeedsRow says whether a diagnostic depends on its row, but does not name it.
func NeedsRow(diag *hcl.Diagnostic) bool {
	switch diag.Extra.(type) {
	case *table.Error, everyRow:
		return false
	}
	return true
}

// Columns lists the columns that an expression names. Call it before compiling.
func Columns(expr hcl.Expression) []string {
	var names []string
	for _, traversal := range expr.Variables() {
		if name, ok := SecondName(traversal); ok && traversal.RootName() == "row" {
			names = append(names, name)
		}
	}
	return names
}

// SecondName is the b of a.b or a["b"].
func SecondName(traversal hcl.Traversal) (string, bool) {
	if len(traversal) > 1 {
		switch step := traversal[1].(type) {
		case hcl.TraverseAttr:
			return cty.NormalizeString(step.Name), true
		case hcl.TraverseIndex:
			return asString(step.Key)
		}
	}
	return "", false
}

func fail(at interface{ Range() hcl.Range }, summary, format string, args ...any) (cty.Value, hcl.Diagnostics) {
	return cty.DynamicVal, hcl.Diagnostics{{
		Severity: hcl.DiagError, Summary: summary, Detail: fmt.Sprintf(format, args...), Subject: at.Range().Ptr(),
	}}
}

// computed replaces how a node of the syntax tree is evaluated.
type computed struct {
	hclsyntax.Expression
	value func(*hcl.EvalContext) (cty.Value, hcl.Diagnostics)
}

func (c *computed) Value(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) { return c.value(ctx) }
