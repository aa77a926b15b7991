package textfile

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
)

// Converter turns one field of a binary file into UTF-8, and says whether it
// was valid. It drops a last character that the field's width has cut in two.
type Converter func(field string) (text string, valid bool)

// ConverterFrom returns the Converter for the named encoding.
func ConverterFrom(name string) (Converter, error) {
	found, err := lookUp(name)
	if err != nil {
		return nil, err
	}
	if found == unicode.UTF8 {
		return withoutCutCharacter, nil
	}
	decoder := found.NewDecoder()
	return func(field string) (string, bool) {
		if isASCII(field) {
			return field, true
		}
		text, err := decoder.String(field)
		text = strings.TrimSuffix(text, "\ufffd")
		return text, err == nil && !strings.Contains(text, "\ufffd")
	}, nil
}

// withoutCutCharacter takes a stray last byte for a cut only after other
// characters of several bytes, or in a long field. Elsewhere it is more likely
// an accented letter of another encoding.
func withoutCutCharacter(field string) (string, bool) {
	const long = 80
	for at := len(field) - 1; at > 0 && at > len(field)-utf8.UTFMax; at-- {
		if utf8.RuneStart(field[at]) && !utf8.FullRuneInString(field[at:]) && (len(field) >= long || !isASCII(field[:at])) {
			field = field[:at]
			break
		}
	}
	return field, utf8.ValidString(field)
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// Guess names the encoding of text that declares none: "utf-8", "windows-1252",
// or nothing if it looks like neither.
func Guess(data []byte) string {
	if utf8.Valid(data) {
		return "utf-8"
	}
	if _, western := surveyInvalid(data); western {
		return "windows-1252"
	}
	return ""
}
