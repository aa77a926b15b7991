package config

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/planner/network"
)

// field is where an attribute's value comes from: a constant, a column, or an
// expression evaluated for each row. Reading one reports what is wrong with it.
// A nil field is absent.
type field struct {
	loader   *loader
	name     string
	quantity quantity // for a number
	subject  *hcl.Range

	table    *table.Table
	column   int        // or -1
	expr     *eval.Expr // or nil
	constant cty.Value
}

// outcome is the result of reading a field.
type outcome int

const (
	absent  outcome = iota // not set, or null
	present                // and valid
	invalid                // and reported
)

// compile makes a field of an attribute, which may be nil, for the rows of t,
// which may be too.
func (l *loader) compile(attribute *hclsyntax.Attribute, q quantity, t *table.Table) *field {
	if attribute == nil {
		return nil
	}
	f := &field{loader: l, name: attribute.Name, quantity: q, subject: attribute.Expr.Range().Ptr(), table: t, column: -1, constant: cty.DynamicVal}
	expr, diags := l.scope.Compile(attribute.Expr, q.want, t)
	switch {
	case expr == nil:
	case expr.PerRow():
		f.expr, f.column = expr, expr.Column()
	default:
		f.constant, diags = expr.Value(nil)
	}
	l.add(diags...)
	return f
}

// The quantities of fields that are not numbers.
var (
	aText  = quantity{want: eval.Text}
	aTruth = quantity{want: eval.Bool}
)

// value evaluates a field that is not a plain column, and converts it.
func (f *field) value(row *table.Row, kind cty.Type, needed string) (cty.Value, outcome) {
	value := f.constant
	if f.expr != nil {
		var diags hcl.Diagnostics
		value, diags = f.expr.Value(row)
		for _, diag := range diags {
			if eval.NeedsRow(diag) {
				diag.Detail += " This is for " + f.table.At(row) + "."
			}
		}
		f.loader.add(diags...)
	}
	switch {
	case !value.IsWhollyKnown():
		return value, invalid
	case value.IsNull():
		return value, absent
	case value.Type() == kind:
		return value, present
	}
	converted, err := convert.Convert(value, kind)
	if err != nil || kind == cty.Number { // compiling has converted whatever text is a number
		return value, f.reject(row, "must be "+needed+", not "+eval.Describe(value))
	}
	return converted, present
}

// reject reports that the value has a fault, such as "must be zero or more".
func (f *field) reject(row *table.Row, fault string) outcome {
	summary := "Invalid " + f.name
	switch l := f.loader; {
	case f.column < 0 && f.expr == nil:
		l.errorf(f.subject, summary, "The value of %s %s.", f.name, fault)
		f.constant = cty.DynamicVal // once is enough
	case l.skips(summary):
	case f.column >= 0:
		l.errorf(f.table.Range(row), summary, "%s: %s %s.", f.table.AtCell(row, f.column), f.name, fault)
	default:
		l.errorf(f.subject, summary, "The value of %s %s. This is for %s.", f.name, fault, f.table.At(row))
	}
	return invalid
}

func (f *field) cellError(row *table.Row, err *table.Error) outcome {
	if err == nil {
		return present
	}
	if !f.loader.skips(err.Summary) {
		f.loader.tableError(f.table.Range(row), err)
	}
	return invalid
}

func (f *field) number(row *table.Row) (number float64, result outcome) {
	if f == nil {
		return 0, absent
	}
	axis, isAngle := axisOf(f.quantity.want)
	var err *table.Error
	switch {
	case f.column < 0:
		number, result = f.computedNumber(row)
	case f.quantity == aMetres && f.isBlank(row):
		result = f.cellError(row, f.table.Blank(row, f.column, ""))
	case isAngle:
		number, err = f.table.Degrees(row, f.column, axis)
		result = f.cellError(row, err)
	default:
		number, err = f.table.Number(row, f.column)
		result = f.cellError(row, err)
	}
	if result != present {
		return 0, result
	}
	if fault := f.quantity.fault(number); fault != "" {
		return 0, f.reject(row, fault)
	}
	if number == 0 {
		return 0, present // never -0
	}
	return number, present
}

// price is zero where it is not set.
func (f *field) price(row *table.Row) network.Price {
	amount, _ := f.number(row)
	return network.PriceOf(amount)
}

// isBlank says whether the field is a column whose cell in the row is blank.
func (f *field) isBlank(row *table.Row) bool {
	return f != nil && f.column >= 0 && row.Cell(f.column) == ""
}

func axisOf(want eval.Want) (axis table.Role, isAngle bool) {
	if want == eval.Latitude {
		return table.Lat, true
	}
	return table.Lon, want == eval.Longitude
}

func (f *field) computedNumber(row *table.Row) (float64, outcome) {
	axis, isAngle := axisOf(f.quantity.want)
	kind := cty.Number
	if isAngle {
		kind = cty.DynamicPseudoType
	}
	value, result := f.value(row, kind, "a number")
	if result != present {
		return 0, result
	}
	if value.Type() == cty.Number {
		number, _ := value.AsBigFloat().Float64()
		return number, present
	}
	if value.Type() == cty.String {
		if degrees, valid := table.ParseDegrees(table.Trim(value.AsString()), axis); valid {
			return degrees, present
		}
	}
	return 0, f.reject(row, "must be in degrees, not "+eval.Describe(value))
}

func (f *field) text(row *table.Row) (string, outcome) {
	if f == nil {
		return "", absent
	}
	if f.column >= 0 {
		return row.Cell(f.column), present
	}
	value, result := f.value(row, cty.String, "text")
	if result != present {
		return "", result
	}
	return value.AsString(), present
}

func (f *field) truth(row *table.Row) (bool, outcome) {
	if f == nil {
		return false, absent
	}
	value, result := f.value(row, cty.Bool, "true or false")
	return result == present && value.True(), result
}

// required turns an absent value of a field that is there, and so null, into an error.
func (f *field) required(row *table.Row, result outcome) bool {
	if f != nil && result == absent {
		f.reject(row, "must not be null")
	}
	return result == present
}

// number reads an attribute that does not depend on a row.
func (l *loader) number(attribute *hclsyntax.Attribute, q quantity) (float64, bool) {
	number, result := l.compile(attribute, q, nil).number(nil)
	return number, result == present
}

// text reads an attribute that does not depend on a row.
func (l *loader) text(attribute *hclsyntax.Attribute) (string, outcome) {
	return l.compile(attribute, aText, nil).text(nil)
}

// truth reads an attribute that does not depend on a row, and is false by default.
func (l *loader) truth(attribute *hclsyntax.Attribute) bool {
	truth, _ := l.compile(attribute, aTruth, nil).truth(nil)
	return truth
}

// requiredText reads an attribute that must not be null, if it is there.
func (l *loader) requiredText(attribute *hclsyntax.Attribute) (string, bool) {
	f := l.compile(attribute, aText, nil)
	text, result := f.text(nil)
	return text, f.required(nil, result)
}

// brokenField stands for one whose fault has been reported.
func (l *loader) brokenField() *field { return &field{loader: l, column: -1, constant: cty.DynamicVal} }
