package table

import (
	"bytes"
	"regexp"
	"unicode/utf8"

	"github.com/spanform/spanform/config/internal/record"
)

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
	if _, err := new(record.XMLGuard).Write(t.Source); err != nil {
		return t.unreadable(t.Name, err)
	}
	return nil
}
