// Package syntax parses HCL within limits that keep the parser from exhausting
// its stack or the memory.
package syntax

import (
	"bytes"
	"fmt"
	"math"
	"strconv"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/spanform/spanform/config/internal/textfile"
	"github.com/spanform/spanform/internal/spell"
)

// The limits on one source.
const (
	MaxBytes     = 10 << 20
	maxTokens    = 3_000_000
	maxDepth     = 100
	maxOperators = 2000
	maxDigits    = 200
)

// Decode converts an HCL file, however Windows saved it, to UTF-8.
func Decode(filename string, data []byte) ([]byte, hcl.Diagnostics) {
	text, guessedLine, err := textfile.Decode(data, "")
	if err != nil {
		return nil, hcl.Diagnostics{{
			Severity: hcl.DiagError,
			Summary:  "Unknown encoding",
			Detail:   fmt.Sprintf("Cannot read %q: %v. Save it as UTF-8 text.", filename, err),
		}}
	}
	if guessedLine > 0 {
		return text, hcl.Diagnostics{{
			Severity: hcl.DiagWarning,
			Summary:  "Encoding guessed",
			Detail: fmt.Sprintf("Line %d of %q is not UTF-8, so the file was read as Windows-1252. Save it as UTF-8.",
				guessedLine, filename),
		}}
	}
	return text, nil
}

// ParseFile parses UTF-8 text. The file is never nil, but after errors it may
// have no body.
func ParseFile(filename string, text []byte) (*hcl.File, hcl.Diagnostics) {
	if diags := guard(filename, text); diags != nil {
		return &hcl.File{Bytes: text}, diags
	}
	file, diags := hclsyntax.ParseConfig(text, filename, hcl.InitialPos)
	for _, diag := range diags {
		if diag.Summary == "Invalid escape sequence" {
			diag.Detail += ` Write a path with forward slashes, and any other backslash as \\.`
		}
	}
	return file, diags
}

// ParseExpression parses one expression.
func ParseExpression(filename string, text []byte) (hclsyntax.Expression, hcl.Diagnostics) {
	if diags := guard(filename, text); diags != nil {
		return nil, diags
	}
	return hclsyntax.ParseExpression(text, filename, hcl.InitialPos)
}

func guard(filename string, text []byte) hcl.Diagnostics {
	if len(text) > MaxBytes || roughTokenCount(text) > maxTokens {
		return refuse(nil, "File too large", "%q is over the limit of %d MB or %s words and symbols. Put bulk data in a table.",
			filename, MaxBytes>>20, spell.Count(maxTokens))
	}
	tokens, diags := hclsyntax.LexConfig(text, filename, hcl.InitialPos)
	if diags.HasErrors() {
		return diags // the parser would only add their consequences
	}
	return checkTokens(tokens)
}

// roughTokenCount bounds the lexer's memory before it runs.
func roughTokenCount(text []byte) int {
	count, inWord := 0, false
	for _, b := range text {
		letter := b >= 0x80 || b == '_' || b >= '0' && b <= '9' || b|0x20 >= 'a' && b|0x20 <= 'z'
		if letter && !inWord || !letter && b != ' ' && b != '\r' {
			count++
		}
		inWord = letter
	}
	return count
}

// closers gives the token that ends each kind of nesting.
var closers = map[hclsyntax.TokenType]hclsyntax.TokenType{
	hclsyntax.TokenOBrace:          hclsyntax.TokenCBrace,
	hclsyntax.TokenOBrack:          hclsyntax.TokenCBrack,
	hclsyntax.TokenOParen:          hclsyntax.TokenCParen,
	hclsyntax.TokenOQuote:          hclsyntax.TokenCQuote,
	hclsyntax.TokenOHeredoc:        hclsyntax.TokenCHeredoc,
	hclsyntax.TokenTemplateInterp:  hclsyntax.TokenTemplateSeqEnd,
	hclsyntax.TokenTemplateControl: hclsyntax.TokenTemplateSeqEnd,
}

// checkTokens bounds the depth of the syntax tree, which grows with brackets
// and with chains of operators.
func checkTokens(tokens hclsyntax.Tokens) hcl.Diagnostics {
	type level struct {
		closer    hclsyntax.TokenType
		operators int // at this level and those around it
	}
	levels := []level{{closer: hclsyntax.TokenNil}, {closer: hclsyntax.TokenNil}}
	for i := range tokens {
		token, top := &tokens[i], &levels[len(levels)-1]
		switch token.Type {
		case top.closer:
			levels = levels[:len(levels)-1]
			continue
		case hclsyntax.TokenComma, hclsyntax.TokenEqual:
			top.operators = levels[len(levels)-2].operators
		case hclsyntax.TokenNumberLit:
			if !reasonable(token.Bytes) {
				return refuse(&token.Range, "Number out of range", "A number may have %d digits, and must lie between 1e-300 and 1e300 unless it is 0.", maxDigits)
			}
		case hclsyntax.TokenIdent, hclsyntax.TokenNewline, hclsyntax.TokenComment, hclsyntax.TokenColon,
			hclsyntax.TokenOQuote, hclsyntax.TokenQuotedLit, hclsyntax.TokenStringLit, hclsyntax.TokenOBrace:
		default:
			top.operators++
		}
		if top.operators > maxOperators {
			return refuse(&token.Range, "Expression too long", "An expression may chain at most %s operators. Split it into locals.", spell.Count(maxOperators))
		}
		if closer, opens := closers[token.Type]; opens {
			if levels = append(levels, level{closer, top.operators}); len(levels)-2 > maxDepth {
				return refuse(&token.Range, "Nesting too deep", "Blocks, brackets and strings may nest %d deep. Check that each is closed, or split the expression into locals.", maxDepth)
			}
		}
	}
	return nil
}

func reasonable(number []byte) bool {
	if len(number) > maxDigits {
		return false
	}
	value, _ := strconv.ParseFloat(string(number), 64)
	if value == 0 {
		return !bytes.ContainsAny(number, "eE") || len(number) < len("1e-300")
	}
	return math.Abs(math.Log10(value)) <= 300
}

func refuse(subject *hcl.Range, summary, format string, args ...any) hcl.Diagnostics {
	return hcl.Diagnostics{{Severity: hcl.DiagError, Summary: summary, Detail: fmt.Sprintf(format, args...), Subject: subject}}
}
