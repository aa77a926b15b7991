package config

import (
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/ext/typeexpr"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/eval"
	"github.com/spanform/spanform/config/internal/syntax"
	"github.com/spanform/spanform/internal/spell"
)

const environmentPrefix = "SPANFORM_VAR_"

// variable is a variable block, and the strongest value given for it so far.
type variable struct {
	*block
	description string
	kind        cty.Type
	typed       bool
	defaults    *typeexpr.Defaults // of optional attributes
	validations []*block

	// A value is an expression, or text from the source named.
	expr         hcl.Expression
	text, source string
}

func (l *loader) decodeVariables(blocks []*block, options Options) {
	variables := map[string]*variable{}
	for _, b := range l.distinct(blocks) {
		variables[b.name] = l.declareVariable(b)
	}
	filesRead := l.assignVariables(variables, options)
	values := map[string]cty.Value{} // kept from the scope, since a value may not refer to another
	for _, name := range sortedKeys(variables) {
		v := variables[name]
		if v.expr == nil && v.source == "" && filesRead {
			l.askFor(v, options.Prompt)
		}
		values[name] = l.variableValue(v)
	}
	l.scope.Vars = values
	for _, name := range sortedKeys(variables) {
		l.validateVariable(variables[name])
	}
}

func (l *loader) declareVariable(b *block) *variable {
	a, validations := l.open(b, []string{"type", "default", "description"}, map[string]bool{"validation": false})
	v := &variable{block: b, kind: cty.DynamicPseudoType, validations: validations}
	if !hclsyntax.ValidIdentifier(b.name) {
		l.errorf(&b.DefRange, "Invalid name", "A variable's name must start with a letter, and hold only letters, digits, underscores and dashes.")
	}
	v.description, _ = l.text(a["description"])
	if attribute := a["type"]; attribute != nil && !l.failsToDeclareType(attribute.Expr) {
		var diags hcl.Diagnostics
		v.kind, v.defaults, diags = typeexpr.TypeConstraintWithDefaults(attribute.Expr)
		v.typed = true
		l.add(diags...)
	}
	if attribute := a["default"]; attribute != nil {
		v.expr = attribute.Expr
	}
	return v
}

// failsToDeclareType refuses loops in a type, whose defaults HCL would evaluate
// outside the budget.
func (l *loader) failsToDeclareType(expr hclsyntax.Expression) (failed bool) {
	_ = hclsyntax.VisitAll(expr, func(node hclsyntax.Node) hcl.Diagnostics {
		switch node.(type) {
		case *hclsyntax.ForExpr, *hclsyntax.BinaryOpExpr:
			l.errorf(node.Range().Ptr(), "Invalid type", "A default inside a type must be a literal value.")
			failed = true
		}
		return nil
	})
	return failed
}

// assignVariables applies the sources of values, the weakest first, and says
// whether every file could be read.
func (l *loader) assignVariables(variables map[string]*variable, options Options) (filesRead bool) {
	for _, entry := range options.Environ {
		key, text, _ := strings.Cut(entry, "=")
		if name, found := strings.CutPrefix(key, environmentPrefix); found && variables[name] != nil {
			variables[name].assignText(text, key)
		}
	}
	automatic, _ := listFiles(l.dir, ".auto.sfvars") // the directory was listed before
	filesRead = true
	for _, name := range automatic {
		filesRead = l.assignFromFile(variables, name) && filesRead
	}
	for _, arg := range options.Vars {
		if arg.File != "" {
			filesRead = l.assignFromFile(variables, arg.File) && filesRead
			continue
		}
		name, text, found := strings.Cut(arg.Assignment, "=")
		switch name = cty.NormalizeString(strings.TrimSpace(name)); {
		case !found:
			l.errorf(nil, "Invalid -var", "%s has no equals sign. Write -var name=value.", spell.Quote(arg.Assignment))
		case variables[name] == nil:
			l.errorf(nil, "Unknown variable", "-var sets %s, but no variable block has that name.%s", spell.Quote(name), spell.Suggest(name, maps.Keys(variables)))
		default:
			variables[name].assignText(text, "-var "+name)
		}
	}
	return filesRead
}

func (v *variable) assignText(text, source string) { v.expr, v.text, v.source = nil, text, source }

func (l *loader) assignFromFile(variables map[string]*variable, filename string) bool {
	body := l.parseFile(filename)
	if body == nil {
		return false
	}
	for _, b := range body.Blocks {
		l.errorf(&b.TypeRange, "Unsupported block type", "A file of variables holds only lines such as growth = 1.2. Blocks belong in .hcl files.")
	}
	for _, name := range sortedKeys(body.Attributes) {
		attribute := body.Attributes[name]
		if v := variables[cty.NormalizeString(name)]; v != nil {
			v.expr, v.source = attribute.Expr, ""
		} else if !l.skips("Unused value") {
			l.warnf(&attribute.NameRange, "Unused value", "No variable block is named %s.%s", spell.Quote(name), spell.Suggest(name, maps.Keys(variables)))
		}
	}
	return true
}

func (l *loader) askFor(v *variable, prompt func(name, description string) (string, error)) {
	if prompt != nil && !l.failed() {
		if text, err := prompt(v.name, v.description); err == nil {
			v.assignText(text, "the prompt")
			return
		}
	}
	l.errorf(&v.DefRange, "No value for variable", "The variable %q has no default. Give it one, or set it with -var %[1]s=VALUE, -var-file or %s%[1]s.", v.name, environmentPrefix)
}

// variableValue is unknown after errors.
func (l *loader) variableValue(v *variable) cty.Value {
	value, subject, source := cty.DynamicVal, &v.DefRange, ""
	expr := v.expr
	switch {
	case v.source == "":
	case !utf8.ValidString(v.text):
		l.errorf(subject, "Invalid value for variable", "The value from %s is not UTF-8 text.", v.source)
	case !v.typed || v.kind.IsPrimitiveType():
		value, source = cty.StringVal(v.text), " "+spell.Quote(v.text)+" from "+v.source
	default:
		filename := "<value from " + v.source + ">"
		l.Files[filename] = &hcl.File{Bytes: []byte(v.text)}
		parsed, diags := syntax.ParseExpression(filename, []byte(v.text))
		if l.add(diags...); !diags.HasErrors() {
			expr = parsed
		}
	}
	if expr != nil {
		var diags hcl.Diagnostics
		subject = expr.Range().Ptr()
		value, diags = l.scope.Evaluate(expr, eval.Any)
		l.add(diags...)
	}
	if !value.IsWhollyKnown() {
		return cty.DynamicVal
	}
	if stray := strayAttribute(value, v.kind); stray != "" {
		l.errorf(subject, "Invalid value for variable", "The type of the variable %q has no attribute %s", v.name, stray)
		return cty.DynamicVal
	}
	if v.defaults != nil && !value.IsNull() {
		value = v.defaults.Apply(value)
	}
	value, err := l.scope.Convert(value, v.kind)
	if err != nil {
		l.errorf(subject, "Invalid value for variable", "The value%s does not suit the variable %q: %v.", source, v.name, err)
		return cty.DynamicVal
	}
	return value
}

// strayAttribute words an attribute that converting to a type would drop unseen.
func strayAttribute(value cty.Value, kind cty.Type) string {
	if value.IsNull() || !value.CanIterateElements() {
		return ""
	}
	for key, element := range value.Elements() {
		inner := cty.DynamicPseudoType
		switch {
		case kind.IsCollectionType():
			inner = kind.ElementType()
		case kind.IsObjectType() && key.Type() == cty.String:
			name := key.AsString()
			if !kind.HasAttribute(name) {
				return spell.Quote(name) + "." + spell.Suggest(name, maps.Keys(kind.AttributeTypes()))
			}
			inner = kind.AttributeType(name)
		}
		if stray := strayAttribute(element, inner); stray != "" {
			return stray
		}
	}
	return ""
}

func (l *loader) validateVariable(v *variable) {
	for _, b := range v.validations {
		a, _ := l.open(b, []string{"condition", "error_message"}, nil)
		if l.missing(b, "condition", "error_message") {
			continue
		}
		if holds, result := l.compile(a["condition"], aTruth, nil).truth(nil); result != invalid && !holds {
			message, _ := l.text(a["error_message"])
			l.errorf(a.rangeOf("condition"), "Invalid value for variable", "The variable %q fails its validation. %s", v.name, message)
		}
	}
}
