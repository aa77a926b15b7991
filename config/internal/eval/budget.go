package eval

import (
	"errors"
	"fmt"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"github.com/spanform/spanform/internal/spell"
)

// The budget is in steps. Handling a value takes one for each element, and one
// for each bytesPerStep of text.
const (
	initialBudget = 2_000_000
	rowAllowance  = 300 // added for each evaluation on a row
	bytesPerStep  = 16
	stepsPerCall  = 10
	// largestExponent is binary, so numbers stay below about 1e300.
	largestExponent = 1000
)

type budget struct {
	left  int
	spent bool
}

// begin starts an evaluation, which never has more than the initial budget.
func (b *budget) begin(onRow bool) {
	if onRow {
		b.left = min(b.left+rowAllowance, initialBudget)
	}
}

// charge takes steps from the budget, and says whether there were enough.
func (b *budget) charge(steps float64) bool {
	if b.spent = b.spent || steps > float64(b.left); !b.spent {
		b.left -= int(steps)
	}
	return !b.spent
}

// weigh charges for a value, and says whether its numbers are all in range.
// With converted, it adds what cty takes to find one type for the elements,
// which is quadratic.
func (b *budget) weigh(value cty.Value, converted bool) (inRange bool) {
	if !b.charge(1) || value.IsNull() || !value.IsKnown() {
		return true
	}
	switch kind := value.Type(); {
	case kind == cty.String:
		b.charge(float64(len(value.AsString()) / bytesPerStep))
	case kind == cty.Number:
		number := value.AsBigFloat()
		exponent := number.MantExp(nil)
		return !number.IsInf() && exponent <= largestExponent && exponent >= -largestExponent
	case value.CanIterateElements():
		count := float64(value.LengthInt())
		if converted && !kind.IsListType() && !kind.IsMapType() {
			b.charge(count * count / 25)
		}
		if kind.IsSetType() {
			b.charge(count * 20) // iterating sorts it
		}
		for it := value.ElementIterator(); !b.spent && it.Next(); {
			if _, element := it.Element(); !b.weigh(element, converted) {
				return false
			}
		}
	}
	return true
}

// uniform makes a list of a long tuple, or a map of a large object, whose
// elements have one type already. That spares the quadratic search for it.
func uniform(value cty.Value) cty.Value {
	const long = 100
	kind := value.Type()
	switch {
	case value.IsNull() || !value.IsKnown():
	case kind.IsTupleType() && kind.Length() > long:
		if elements := value.AsValueSlice(); cty.CanListVal(elements) {
			return cty.ListVal(elements)
		}
	case kind.IsObjectType() && len(kind.AttributeTypes()) > long:
		if elements := value.AsValueMap(); cty.CanMapVal(elements) {
			return cty.MapVal(elements)
		}
	}
	return value
}

func tooCostly(subject hcl.Range) (cty.Value, hcl.Diagnostics) {
	return cty.DynamicVal, hcl.Diagnostics{{
		Severity: hcl.DiagError,
		Summary:  "Expression too costly",
		Detail: fmt.Sprintf("The expressions build or scan more than the limit of %s values, and %d more for each row. "+
			"Put bulk data in a table, and look values up by key.", spell.Count(initialBudget), rowAllowance),
		Subject: &subject,
	}}
}

// metered weighs the value of an expression.
type metered struct {
	hclsyntax.Expression
	budget    *budget
	want      Want
	converted bool
	constant  bool // the same for every row
}

func (m *metered) Value(ctx *hcl.EvalContext) (cty.Value, hcl.Diagnostics) {
	if m.budget.spent {
		return cty.DynamicVal, nil
	}
	value, diags := m.Expression.Value(ctx)
	if len(diags) > 0 {
		m.budget.charge(20)
		return value, blame(m, diags)
	}
	switch kind := value.Type(); {
	case m.want == Number && kind == cty.String:
		if number, err := toNumber(value); err == nil {
			value = number
		}
	case m.converted:
		value = uniform(value)
	case m.want == Text && kind == cty.Number:
		m.budget.charge(20) // printing a 512-bit number is slow
	}
	if !m.budget.weigh(value, m.converted) {
		return fail(m, "Number out of range", "This gives a number that is infinite, above 1e300, or nearer to zero than 1e-300.")
	}
	if m.budget.spent {
		return cty.DynamicVal, nil
	}
	return value, nil
}

// Convert converts a value that did not come from an expression of this scope,
// or is about to take a variable's type, within the budget.
func (s *Scope) Convert(value cty.Value, to cty.Type) (cty.Value, error) {
	if to.IsCollectionType() {
		value = uniform(value)
	}
	if s.budget.weigh(value, to != cty.DynamicPseudoType); s.budget.spent {
		return cty.DynamicVal, errors.New("it is too large; put bulk data in a table")
	}
	if to == cty.Number {
		return toNumber(value)
	}
	value, err := convert.Convert(value, to)
	if err == nil && !s.budget.weigh(value, false) {
		return cty.DynamicVal, errOutOfRange
	}
	return value, err
}
