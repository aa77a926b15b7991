// Package shapefile reads ESRI shapefiles from memory: the shapes of a .shp,
// through its .shx if there is one, and the attributes of its .dbf.
package shapefile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/spanform/spanform/config/internal/record"
	"github.com/spanform/spanform/config/internal/shape"
)

const (
	headerSize       = 100 // of a .shp and a .shx
	recordHeaderSize = 8   // and the size of an entry in a .shx
)

var (
	big    = binary.BigEndian
	little = binary.LittleEndian
)

// Is says whether data starts as a .shp or a .shx does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte{0, 0, 0x27, 0x0a}) }

// Error is a fault in one of the files.
type Error struct {
	Extension string // in lower case, with its point
	Err       error
}

func (e *Error) Error() string { return e.Extension + ": " + e.Err.Error() }
func (e *Error) Unwrap() error { return e.Err }

// File is a shapefile whose parts agree on the number of records.
type File struct {
	*Attributes
	shp, shx []byte // without their headers' padding; shx may be nil
}

// Open checks the headers of the files. The index may be nil.
func Open(shp, shx, dbf []byte) (*File, error) {
	var f File
	var err error
	if f.shp, err = stated(shp); err != nil {
		return nil, &Error{".shp", err}
	}
	if f.Attributes, err = openAttributes(dbf); err != nil {
		return nil, &Error{".dbf", err}
	}
	count := 0
	if shx != nil {
		if f.shx, err = stated(shx); err != nil {
			return nil, &Error{".shx", err}
		}
		count = (len(f.shx) - headerSize) / recordHeaderSize
	}
	for at := int64(headerSize); shx == nil && at < int64(len(f.shp)); count++ {
		content, whole := f.recordAt(at)
		if !whole || int64(big.Uint32(f.shp[at:])) != int64(count)+1 {
			return nil, &Error{".shp", fmt.Errorf("record %d is out of place, and there is no .shx to find it by", count+1)}
		}
		at += recordHeaderSize + int64(len(content))
	}
	if count != f.Count {
		return nil, &Error{".dbf", fmt.Errorf("it has %d records for %d shapes", f.Count, count)}
	}
	return &f, nil
}

// stated cuts a file to the length in its header.
func stated(data []byte) ([]byte, error) {
	switch {
	case len(data) >= 4 && !Is(data):
		return nil, errors.New("it does not start as a shapefile does")
	case len(data) < headerSize || words(data[24:]) > int64(len(data)):
		return nil, record.ErrCut
	case words(data[24:]) < headerSize:
		return nil, errors.New("its header gives no length")
	}
	return data[:words(data[24:])], nil
}

// words reads a length or an offset, which counts pairs of bytes.
func words(data []byte) int64 { return 2 * int64(big.Uint32(data)) }

func (f *File) recordAt(at int64) (content []byte, whole bool) {
	start, size := at+recordHeaderSize, int64(len(f.shp))
	if at < headerSize || start > size || start+words(f.shp[at+4:]) > size {
		return nil, false
	}
	return f.shp[start : start+words(f.shp[at+4:])], true
}

// Kind is that of the file's shapes, going by the header of its .shp.
func Kind(shp []byte) shape.Kind {
	if len(shp) < headerSize {
		return shape.None
	}
	return layouts[little.Uint32(shp[32:])].kind
}

// Read calls visit with each record that is not deleted, numbered from 1, until
// it returns false. Text is as stored, in the file's encoding. The values are
// overwritten by the next call.
func (f *File) Read(visit func(number int, feature record.Feature) bool) error {
	values := make([]record.Value, len(f.Columns))
	at, unread := int64(headerSize), len(f.shp)
	for i := range f.Count {
		if f.shx != nil { // an editor moves a record that grows to the end
			at = words(f.shx[headerSize+i*recordHeaderSize:])
		}
		content, whole := f.recordAt(at)
		if unread -= len(content); !whole || unread < 0 {
			return &Error{".shp", fmt.Errorf("record %d is not where the .shx says", i+1)}
		}
		at += recordHeaderSize + int64(len(content))
		if !f.readValues(i, values) {
			continue
		}
		s, fault := parseShape(content)
		if !visit(i+1, record.Feature{Shape: s, Fault: fault, Values: values}) {
			break
		}
	}
	return nil
}
