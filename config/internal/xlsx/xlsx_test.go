package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

const (
	sheets = `<workbookPr/><sheets><sheet name="a name of more than thirty-one characters" r:id="a"/></sheets>`
	shared = `<si><t>plain</t></si><si><r><t xml:space="preserve">rich </t></r><r><t>text_x000A__x005F_x0041_</t></r><rPh><t>said</t></rPh></si>`
	styles = `<numFmts><numFmt numFmtId="164" formatCode="[hh]:mm:ss"/></numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>` +
		`<cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs>`
	rows = `<sheetData><row r="2"><c r="B2" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>1.250</t></is></c><c><v>1.25</v></c><c s="1"/></row>` +
		`<row><c s="1"><v>2.03541666666667</v></c><c s="2"><v>45717</v></c><c t="b"><v>0</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="B2:AA3"/></mergeCells>`
)

// read words the first sheet of a workbook made of the given parts, or the first error.
func read(workbook, shared, styles, sheet string) string {
	var data bytes.Buffer
	writer := zip.NewWriter(&data)
	for _, part := range [][2]string{
		{"xl/workbook.xml", workbook}, {"xl/sharedStrings.xml", shared}, {"xl/styles.xml", styles}, {`xl\worksheets\Sheet1.xml`, sheet},
		{"xl/_rels/workbook.xml.rels", `<Relationship Id="a" Target="/xl/worksheets/sheet1.xml"/>`},
	} {
		file, _ := writer.CreateHeader(&zip.FileHeader{Name: part[0]})
		fmt.Fprint(file, "<part>", part[1], "</part>")
	}
	_ = writer.Close()
	archive, _ := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	book, err := Open(archive, archive.File[0])
	if err != nil || len(book.Sheets) == 0 {
		return fmt.Sprint(err)
	}
	var text strings.Builder
	last := 0
	notes, err := book.Read(book.Sheets[0], func(row int, cells []Cell) bool {
		if row <= last || len(cells) > maxColumns {
			panic("a row is out of order, or too wide")
		}
		last = row
		fmt.Fprintln(&text, row, cells[:min(len(cells), 10)])
		return true
	})
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(&text, notes)
}

func TestRead(t *testing.T) {
	const want = "2 [{ false} {plain false} {rich text\n_x0041_ false} {1.250 false} {1.25 true}]\n" +
		"3 [{48:51:00 false} {2025-03-01 false} {FALSE false} {#DIV/0! false}]\n {[[{2 1} {3 26}]] []}"
	if got := read(sheets, shared, styles, rows); got != want {
		t.Error(got)
	}
	if got := read(`<workbookPr date1904="1"/>`+sheets, shared, styles, rows); !strings.Contains(got, "2029-03-02") {
		t.Error(got)
	}
}

func TestFormulasAndDamage(t *testing.T) {
	const onLoad, zero = `<calcPr fullCalcOnLoad="1"/>`, `<c><f>A</f><v>0</v></c>`
	for _, test := range []struct{ calculation, cells, want string }{
		{"", `<c><f>A</f></c><c><f>A</f><v/></c><c t="str"><f>A</f></c>`, "{[] [{1 0} {1 1} {1 2}]}"},
		{"", `<c t="str"><f>A</f><v></v></c>` + zero, "{[] []}"},
		{onLoad, `<c><v>0</v></c>` + zero, "{[] [{1 1}]}"},
		{onLoad, zero + `<c><f>A</f><v>4</v></c>`, "{[] []}"},
		{"", `<c t="inlineStr"><is><t>AT&T</t></is></c>`, "syntax error"},
		{"", `<c r="A1" t="s"><v>2</v></c>`, `the text of cell "A1" is missing`},
		{"", `<c r="ZZZ1"><v>2</v></c>`, "16384 columns"},
		{"", `</row><row r="2000000">`, "1048576 rows"},
		{"", strings.Repeat("<a>", 300), "200 levels"},
		{"", "<c" + strings.Repeat(` b=""`, 100_001), "100000 attributes"},
	} {
		if got := read(sheets+test.calculation, shared, styles, "<sheetData><row>"+test.cells+"</row></sheetData>"); !strings.Contains(got, test.want) {
			t.Errorf("%.80s: got %s, want %s", test.cells, got, test.want)
		}
	}
}

func TestFormats(t *testing.T) {
	for _, test := range [][3]string{
		{"General", "1.5", "1.5"}, {`0.00 "days"`, "1.5", "1.5"}, {`#,##0\ \k\m;[Red]-#,##0`, "2", "2"}, {"0.0 Mbps", "2", "2"}, {`General" m"`, "2", "2"},
		{"[$-F800]dddd, mmmm dd, yyyy", "45717.6", "2025-03-01"}, {"mmm", "1", "1900-01-01"}, {"d/m/yy h:mm AM/PM", "45717.5", "2025-03-01 12:00:00"},
		{"h:mm", "0.0979166666666667", "2:21:00"}, {`[h]"°"mm"'"ss.00\"`, "-2.855167824074074", "-68:31:26.5"}, {"mm:ss.0", "0.033929398148", "48:51.5"},
		{"yyyy", "1e300", "1e300"}, {"000", "7", "007"}, {"000", "7.5", "7.5"}, {`"TRUE";"TRUE";"FALSE"`, "1", "TRUE"},
	} {
		if got := parseFormat(test[0]).cell(test[1], false).Text; got != test[2] {
			t.Errorf("%s in %s: got %s, want %s", test[1], test[0], got, test[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sheets, shared, styles, rows)
	f.Add(sheets+`<calcPr fullCalcOnLoad="1"/>`, "", "", `<sheetData><row><c><f>A</f><v>0</v></c><c t="d"><v>2024-01-01T00:00:00</v></c></row></sheetData>`)
	f.Fuzz(func(_ *testing.T, workbook, shared, styles, sheet string) { read(workbook, shared, styles, sheet) })
}
