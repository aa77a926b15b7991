package xlsx

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/spanform/spanform/config/internal/record"
)

// element is an XML element that has been read to its end.
type element struct {
	name       string
	attributes []xml.Attr
	text       []byte   // since its last child
	parent     *element // still open; the root's has no name
}

func (e *element) attribute(name string) string {
	for _, attribute := range e.attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

func (e *element) isTrue(name string) bool {
	value := e.attribute(name)
	return value == "1" || value == "true"
}

// isText says whether the element is a run of a string, and not of its pronunciation.
func (e *element) isText() bool { return e.name == "t" && e.parent.name != "rPh" }

// walk visits each element of a part as it closes, and so children before their
// parent. An element is valid only during its visit.
func (b *Book) walk(part string, visit func(*element) error) error {
	file := b.parts[part]
	if file == nil {
		return fmt.Errorf("its part %.80q is missing", part)
	}
	reader, err := file.Open()
	if err != nil {
		return err
	}
	defer reader.Close()
	decoder := xml.NewDecoder(io.TeeReader(reader, new(record.XMLGuard)))
	decoder.CharsetReader = decodeCharset
	var open [record.MaxNesting + 1]element
	var text []byte
	for depth := 0; ; {
		token, err := decoder.Token()
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth > record.MaxNesting {
				return record.Check(depth, record.MaxNesting, "levels of nesting")
			}
			open[depth], text = element{name: token.Name.Local, attributes: token.Attr, parent: &open[depth-1]}, text[:0]
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			open[depth].text = text
			err = visit(&open[depth])
			depth, text = depth-1, text[:0]
		}
		switch {
		case errors.Is(err, io.EOF) && open[1].name == "":
			return fmt.Errorf("its part %.80q is empty", part)
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		}
	}
}

func decodeCharset(name string, input io.Reader) (io.Reader, error) {
	encoding, err := htmlindex.Get(name)
	if err != nil {
		return nil, err
	}
	return encoding.NewDecoder().Reader(input), nil
}

var escapes = regexp.MustCompile(`(?:_x[0-9a-fA-F]{4}_)+`)

// unescape reads the _x000D_ by which a workbook holds what XML cannot.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapes.ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
