package config

import (
	"path/filepath"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/hashicorp/hcl/v2/hclwrite"
	"github.com/zclconf/go-cty/cty"

	"github.com/spanform/spanform/config/internal/syntax"
)

// TableOptions settles what a table leaves open, as the attributes of the same
// names do in a block. The zero value detects everything.
type TableOptions struct {
	Sheet     string
	Decimal   string // "." or ","
	Encoding  string
	Delimiter string
	HeaderRow int // from 1
}

// LinkOptions says how to read a table of links, as the flags of import do. The
// zero value reads every row, and finds the columns by their headers.
type LinkOptions struct {
	TableOptions
	Layer string
	CRS   string // in place of the one that the file declares

	// These are HCL expressions over row, var and local, such as `row.metres / 1000`.
	Where, From, To, Port, Km, Channels string
	// DrawnRoute is one too. It says whether a row that names its ends keeps its line.
	DrawnRoute string
	// Via is another. It lists the corners between the ends, on streets from a table.
	Via string

	// SnapM is how far from its node a line may end, in metres. Nil means 50.
	SnapM *float64
}

// namedText is an option under the name of its attribute.
type namedText struct{ name, text string }

// expressions parses the options that are expressions, into a block with no place.
func (l *loader) expressions(o LinkOptions) *block {
	b := &block{body: &hclsyntax.Body{Attributes: hclsyntax.Attributes{}}}
	for _, option := range []namedText{
		{"where", o.Where}, {"from", o.From}, {"to", o.To}, {"port", o.Port}, {"km", o.Km}, {"channels", o.Channels}, {drawnRouteColumn, o.DrawnRoute}, {"via", o.Via},
	} {
		if option.text == "" {
			continue
		}
		flag := "-" + strings.ReplaceAll(option.name, "_", "-")
		l.Files[flag] = &hcl.File{Bytes: []byte(option.text)}
		expr, diags := syntax.ParseExpression(flag, []byte(option.text))
		if l.add(diags...); !diags.HasErrors() {
			b.body.Attributes[option.name] = &hclsyntax.Attribute{Name: option.name, Expr: expr, SrcRange: expr.Range()}
		}
	}
	return b
}

// distancesBlock is the block that reads a table as the options do.
func (o LinkOptions) distancesBlock(path string) string {
	quoted := func(text string) string {
		if text == "" {
			return ""
		}
		return string(hclwrite.TokensForValue(cty.StringVal(text)).Bytes())
	}
	var headerRow, snap string
	if o.HeaderRow > 0 {
		headerRow = numeral(float64(o.HeaderRow))
	}
	if o.SnapM != nil {
		snap = numeral(*o.SnapM)
	}
	text := "distances {\n"
	for _, option := range []namedText{
		{"file", quoted(filepath.ToSlash(path))}, {"sheet", quoted(o.Sheet)}, {"layer", quoted(o.Layer)}, {"crs", quoted(o.CRS)},
		{"header_row", headerRow}, {"delimiter", quoted(o.Delimiter)}, {"decimal", quoted(o.Decimal)}, {"encoding", quoted(o.Encoding)},
		{"where", o.Where}, {"from", o.From}, {"to", o.To}, {"km", o.Km}, {"snap_m", snap},
	} {
		if option.text != "" {
			text += option.name + " = " + option.text + "\n"
		}
	}
	return string(hclwrite.Format([]byte(text + "}")))
}
