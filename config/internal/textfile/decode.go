package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary means that the data is not text in any encoding.
var ErrBinary = errors.New("it is not a text file")

const byteOrderMark = "\ufeff"

// Decode converts data to UTF-8 without a byte-order mark. A mark decides the
// encoding, else the name does, if there is one. Otherwise the data is UTF-8 or
// UTF-16 if it can be, else Windows-1252 if that is plausible; guessedLine is
// then the first line that the guess affects.
func Decode(data []byte, name string) (text []byte, guessedLine int, err error) {
	chosen := marked(data)
	if name != "" {
		named, err := lookUp(name)
		if err != nil {
			return nil, 0, err
		}
		if chosen == nil {
			chosen = named
		}
	}
	if chosen == nil {
		chosen = unmarkedUTF16(data)
	}
	if chosen != nil && chosen != unicode.UTF8 {
		if data, err = chosen.NewDecoder().Bytes(data); err != nil {
			return nil, 0, fmt.Errorf("its text cannot be decoded: %w", err)
		}
	}
	data = bytes.TrimRight(bytes.TrimLeft(data, byteOrderMark), "\x00\x1a") // some programs pad or mark the end
	data = withoutMacLineEnds(data)
	switch {
	case bytes.IndexByte(data, 0) >= 0:
		return nil, 0, ErrBinary
	case utf8.Valid(data):
		return data, 0, nil
	}
	line, western := surveyInvalid(data)
	if chosen != nil || !western {
		return nil, 0, fmt.Errorf("line %d is not valid UTF-8", line)
	}
	text, err = charmap.Windows1252.NewDecoder().Bytes(data)
	return text, line, err
}

// withoutMacLineEnds puts line feeds for the carriage returns with which Excel
// for Mac ends lines, if most lines end so. It has line feeds inside cells too.
func withoutMacLineEnds(data []byte) []byte {
	cr, lf := []byte("\r"), []byte("\n")
	returns, feeds := bytes.Count(data, cr), bytes.Count(data, lf)
	if returns <= feeds || returns-bytes.Count(data, []byte("\r\n"))-bytes.Count(data, []byte("\r\r\n")) <= feeds {
		return data
	}
	return bytes.ReplaceAll(bytes.ReplaceAll(data, []byte("\r\n"), lf), cr, lf)
}

func lookUp(name string) (encoding.Encoding, error) {
	if found, err := htmlindex.Get(name); err == nil {
		return found, nil
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", "")} {
		if found, err := ianaindex.IANA.Encoding(spelling); err == nil && found != nil {
			return found, nil
		}
	}
	return nil, fmt.Errorf("no encoding is named %q", name)
}

func marked(data []byte) encoding.Encoding {
	switch start := string(data[:min(len(data), 4)]); {
	case strings.HasPrefix(start, byteOrderMark):
		return unicode.UTF8
	case start == "\xff\xfe\x00\x00" || start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(start, "\xff\xfe") || strings.HasPrefix(start, "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// unmarkedUTF16 recognises UTF-16 by the zero bytes of its ASCII characters.
func unmarkedUTF16(data []byte) encoding.Encoding {
	sample := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch many := len(sample) / 8; {
	case zeros[1] > many && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > many && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// surveyInvalid finds the first line that is not UTF-8, and says whether the
// data could be Western European text. It could not if much of it is UTF-8, if
// it has the long runs of high bytes that other scripts give, or if it has
// bytes that Windows-1252 leaves undefined.
func surveyInvalid(data []byte) (line int, western bool) {
	first, valid, invalid, run, odd := -1, 0, 0, 0, false
	for at := 0; at < len(data); {
		r, size := utf8.DecodeRune(data[at:])
		switch {
		case r < utf8.RuneSelf:
			run = 0
		case size > 1:
			valid++
			run += size
		default:
			if first < 0 {
				first = at
			}
			invalid++
			run++
			odd = odd || charmap.Windows1252.DecodeByte(data[at]) == utf8.RuneError
		}
		odd = odd || run >= 5
		at += size
	}
	return 1 + bytes.Count(data[:first], []byte("\n")), !odd && valid*10 < invalid
}
