// Package xlsx reads the cells of an Excel workbook as text. It stands in for
// excelize's reader, which ends a sheet without a word at broken XML, refuses
// the long sheet names that GDAL writes, and can tell a date from a number, or a
// result from a formula that has none, only by loading the whole sheet.
package xlsx

import (
	"archive/zip"
	"cmp"
	"fmt"
	"path"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
)

// The limits on what is kept in memory while the sheets are read.
const (
	maxSheets  = 10_000
	maxStrings = 8_000_000
	maxEntries = 1_000_000 // of any other list
)

// Book is an open workbook.
type Book struct {
	Sheets []Sheet

	parts   map[string]*zip.File // by partName
	strings []string
	formats []format // by style
	from1904,
	calculatesOnLoad bool
}

// Sheet is one tab of a workbook.
type Sheet struct {
	Name    string
	Visible bool
	part    string
}

func partName(name string) string {
	return path.Clean("/" + strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// Open reads all but the sheets of the archive, whose main part is workbook.
// The caller must have bounded the size of the parts.
func Open(archive *zip.Reader, workbook *zip.File) (*Book, error) {
	b := &Book{parts: make(map[string]*zip.File, len(archive.File))}
	for _, file := range archive.File {
		b.parts[partName(file.Name)] = file
	}
	folder, name := path.Split(partName(workbook.Name))
	byID, byType, err := b.readRelationships(folder, name)
	if err == nil {
		err = b.readSheetList(folder+name, byID)
	}
	if part := cmp.Or(byType["sharedStrings"], folder+"sharedstrings.xml"); err == nil && b.parts[part] != nil {
		err = b.readStrings(part)
	}
	if part := cmp.Or(byType["styles"], folder+"styles.xml"); err == nil && b.parts[part] != nil {
		err = b.readStyles(part)
	}
	return b, err
}

// readRelationships finds the parts that the workbook refers to.
func (b *Book) readRelationships(folder, name string) (byID, byType map[string]string, err error) {
	byID, byType = map[string]string{}, map[string]string{}
	err = b.walk(folder+"_rels/"+name+".rels", func(e *element) error {
		if e.name == "Relationship" {
			target := e.attribute("Target")
			if !strings.HasPrefix(target, "/") {
				target = folder + target
			}
			byID[e.attribute("Id")], byType[path.Base(e.attribute("Type"))] = partName(target), partName(target)
		}
		return record.Check(len(byID)+len(byType), maxEntries, "parts")
	})
	return byID, byType, err
}

func (b *Book) readSheetList(workbook string, parts map[string]string) error {
	taken := map[string]bool{}
	return b.walk(workbook, func(e *element) error {
		switch e.name {
		case "workbookPr":
			b.from1904 = b.from1904 || e.isTrue("date1904")
		case "calcPr":
			b.calculatesOnLoad = e.isTrue("fullCalcOnLoad")
		case "sheet":
			part := parts[e.attribute("id")]
			if taken[part] && part != "" {
				return fmt.Errorf("two sheets share the part %.80q", part)
			}
			taken[part] = true
			b.Sheets = append(b.Sheets, Sheet{e.attribute("name"), cmp.Or(e.attribute("state"), "visible") == "visible", part})
		}
		return record.Check(len(b.Sheets), maxSheets, "sheets")
	})
}

func (b *Book) readStrings(part string) error {
	var text []byte
	return b.walk(part, func(e *element) error {
		switch {
		case e.isText():
			text = append(text, e.text...)
		case e.name == "si":
			b.strings, text = append(b.strings, unescape(string(text))), text[:0]
		}
		return record.Check(len(b.strings), maxStrings, "shared strings")
	})
}

func (b *Book) readStyles(part string) error {
	custom := map[string]format{}
	var ids []string
	err := b.walk(part, func(e *element) error {
		switch {
		case e.name == "numFmt" && e.parent.name == "numFmts":
			custom[e.attribute("numFmtId")] = parseFormat(e.attribute("formatCode"))
		case e.name == "xf" && e.parent.name == "cellXfs":
			ids = append(ids, e.attribute("numFmtId"))
		}
		return record.Check(len(custom)+len(ids), maxEntries, "styles")
	})
	for _, id := range ids {
		f, defined := custom[id]
		if !defined {
			f = builtInFormat(id)
		}
		b.formats = append(b.formats, f)
	}
	return err
}
