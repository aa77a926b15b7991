package table

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"

	"github.com/spanform/spanform/internal/spell"
)

// parseArchive reads a workbook or a KMZ file.
func (t *Table) parseArchive(data []byte) *Error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return t.damaged(err)
	}
	var size uint64
	for _, file := range archive.File { // archive/zip holds each file to its stated size
		if size += min(file.UncompressedSize64, maxUnzipped+1); size > maxUnzipped {
			return t.tooLarge(maxUnzipped>>20, "MB when unzipped")
		}
	}
	for _, file := range archive.File {
		switch name := strings.ToLower(file.Name); {
		case strings.HasSuffix(name, "workbook.xml"):
			if err := t.checkParts(archive); err != nil {
				return err
			}
			return t.parseWorkbook(data)
		case strings.HasSuffix(name, ".kml"):
			if file.UncompressedSize64 > MaxBytes {
				return t.tooLarge(MaxBytes>>20, "MB of KML")
			}
			var content bytes.Buffer
			if err := unzip(&content, file); err != nil {
				return t.damaged(err)
			}
			return t.parseKML(content.Bytes())
		}
	}
	return t.unsupported()
}

func unzip(to io.Writer, file *zip.File) error {
	reader, err := file.Open()
	if err != nil {
		return err
	}
	defer reader.Close()
	_, err = io.Copy(to, reader)
	return err
}

// tagLimits bounds the XML tags in the parts of a workbook, by a word in their
// names. Excelize decodes all but the sheets whole, into large structs.
var tagLimits = []struct {
	word  string
	limit int
}{
	{".rels", 1_000_000}, {"worksheets/", 30_000_000}, {"sharedstrings", 8_000_000}, {"calcchain", 4_000_000},
	{"styles", 1_000_000}, {"workbook", 1_000_000}, {"theme", 1_000_000}, {"content_types", 1_000_000},
}

func (t *Table) checkParts(archive *zip.Reader) *Error {
	for _, file := range archive.File {
		for _, part := range tagLimits {
			if !strings.Contains(strings.ToLower(file.Name), part.word) {
				continue
			}
			var size xmlSize
			if err := unzip(&size, file); err != nil {
				return t.damaged(err)
			}
			if size.tags > part.limit {
				return t.tooLarge(part.limit, "XML tags in its part "+spell.Quote(file.Name))
			}
			if size.deepest > maxNesting {
				return t.tooLarge(maxNesting, "levels of nesting")
			}
			if part.word == "worksheets/" && size.mostInRow > maxColumns {
				return t.tooLarge(maxColumns, "columns")
			}
			if err := t.checkAttributes(&size); err != nil {
				return err
			}
			break
		}
	}
	return nil
}

func (t *Table) damaged(cause any) *Error {
	return errorf("Unreadable table", "%q is damaged (%v). Open it and save it again.", t.Name, cause)
}
