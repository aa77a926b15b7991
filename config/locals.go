package config

import (
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/internal/spell"
)

// decodeLocals evaluates each local after those that it refers to.
func (l *loader) decodeLocals(blocks []*block) {
	pending := map[string]*hclsyntax.Attribute{}
	for _, b := range blocks {
		a := b.body.Attributes
		l.content(&hclsyntax.Body{Blocks: b.body.Blocks}, "this locals block", nil, nil)
		for _, written := range sortedKeys(a) {
			name := cty.NormalizeString(written)
			if first := pending[name]; first != nil {
				l.errorf(&a[written].NameRange, "Repeated name", "There is already a local named %q, at %s. Rename or remove one.", name, lineOf(first.NameRange))
				continue
			}
			pending[name], l.scope.Locals[name] = a[written], cty.DynamicVal
		}
	}
	for _, name := range sortedKeys(pending) {
		l.evaluateLocal(name, pending, nil)
	}
}

const maxLocalChain = 1000

// evaluateLocal takes the chain of locals that wait on this one.
func (l *loader) evaluateLocal(name string, pending map[string]*hclsyntax.Attribute, chain []string) {
	attribute := pending[name]
	if attribute == nil {
		return
	}
	delete(pending, name)
	if chain = append(chain, name); len(chain) > maxLocalChain {
		l.errorf(&attribute.NameRange, "Locals too deep", "A chain of locals that each refer to the next may be %s long.", spell.Count(maxLocalChain))
		return
	}
	for _, traversal := range attribute.Expr.Variables() {
		other, named := eval.SecondName(traversal)
		if !named || traversal.RootName() != "local" {
			continue
		}
		if at := slices.Index(chain, other); at >= 0 {
			l.errorf(traversal.SourceRange().Ptr(), "Cycle in locals", "A local cannot depend on itself: %s → %s.", strings.Join(chain[at:], " → "), other)
			return
		}
		l.evaluateLocal(other, pending, chain)
	}
	value, diags := l.scope.Evaluate(attribute.Expr, eval.Any)
	l.add(diags...)
	l.scope.Locals[name] = value
}
