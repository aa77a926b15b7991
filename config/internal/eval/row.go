package eval

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/table"
)

// cell reads one column of the current row.
type cell struct {
	hclsyntax.Expression
	scope  *Scope
	table  *table.Table
	column int
	want   Want
	// optional makes a blank null, whatever is wanted.
	optional bool
}

func (c *cell) Value(*hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
	row := c.scope.row
	if !c.scope.budget.charge(float64(1 + len(row.Cell(c.column))/bytesPerStep)) {
		return cty.DynamicVal, nil
	}
	value, err := c.read(row)
	if err != nil {
		return c.fail(err)
	}
	return value, nil
}

func (c *cell) fail(err *table.Error) (cty.Value, hcl.Diagnostics) {
	return cty.DynamicVal, hcl.Diagnostics{{
		Severity: hcl.DiagError, Summary: err.Summary, Detail: err.Detail, Subject: c.table.Range(c.scope.row), Extra: err,
	}}
}

// cutFromCells reads text that an expression cut out of one of its cells, as
// trimsuffix(row.rate, " Mb/s") does, with the table's decimal mark.
func cutFromCells(expr hclsyntax.Expression, cells []*cell) hclsyntax.Expression {
	if len(cells) == 0 || slices.ContainsFunc(cells, func(c *cell) bool { return c.want != Text }) {
		return expr // the number may be in plain notation already
	}
	return &computed{expr, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		value, diags := expr.Value(ctx)
		if len(diags) > 0 || value.Type() != cty.String || value.IsNull() || !value.IsKnown() {
			return value, diags
		}
		text := table.Trim(value.AsString())
		for _, c := range cells {
			if !strings.Contains(c.scope.row.Cell(c.column), text) {
				continue
			}
			if numeral, err := c.table.NumeralIn(c.scope.row, c.column, text); err != nil {
				return c.fail(err)
			} else if numeral != "" {
				return cty.StringVal(numeral), nil
			}
		}
		return value, nil
	}}
}

func (c *cell) read(row *table.Row) (cty.Value, *table.Error) {
	text := row.Cell(c.column)
	if c.optional && text == "" {
		return cty.NullVal(cty.DynamicPseudoType), nil
	}
	switch c.want {
	case Text:
		return cty.StringVal(text), nil
	case Bool:
		truth, err := c.table.Bool(row, c.column)
		return cty.BoolVal(truth), err
	case Latitude:
		degrees, err := c.table.Degrees(row, c.column, table.Lat)
		return cty.NumberFloatVal(degrees), err
	case Longitude:
		degrees, err := c.table.Degrees(row, c.column, table.Lon)
		return cty.NumberFloatVal(degrees), err
	}
	numeral, err := c.table.Numeral(row, c.column)
	if c.want == Number {
		number, invalid := toNumber(cty.StringVal(numeral))
		if invalid != nil && err == nil {
			err = c.table.NotA("number", row, c.column)
		}
		return number, err
	}
	if numeral != "" {
		text = numeral
	}
	return cty.StringVal(text), err
}

func (c *compiler) isRow(expr hclsyntax.Expression) bool {
	e, ok := expr.(*hclsyntax.ScopeTraversalExpr)
	return ok && c.table != nil && len(e.Traversal) == 1 && e.Traversal.RootName() == "row" && !slices.Contains(c.bound, "row")
}

func (c *compiler) cell(at hclsyntax.Expression, column int, want Want) *cell {
	return &cell{Expression: at, scope: c.scope, table: c.table, column: column, want: want}
}

func (c *compiler) rowReference(e *hclsyntax.ScopeTraversalExpr, want Want) hclsyntax.Expression {
	c.perRow = true
	name, named := SecondName(e.Traversal)
	switch isNumber := e.Traversal.RootName() == "row_number"; {
	case isNumber && len(e.Traversal) > 1, len(e.Traversal) > 2:
		return c.errorf(e, "Invalid reference", `A cell has no parts. Write a column whose name holds punctuation as row["a.b"].`)
	case isNumber:
		return &computed{e, func(*hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
			return cty.NumberIntVal(int64(c.scope.row.Number)), nil
		}}
	case !named:
		return c.wholeRow(e)
	}
	column, err := c.table.Column(name)
	switch {
	case column >= 0:
		named := c.cell(e, column, want)
		c.cells = append(c.cells, named)
		return named
	case err == nil && c.trying > 0:
		return &computed{e, func(*hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
			return fail(e, "Unknown column", "There is no column %q.", name)
		}}
	case err == nil:
		err = c.table.Missing(name)
	}
	hint := subtractionHint(name, func(name string) bool { column, _ := c.table.Column(name); return column >= 0 })
	return c.errorf(e, err.Summary, "%s%s", err.Detail, hint)
}

// wholeRow is an object with each column under its name as written.
func (c *compiler) wholeRow(e hclsyntax.Expression) hclsyntax.Expression {
	return &computed{e, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		cells := make(map[string]cty.Value, len(c.table.Columns))
		for column, name := range c.table.Columns {
			if name == "" {
				continue
			}
			value, diags := c.cell(e, column, Any).Value(ctx)
			if diags != nil {
				return value, diags
			}
			cells[name] = value
		}
		return cty.ObjectVal(cells), nil
	}}
}

// cellByKey is row[key], or lookup(row, key, fallback) if there is a fallback.
func (c *compiler) cellByKey(at, key, fallback hclsyntax.Expression, want Want) hclsyntax.Expression {
	c.perRow = true
	columns := map[string]int{}
	return &computed{at, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		value, diags := key.Value(ctx)
		if diags.HasErrors() || !value.IsKnown() {
			return cty.DynamicVal, diags
		}
		name, ok := asString(value)
		if !ok {
			return fail(key, "Invalid column name", "The name of a column must be text.")
		}
		column, seen := columns[name]
		if !seen {
			var err *table.Error
			if column, err = c.table.Column(name); err != nil {
				return fail(key, err.Summary, "%s", err.Detail)
			}
			columns[name] = column
		}
		switch {
		case column >= 0:
			return c.cell(at, column, want).Value(ctx)
		case fallback != nil:
			return fallback.Value(ctx)
		}
		c.scope.budget.charge(float64(len(c.table.Columns)))
		err := c.table.Missing(name)
		return fail(key, err.Summary, "%s", err.Detail)
	}}
}
