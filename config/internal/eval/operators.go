package eval

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// arithmetic replaces HCL's numeric operators, which take 5 % 0 for 5, and
// compare fractions by printing them, too slowly for a large table.
var arithmetic = map[*hclsyntax.Operation]func(a, b cty.Value) cty.Value{
	hclsyntax.OpAdd:                cty.Value.Add,
	hclsyntax.OpSubtract:           cty.Value.Subtract,
	hclsyntax.OpMultiply:           cty.Value.Multiply,
	hclsyntax.OpDivide:             func(a, b cty.Value) cty.Value { return widen(a).Divide(b) },
	hclsyntax.OpModulo:             cty.Value.Modulo,
	hclsyntax.OpLessThan:           func(a, b cty.Value) cty.Value { return cty.BoolVal(compare(a, b) < 0) },
	hclsyntax.OpLessThanOrEqual:    func(a, b cty.Value) cty.Value { return cty.BoolVal(compare(a, b) <= 0) },
	hclsyntax.OpGreaterThan:        func(a, b cty.Value) cty.Value { return cty.BoolVal(compare(a, b) > 0) },
	hclsyntax.OpGreaterThanOrEqual: func(a, b cty.Value) cty.Value { return cty.BoolVal(compare(a, b) >= 0) },
}

// precision is that of a number as written, in bits.
const precision = 512

// widen gives a number that precision. One that a function counted has less, and
// would make 1 / 10 differ from 0.1.
func widen(number cty.Value) cty.Value { return cty.NumberVal(number.AsBigFloat().SetPrec(precision)) }

func compare(a, b cty.Value) int { return a.AsBigFloat().Cmp(b.AsBigFloat()) }

func (c *compiler) binary(e *hclsyntax.BinaryOpExpr) hclsyntax.Expression {
	if e.Op == hclsyntax.OpEqual || e.Op == hclsyntax.OpNotEqual {
		return c.equality(e)
	}
	operate, numeric := arithmetic[e.Op]
	if !numeric {
		e.LHS, e.RHS = c.compile(e.LHS, Bool), c.compile(e.RHS, Bool)
		return e
	}
	operands := []hclsyntax.Expression{e.LHS, e.RHS}
	c.compileAll(operands, Number)
	divides := e.Op == hclsyntax.OpDivide || e.Op == hclsyntax.OpModulo
	return strict(e, operands, func(values []cty.Value) (cty.Value, hcl.Diagnostics) {
		for i, value := range values {
			if value.IsNull() || value.Type() != cty.Number {
				unknown, diags := fail(operands[i], "Invalid operand", "A number is needed here, not %s.", Describe(value))
				return unknown, blame(operands[i], diags)
			}
		}
		if divides && compare(values[1], cty.Zero) == 0 {
			unknown, diags := fail(e, "Division by zero", "The divisor is zero.")
			return unknown, blame(operands[1], diags)
		}
		return operate(values[0], values[1]), nil
	})
}

// strict computes a result from operands once they are all known.
func strict(at hclsyntax.Expression, operands []hclsyntax.Expression, result func([]cty.Value) (cty.Value, hcl.Diagnostics)) hclsyntax.Expression {
	return &computed{at, func(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
		values := make([]cty.Value, len(operands))
		var diags hcl.Diagnostics
		known := true
		for i, operand := range operands {
			value, more := operand.Value(ctx)
			values[i], diags, known = value, append(diags, more...), known && value.IsKnown()
		}
		if !known || diags.HasErrors() {
			return cty.DynamicVal, diags
		}
		return result(values)
	}}
}

func (c *compiler) equality(e *hclsyntax.BinaryOpExpr) hclsyntax.Expression {
	operands := []hclsyntax.Expression{e.LHS, e.RHS}
	want := Any
	for _, operand := range operands {
		if _, isText := operand.(*hclsyntax.TemplateExpr); isText {
			want = Text
		}
	}
	c.compileAll(operands, want)
	return strict(e, operands, func(values []cty.Value) (cty.Value, hcl.Diagnostics) {
		if !values[0].IsWhollyKnown() || !values[1].IsWhollyKnown() {
			return cty.UnknownVal(cty.Bool), nil
		}
		return cty.BoolVal(equal(values[0], values[1]) == (e.Op == hclsyntax.OpEqual)), nil
	})
}

// equal is HCL's equality, except that text equals the number or truth value
// that it spells. Cells and untyped variables are text, and row.zone == 1 must
// not be false for every row.
func equal(a, b cty.Value) bool {
	if a.IsNull() || b.IsNull() {
		return a.IsNull() == b.IsNull()
	}
	if b.Type() == cty.String {
		a, b = b, a
	}
	switch {
	case a.Type() == cty.String && b.Type() == cty.String:
		return a.AsString() == b.AsString()
	case a.Type() == cty.String && b.Type() == cty.Bool:
		truth, valid := table.ParseBool(a.AsString())
		return valid && truth == b.True()
	case b.Type() == cty.Number:
		number, err := toNumber(a)
		return err == nil && compare(number, b) == 0
	}
	return a.Equals(b).RawEquals(cty.True)
}

var (
	errNotNumber  = errors.New("a number is required")
	errOutOfRange = errors.New("a number must be finite, and at most 1e300")
)

// toNumber converts to a number, without building an enormous one from text.
func toNumber(value cty.Value) (cty.Value, error) {
	if value.Type() != cty.String || value.IsNull() || !value.IsKnown() {
		return convert.Convert(value, cty.Number)
	}
	text := strings.TrimSpace(value.AsString())
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil && len(text) < 10 {
		return widen(cty.NumberIntVal(whole)), nil
	}
	rough, err := strconv.ParseFloat(text, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax), len(text) > 200:
		return cty.DynamicVal, errNotNumber
	case !(math.Abs(rough) <= 1e300):
		return cty.DynamicVal, errOutOfRange
	case math.Abs(rough) < 1e-300:
		return cty.Zero, nil
	}
	return cty.ParseNumberVal(text)
}

// asString converts a known value that is not null to text, if it can be.
func asString(value cty.Value) (string, bool) {
	text, err := convert.Convert(value, cty.String)
	if err != nil || text.IsNull() || !text.IsKnown() {
		return "", false
	}
	return text.AsString(), true
}

// Describe words a known value for a message.
func Describe(value cty.Value) string {
	switch kind := value.Type(); {
	case value.IsNull():
		return "null"
	case kind == cty.String:
		return "the text " + spell.Quote(value.AsString())
	case kind == cty.Number:
		return "the number " + value.AsBigFloat().Text('g', 15)
	case kind == cty.Bool:
		return strconv.FormatBool(value.True())
	case kind.IsObjectType() || kind.IsMapType():
		return "an object"
	}
	return "a list"
}
