package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/internal/spell"
)

const (
	mostDiagnostics = 30   // of each severity, in text
	longestDetail   = 2000 // bytes in one line
)

// Diagnostics writes warnings, then errors, each with its line from files if
// that is there. Text shows the first few and counts the rest.
func (v View) Diagnostics(diags hcl.Diagnostics, files map[string]*hcl.File) error {
	if v.Format == JSON {
		return v.writeJSON(diagnosticsJSON(diags))
	}
	if len(diags) == 0 {
		return nil
	}
	source := sourcesOf(files)
	warnings, failures := bySeverity(diags)
	return v.writeText(func(p *page) {
		writeDiagnostics(p, "Warning", notice, warnings, source)
		writeDiagnostics(p, "Error", alarm, failures, source)
		if len(failures) == 0 {
			p.text.WriteByte('\n') // the command's output follows
		}
	})
}

// Error writes an error that has no place in a file.
func (v View) Error(err error) error {
	if diags, ok := errors.AsType[hcl.Diagnostics](err); ok {
		return v.Diagnostics(diags, nil)
	}
	summary, detail, _ := strings.Cut(err.Error(), "\n")
	return v.Diagnostics(hcl.Diagnostics{{Severity: hcl.DiagError, Summary: summary, Detail: closed(strings.Trim(detail, "\n"))}}, nil)
}

// closed adds the full stop that a Go error leaves out, unless it could be
// taken for part of a flag, or of an indented line that is there to be copied.
func closed(text string) string {
	lastWord, lastLine := text[strings.LastIndexAny(text, " \n")+1:], text[strings.LastIndex(text, "\n")+1:]
	if text == "" || strings.HasPrefix(lastWord, "-") || strings.HasPrefix(lastLine, " ") || strings.ContainsAny(text[len(text)-1:], ".?") {
		return text
	}
	return text + "."
}

// bySeverity splits diags, and puts each part in order of place.
func bySeverity(diags hcl.Diagnostics) (warnings, failures hcl.Diagnostics) {
	for _, d := range slices.SortedStableFunc(slices.Values(diags), byPlace) {
		if d.Severity == hcl.DiagWarning {
			warnings = append(warnings, d)
		} else {
			failures = append(failures, d)
		}
	}
	return warnings, failures
}

func byPlace(a, b *hcl.Diagnostic) int {
	var nowhere hcl.Range
	x, y := cmp.Or(a.Subject, &nowhere), cmp.Or(b.Subject, &nowhere)
	return cmp.Or(strings.Compare(x.Filename, y.Filename), x.Start.Line-y.Start.Line, x.Start.Column-y.Start.Column)
}

func writeDiagnostics(p *page, severity string, s style, diags hcl.Diagnostics, source *sources) {
	for i, d := range diags {
		p.gap()
		if i == mostDiagnostics && !p.full {
			p.line(s, "… and "+spell.Counted(len(diags)-i, "more "+strings.ToLower(severity))+`. "spanform validate -json" lists them all.`)
			return
		}
		p.span(s, severity+": ")
		p.line(bold, clip(d.Summary, longestDetail))
		if d.Subject != nil && d.Subject.Filename != "" {
			p.gap()
			writePlace(p, s, *d.Subject, source)
		}
		p.gap()
		for line := range strings.Lines(d.Detail) {
			p.line(plain, clip(strings.TrimSuffix(line, "\n"), longestDetail))
		}
	}
}

func writePlace(p *page, s style, subject hcl.Range, source *sources) {
	place := "  on " + subject.Filename
	if subject.Start.Line > 0 {
		place += fmt.Sprintf(" line %d", subject.Start.Line)
	}
	if block := source.block(subject); block != "" {
		place += ", in " + clip(block, snippetMargin)
	}
	code, found := source.snippet(subject)
	if !found {
		p.line(plain, place)
		return
	}
	p.line(plain, place+":")
	gutter := fmt.Sprintf("%4d: ", subject.Start.Line)
	p.span(faint, gutter)
	p.line(plain, code.before+code.marked+code.after)
	if code.located {
		p.span(plain, strings.Repeat(" ", len(gutter)+width(code.before)))
		p.line(s, strings.Repeat("^", max(1, width(code.marked))))
	}
}

type diagnosticsDocument struct {
	FormatVersion string           `json:"format_version"`
	ErrorCount    int              `json:"error_count"`
	WarningCount  int              `json:"warning_count"`
	Diagnostics   []jsonDiagnostic `json:"diagnostics"`
}

type jsonDiagnostic struct {
	Severity string     `json:"severity"`
	Summary  string     `json:"summary"`
	Detail   string     `json:"detail"`
	Range    *jsonRange `json:"range"`
}

type jsonRange struct {
	Filename string  `json:"filename"`
	Start    jsonPos `json:"start"`
	End      jsonPos `json:"end"`
}

type jsonPos struct {
	Line   int `json:"line"`
	Column int `json:"column"`
	Byte   int `json:"byte"`
}

func diagnosticsJSON(diags hcl.Diagnostics) diagnosticsDocument {
	warnings, failures := bySeverity(diags)
	return diagnosticsDocument{formatVersion, len(failures), len(warnings), each(slices.Concat(failures, warnings), func(d *hcl.Diagnostic) jsonDiagnostic {
		j := jsonDiagnostic{Severity: "error", Summary: d.Summary, Detail: d.Detail}
		if d.Severity == hcl.DiagWarning {
			j.Severity = "warning"
		}
		if d.Subject != nil {
			j.Range = &jsonRange{d.Subject.Filename, jsonPos(d.Subject.Start), jsonPos(d.Subject.End)}
		}
		return j
	})}
}
