package wording

import "github.com/spanform/spanform/cmd/internal/report"

// ScaleFor picks the precision that suits a report.
func ScaleFor(r *report.Report) Scale {
	_, currency, demandUnit := r.Labels()
	return ScaleOf(r.Design.Links, currency, demandUnit)
}

// CostChange gives "+82,182, +2.4%" or "unchanged", or nothing if there is no prior.
func (s Scale) CostChange(r *report.Report) string {
	if r.Prior == nil {
		return ""
	}
	before, after := r.Prior.Design.Cost(), r.Design.Cost()
	change := s.Signed(s.Difference(before, after))
	switch {
	case before == after:
		return "unchanged"
	case before == 0:
		return change
	case after > before:
		return change + ", +" + Percent(after-before, before)
	}
	return change + ", " + Percent(after-before, before)
}
