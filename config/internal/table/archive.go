package table

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"

	"github.com/spanform/spanform/config/internal/spell"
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

// checkParts bounds what excelize will build from a workbook's XML: it decodes
// every part but the sheets whole, into large structs.
func (t *Table) checkParts(archive *zip.Reader) *Error {
	for _, file := range archive.File {
		name := strings.ToLower(file.Name)
		limit := 1_000_000
		switch {
		case strings.Contains(name, "worksheets/") && !strings.HasSuffix(name, ".rels"):
			limit = 30_000_000
		case strings.Contains(name, "sharedstrings"):
			limit = 8_000_000
		case !strings.Contains(name, "styles") && !strings.Contains(name, "workbook") && !strings.Contains(name, "theme") &&
			!strings.Contains(name, "content_types") && !strings.Contains(name, "calcchain") && !strings.HasSuffix(name, ".rels"):
			continue
		case strings.Contains(name, "calcchain"):
			limit = 4_000_000
		}
		var tags tagCounter
		if err := unzip(&tags, file); err != nil {
			return t.damaged(err)
		}
		if tags.count > limit {
			return t.tooLarge(limit, "XML tags in its part "+spell.Quote(file.Name))
		}
		if tags.deepest > maxNesting {
			return t.tooLarge(maxNesting, "levels of nesting")
		}
	}
	return nil
}

// tagCounter measures the XML written to it, roughly.
type tagCounter struct {
	count, depth, deepest int
	previous              byte
}

func (c *tagCounter) Write(data []byte) (int, error) {
	for _, b := range data {
		switch {
		case b == '<':
			c.count++
		case c.previous == '<' && b == '/', c.previous == '/' && b == '>':
			c.depth = max(c.depth-1, 0)
		case c.previous == '<' && b != '?' && b != '!':
			c.depth++
			c.deepest = max(c.deepest, c.depth)
		}
		c.previous = b
	}
	return len(data), nil
}

func (t *Table) damaged(cause any) *Error {
	return errorf("Unreadable table", "%q is damaged (%v). Open it and save it again.", t.Name, cause)
}
