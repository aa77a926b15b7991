package eval

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
)

// costed charges for a call before it is made. It is for the functions whose
// result or work can be far larger than their arguments.
func (s *Scope) costed(f function.Function, cost func(args []cty.Value) float64) function.Function {
	return wrap(f.Params(), f.VarParam(), func(args []cty.Value) (cty.Value, error) {
		if !s.budget.charge(stepsPerCall + cost(args)) {
			return cty.DynamicVal, nil
		}
		return f.Call(args)
	})
}

// textOf is empty for anything but text.
func textOf(value cty.Value) string {
	if value.Type() != cty.String || value.IsNull() {
		return ""
	}
	return value.AsString()
}

func bytesOf(value cty.Value) float64 { return float64(len(textOf(value))) }

// countOf is 1 for anything but a collection.
func countOf(value cty.Value) float64 {
	if value.IsNull() || !value.CanIterateElements() {
		return 1
	}
	return float64(value.LengthInt())
}

// printedSize is roughly the steps that printing the values takes.
func printedSize(values []cty.Value) float64 {
	size := 0.0
	for _, value := range values {
		_ = cty.Walk(value, func(_ cty.Path, part cty.Value) (bool, error) {
			if size += 1 + bytesOf(part)/bytesPerStep; part.Type() == cty.Number {
				size += 20
			}
			return true, nil
		})
	}
	return size
}

func printCost(args []cty.Value) float64 { return printedSize(args) }
func parseCost(args []cty.Value) float64 { return bytesOf(args[0]) * bytesOf(args[0]) / 1000 }
func pairsCost(args []cty.Value) float64 { return countOf(args[0]) * printedSize(args) / 4 }
func setCost(args []cty.Value) float64   { return countOf(args[0]) * printedSize(args) / 100 }
func matchCost(args []cty.Value) float64 { return (bytesOf(args[0]) + 1) * (bytesOf(args[1]) + 1) / 16 }

func splitCost(args []cty.Value) float64 {
	return float64(strings.Count(textOf(args[1]), textOf(args[0])))
}

func joinCost(args []cty.Value) float64 {
	count := 0.0
	for _, list := range args[1:] {
		count += countOf(list)
	}
	return count * bytesOf(args[0]) / bytesPerStep
}

func productCost(args []cty.Value) float64 {
	count, size := 1.0, 0.0
	for _, list := range args {
		count *= max(countOf(list), 1)
		size += printedSize([]cty.Value{list}) / max(countOf(list), 1)
	}
	return count * size
}

func replaceCost(args []cty.Value) float64 {
	if _, isPattern := asPattern(textOf(args[1])); isPattern {
		return matchCost(args) + (bytesOf(args[0])+1)*bytesOf(args[2])/bytesPerStep
	}
	return float64(strings.Count(textOf(args[0]), textOf(args[1]))) * bytesOf(args[2]) / bytesPerStep
}

var (
	formatVerb = regexp.MustCompile(`%[^a-zA-Z%]*[a-zA-Z%]`)
	digits     = regexp.MustCompile(`\d+`)
	// hugeNumber is text that, as a number, would print as over 999 digits.
	hugeNumber = regexp.MustCompile(`^[-+]?[\d.]+[eEpP][-+]?\d{4,}$`)
)

func formatCost(args []cty.Value) float64 {
	repeats, widths, reused, numeric := 1.0, 0.0, 1.0, false
	for _, verb := range formatVerb.FindAllString(textOf(args[0]), initialBudget/10) {
		for _, number := range digits.FindAllString(verb, -1) {
			width, _ := strconv.ParseFloat(number, 64)
			widths += width
		}
		reused += float64(strings.Count(verb, "["))
		numeric = numeric || !strings.ContainsAny(verb[len(verb)-1:], "sqvt%")
	}
	for _, arg := range args[1:] {
		repeats = max(repeats, countOf(arg))
		_ = cty.Walk(arg, func(_ cty.Path, part cty.Value) (bool, error) {
			if numeric && hugeNumber.MatchString(textOf(part)) {
				widths += initialBudget * bytesPerStep
			}
			return true, nil
		})
	}
	size := 0.0
	for _, arg := range args[1:] {
		size += printedSize([]cty.Value{arg}) / max(countOf(arg), 1)
	}
	return repeats * ((widths+bytesOf(args[0]))/4 + reused*size)
}

// decodeCost grows with nesting, since cty decodes each level of JSON afresh.
func decodeCost(args []cty.Value) float64 {
	cost, depth := 0.0, 1.0
	for _, b := range []byte(textOf(args[0])) {
		switch b {
		case '[', '{':
			depth++
		case ']', '}':
			depth = max(depth-1, 1)
		case ',', ';', '\t', '\n':
			cost += 2
		}
		cost += depth / bytesPerStep
	}
	return cost
}
