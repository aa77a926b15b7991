// Package export writes a report to a file: as a map, a picture, geographic
// features or tables, by the file's extension.
//
// Call [Check] before any long work, and then [Write].
package export

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spanform/spanform/cmd/internal/export/page"
	"github.com/spanform/spanform/cmd/internal/export/picture"
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/cmd/internal/safefile"
)

type format struct {
	extension string
	write     func(io.Writer, *report.Report) error
	table     bool // a configuration can read it
}

var formats = []format{
	{".html", page.Write, false},
	{".svg", picture.Write, false},
	{".geojson", writeGeoJSON, true},
	{".kml", writeKML, true},
	{".gpkg", writeGeoPackage, true},
	{".csv", writeCSV, true},
	{".xlsx", writeWorkbook, true},
}

// Extensions lists the formats, each with its dot.
func Extensions() []string {
	var extensions []string
	for _, f := range formats {
		extensions = append(extensions, f.extension)
	}
	return extensions
}

// IsTable says whether path names a format that a configuration can also read.
func IsTable(path string) bool {
	f, err := formatOf(path)
	return err == nil && f.table
}

// Check says why an export to path would fail or do harm: it names no format,
// cannot be written, or is one of the inputs under any name.
func Check(path string, inputs []string) error {
	if _, err := formatOf(path); err != nil {
		return exportError(path, err)
	}
	return exportError(path, safefile.Check(path, inputs))
}

// Write exports r to path. If it fails, what was at path is untouched.
func Write(path string, r *report.Report) error {
	f, err := formatOf(path)
	if err != nil {
		return exportError(path, err)
	}
	var content bytes.Buffer
	if err := f.write(&content, r); err != nil {
		return exportError(path, err)
	}
	return exportError(path, safefile.Replace(path, &content))
}

func formatOf(path string) (format, error) {
	for _, f := range formats {
		if strings.EqualFold(filepath.Ext(path), f.extension) {
			return f, nil
		}
	}
	return format{}, fmt.Errorf("the name must end in one of %s", strings.Join(Extensions(), ", "))
}

func exportError(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot export to %q: %w", path, err)
}
