package config

import (
	"fmt"
	"slices"

	"github.com/spanform/spanform/config/internal/table"
	"github.com/spanform/spanform/planner/network"
)

// lengthUnit is a unit that a table's lengths may be in by mistake.
type lengthUnit struct {
	name     string
	km       float64
	operator string // that turns it into kilometres
	// Taken for kilometres, lengths are from least up to most times the direct ones.
	least, most float64
}

var lengthUnits = [...]lengthUnit{
	{"metres", 0.001, " / 1000", 500, 3000},
	{"feet", 0.0003048, " * 0.0003048", 3000, 10_000},
}

// unitSurvey compares a table's lengths with those that are known otherwise.
type unitSurvey struct {
	compared int
	fitting  [len(lengthUnits)]int
}

func (s *unitSurvey) compare(km float64, known network.Length) {
	if known <= 0 || km <= 0 {
		return
	}
	s.compared++
	ratio := km * 1000 / float64(known)
	for i, unit := range lengthUnits {
		if ratio >= unit.least && ratio < unit.most {
			s.fitting[i]++
		}
	}
}

// unit is the one that most of the lengths fit, or nil.
func (s *unitSurvey) unit() *lengthUnit {
	if at := slices.IndexFunc(s.fitting[:], func(count int) bool { return count*2 > s.compared }); at >= 0 {
		return &lengthUnits[at]
	}
	return nil
}

// doubtful says whether a field of lengths is a column whose unit the user has
// not confirmed, by naming it in an expression when its header says km.
func (f *field) doubtful() bool {
	return f != nil && f.column >= 0 && (f.expr == nil || !f.table.StatesKm(f.column))
}

// lengthExpression reads a column with an operator after it, and its blanks as null.
func lengthExpression(t *table.Table, column int, operator string) string {
	cell := t.Reference(column)
	if slices.ContainsFunc(t.Rows, func(row table.Row) bool { return row.Cell(column) == "" }) {
		return fmt.Sprintf(`%s == "" ? null : %[1]s%s`, cell, operator)
	}
	return cell + operator
}

// checkLengths warns of lengths that are, or may be, in another unit than
// kilometres. It returns that unit, if the survey shows it.
func (r *lineReader) checkLengths(km *field, survey *unitSurvey, outcome string) *lengthUnit {
	unit := survey.unit()
	switch t := r.table; {
	case !km.doubtful():
		return nil
	case unit != nil:
		confirmation := "name it km, and use " + r.setting("km", "row.km")
		if t.StatesKm(km.column) {
			confirmation = "use " + r.setting("km", lengthExpression(t, km.column, ""))
		}
		r.warnf(r.subject, "Lengths look like "+unit.name, "The column %q of %s fits the distances between the ends only if it is in %s. %s\n\n  %s\n\nIf it does hold kilometres, %s.",
			t.Columns[km.column], t.Title(), unit.name, outcome, r.setting("km", lengthExpression(t, km.column, unit.operator)), confirmation)
	case km.expr == nil:
		r.checkUnit(t, km.column, r.subject)
	}
	return unit
}
