package geopackage

import (
	"bytes"
	"encoding/binary"
	"errors"

	"github.com/spanform/spanform/config/internal/record"
)

// maxSchemaBytes bounds the definitions of the tables, views and triggers. SQLite
// parses them all before any query, into many times their size.
const maxSchemaBytes = 4 << 20

// Places in the header of an SQLite file.
const (
	pageSizeAt     = 16
	writeVersionAt = 18
	readVersionAt  = 19
	changeCountAt  = 24
	pageCountAt    = 28
	countValidAt   = 92
	headerSize     = 100
)

var big = binary.BigEndian

// UsesLog says whether changes to the file go first to a "-wal" file beside it.
func UsesLog(data []byte) bool { return len(data) > readVersionAt && data[readVersionAt] == 2 }

// withoutLog marks the data as having no log, which a database in memory cannot have.
func withoutLog(data []byte) []byte {
	if UsesLog(data) {
		data = bytes.Clone(data)
		data[writeVersionAt], data[readVersionAt] = 1, 1
	}
	return data
}

// checkPages refuses a file that is cut short, or whose schema is too large.
func checkPages(data []byte) error {
	if len(data) < headerSize {
		return record.ErrCut
	}
	size := int(big.Uint16(data[pageSizeAt:]))
	if size == 1 {
		size = 1 << 16
	}
	if size < 512 || size&(size-1) != 0 {
		return errors.New("its header gives no size of page")
	}
	countHolds := big.Uint32(data[changeCountAt:]) == big.Uint32(data[countValidAt:])
	if len(data)%size != 0 || countHolds && int64(big.Uint32(data[pageCountAt:])) > int64(len(data)/size) {
		return record.ErrCut
	}
	if schemaBytes(data, size) > maxSchemaBytes {
		return &record.TooLarge{Limit: maxSchemaBytes >> 20, What: "MB of table definitions"}
	}
	return nil
}

// schemaBytes adds up the rows in the tree of pages that starts at the first,
// until they pass the limit. It leaves any damage for SQLite to report.
func schemaBytes(data []byte, pageSize int) (total int) {
	const interior, leaf, leastCell = 5, 13, 16
	for pending := []uint32{1}; len(pending) > 0 && total <= maxSchemaBytes; pending = pending[1:] {
		if total += leastCell; pending[0] == 0 || int64(pending[0]) > int64(len(data)/pageSize) {
			continue
		}
		page := data[int(pending[0]-1)*pageSize:][:pageSize]
		header := page
		if pending[0] == 1 {
			header = page[headerSize:]
		}
		pointers := header[8:]
		if header[0] == interior {
			pending, pointers = append(pending, big.Uint32(pointers)), pointers[4:]
		} else if header[0] != leaf {
			continue
		}
		for i := range min(int(big.Uint16(header[3:])), len(pointers)/2) {
			cell := page[min(int(big.Uint16(pointers[2*i:])), pageSize-4):]
			if total += leastCell; header[0] == interior {
				pending = append(pending, big.Uint32(cell))
			} else {
				total += min(payloadSize(cell), maxSchemaBytes+1-min(total, maxSchemaBytes))
			}
		}
	}
	return total
}

// payloadSize reads the number that starts a cell, seven bits to a byte. One
// that needs more than four bytes is given as the largest that does not.
func payloadSize(cell []byte) (size int) {
	for _, b := range cell[:4] {
		if size = size<<7 | int(b&0x7f); b < 0x80 {
			return size
		}
	}
	return 1<<28 - 1
}
