package eval

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// forms holds the least and most arguments of the functions that are compiled
// in place: they are lazy, or must not scan a large collection for every row.
var forms = map[string][2]int{
	"try": {1, 1 << 20}, "can": {1, 1}, "coalesce": {1, 1 << 20}, "lookup": {2, 3}, "contains": {2, 2}, "length": {1, 1},
}

// takesAsIs lists the functions that do not convert their arguments to collections.
var takesAsIs = []string{"keys", "values", "merge", "flatten", "sum", "min", "max", "element", "index", "jsonencode", "slice", "reverse"}

func (c *compiler) call(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	if counts, isForm := forms[e.Name]; isForm {
		switch {
		case e.ExpandFinal && e.Name != "try" && e.Name != "can":
			return c.expanded(e, want)
		case e.ExpandFinal:
			return c.errorf(e, "Invalid arguments", "The arguments of %s cannot be expanded with \"...\".", e.Name)
		case len(e.Args) < counts[0] || len(e.Args) > counts[1]:
			return c.errorf(e, "Invalid arguments", "%s cannot take %d arguments.", e.Name, len(e.Args))
		}
		return c.form(e, want)
	}
	f, known := c.scope.context.Functions[e.Name]
	if !known {
		names := slices.AppendSeq(slices.Collect(maps.Keys(forms)), maps.Keys(c.scope.context.Functions))
		return c.errorf(e, "Unknown function", "No function is named %s.%s", spell.Quote(e.Name), spell.Suggest(e.Name, slices.Values(names)))
	}
	params := f.Params()
	for i, arg := range e.Args {
		want := Any
		switch {
		case e.Name == "tonumber" || e.Name == "tobool" || e.Name == "tostring":
			want = map[string]Want{"tonumber": Number, "tobool": Bool, "tostring": Text}[e.Name]
		case i < len(params):
			want = wantFor(params[i].Type)
		case f.VarParam() != nil:
			want = wantFor(f.VarParam().Type)
		}
		if e.Args[i] = c.compile(arg, want); !slices.Contains(takesAsIs, e.Name) {
			converted(e.Args[i])
		}
	}
	return &computed{e, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		c.scope.budget.charge(stepsPerCall)
		return e.Value(ctx)
	}}
}

// expanded is a form whose last argument is a list of arguments. It is compiled
// once their values are known.
func (c *compiler) expanded(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	cells := Any // so that a blank cell is no error
	if want == Text || e.Name == "lookup" {
		cells = Text
	}
	c.compileAll(e.Args, cells)
	return strict(e, e.Args, func(values []cty.Value) (cty.Value, hcl.Diagnostics) {
		last := len(values) - 1
		if values[last].IsNull() {
			return fail(e.Args[last], "Invalid arguments", "Only a list can be expanded, not null.")
		}
		rest, err := elements(values[last])
		if err != nil {
			return fail(e.Args[last], "Invalid arguments", "Only a list can be expanded, not %s.", Describe(values[last]))
		}
		call := *e
		call.Args, call.ExpandFinal = nil, false
		for _, value := range append(values[:last], rest...) {
			call.Args = append(call.Args, &hclsyntax.LiteralValueExpr{Val: value, SrcRange: e.Range()})
		}
		inner := compiler{scope: c.scope}
		if compiled := inner.call(&call, want); !inner.diags.HasErrors() {
			return compiled.Value(c.scope.context)
		}
		return cty.DynamicVal, inner.diags
	})
}

func (c *compiler) form(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	switch e.Name {
	case "try":
		return c.try(e, want)
	case "can":
		return c.can(e)
	case "coalesce":
		return c.coalesce(e, want)
	case "lookup":
		return c.lookup(e, want)
	case "contains":
		return c.contains(e)
	}
	return strict(e, []hclsyntax.Expression{c.rewrite(e.Args[0], Text)}, func(args []cty.Value) (cty.Value, hcl.Diagnostics) {
		switch value := args[0]; {
		case value.IsNull():
		case value.Type() == cty.String:
			c.scope.budget.charge(float64(len(value.AsString()) / 4))
			length, _ := stdlib.Strlen(value)
			return length, nil
		case value.CanIterateElements():
			return cty.NumberIntVal(int64(value.LengthInt())), nil
		}
		return fail(e, "Invalid arguments", "length needs text or a collection, not %s.", Describe(args[0]))
	})
}

// undecided says whether an error is about a cell that has a value, but one that
// needs a setting. Hiding that behind a default would misread the file.
func undecided(diags hcl.Diagnostics) bool {
	return slices.ContainsFunc(diags, func(diag *hcl.Diagnostic) bool {
		err, ok := diag.Extra.(*table.Error)
		return ok && err.Summary == table.AmbiguousNumber
	})
}

func (c *compiler) try(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	last := len(e.Args) - 1
	c.trying++
	c.compileAll(e.Args[:last], want)
	c.trying--
	e.Args[last] = c.compile(e.Args[last], want)
	return &computed{e, func(ctx *hcl.EvalContext) (value cty.Value, diags hcl.Diagnostics) {
		for _, arg := range e.Args {
			if value, diags = arg.Value(ctx); !diags.HasErrors() || undecided(diags) {
				break
			}
		}
		return value, diags
	}}
}

func (c *compiler) can(e *hclsyntax.FunctionCallExpr) hclsyntax.Expression {
	c.trying++
	arg := c.compile(e.Args[0], Text)
	c.trying--
	return &computed{e, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		value, diags := arg.Value(ctx)
		if undecided(diags) || !diags.HasErrors() && !value.IsKnown() {
			return cty.DynamicVal, diags
		}
		return cty.BoolVal(!diags.HasErrors()), nil
	}}
}

func (c *compiler) coalesce(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	c.compileAll(e.Args, want)
	for _, arg := range e.Args[:len(e.Args)-1] {
		if cell, ok := arg.(*cell); ok {
			cell.optional = true
		}
	}
	return &computed{e, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		for _, arg := range e.Args {
			if value, diags := arg.Value(ctx); diags.HasErrors() || !value.IsNull() && !value.RawEquals(cty.StringVal("")) {
				return value, diags
			}
		}
		return fail(e, "Invalid arguments", "Every argument of coalesce is null or blank.")
	}}
}

func (c *compiler) lookup(e *hclsyntax.FunctionCallExpr, want Want) hclsyntax.Expression {
	key := c.compile(e.Args[1], Text)
	var fallback hclsyntax.Expression
	if len(e.Args) > 2 {
		fallback = c.compile(e.Args[2], want)
	}
	if c.isRow(e.Args[0]) {
		return c.cellByKey(e, key, fallback, want)
	}
	collection := c.rewrite(e.Args[0], Any)
	return &computed{e, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		object, diags := collection.Value(ctx)
		name, more := key.Value(ctx)
		if diags = append(diags, more...); diags.HasErrors() || !object.IsKnown() || !name.IsKnown() {
			return cty.DynamicVal, diags
		}
		if kind := object.Type(); object.IsNull() || !kind.IsObjectType() && !kind.IsMapType() {
			return fail(collection, "Invalid arguments", "lookup needs a map or an object, not %s.", Describe(object))
		}
		value, diags := hcl.Index(object, name, key.Range().Ptr())
		if diags.HasErrors() && fallback != nil {
			return fallback.Value(ctx)
		}
		return value, diags
	}}
}

func (c *compiler) contains(e *hclsyntax.FunctionCallExpr) hclsyntax.Expression {
	var indexed bool // a list that is the same for every row is indexed once
	var index map[string]bool
	_, constant := e.Args[0].(*hclsyntax.ScopeTraversalExpr)
	constant = constant && len(c.bound) == 0 && !c.isRow(e.Args[0])
	operands := []hclsyntax.Expression{c.rewrite(e.Args[0], Any), c.compile(e.Args[1], Any)}
	return strict(e, operands, func(args []cty.Value) (cty.Value, hcl.Diagnostics) {
		list, item := args[0], args[1]
		if kind := list.Type(); list.IsNull() || !list.CanIterateElements() || kind.IsObjectType() || kind.IsMapType() {
			return fail(operands[0], "Invalid arguments", "contains needs a list, not %s. For text, use strcontains.", Describe(list))
		}
		if constant && !indexed {
			indexed, index = true, indexOfText(list)
		}
		if index != nil && item.Type() == cty.String && !item.IsNull() {
			return cty.BoolVal(index[item.AsString()]), nil
		}
		if c.scope.budget.weigh(list, false); c.scope.budget.spent || !list.IsWhollyKnown() {
			return cty.DynamicVal, nil
		}
		return cty.BoolVal(slices.ContainsFunc(list.AsValueSlice(), func(element cty.Value) bool { return equal(element, item) })), nil
	})
}

// indexOfText is nil unless the list holds only text.
func indexOfText(list cty.Value) map[string]bool {
	index := map[string]bool{}
	for _, element := range list.AsValueSlice() {
		if element.Type() != cty.String || element.IsNull() || !element.IsKnown() {
			return nil
		}
		index[element.AsString()] = true
	}
	return index
}
