package table

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// sheet writes the rows from A1, and then lets edit change them.
func sheet(edit func(book *excelize.File), rows ...[]any) string {
	book := excelize.NewFile()
	for i, row := range rows {
		must(0, book.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &row))
	}
	edit(book)
	return must(book.WriteToBuffer()).String()
}

// column words the cells of the named column, or the first error.
func column(name, data, named string, options Options) string {
	options.Columns = []string{named}
	t, err := Parse(name, []byte(data), options)
	if err != nil {
		return err.Error()
	}
	at, err := t.Column(named)
	if err != nil {
		return err.Error()
	} else if at < 0 {
		return t.Missing(named).Error()
	}
	var cells []string
	for i := range t.Rows {
		cells = append(cells, fmt.Sprint(t.Rows[i].Number, ":", t.Rows[i].Cell(at)))
	}
	return strings.Join(cells, " ") + warnings(t)
}

func TestTimesDatesAndTruthValuesReadAsInCSV(t *testing.T) {
	book := sheet(func(book *excelize.File) {
		must(0, book.SetCellStyle("Sheet1", "B2", "C2", must(book.NewStyle(&excelize.Style{NumFmt: 46}))))
		must(0, book.SetCellStyle("Sheet1", "E2", "E2", must(book.NewStyle(&excelize.Style{NumFmt: 14}))))
	}, append(header, "ready", "lit"), []any{"a", 48.5 / 24, -2.25 / 24, 1, time.Date(2031, 5, 4, 0, 0, 0, 0, time.UTC), false})
	is(t, read("t.xlsx", book, Options{}), "a 48.5 -2.25 1")
	is(t, column("t.xlsx", book, "ready", Options{}), "2:2031-05-04")
	is(t, column("t.xlsx", book, "lit", Options{}), "2:FALSE")
}

func TestMergedCellsFillTheirRows(t *testing.T) {
	book := sheet(func(book *excelize.File) {
		for _, cells := range [][2]string{{"A1", "A2"}, {"B1", "C1"}, {"D3", "D4"}, {"A5", "D5"}, {"B6", "B7"}} {
			must(0, book.MergeCell("Sheet1", cells[0], cells[1]))
		}
	}, []any{"name", "Survey"}, []any{nil, "lat", "lon", "demand"}, []any{"a", 1, 2, 1.125}, []any{"b", 3, 4}, []any{"South"}, []any{"c", 5, 6, "2,5"}, []any{"d", nil, 7, 1})
	options := Options{Roles: []Role{Name, Lat, Lon}}
	is(t, column("t.xlsx", book, "name", options), "3:a 4:b 5:South 6:c 7:d")
	is(t, column("t.xlsx", book, "lat", options), "3:1 4:3 5: 6:5 7:5")
	options.Roles = append(options.Roles, Demand)
	holds(t, column("t.xlsx", book, "demand", options), `3:1.125 4:1.125 5: 6:2,5 7:1 ! Merged demand: "t.xlsx" (sheet "Sheet1"), row 3`)
}

func TestAFormulaWithNoResultIsRefusedWhereItIsUsed(t *testing.T) {
	book := sheet(func(book *excelize.File) {
		must(0, book.SetCellFormula("Sheet1", "E4", "D4>0")) // in a row that holds nothing else
		must(0, book.SetCellFormula("Sheet1", "F2", "D2*2"))
	}, append(header, "lit", "peak"), []any{"a", 1, 2, 3, true})
	is(t, read("t.xlsx", book, Options{}), "a 1 2 3")
	holds(t, column("t.xlsx", book, "lit", Options{}), `row 4, column "lit" holds a formula with no saved result`)
	holds(t, column("t.xlsx", book, "peak", Options{}), "Open the workbook")
	parsed, _ := Parse("t.xlsx", []byte(book), Options{})
	_, err := parsed.Number(&parsed.Rows[0], 5) // as a matrix is read, by no name
	holds(t, fmt.Sprint(err), "Formula not calculated")
}

func TestTheSheetWithTheNamedColumnIsChosen(t *testing.T) {
	book := sheet(func(book *excelize.File) {
		must(book.NewSheet("Masts"))
		must(0, book.SetSheetRow("Masts", "A1", &[]any{"mast id", "height"}))
		must(0, book.SetSheetRow("Masts", "A2", &[]any{"m", 30}))
	}, header, []any{"a", 1, 2, 3})
	options := Options{Roles: []Role{Name, Lat, Lon, Demand}}
	is(t, column("t.xlsx", book, "mast_id", options), "2:m")
	is(t, column("t.xlsx", book, "lat", options), "2:1")
}

func TestTwinColumns(t *testing.T) {
	is(t, column("t.csv", "a,Length,Length\nx,,7\n", "km", Options{}), "2:7")
	const both = "a,Length,Length\nx,6,7\n"
	holds(t, column("t.csv", both, "length", Options{}), `name it as row["Length #1"] or row["Length #2"]`)
	is(t, column("t.csv", both, "Length #1", Options{}), "2:6")
	is(t, column("t.csv", both, "length#2", Options{}), "2:7")
	is(t, column("t.csv", "a,a,a #2\nx,y,z\n", "a #2", Options{}), "2:z")
}

func TestALineBreakInACellIsNoRow(t *testing.T) {
	const data = "\"Sites\nof 2031\"\nname,note\na,\"x\ny\"\n\nb,z\n"
	for _, headerRow := range []int{0, 2, 3} { // found, as a spreadsheet counts, and as an editor does
		is(t, column("t.csv", data, "name", Options{HeaderRow: headerRow}), "3:a 5:b")
	}
	parsed, _ := Parse("t.csv", []byte(data), Options{})
	is(t, fmt.Sprint(parsed.Range(&parsed.Rows[1]).Start.Line), "7")
}
