package eval

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/spanform/spanform/internal/spell"
)

const maxRange = 100_000

// functions is Terraform's usual functions but for those in [forms].
func (s *Scope) functions(readFile func(string) (string, error)) map[string]function.Function {
	anyType, text, number := cty.DynamicPseudoType, cty.String, cty.Number
	return map[string]function.Function{
		"abs": stdlib.AbsoluteFunc, "ceil": stdlib.CeilFunc, "floor": stdlib.FloorFunc, "signum": stdlib.SignumFunc,
		"min": stdlib.MinFunc, "max": stdlib.MaxFunc,
		"parseint": s.costed(stdlib.ParseIntFunc, parseCost),
		"round":    define(round, number),
		"sum":      define(sum, anyType),
		"sqrt":     define(onFloats(func(x []float64) float64 { return math.Sqrt(x[0]) }), number),
		"pow":      define(power, number, number),
		"log":      define(onFloats(func(x []float64) float64 { return math.Log(x[0]) / math.Log(x[1]) }), number, number),

		"lower": stdlib.LowerFunc, "upper": stdlib.UpperFunc, "title": stdlib.TitleFunc, "strrev": stdlib.ReverseFunc,
		"substr": stdlib.SubstrFunc, "chomp": stdlib.ChompFunc, "trimspace": stdlib.TrimSpaceFunc,
		"trimprefix": stdlib.TrimPrefixFunc, "trimsuffix": stdlib.TrimSuffixFunc,
		"trim":        s.costed(stdlib.TrimFunc, matchCost),
		"startswith":  define(onTexts(strings.HasPrefix), text, text),
		"endswith":    define(onTexts(strings.HasSuffix), text, text),
		"strcontains": define(onTexts(strings.Contains), text, text),
		"format":      s.costed(stdlib.FormatFunc, formatCost),
		"formatlist":  s.costed(stdlib.FormatListFunc, formatCost),
		"join":        s.costed(stdlib.JoinFunc, joinCost),
		"split":       s.costed(stdlib.SplitFunc, splitCost),
		"replace":     s.costed(define(replace, text, text, text), replaceCost),
		"regex":       s.costed(stdlib.RegexFunc, matchCost),
		"regexall":    s.costed(stdlib.RegexAllFunc, matchCost),

		"chunklist": stdlib.ChunklistFunc, "coalescelist": stdlib.CoalesceListFunc, "compact": stdlib.CompactFunc,
		"concat": stdlib.ConcatFunc, "element": stdlib.ElementFunc, "flatten": stdlib.FlattenFunc, "keys": stdlib.KeysFunc,
		"merge": stdlib.MergeFunc, "reverse": stdlib.ReverseListFunc, "slice": stdlib.SliceFunc, "sort": stdlib.SortFunc,
		"values": stdlib.ValuesFunc, "zipmap": stdlib.ZipmapFunc,
		"distinct":        s.costed(stdlib.DistinctFunc, pairsCost),
		"setunion":        stdlib.SetUnionFunc,
		"setintersection": stdlib.SetIntersectionFunc,
		"setsubtract":     stdlib.SetSubtractFunc,
		"setproduct":      s.costed(stdlib.SetProductFunc, productCost),
		"index":           define(index, anyType, anyType),
		"alltrue":         define(allTrue, cty.List(cty.Bool)),
		"anytrue":         define(func(args []cty.Value) (cty.Value, error) { return holds(args[0], cty.True), nil }, cty.List(cty.Bool)),
		"range": function.New(&function.Spec{
			VarParam: &function.Parameter{Name: "bounds", Type: number},
			Type:     function.StaticReturnType(cty.List(number)),
			Impl:     func(args []cty.Value, _ cty.Type) (cty.Value, error) { return numberRange(args) },
		}),

		"tobool": stdlib.MakeToFunc(cty.Bool), "tonumber": stdlib.MakeToFunc(number), "tostring": stdlib.MakeToFunc(text),
		"tolist": stdlib.MakeToFunc(cty.List(anyType)), "tomap": stdlib.MakeToFunc(cty.Map(anyType)),
		"toset":      s.costed(stdlib.MakeToFunc(cty.Set(anyType)), setCost),
		"jsonencode": s.costed(stdlib.JSONEncodeFunc, printCost),
		"jsondecode": s.costed(stdlib.JSONDecodeFunc, decodeCost),
		"csvdecode":  s.costed(define(decodeCSV, text), decodeCost),
		"file": define(func(args []cty.Value) (cty.Value, error) {
			content, err := readFile(args[0].AsString())
			return cty.StringVal(content), err
		}, text),
	}
}

// define makes a function of wholly known arguments.
func define(impl func([]cty.Value) (cty.Value, error), types ...cty.Type) function.Function {
	params := make([]function.Parameter, len(types))
	for i, kind := range types {
		params[i] = function.Parameter{Name: [...]string{"first", "second", "third"}[i], Type: kind}
	}
	return wrap(params, nil, impl)
}

func wrap(params []function.Parameter, rest *function.Parameter, impl func([]cty.Value) (cty.Value, error)) function.Function {
	return function.New(&function.Spec{
		Params:   params,
		VarParam: rest,
		Type:     function.StaticReturnType(cty.DynamicPseudoType),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			if slices.ContainsFunc(args, func(arg cty.Value) bool { return !arg.IsWhollyKnown() }) {
				return cty.DynamicVal, nil
			}
			return impl(args)
		},
	})
}

// onFloats keeps 15 digits of a result, since its last bits vary with the
// processor, and floor(log(1000, 10)) should be 3.
func onFloats(f func([]float64) float64) func([]cty.Value) (cty.Value, error) {
	return func(args []cty.Value) (cty.Value, error) {
		floats := make([]float64, len(args))
		for i, arg := range args {
			floats[i], _ = arg.AsBigFloat().Float64()
		}
		result := f(floats)
		if math.IsNaN(result) || math.IsInf(result, 0) {
			return cty.NilVal, fmt.Errorf("there is no finite result for %v", floats)
		}
		if result == math.Trunc(result) && math.Abs(result) <= 1<<53 {
			return cty.NumberVal(big.NewFloat(result).SetPrec(precision)), nil
		}
		return cty.ParseNumberVal(fmt.Sprintf("%.15g", result))
	}
}

// power is exact for whole numbers.
func power(args []cty.Value) (cty.Value, error) {
	rough, err := onFloats(func(x []float64) float64 { return math.Pow(x[0], x[1]) })(args)
	base, exponent := args[0].AsBigFloat(), args[1].AsBigFloat()
	if err != nil || !base.IsInt() || !exponent.IsInt() || exponent.Sign() < 0 {
		return rough, err
	}
	x, _ := base.Int(nil)
	y, _ := exponent.Int(nil)
	return cty.NumberVal(new(big.Float).SetPrec(precision).SetInt(x.Exp(x, y, nil))), nil // small, as rough is finite
}

func onTexts(f func(a, b string) bool) func([]cty.Value) (cty.Value, error) {
	return func(args []cty.Value) (cty.Value, error) {
		return cty.BoolVal(f(args[0].AsString(), args[1].AsString())), nil
	}
}

// round takes halves away from zero.
func round(args []cty.Value) (cty.Value, error) {
	number := args[0].AsBigFloat()
	whole, _ := new(big.Float).SetPrec(precision).Add(number, big.NewFloat(float64(number.Sign())/2)).Int(nil)
	return cty.NumberVal(new(big.Float).SetPrec(precision).SetInt(whole)), nil
}

func elements(list cty.Value) ([]cty.Value, error) {
	if kind := list.Type(); !kind.IsListType() && !kind.IsTupleType() && !kind.IsSetType() {
		return nil, fmt.Errorf("a list is needed, not %s", Describe(list))
	}
	return list.AsValueSlice(), nil
}

func sum(args []cty.Value) (cty.Value, error) {
	terms, err := elements(args[0])
	total := cty.Zero
	for _, term := range terms {
		number, err := toNumber(term)
		if err != nil || number.IsNull() {
			return cty.NilVal, fmt.Errorf("%s is not a number", Describe(term))
		}
		total = total.Add(number)
	}
	return total, err
}

func index(args []cty.Value) (cty.Value, error) {
	list, err := elements(args[0])
	at := slices.IndexFunc(list, func(element cty.Value) bool { return equal(element, args[1]) })
	if at < 0 && err == nil {
		err = fmt.Errorf("the list does not hold %s", Describe(args[1]))
	}
	return cty.NumberIntVal(int64(at)), err
}

func allTrue(args []cty.Value) (cty.Value, error) {
	return holds(args[0], cty.False).Or(holds(args[0], cty.NullVal(cty.Bool))).Not(), nil
}

func holds(list, item cty.Value) cty.Value {
	return cty.BoolVal(slices.ContainsFunc(list.AsValueSlice(), item.RawEquals))
}

func numberRange(args []cty.Value) (cty.Value, error) {
	if len(args) < 1 || len(args) > 3 {
		return cty.NilVal, errors.New("it takes one, two or three arguments")
	}
	if len(args) == 1 {
		args = []cty.Value{cty.Zero, args[0]}
	}
	start, end, step := args[0], args[1], cty.NumberIntVal(1)
	if len(args) == 3 {
		step = args[2]
	} else if compare(end, start) < 0 {
		step = step.Negate()
	}
	direction := compare(step, cty.Zero)
	if direction == 0 {
		return cty.NilVal, errors.New("the step must not be zero")
	}
	var numbers []cty.Value
	for next := start; compare(end, next) == direction; next = next.Add(step) {
		if numbers = append(numbers, next); len(numbers) > maxRange {
			return cty.NilVal, fmt.Errorf("it would give more than the limit of %s numbers", spell.Count(maxRange))
		}
	}
	if numbers == nil {
		return cty.ListValEmpty(cty.Number), nil
	}
	return cty.ListVal(numbers), nil
}

// asPattern recognises "/pattern/".
func asPattern(search string) (string, bool) {
	if len(search) > 1 && search[0] == '/' && search[len(search)-1] == '/' {
		return search[1 : len(search)-1], true
	}
	return "", false
}

func replace(args []cty.Value) (cty.Value, error) {
	if pattern, ok := asPattern(args[1].AsString()); ok {
		return stdlib.RegexReplace(args[0], cty.StringVal(pattern), args[2])
	}
	return stdlib.Replace(args[0], args[1], args[2])
}
