package table

import (
	"archive/zip"
	"bytes"
	"errors"
	"path"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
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
		return t.parseWorkbook(archive, workbooks[0])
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
		return nil, &record.TooLarge{Limit: limit >> 20, What: "MB in one unzipped file"}
	}
	content := bytes.NewBuffer(make([]byte, 0, min(file.UncompressedSize64, 1<<20)+bytes.MinRead))
	reader, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	_, err = content.ReadFrom(reader)
	return content.Bytes(), err
}

func (t *Table) damaged(cause error) *Error {
	return errorf("Unreadable table", "%q is damaged (%s). Open it and save it again.", t.Name, printable(cause.Error()))
}
