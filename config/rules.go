package config

import (
	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/convert"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

func (l *loader) decodeRules(blocks []*block) {
	l.ruleRanges = make(map[network.Pair]hcl.Range, len(blocks))
	for _, b := range blocks {
		a, _ := l.open(b, []string{"between", "length_km", "require", "forbid"}, nil)
		rule := network.LinkRule{Require: l.truth(a["require"]), Forbid: l.truth(a["forbid"])}
		if km, set := l.number(a["length_km"], aLength); set {
			rule.Length = new(network.Km(km))
		}
		if rule.Require && rule.Forbid {
			l.errorf(a.rangeOf("forbid"), "Conflicting link rule", "A link cannot be both required and forbidden. Remove one of the two.")
		}
		if len(a) == 1 && a["between"] != nil {
			l.warnf(&b.DefRange, "Link block without effect", "This block changes nothing. To make the plan hold the link, add require = true.")
		}
		if l.missing(b, "between") {
			continue
		}
		from, to := l.ends(a["between"])
		if from == nil || to == nil {
			continue
		}
		rule.Between = network.PairOf(from.name, to.name)
		if first, repeated := l.ruleRanges[rule.Between]; repeated {
			l.errorf(&b.DefRange, "Repeated link", "The link between %s and %s already has a block, at %s. Merge the two.", spell.Quote(from.name), spell.Quote(to.name), lineOf(first))
			continue
		}
		l.ruleRanges[rule.Between] = b.DefRange
		if rule.Length != nil {
			from.measured, to.measured = true, true
		}
		if rule.Length != nil || rule.Require || rule.Forbid {
			l.problem.Rules = append(l.problem.Rules, rule)
		}
	}
}

// ends reads a between attribute. An end is nil after errors.
func (l *loader) ends(between *hclsyntax.Attribute) (from, to *node) {
	subject := between.Expr.Range()
	places := [2]hcl.Range{subject, subject}
	if list, ok := between.Expr.(*hclsyntax.TupleConsExpr); ok && len(list.Exprs) == 2 {
		places = [2]hcl.Range{list.Exprs[0].Range(), list.Exprs[1].Range()}
	}
	value, diags := l.scope.Evaluate(between.Expr, eval.Any)
	if l.add(diags...); !value.IsWhollyKnown() {
		return nil, nil
	}
	valid := !value.IsNull() && value.CanIterateElements() && value.LengthInt() == 2
	if valid {
		var err error
		value, err = convert.Convert(value, cty.List(cty.String))
		valid = err == nil && value.LengthInt() == 2 && !value.AsValueSlice()[0].IsNull() && !value.AsValueSlice()[1].IsNull()
	}
	if !valid {
		l.errorf(&subject, "Invalid between", `The value of between must be a list of two names, as in ["Matane", "Rimouski"].`)
		return nil, nil
	}
	var ends [2]*node
	for i, name := range value.AsValueSlice() {
		if ends[i] = l.nodes[nameKey(name.AsString())]; ends[i] == nil && !l.namesMissing && !l.skips("Unknown site") {
			l.errorf(&places[i], "Unknown site", "%s", l.unknownNode(name.AsString()))
		}
	}
	if ends[0] != nil && ends[0] == ends[1] {
		l.errorf(&subject, "Same node at both ends", "A link cannot join %s to itself.", spell.Quote(ends[0].name))
		return nil, nil
	}
	return ends[0], ends[1]
}
