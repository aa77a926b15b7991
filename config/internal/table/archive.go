package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"path"
	"strings"

	"github.com/spanform/spanform/config/internal/gis"
	"github.com/spanform/spanform/internal/spell"
)

// parseArchive reads a workbook, a KMZ file, or a zipped shapefile or GeoPackage.
func (t *Table) parseArchive(data []byte) *Error {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if errors.Is(err, zip.ErrFormat) { // the list of files comes last
		return errorf("Unreadable table", "%q is damaged or cut short, as by a download that did not finish. Copy or save it again.", t.Name)
	} else if err != nil {
		return t.damaged(err)
	}
	var size uint64
	for _, file := range archive.File { // archive/zip holds each file to its stated size
		if size += min(file.UncompressedSize64, maxUnzipped+1); size > maxUnzipped {
			return t.tooLarge(maxUnzipped>>20, "MB when unzipped")
		}
	}
	workbooks, documents, shapefiles, packages := ending(archive, "workbook.xml"), ending(archive, ".kml"), ending(archive, ".shp"), ending(archive, ".gpkg")
	switch {
	case len(workbooks) > 0:
		if err := t.checkParts(archive); err != nil {
			return err
		}
		return t.parseWorkbook(data)
	case len(shapefiles) > 0 && (len(documents) == 0 || t.options.Layer != ""):
		return t.parseZippedShapefile(archive, shapefiles)
	case len(documents) > 0:
		return t.parseKMZ(documents)
	case len(packages) == 1:
		content, err := unzipped(packages[0], MaxBytes)
		if err != nil {
			return t.unreadable(t.Name, err)
		}
		return t.parseGeoPackage(content)
	}
	return errorf("Unsupported file format", "%q is an archive, but not of a workbook, KML, shapefiles or one GeoPackage. Unzip it, and name the file to read. %s", t.Name, formatsAdvice)
}

// ending lists the files whose names end so, without the doubles that macOS adds.
func ending(archive *zip.Reader, suffix string) []*zip.File {
	var files []*zip.File
	for _, file := range archive.File {
		if name := file.Name; len(name) >= len(suffix) && strings.EqualFold(name[len(name)-len(suffix):], suffix) && !strings.HasPrefix(path.Base(name), "._") {
			files = append(files, file)
		}
	}
	return files
}

// unzipped returns the content of a file, which is not nil even if it is empty.
func unzipped(file *zip.File, limit int) ([]byte, error) {
	if file.UncompressedSize64 > uint64(limit) {
		return nil, &gis.TooLarge{Limit: limit >> 20, What: "MB in one unzipped file"}
	}
	content := bytes.NewBuffer(make([]byte, 0, min(file.UncompressedSize64, 1000*file.CompressedSize64)+bytes.MinRead))
	err := unzip(content, file)
	return content.Bytes(), err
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
	return errorf("Unreadable table", "%q is damaged (%s). Open it and save it again.", t.Name, printable(fmt.Sprint(cause)))
}
