package table

import (
	"bytes"
	"regexp"
	"unicode/utf8"
)

// The limits on XML.
const (
	maxNesting    = 200
	maxAttributes = 100_000
)

// xmlSize measures the XML written to it, roughly, so that what would exhaust
// the memory is refused before it is decoded.
type xmlSize struct {
	tags, deepest  int
	mostAttributes int // of one tag
	mostInRow      int // the children of one element at the depth of a sheet's rows

	depth, attributes, inRow int
	previous                 byte
}

// rowDepth is that of <row> in <worksheet><sheetData>.
const rowDepth = 3

func (s *xmlSize) Write(data []byte) (int, error) {
	for _, b := range data {
		switch {
		case b == '<':
			s.tags++
			s.attributes = 0
		case b == '=':
			s.attributes++
			s.mostAttributes = max(s.mostAttributes, s.attributes)
		case s.previous == '<' && b == '/', s.previous == '/' && b == '>':
			s.depth = max(s.depth-1, 0)
		case s.previous == '<' && b != '?' && b != '!':
			s.open()
		}
		s.previous = b
	}
	return len(data), nil
}

func (s *xmlSize) open() {
	s.depth++
	s.deepest = max(s.deepest, s.depth)
	switch s.depth {
	case rowDepth:
		s.inRow = 0
	case rowDepth + 1:
		s.inRow++
		s.mostInRow = max(s.mostInRow, s.inRow)
	}
}

func (t *Table) checkAttributes(size *xmlSize) *Error {
	if size.mostAttributes > maxAttributes {
		return t.tooLarge(maxAttributes, "attributes in one tag")
	}
	return nil
}

var declaredEncoding = regexp.MustCompile(`^<\?xml[^>]*encoding\s*=\s*["']([\w-]+)`)

// decodeXML sets Source to an XML file's text, if that is within the limits.
func (t *Table) decodeXML(data []byte) *Error {
	encoding := t.options.Encoding
	if match := declaredEncoding.FindSubmatch(data[:min(len(data), 200)]); match != nil && encoding == "" &&
		!utf8.Valid(data) && !bytes.HasPrefix(bytes.ToLower(match[1]), []byte("utf")) {
		encoding = string(match[1])
	}
	if err := t.decode(data, encoding); err != nil {
		return err
	}
	var size xmlSize
	_, _ = size.Write(t.Source) // it cannot fail
	return t.checkAttributes(&size)
}
