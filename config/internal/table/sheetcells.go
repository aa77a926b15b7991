package table

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/config/internal/xlsx"
)

// uncalculated stands in a cell for a formula with no saved result, so that it
// is never taken for a blank or a zero.
const uncalculated = "#NOT CALCULATED"

// rowsFrom gives the rows whose number is at least the given one.
func rowsFrom(rows []Row, number int32) []Row {
	at, _ := slices.BinarySearchFunc(rows, int(number), func(row Row, number int) int { return cmp.Compare(row.Number, number) })
	return rows[at:]
}

// markUncalculated records the formulas, which are an error only in a column that is used.
func (t *Table) markUncalculated(places []xlsx.Place) {
	t.uncalculated = map[int][]int32{}
	for _, p := range places {
		t.uncalculated[int(p.Column)] = append(t.uncalculated[int(p.Column)], p.Row)
		if rows := rowsFrom(t.Rows, p.Row); len(rows) > 0 && rows[0].Number == int(p.Row) && int(p.Column) < len(rows[0].cells) {
			rows[0].cells[p.Column] = uncalculated
		}
	}
}

// checkCalculated refuses a column that has such a formula below its header.
func (t *Table) checkCalculated(column int) *Error {
	for _, number := range t.uncalculated[column] {
		if int(number) > t.header.Number {
			return t.uncalculatedAt(t.AtCell(&Row{Number: int(number)}, column))
		}
	}
	return nil
}

func (t *Table) uncalculatedAt(place string) *Error {
	return errorf("Formula not calculated", "%s holds a formula with no saved result, as a program writes it. Open the workbook in Excel or LibreOffice, "+
		"recalculate it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), and save it.", place)
}

// fillMerged gives the value of a cell that is merged downwards to each row that
// it covers. It is not spread across columns, as that is how titles are written.
// Above holds the rows down to the header.
func (t *Table) fillMerged(ranges [][2]xlsx.Place, above []Row) *Error {
	warned := map[int]bool{}
	for _, merged := range ranges {
		top, bottom, column := merged[0].Row, int(merged[1].Row), int(merged[0].Column)
		if column >= len(t.Columns) {
			continue
		}
		if int(top) <= t.header.Number {
			if rows := rowsFrom(above, top); bottom >= t.header.Number && len(rows) > 0 && rows[0].Number == int(top) {
				t.Columns[column] = cmp.Or(t.Columns[column], rows[0].Cell(column))
			}
			continue
		}
		rows := rowsFrom(t.Rows, top)
		if len(rows) == 0 || rows[0].Number != int(top) {
			continue
		}
		text := rows[0].Cell(column)
		for i := 1; text != "" && i < len(rows) && rows[i].Number <= bottom; i++ {
			row := &rows[i]
			added := max(column+1-len(row.cells), 0)
			if t.cells += max(added, 1); t.cells > maxCells {
				return t.tooLarge(maxCells, "cells")
			}
			if row.cells = append(row.cells, make([]string, added)...); row.cells[column] != "" {
				continue
			}
			if row.cells[column] = text; t.numbers.exact[[2]int{int(top), column}] {
				t.numbers.exact[[2]int{row.Number, column}] = true
			}
			if !warned[column] && notationOf(text).valid {
				warned[column] = true
				t.warnOfMergedDemand(&rows[0], column)
			}
		}
	}
	return nil
}

func (t *Table) warnOfMergedDemand(row *Row, column int) {
	if slices.Contains(t.options.Roles, Demand) && Demand.rank(parseHeading(t.Columns[column])) >= 0 {
		t.warnf("Merged demand", "%s is merged with the rows below, and each was given the whole demand. To confirm or to share it, unmerge the cells and fill in each.", t.AtCell(row, column))
	}
}
