package config

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/internal/spell"
)

// perKind is the number of diagnostics with one summary that are kept.
const perKind = 10

// reporter collects diagnostics.
type reporter struct {
	diags  hcl.Diagnostics
	counts map[string]int // by summary, with those not kept
	errors int
}

func (r *reporter) failed() bool { return r.errors > 0 }

// skips counts a diagnostic and returns true if it would not be kept, so that the
// work of wording it can be saved.
func (r *reporter) skips(summary string) bool {
	if r.counts[summary] < perKind {
		return false
	}
	r.counts[summary]++
	if r.failed() { // else it is a warning
		r.errors++
	}
	return true
}

func (r *reporter) add(diags ...*hcl.Diagnostic) {
	if r.counts == nil {
		r.counts = map[string]int{}
	}
	for _, diag := range diags {
		if diag.Severity == hcl.DiagError {
			r.errors++
		}
		repeated := r.counts[diag.Summary] < perKind && slices.ContainsFunc(r.diags, func(other *hcl.Diagnostic) bool {
			return other.Detail == diag.Detail && byPlace(other, diag) == 0
		})
		if !repeated && !r.skips(diag.Summary) {
			r.counts[diag.Summary]++
			r.diags = append(r.diags, diag)
		}
	}
}

func (r *reporter) errorf(subject *hcl.Range, summary, format string, args ...any) {
	r.add(&hcl.Diagnostic{Severity: hcl.DiagError, Summary: summary, Detail: fmt.Sprintf(format, args...), Subject: subject})
}

func (r *reporter) warnf(subject *hcl.Range, summary, format string, args ...any) {
	r.add(&hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: summary, Detail: fmt.Sprintf(format, args...), Subject: subject})
}

func (r *reporter) tableError(subject *hcl.Range, err *table.Error) {
	r.errorf(subject, err.Summary, "%s", err.Detail)
}

// sorted ends the report. The last diagnostic of a kind counts those not kept.
func (r *reporter) sorted() hcl.Diagnostics {
	slices.SortStableFunc(r.diags, byPlace)
	for _, diag := range slices.Backward(r.diags) {
		if more := r.counts[diag.Summary] - perKind; more > 0 {
			diag.Detail += fmt.Sprintf("\n\n(%s more like this not shown.)", spell.Count(more))
			delete(r.counts, diag.Summary)
		}
	}
	return r.diags
}

func byPlace(a, b *hcl.Diagnostic) int {
	x, y := cmp.Or(a.Subject, &hcl.Range{}), cmp.Or(b.Subject, &hcl.Range{})
	return cmp.Or(cmp.Compare(x.Filename, y.Filename), cmp.Compare(x.Start.Byte, y.Start.Byte))
}

// origin is where something is declared: a block, or a row of a table.
type origin struct {
	block *block
	table *table.Table
	row   *table.Row
}

func (o origin) subject() *hcl.Range {
	if o.row != nil {
		return o.table.Range(o.row)
	}
	return o.block.DefRange.Ptr()
}

func (o origin) String() string {
	if o.row != nil {
		return o.table.At(o.row)
	}
	return lineOf(o.block.DefRange)
}

func lineOf(place hcl.Range) string {
	return fmt.Sprintf("%q, line %d", place.Filename, place.Start.Line)
}
