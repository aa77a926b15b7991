// Package table reads rows of text cells under a header from delimited text,
// Excel workbooks and the formats of GIS programs, as people really save them.
// Start with [Parse].
package table

import (
	"bytes"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spanform/spanform/config/internal/geopackage"
	"github.com/spanform/spanform/config/internal/osmfile"
	"github.com/spanform/spanform/config/internal/shapefile"
	"github.com/spanform/spanform/internal/spell"
)

// The limits on one table.
const (
	MaxBytes    = 128 << 20
	maxUnzipped = 256 << 20
	maxRows     = 2_500_000
	maxColumns  = 16_384
	maxCells    = 20_000_000
	maxVertices = 10_000_000
)

// Options settles what a file leaves open. The zero value detects everything.
type Options struct {
	Sheet     string
	Layer     string
	Decimal   string // "." or ","
	Encoding  string
	Delimiter string
	HeaderRow int // from 1
	// Areas reads an area as a point inside it.
	Areas bool
	// CRS is the user's own word on the coordinate system. It replaces the file's.
	CRS string
	// HasDefaultCRS says that the caller has a system for x and y that have no
	// other, so that a file that declares none for them needs no warning.
	HasDefaultCRS bool
	// ReadFile reads a file that goes with the table, such as a shapefile's
	// .dbf, by the table's name with another ending. Its error for a file that
	// is not there is [io/fs.ErrNotExist]. If it is nil, no such file is there.
	ReadFile func(name string, limit int) ([]byte, error)

	// Roles and Columns are what the caller will look for. They help to find
	// the sheet, the delimiter and the header. With the role From, the rows of a
	// GIS format are its lines and not its points.
	Roles   []Role
	Columns []string
	// Streets says that the lines are wanted as streets, not as links.
	Streets bool
	// Extracts, if it is not nil, saves decoding a file again for another table.
	Extracts Extracts
	// Flags words advice for a command line instead of a block.
	Flags bool
}

// Table is a file's rows, without its header, titles and empty rows.
type Table struct {
	Name    string   // of the file, for messages
	Columns []string // as written but trimmed; may be empty or repeated
	Rows    []Row
	// Source is the text that ranges point into.
	Source []byte
	// Warnings holds what was guessed or skipped.
	Warnings []*Error

	options   Options
	sheet     string
	layer     string
	noun      string // what the format calls a row
	delimiter rune   // zero unless the file is delimited text
	listed    bool   // Source is a listing of the rows, as the file is not text
	header    Row
	cells     int
	numbers   numberFormat
	index     map[string][]int // columns by their folded name

	spatial            bool // the format has geometry, and the first two columns hold a point
	tagged             bool // the columns are OpenStreetMap's tags
	crs, crsDefinition string
	wkt                *wktCells // once asked for

	uncalculated map[int][]int32          // the rows of such formulas, by column
	unfiltered   bool                     // see DisallowWhere
	hemispheres  map[int]hemisphereSource // by column, once asked for
}

// Row is one record.
type Row struct {
	Number int // from 1, as a spreadsheet shows it, or of the feature or placemark
	line   int // in Source
	offset int // in Source
	cells  []string

	geometry *geometry // kept for links only
	tags     *[]tag    // the cells past the end of cells
}

// Cell is the trimmed text in a column.
func (r *Row) Cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	if r.tags != nil {
		for _, tag := range *r.tags {
			if tag.column == column {
				return tag.text
			}
		}
	}
	return ""
}

// Error is a fault in a file, worded for its owner.
type Error struct {
	Summary, Detail string
}

func (e *Error) Error() string { return e.Summary + ": " + e.Detail }

func errorf(summary, format string, args ...any) *Error {
	return &Error{summary, fmt.Sprintf(format, args...)}
}

func (t *Table) warnf(summary, format string, args ...any) {
	t.Warnings = append(t.Warnings, errorf(summary, format, args...))
}

// Parse reads the data of the named file. The content decides the format where
// it can, and the name's extension elsewhere.
func Parse(name string, data []byte, options Options) (*Table, *Error) {
	t := &Table{Name: name, options: options, noun: "row"}
	if err := t.checkOptions(); err != nil {
		return nil, err
	}
	if err := t.parse(data); err != nil {
		return nil, err
	}
	if options.Sheet != "" && t.sheet == "" {
		return nil, errorf("Unknown sheet", "%q is not a workbook, so it has no sheets. Remove %s.", name, t.setting("sheet", options.Sheet))
	}
	if options.Layer != "" && t.layer == "" {
		return nil, t.unknownLayer(nil)
	}
	t.indexColumns()
	return t, nil
}

func (t *Table) parse(data []byte) *Error {
	extension := strings.ToLower(filepath.Ext(t.Name))
	switch {
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		return errorf("Unsupported file format", "%q is in Excel's old binary format (.xls), or has a password. Open it in Excel or "+
			"LibreOffice, choose File > Save As, and save it as an Excel Workbook (.xlsx) with no password, or as CSV.", t.Name)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")):
		return t.parseArchive(data)
	case geopackage.Is(data):
		return t.parseGeoPackage(data)
	case osmfile.IsPBF(data):
		return t.parsePBF(data)
	case extension == ".shx" || extension == ".dbf" && bytes.IndexByte(data, 0) >= 0:
		return errorf("Unsupported file format", "%q is one part of a shapefile. Name the file that ends in .shp instead.", t.Name)
	case shapefile.Is(data):
		return t.parseLooseShapefile(data)
	case bytes.HasPrefix(data, []byte("version https://git-lfs.")):
		return errorf("Unreadable table", "%q is only a pointer to a file in Git LFS. Fetch the file with `git lfs pull`.", t.Name)
	case bytes.HasPrefix(data, []byte("\x1f\x8b")) || bytes.HasPrefix(data, []byte("BZh91AY")):
		return errorf("Unsupported file format", "%q is compressed with gzip or bzip2. Unpack it first.", t.Name)
	case slices.Contains([]string{".xlsx", ".kmz", ".gpkg", ".shp", ".pbf"}, extension):
		return errorf("Unreadable table", "%q is not a real %s file. Save it again, or give it the extension of its format.", t.Name, extension)
	case extension == ".kml":
		return t.parseKML(data)
	case extension == ".osm":
		return t.parseOSMText(data)
	}
	if err := t.decode(data, t.options.Encoding); err != nil {
		return err
	}
	switch start := bytes.TrimSpace(t.Source); {
	case len(start) == 0:
		return t.empty()
	case extension == ".geojson" || extension == ".json":
		return t.parseGeoJSON()
	case start[0] == '<' && bytes.Contains(start[:min(len(start), 500)], []byte("<osm ")):
		return t.parseOSMText(data)
	case bytes.HasPrefix(start, []byte("<?xml")) || bytes.HasPrefix(bytes.ToLower(start[:min(len(start), 5)]), []byte("<html")):
		return t.unsupported()
	}
	return t.parseDelimited()
}

func (t *Table) checkOptions() *Error {
	o := &t.options
	if o.Delimiter == `\t` || strings.EqualFold(o.Delimiter, "tab") {
		o.Delimiter = "\t"
	}
	switch {
	case o.Decimal != "" && o.Decimal != "." && o.Decimal != ",":
		return errorf("Invalid decimal mark", `The decimal mark must be "." or ",", not %s.`, spell.Quote(o.Decimal))
	case len([]rune(o.Delimiter)) > 1 || strings.ContainsAny(o.Delimiter, "\"\r\n"):
		return errorf("Invalid delimiter", `The delimiter must be one character, such as ";" or "\t", not %s.`, spell.Quote(o.Delimiter))
	case o.HeaderRow < 0:
		return errorf("Invalid header row", "Rows are numbered from 1.")
	}
	return nil
}

func (t *Table) empty() *Error {
	return errorf("Empty table", "%s is empty. It needs a header that names the columns, and rows below it.", t.Title())
}

func (t *Table) unsupported() *Error {
	return errorf("Unsupported file format", "%q is not in a format that can be read. %s", t.Name, formatsAdvice)
}

const formatsAdvice = "Save it as CSV, TSV, .xlsx, GeoPackage, shapefile, GeoJSON or KML."

// add appends a row unless it is empty. Its cells must be trimmed.
func (t *Table) add(row Row) *Error {
	t.cells += len(row.cells)
	switch {
	case len(row.cells) > maxColumns:
		return t.tooLarge(maxColumns, "columns")
	case t.cells > maxCells:
		return t.tooLarge(maxCells, "cells")
	case len(t.Rows) > maxRows:
		return t.tooLarge(maxRows, t.noun+"s")
	case row.Width() > 0, row.geometry != nil && (row.geometry.lines || row.geometry.areas || row.geometry.fault != nil):
		t.Rows = append(t.Rows, row)
	}
	return nil
}

func (t *Table) tooLarge(limit int, what string) *Error {
	return errorf("Table too large", "%s has more than the limit of %s %s. Remove what the network does not need.", t.Title(), spell.Count(limit), what)
}

// Width is the number of cells up to the last that is not blank.
func (r *Row) Width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

// Trim removes white space, and the invisible characters that pasting leaves,
// from both ends.
func Trim(text string) string {
	if n := len(text); n == 0 || text[0] > ' ' && text[0] < 0x80 && text[n-1] > ' ' && text[n-1] < 0x80 {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' || r == '\u2060' || r == '\u200e' || r == '\u200f'
	})
}
