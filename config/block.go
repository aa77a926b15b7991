package config

import (
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"golang.org/x/text/unicode/norm"

	"github.com/spanform/spanform/internal/spell"
)

// block is a block whose type and name have been checked.
type block struct {
	kind, name string
	DefRange   hcl.Range
	body       *hclsyntax.Body
}

// attributes holds a block's attributes by name.
type attributes hclsyntax.Attributes

func (a attributes) rangeOf(name string) *hcl.Range {
	if attribute := a[name]; attribute != nil {
		return attribute.SrcRange.Ptr()
	}
	return nil
}

// otherNames maps what people write to what they mean, where spelling would not.
var otherNames = map[string]string{
	"latitude": "lat", "longitude": "lon", "lng": "lon", "easting": "x", "northing": "y", "km": "length_km", "length": "length_km",
	"required": "require", "forbidden": "forbid", "path": "file", "filter": "where", "separator": "delimiter",
	"epsg": "crs", "srs": "crs", "srid": "crs", "projection": "crs",
}

// content checks a body against the attributes and blocks that it may hold. The
// blocks are given with whether each takes a name.
func (l *loader) content(body *hclsyntax.Body, what string, names []string, kinds map[string]bool) (attributes, []*block) {
	var unknown []string
	for name := range body.Attributes {
		if !slices.Contains(names, name) {
			unknown = append(unknown, name)
		}
	}
	slices.Sort(unknown)
	for _, name := range unknown {
		l.errorf(&body.Attributes[name].NameRange, "Unsupported argument", "An argument named %s is not expected in %s.%s", spell.Quote(name), what, argumentHint(name, names, kinds))
	}
	var blocks []*block
	for _, b := range body.Blocks {
		if checked := l.checkBlock(b, what, kinds); checked != nil {
			blocks = append(blocks, checked)
		}
	}
	return attributes(body.Attributes), blocks
}

// argumentHint guesses what was meant by an attribute that is not expected.
func argumentHint(name string, names []string, kinds map[string]bool) string {
	_, isBlock := kinds[name]
	switch near := spell.Suggest(name, slices.Values(names)); {
	case isBlock:
		return " To write a block, leave out the equals sign."
	case kinds["port"] && (name == "capacity" || name == "count"):
		return ` It belongs to a port, as in port "main" { ` + name + " = ... }."
	case slices.Contains(names, otherNames[name]):
		return " Did you mean " + spell.Quote(otherNames[name]) + "?"
	case near != "" || names == nil:
		return near
	}
	return " It takes " + spell.Join(names) + "."
}

// open is content for a block.
func (l *loader) open(b *block, names []string, kinds map[string]bool) (attributes, []*block) {
	return l.content(b.body, "this "+b.kind+" block", names, kinds)
}

func (l *loader) checkBlock(b *hclsyntax.Block, what string, kinds map[string]bool) *block {
	checked := &block{kind: b.Type, DefRange: b.DefRange(), body: b.Body}
	switch named, known := kinds[b.Type]; {
	case !known:
		hint := spell.Suggest(b.Type, maps.Keys(kinds))
		if hint == "" && kinds != nil {
			hint = " It takes " + spell.Join(sortedKeys(kinds)) + " blocks."
		}
		l.errorf(&b.TypeRange, "Unsupported block type", "Blocks of type %s are not expected in %s.%s", spell.Quote(b.Type), what, hint)
	case named && len(b.Labels) != 1:
		l.errorf(&checked.DefRange, "Invalid block name", `A %s block takes one name, as in %[1]s "main" { ... }.`, b.Type)
	case !named && len(b.Labels) > 0:
		l.errorf(&b.LabelRanges[0], "Invalid block name", "A %s block takes no name.", b.Type)
	case named:
		checked.name = norm.NFC.String(b.Labels[0])
		if fault := nameFault(checked.name); fault != "" {
			l.errorf(&b.LabelRanges[0], "Invalid name", "The name %s %s.", spell.Quote(checked.name), fault)
			return nil
		}
		return checked
	default:
		return checked
	}
	return nil
}

// missing reports the attributes that a block needs and lacks, unless one that
// it has looks like a misspelling, which was reported already.
func (l *loader) missing(b *block, names ...string) (found bool) {
	for _, name := range names {
		if b.body.Attributes[name] != nil {
			continue
		}
		found = true
		if !l.failed() || spell.Suggest(name, maps.Keys(b.body.Attributes)) == "" {
			l.errorf(&b.DefRange, "Missing required argument", "This %s block needs the argument %q.", b.kind, name)
		}
	}
	return found
}

// sole returns the first of some blocks, if any, and reports the others.
func (l *loader) sole(blocks []*block) *block {
	if len(blocks) == 0 {
		return nil
	}
	for _, b := range blocks[1:] {
		l.errorf(&b.DefRange, "Repeated block", "There is already a %s block, at %s. Merge the two.", b.kind, lineOf(blocks[0].DefRange))
	}
	return blocks[0]
}

// distinct returns the blocks with a name of their own, and reports the others.
func (l *loader) distinct(blocks []*block) []*block {
	seen := make(map[string]*block, len(blocks))
	return slices.DeleteFunc(slices.Clone(blocks), func(b *block) bool {
		first, repeated := seen[b.name]
		if repeated {
			l.errorf(&b.DefRange, "Repeated name", "There is already a %s block named %s, at %s. Rename or remove one.", b.kind, spell.Quote(b.name), lineOf(first.DefRange))
		} else {
			seen[b.name] = b
		}
		return repeated
	})
}
