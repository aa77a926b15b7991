package shapefile

import (
	"bytes"
	"errors"
	"strings"

	"github.com/spanform/spanform/config/internal/record"
)

const descriptorSize = 32 // of a field, and of the header before the first

// Attributes is a dBase table.
type Attributes struct {
	// Columns names the fields of text, numbers, dates and truth values, as
	// stored. Memos and binary fields are left out.
	Columns []string
	Count   int // of the records, deleted or not

	language   byte
	fields     []field // by column
	records    []byte
	recordSize int
}

type field struct {
	kind       byte
	start, end int // in a record
}

func openAttributes(data []byte) (*Attributes, error) {
	if len(data) < descriptorSize {
		return nil, record.ErrCut
	}
	count, start, size := int64(little.Uint32(data[4:])), int(little.Uint16(data[8:])), int(little.Uint16(data[10:]))
	switch {
	case start < descriptorSize || size == 0 || data[0]&7 == 4: // level 7 has another layout
		return nil, errors.New("it is not a dBase III table")
	case int64(start)+count*int64(size) > int64(len(data)):
		return nil, record.ErrCut
	}
	a := &Attributes{Count: int(count), language: data[29], records: data[start:], recordSize: size}
	at := 1 // after the mark of deletion
	for rest := data[descriptorSize:start]; len(rest) >= descriptorSize && rest[0] != '\r'; rest = rest[descriptorSize:] {
		name, _, _ := bytes.Cut(rest[:11], []byte{0})
		f := field{kind: rest[11], start: at, end: at + int(rest[16])}
		if at = f.end; at > size {
			return nil, errors.New("its fields are wider than its records")
		}
		if strings.IndexByte("CNFDL", f.kind) >= 0 {
			a.Columns, a.fields = append(a.Columns, string(name)), append(a.fields, f)
		}
	}
	return a, nil
}

// record returns nil for one that is deleted.
func (a *Attributes) record(i int) []byte {
	if row := a.records[i*a.recordSize:][:a.recordSize]; row[0] != '*' {
		return row
	}
	return nil
}

func (f field) in(row []byte) []byte {
	text, _, _ := bytes.Cut(row[f.start:f.end], []byte{0})
	return bytes.Trim(text, " ")
}

// readValues returns false for a record that is deleted.
func (a *Attributes) readValues(i int, values []record.Value) bool {
	row := a.record(i)
	if row == nil {
		return false
	}
	for column, f := range a.fields {
		values[column] = f.value(string(f.in(row)))
	}
	return true
}

func (f field) value(text string) record.Value {
	switch f.kind {
	case 'N', 'F':
		if strings.Trim(text, "*") == "" {
			return record.Value{}
		}
		if text = strings.Replace(text, ",", ".", 1); strings.Contains(text, ".") && !strings.ContainsAny(text, "eE") {
			if text = strings.TrimSuffix(strings.TrimRight(text, "0"), "."); text == "" || text == "-" {
				text = "0"
			}
		}
		return record.Value{Text: text, Number: true}
	case 'D':
		if strings.Trim(text, "0") == "" {
			return record.Value{}
		}
		if len(text) == len("20060102") && strings.Trim(text, "0123456789") == "" {
			text = text[:4] + "-" + text[4:6] + "-" + text[6:]
		}
	case 'L':
		switch text {
		case "T", "t", "Y", "y":
			text = "true"
		case "F", "f", "N", "n":
			text = "false"
		case "?":
			text = ""
		}
	}
	return record.Value{Text: text}
}

// Text is the names of the columns and all that their text fields hold, for
// guessing the encoding.
func (a *Attributes) Text() []byte {
	text := []byte(strings.Join(a.Columns, "\n"))
	for i := range a.Count {
		row := a.record(i)
		for _, f := range a.fields {
			if row != nil && f.kind == 'C' {
				text = append(append(text, '\n'), f.in(row)...)
			}
		}
	}
	return text
}
