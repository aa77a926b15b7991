package export

import (
	"archive/zip"
	"bytes"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"
	"github.com/xuri/excelize/v2"

	"github.com/spanform/spanform/cmd/internal/report"
)

// cellStyles holds how each cellStyle looks. The number formats 49, 4 and 10 are
// built in: text, which stays text when edited, "#,##0.00" and "0.00%".
var cellStyles = [...]excelize.Style{
	textStyle: {NumFmt: 49},
	headerStyle: {
		Font: &excelize.Font{Bold: true},
		Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"E3E8EF"}},
	},
	plainStyle: {},
	kmStyle:    {CustomNumFmt: new("#,##0.000")},
	moneyStyle: {NumFmt: 4},
	shareStyle: {NumFmt: 10},
}

// writeWorkbook writes the sheets as xlsx. It opens at the one that leads, or else
// at the first that has rows.
func writeWorkbook(w io.Writer, r *report.Report) error {
	book := excelize.NewFile()
	defer book.Close()
	if err := book.SetDocProps(&excelize.DocProperties{Creator: "spanform"}); err != nil {
		return err
	}
	styles := make([]int, len(cellStyles))
	for i, style := range cellStyles {
		var err error
		if styles[i], err = book.NewStyle(&style); err != nil {
			return err
		}
	}
	sheets := sheetsOf(r)
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets[1:] {
		if _, err := book.NewSheet(s.name); err != nil {
			return err
		}
	}
	opening := slices.IndexFunc(sheets, func(s sheet) bool { return s.leads })
	if opening < 0 {
		opening = slices.IndexFunc(sheets, func(s sheet) bool { return len(s.rows) > 0 })
	}
	book.SetActiveSheet(opening)
	for _, s := range sheets {
		if err := writeSheet(book, s, styles); err != nil {
			return err
		}
	}
	archive, err := book.WriteToBuffer()
	if err != nil {
		return err
	}
	return copySorted(w, archive.Bytes())
}

func writeSheet(book *excelize.File, s sheet, styles []int) error {
	stream, err := book.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	if err := stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}); err != nil {
		return err
	}
	// excelize lists each new column first, and Excel wants them in order.
	for i, width := range slices.Backward(columnWidths(s)) {
		if err := stream.SetColWidth(i+1, i+1, float64(width)); err != nil {
			return err
		}
	}
	header := make([]cell, len(s.headers))
	for i, text := range s.headers {
		header[i] = cell{text: text, style: headerStyle}
	}
	for i, row := range slices.Concat([][]cell{header}, s.rows) {
		values := make([]any, len(row))
		for j, c := range row {
			switch {
			case c.text != "":
				values[j] = excelize.Cell{StyleID: styles[c.style], Value: c.text}
			case c.style != textStyle:
				values[j] = excelize.Cell{StyleID: styles[c.style], Value: c.number}
			}
		}
		if err := stream.SetRow("A"+strconv.Itoa(i+1), values); err != nil {
			return err
		}
	}
	return stream.Flush()
}

// columnWidths fits each column to its widest cell, in characters.
func columnWidths(s sheet) []int {
	const padding, widest = 3, 50
	measure := runewidth.Condition{} // the default depends on the locale
	widths := make([]int, len(s.headers))
	for i, header := range s.headers {
		widths[i] = len(header) + padding
	}
	for _, row := range s.rows {
		for i, c := range row {
			width := measure.StringWidth(c.text)
			if c.style != textStyle {
				width = len(strconv.Itoa(int(c.number)))*4/3 + len(".000")
			}
			widths[i] = max(widths[i], min(widest, width+padding))
		}
	}
	return widths
}

// copySorted copies a zip archive with its files in order of name. excelize
// writes streamed sheets in map order, which would make no two exports alike.
func copySorted(w io.Writer, archive []byte) error {
	source, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		return err
	}
	slices.SortFunc(source.File, func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) })
	sorted := zip.NewWriter(w)
	for _, file := range source.File {
		if err := sorted.Copy(file); err != nil {
			return err
		}
	}
	return sorted.Close()
}
