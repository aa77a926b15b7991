package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
)

// The size of a sheet in Excel.
const (
	maxRows    = 1 << 20
	maxColumns = 1 << 14
)

// maxFormulas bounds those without a result that are listed.
const maxFormulas = 20_000_000

// Cell is a value as text, and whether it is stored as a number.
type Cell = record.Value

// Place is that of a cell: its row from 1, and its column from 0.
type Place struct{ Row, Column int32 }

// Notes is what only the end of a sheet tells about its cells.
type Notes struct {
	// Merged holds the first and the last cell of each merged range.
	Merged [][2]Place
	// Uncalculated holds the formulas whose result was never saved, in order.
	// They were read as blank or as 0.
	Uncalculated []Place
}

var errEnough = errors.New("no more rows are wanted")

// Read calls visit with each row, up to its last cell that holds something,
// until it returns false. The cells are overwritten by the next call.
func (b *Book) Read(sheet Sheet, visit func(row int, cells []Cell) bool) (Notes, error) {
	r := sheetReader{Book: b, visit: visit}
	err := b.walk(sheet.part, r.read)
	if errors.Is(err, errEnough) {
		err = nil
	}
	// A program that cannot calculate may write 0 for every result, and ask Excel to calculate on opening.
	if b.calculatesOnLoad && !r.sawResult {
		r.Uncalculated = r.blankOrZero
	}
	return r.Notes, err
}

type sheetReader struct {
	*Book
	Notes
	visit func(row int, cells []Cell) bool

	blankOrZero []Place // formulas, until one has another result
	sawResult   bool

	row, column int // the last row that ended, and the next column
	cells       []Cell

	// Of the cell being read.
	value                []byte
	hasValue, hasFormula bool
	inline               bool // the value is a string of its own
}

func (r *sheetReader) read(e *element) error {
	switch {
	case e.name == "v" && e.parent.name == "c" && !r.inline:
		r.value, r.hasValue = append(r.value[:0], e.text...), true
	case e.isText() && (e.parent.name == "is" || e.parent.name == "r"):
		if !r.inline {
			r.value = r.value[:0]
		}
		r.value, r.hasValue, r.inline = append(r.value, e.text...), true, true
	case e.name == "f" && e.parent.name == "c":
		r.hasFormula = true
	case e.name == "c" && e.parent.name == "row":
		err := r.endCell(e)
		r.value, r.hasValue, r.hasFormula, r.inline = r.value[:0], false, false, false
		return err
	case e.name == "row" && e.parent.name == "sheetData":
		return r.endRow(e)
	case e.name == "mergeCell":
		from, to, _ := strings.Cut(e.attribute("ref"), ":")
		first, firstValid := parsePlace(from)
		if last, lastValid := parsePlace(to); firstValid && lastValid {
			r.Merged = append(r.Merged, [2]Place{first, last})
		}
		return record.Check(len(r.Merged), maxEntries, "merged ranges")
	}
	return nil
}

// parsePlace reads a reference such as "AB12".
func parsePlace(reference string) (p Place, valid bool) {
	column, at := 0, 0
	for ; at < min(len(reference), 3) && (reference[at]|0x20)-'a' < 26; at++ {
		column = column*26 + int((reference[at]|0x20)-'a') + 1
	}
	row, err := strconv.Atoi(reference[at:])
	return Place{int32(row), int32(column - 1)}, err == nil && column > 0 && row > 0 && row <= maxRows
}

// numberOf gives a row's number, which may be left to its position.
func (r *sheetReader) numberOf(row *element) int {
	number, _ := strconv.Atoi(row.attribute("r"))
	return max(number, r.row+1)
}

func (r *sheetReader) endRow(e *element) error {
	r.row = r.numberOf(e)
	if err := record.Check(r.row, maxRows, "rows"); err != nil {
		return err
	}
	if !r.visit(r.row, r.cells) {
		return errEnough
	}
	r.cells, r.column = r.cells[:0], 0
	return nil
}

func (r *sheetReader) endCell(e *element) error {
	column := r.column
	if reference := e.attribute("r"); reference != "" {
		place, valid := parsePlace(reference)
		if !valid {
			return fmt.Errorf("no cell is named %.40q", reference)
		}
		column = int(place.Column)
	}
	r.column = column + 1
	cell, err := r.cell(e)
	if err = cmp.Or(err, record.Check(r.column, maxColumns, "columns")); err != nil || cell.Text == "" && !r.hasFormula {
		return err
	}
	if column >= len(r.cells) {
		r.cells = append(r.cells, make([]Cell, column+1-len(r.cells))...)
	}
	if r.cells[column] = cell; r.hasFormula {
		return r.noteFormula(e, Place{int32(min(r.numberOf(e.parent), maxRows)), int32(column)})
	}
	return nil
}

func (r *sheetReader) noteFormula(e *element, place Place) error {
	result := strings.TrimSpace(string(r.value))
	switch kind := e.attribute("t"); {
	case !r.hasValue || result == "" && kind != "str" && kind != "inlineStr":
		r.Uncalculated = append(r.Uncalculated, place)
	case result != "0" || kind != "" && kind != "n":
		r.sawResult, r.blankOrZero = true, nil
	}
	if r.calculatesOnLoad && !r.sawResult {
		r.blankOrZero = append(r.blankOrZero, place)
	}
	return record.Check(max(len(r.Uncalculated), len(r.blankOrZero)), maxFormulas, "cells")
}

func (r *sheetReader) cell(e *element) (Cell, error) {
	kind, value := e.attribute("t"), strings.TrimSpace(string(r.value))
	switch {
	case value == "":
		return Cell{}, nil
	case kind == "s":
		at, err := strconv.Atoi(value)
		if err != nil || at < 0 || at >= len(r.strings) {
			return Cell{}, fmt.Errorf("the text of cell %.40q is missing", e.attribute("r"))
		}
		return Cell{Text: r.strings[at]}, nil
	case kind == "b":
		return truth(value == "1" || strings.EqualFold(value, "true")), nil
	case kind == "d":
		return Cell{Text: strings.Replace(strings.TrimSuffix(strings.TrimSuffix(value, "Z"), "T00:00:00"), "T", " ", 1)}, nil
	case kind != "" && kind != "n" || r.inline:
		return Cell{Text: unescape(value)}, nil
	}
	var f format
	if style, _ := strconv.Atoi(e.attribute("s")); style >= 0 && style < len(r.formats) {
		f = r.formats[style]
	}
	return f.cell(value, r.from1904), nil
}
