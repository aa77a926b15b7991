package table

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/spanform/spanform/internal/spell"
)

func (t *Table) parseWorkbook(data []byte) (failure *Error) {
	defer func() {
		if cause := recover(); cause != nil { // excelize trusts the indexes in a file
			failure = t.damaged(cause)
		}
	}()
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{UnzipSizeLimit: maxUnzipped, UnzipXMLSizeLimit: maxUnzipped})
	if err != nil {
		return t.damaged(err)
	}
	defer book.Close()
	if failure = t.chooseSheet(book); failure != nil {
		return failure
	}
	if failure = t.readSheet(book, excelize.TotalRows); failure != nil {
		return failure
	}
	t.numbers.typed = true
	t.markExactNumbers(book)
	t.listRows()
	return t.takeHeader()
}

// chooseSheet takes the sheet that was asked for, else the first visible one
// with the most columns looked for.
func (t *Table) chooseSheet(book *excelize.File) *Error {
	sheets := book.GetSheetList()
	if wanted := t.options.Sheet; wanted != "" {
		at := slices.IndexFunc(sheets, func(sheet string) bool { return strings.EqualFold(Trim(sheet), Trim(wanted)) })
		if at < 0 {
			return errorf("Unknown sheet", "%q has no sheet %s.%s Its sheets are %s.", t.Name, spell.Quote(wanted), spell.Suggest(wanted, slices.Values(sheets)), spell.List(sheets))
		}
		t.sheet = sheets[at]
		return nil
	}
	var best []string
	bestScore := -1
	for _, sheet := range sheets {
		score := 0
		if visible, _ := book.GetSheetVisible(sheet); visible && len(sheets) > 1 {
			sample := Table{options: t.options, sheet: sheet}
			if sample.readSheet(book, headerSearch+t.options.HeaderRow) == nil {
				at, known := t.findHeader(sample.Rows)
				score = min(at+1, 1) + known
			}
		}
		if score > bestScore {
			best, bestScore = nil, score
		}
		if score == bestScore {
			best = append(best, sheet)
		}
	}
	if len(best) == 0 {
		return t.empty()
	}
	if t.sheet = best[0]; len(best) > 1 && bestScore > 0 {
		t.Warnings = append(t.Warnings, errorf("Sheet guessed", "In %q, the sheets %s all fit, and only the first was read. Choose one, as in %s.",
			t.Name, spell.List(best), t.setting("sheet", t.sheet)))
	}
	return nil
}

// readSheet reads up to limit rows, with numbers as stored and not as shown,
// except for the zeros that a format such as 000 puts before an identifier.
func (t *Table) readSheet(book *excelize.File, limit int) *Error {
	stored, err := book.Rows(t.sheet)
	if err != nil {
		return t.damaged(err)
	}
	defer stored.Close()
	var shown *excelize.Rows
	if padsWithZeros(book) {
		if shown, err = book.Rows(t.sheet); err != nil {
			return t.damaged(err)
		}
		defer shown.Close()
	}
	for number := 1; len(t.Rows) < limit && stored.Next(); number++ {
		if number > excelize.TotalRows {
			return t.tooLarge(excelize.TotalRows, "rows")
		}
		cells, err := stored.Columns(excelize.Options{RawCellValue: true})
		if err != nil {
			return t.damaged(err)
		}
		for i, cell := range cells {
			cells[i] = shortest(Trim(cell))
		}
		if shown != nil && shown.Next() {
			texts, _ := shown.Columns()
			for i, text := range texts[:min(len(texts), len(cells))] {
				if cells[i] != "" && strings.TrimLeft(text, "0") == cells[i] {
					cells[i] = text
				}
			}
		}
		if failure := t.add(Row{Number: number, line: number, cells: cells}); failure != nil {
			return failure
		}
	}
	if err := stored.Error(); err != nil {
		return t.damaged(err)
	}
	return nil
}

var zeroPadding = regexp.MustCompile(`^00+$`)

func padsWithZeros(book *excelize.File) bool {
	if book.Styles == nil || book.Styles.NumFmts == nil {
		return false
	}
	for _, format := range book.Styles.NumFmts.NumFmt {
		if format != nil && zeroPadding.MatchString(format.FormatCode) {
			return true
		}
	}
	return false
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

// markExactNumbers tells the number 1.125 from the text "1.125". Asking for a
// cell's type loads the whole sheet, so it is done only where a comma might be
// the decimal mark.
func (t *Table) markExactNumbers(book *excelize.File) {
	commas := t.options.Decimal == ","
	var doubtful [][2]int
	for _, row := range t.Rows {
		for column, cell := range row.cells {
			if s := notationOf(cell); s.allows == comma {
				commas = true
			} else if s.ambiguous && strings.Contains(cell, ".") {
				doubtful = append(doubtful, [2]int{row.Number, column})
			} else if s.ambiguous {
				commas = true
			}
		}
	}
	t.numbers.exact = map[[2]int]bool{}
	if !commas {
		return
	}
	for _, place := range doubtful {
		name, _ := excelize.CoordinatesToCellName(place[1]+1, place[0])
		kind, err := book.GetCellType(t.sheet, name)
		t.numbers.exact[place] = err == nil && (kind == excelize.CellTypeNumber || kind == excelize.CellTypeUnset)
	}
}
