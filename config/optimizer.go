package config

import (
	"slices"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/internal/spell"
)

// decodeOptimizer repeats the planner's methods and limits, so that a wrong
// setting is underlined. A test keeps the two in step.
func (l *loader) decodeOptimizer(blocks []*block) {
	b := l.sole(blocks)
	if b == nil {
		return
	}
	a, _ := l.open(b, []string{"method", "seed", "effort", "write_off", "max_changes",
		"penalty", "tenure_min", "tenure_max", "list_length", "father_limit"}, nil)
	l.optimizerBlock = a
	steps := wholeFrom(1, 1_000_000)
	o := Optimizer{
		Method:      l.method(a["method"]),
		Seed:        l.seed(a["seed"]),
		Effort:      optional[float64](l.number(a["effort"], between(0.01, 10_000))),
		WriteOff:    optional[float64](l.number(a["write_off"], between(0, 100))),
		MaxChanges:  optional[int](l.number(a["max_changes"], wholeFrom(0, 1e9))),
		Penalty:     optional[float64](l.number(a["penalty"], between(0.000001, 1e12))),
		TenureMin:   optional[int](l.number(a["tenure_min"], steps)),
		TenureMax:   optional[int](l.number(a["tenure_max"], steps)),
		ListLength:  optional[int](l.number(a["list_length"], steps)),
		FatherLimit: optional[int](l.number(a["father_limit"], steps)),
	}
	if o.TenureMin != nil && o.TenureMax != nil && *o.TenureMax < *o.TenureMin {
		l.errorf(a.rangeOf("tenure_max"), "Invalid tenure_max", "The value of tenure_max must be at least that of tenure_min, %d.", *o.TenureMin)
	}
	l.Optimizer = o
}

func optional[T int | float64](value float64, set bool) *T {
	if !set {
		return nil
	}
	return new(T(value))
}

func (l *loader) method(attribute *hclsyntax.Attribute) *string {
	methods := []string{"tabu", "he", "hp", "hpd"}
	method, result := l.text(attribute)
	if result != present {
		return nil
	}
	if !slices.Contains(methods, method) {
		l.errorf(attribute.Expr.Range().Ptr(), "Unknown method", "No method is named %s.%s The methods are %s.",
			spell.Quote(method), spell.Suggest(method, slices.Values(methods)), spell.List(methods))
	}
	return &method
}

// seed is read apart from other numbers, since a float64 cannot hold all of them.
func (l *loader) seed(attribute *hclsyntax.Attribute) *int64 {
	f := l.compile(attribute, between(0, 0), nil)
	if f == nil {
		return nil
	}
	value, result := f.value(nil, cty.Number, "a whole number")
	if result != present {
		return nil
	}
	seed, accuracy := value.AsBigFloat().Int64()
	if accuracy != 0 || !value.AsBigFloat().IsInt() {
		f.reject(nil, "must be a whole number that fits in 64 bits")
	}
	return &seed
}
