package eval

import (
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

type compiler struct {
	scope  *Scope
	table  *table.Table
	bound  []string // by the for expressions around
	trying int      // calls of try and can around
	perRow bool
	cells  []*cell // that the expression names, so far
	diags  hcl.Diagnostics
}

func (c *compiler) errorf(at hclsyntax.Expression, summary, format string, args ...any) hclsyntax.Expression {
	_, diags := fail(at, summary, format, args...)
	c.diags = append(c.diags, diags...)
	return at
}

// compile rewrites an expression and meters its value.
func (c *compiler) compile(expr hclsyntax.Expression, want Want) hclsyntax.Expression {
	if expr == nil {
		return nil
	}
	before, perRowBefore := len(c.cells), c.perRow
	c.perRow = false
	expr = c.rewrite(expr, want)
	constant := !c.perRow && len(c.bound) == 0
	c.perRow = c.perRow || perRowBefore
	if _, isCell := expr.(*cell); isCell {
		return expr
	}
	if want == Number {
		expr = cutFromCells(expr, c.cells[before:])
	}
	return &metered{Expression: expr, budget: &c.scope.budget, want: want, constant: constant}
}

// converted marks an expression whose value cty may convert to a collection.
func converted(expr hclsyntax.Expression) hclsyntax.Expression {
	if m, ok := expr.(*metered); ok {
		m.converted = true
	}
	return expr
}

// rewrite compiles the parts of an expression. On its own it suits a collection
// that is only looked into, which need not be weighed each time.
func (c *compiler) rewrite(expr hclsyntax.Expression, want Want) hclsyntax.Expression {
	switch e := expr.(type) {
	case *hclsyntax.ScopeTraversalExpr:
		return c.reference(e, want)
	case *hclsyntax.FunctionCallExpr:
		return c.call(e, want)
	case *hclsyntax.BinaryOpExpr:
		return c.binary(e)
	case *hclsyntax.ParenthesesExpr:
		return c.rewrite(e.Expression, want)
	case *hclsyntax.TemplateWrapExpr:
		return c.rewrite(e.Wrapped, want)
	case *hclsyntax.UnaryOpExpr:
		e.Val = c.compile(e.Val, wantFor(e.Op.Type))
	case *hclsyntax.ConditionalExpr:
		e.Condition = c.compile(e.Condition, Bool)
		e.TrueResult, e.FalseResult = converted(c.compile(e.TrueResult, want)), converted(c.compile(e.FalseResult, want))
	case *hclsyntax.RelativeTraversalExpr:
		e.Source = c.rewrite(e.Source, Any)
	case *hclsyntax.IndexExpr:
		if c.isRow(e.Collection) {
			return c.cellByKey(e, c.compile(e.Key, Text), nil, want)
		}
		e.Collection, e.Key = c.rewrite(e.Collection, Any), c.compile(e.Key, Text)
	case *hclsyntax.SplatExpr:
		e.Source, e.Each = c.compile(e.Source, Any), c.compile(e.Each, Any)
	case *hclsyntax.TupleConsExpr:
		c.compileAll(e.Exprs, Any)
	case *hclsyntax.TemplateExpr:
		c.compileAll(e.Parts, Text)
	case *hclsyntax.TemplateJoinExpr:
		e.Tuple = c.compile(e.Tuple, Any)
	case *hclsyntax.ObjectConsExpr:
		c.object(e)
	case *hclsyntax.ForExpr:
		e.CollExpr = c.compile(e.CollExpr, Any)
		c.bound = append(c.bound, e.KeyVar, e.ValVar)
		e.KeyExpr, e.ValExpr, e.CondExpr = c.compile(e.KeyExpr, Text), c.compile(e.ValExpr, Any), c.compile(e.CondExpr, Bool)
		c.bound = c.bound[:len(c.bound)-2]
	}
	return expr
}

func (c *compiler) compileAll(exprs []hclsyntax.Expression, want Want) {
	for i, expr := range exprs {
		exprs[i] = c.compile(expr, want)
	}
}

func wantFor(kind cty.Type) Want {
	switch kind {
	case cty.String:
		return Text
	case cty.Number:
		return Number
	case cty.Bool:
		return Bool
	}
	return Any
}

// object also refuses a key that is written twice, of which HCL would keep the last.
func (c *compiler) object(e *hclsyntax.ObjectConsExpr) {
	seen := map[string]bool{}
	for i := range e.Items {
		item := &e.Items[i]
		item.ValueExpr = c.compile(item.ValueExpr, Any)
		key, ok := item.KeyExpr.(*hclsyntax.ObjectConsKeyExpr)
		if !ok {
			continue
		}
		if _, bare := key.Wrapped.(*hclsyntax.ScopeTraversalExpr); key.ForceNonLiteral || !bare && !isLiteral(key.Wrapped) {
			key.Wrapped, key.ForceNonLiteral = c.compile(key.Wrapped, Text), true
			continue
		}
		value, _ := key.Value(nil)
		if name, ok := asString(value); ok {
			if seen[name] {
				c.errorf(key, "Repeated key", "The key %s is already in this object. Remove one of the two.", spell.Quote(name))
			}
			seen[name] = true
		}
	}
}

func isLiteral(expr hclsyntax.Expression) bool {
	if template, ok := expr.(*hclsyntax.TemplateExpr); ok {
		return template.IsStringLiteral()
	}
	_, ok := expr.(*hclsyntax.LiteralValueExpr)
	return ok
}

func (c *compiler) reference(e *hclsyntax.ScopeTraversalExpr, want Want) hclsyntax.Expression {
	switch root := e.Traversal.RootName(); {
	case slices.Contains(c.bound, root):
		return e
	case root == "var":
		return c.named(e, "variable", c.scope.Vars)
	case root == "local":
		return c.named(e, "local", c.scope.Locals)
	case (root == "row" || root == "row_number") && c.table == nil:
		return c.errorf(e, "No row here", "%s can be used only in the attributes that a sites, switches, streets or distances block evaluates for each row.", root)
	case root == "row" || root == "row_number":
		return c.rowReference(e, want)
	default:
		hint := spell.Suggest(root, slices.Values(append([]string{"var", "local", "row", "row_number"}, c.bound...)))
		if _, isVar := c.scope.Vars[root]; isVar {
			hint = " Did you mean var." + root + "?"
		} else if _, isLocal := c.scope.Locals[root]; isLocal {
			hint = " Did you mean local." + root + "?"
		} else if c.table != nil {
			if column, _ := c.table.Column(root); column >= 0 {
				hint = " Did you mean " + c.table.Reference(column) + "?"
			}
		}
		return c.errorf(e, "Unknown name", "Nothing is named %s. Text needs quotation marks, and a reference starts with var, local or row.%s", spell.Quote(root), hint)
	}
}

// named resolves var.x or local.x, whose value must be there already.
func (c *compiler) named(e *hclsyntax.ScopeTraversalExpr, kind string, values map[string]cty.Value) hclsyntax.Expression {
	name, ok := SecondName(e.Traversal)
	if !ok {
		return c.errorf(e, "Invalid reference", "Name a %s, as in %s.growth.", kind, e.Traversal.RootName())
	}
	value, declared := values[name]
	if !declared {
		hint := subtractionHint(name, func(name string) bool { _, found := values[name]; return found })
		if hint == "" && c.scope.suggestions < maxSuggestions {
			c.scope.suggestions++
			hint = spell.Suggest(name, maps.Keys(values))
		}
		return c.errorf(e, "Unknown "+kind, "No %s is named %s.%s", kind, spell.Quote(name), hint)
	}
	return &computed{e, func(*hcl.EvalContext) (cty.Value, hcl.Diagnostics) { return e.Traversal[2:].TraverseRel(value) }}
}

// maxSuggestions bounds the searches for near spellings, which are each linear.
const maxSuggestions = 50

func subtractionHint(name string, exists func(string) bool) string {
	if before, after, found := strings.Cut(name, "-"); found && exists(before) {
		return " To subtract, put spaces around the minus sign: " + before + " - " + after + "."
	}
	return ""
}
