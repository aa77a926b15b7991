package table

import (
	"archive/zip"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/xlsx"
	"github.com/spanform/spanform/internal/spell"
)

func (t *Table) parseWorkbook(archive *zip.Reader, workbook *zip.File) *Error {
	book, err := xlsx.Open(archive, workbook)
	if err != nil {
		return t.unreadableWorkbook(err)
	}
	sheet, failure := t.chooseSheet(book)
	if failure != nil {
		return failure
	}
	t.sheet, t.numbers.typed = sheet.Name, true
	notes, failure := t.readSheet(book, sheet, maxRows)
	if failure != nil {
		return failure
	}
	t.markUncalculated(notes.Uncalculated)
	t.listRows()
	all := slices.Clone(t.Rows[:min(len(t.Rows), headerSearch+t.options.HeaderRow)])
	if failure = t.takeHeader(); failure != nil {
		if len(notes.Uncalculated) > 0 {
			return t.uncalculatedAt(t.Title())
		}
		return failure
	}
	return t.fillMerged(notes.Merged, all)
}

func (t *Table) unreadableWorkbook(err error) *Error {
	if limit, ok := errors.AsType[*record.TooLarge](err); ok {
		return t.tooLarge(limit.Limit, limit.What)
	}
	return t.damaged(err)
}

// chooseSheet takes the sheet that was asked for, else the first visible one
// with the most of the columns that are named, and then of those looked for.
func (t *Table) chooseSheet(book *xlsx.Book) (xlsx.Sheet, *Error) {
	if wanted := t.options.Sheet; wanted != "" {
		names := sheetNames(book.Sheets)
		at := slices.IndexFunc(names, func(name string) bool { return sameName(name, wanted) })
		if at < 0 {
			return xlsx.Sheet{}, errorf("Unknown sheet", "%q has no sheet %s.%s Its sheets are %s.", t.Name, spell.Quote(wanted), spell.Suggest(wanted, slices.Values(names)), spell.List(names))
		}
		return book.Sheets[at], nil
	}
	var best []xlsx.Sheet
	var bestScore []int
	for _, sheet := range book.Sheets {
		score := []int{0, 0}
		if sheet.Visible && len(book.Sheets) > 1 {
			sample := Table{Name: t.Name, options: t.options, sheet: sheet.Name}
			// Damage below the header is reported if the sheet is chosen. Above it, it hides whether it should be.
			if _, err := sample.readSheet(book, sheet, headerSearch+t.options.HeaderRow); err != nil && len(sample.Rows) == 0 {
				t.warnf("Sheet skipped", "The sheet %s could not be read: %s", spell.Quote(sheet.Name), err.Detail)
			}
			if at, known := t.findHeader(sample.Rows); at >= 0 {
				score = []int{t.namedColumns(&sample.Rows[at]), 1 + known}
			}
		}
		switch slices.Compare(score, bestScore) {
		case 1:
			best, bestScore = []xlsx.Sheet{sheet}, score
		case 0:
			best = append(best, sheet)
		}
	}
	if len(best) == 0 {
		return xlsx.Sheet{}, t.empty()
	}
	if len(best) > 1 && bestScore[1] > 0 {
		t.warnf("Sheet guessed", "In %q, the sheets %s all fit, and only the first was read. Choose one, as in %s.",
			t.Name, spell.List(sheetNames(best)), t.setting("sheet", best[0].Name))
	}
	return best[0], nil
}

func sheetNames(sheets []xlsx.Sheet) []string {
	names := make([]string, len(sheets))
	for i, sheet := range sheets {
		names[i] = sheet.Name
	}
	return names
}

// namedColumns counts the columns that expressions name and a header has.
func (t *Table) namedColumns(header *Row) (count int) {
	sample := Table{Columns: header.cells}
	sample.indexColumns()
	for _, name := range t.options.Columns {
		if column, _ := sample.Column(name); column >= 0 {
			count++
		}
	}
	return count
}

// readSheet reads up to limit rows that are not empty.
func (t *Table) readSheet(book *xlsx.Book, sheet xlsx.Sheet, limit int) (xlsx.Notes, *Error) {
	t.numbers.exact = map[[2]int]bool{}
	var failure *Error
	notes, err := book.Read(sheet, func(number int, cells []xlsx.Cell) bool {
		row := Row{Number: number, line: number}
		for i := range cells {
			cells[i].Text = shortest(Trim(cells[i].Text))
		}
		t.appendValues(&row, cells)
		failure = t.add(row)
		return failure == nil && len(t.Rows) < limit
	})
	if err != nil {
		failure = t.unreadableWorkbook(err)
	}
	return notes, failure
}

// shortest turns Excel's 17 digits, as in 1.1000000000000001, into what was typed.
func shortest(cell string) string {
	if len(cell) < 17 || len(cell) > 25 || !strings.Contains(cell, ".") {
		return cell
	}
	if value, err := strconv.ParseFloat(cell, 64); err == nil {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return cell
}
