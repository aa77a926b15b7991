package config

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/spanform/spanform/config/internal/table"
)

const maxNameLength = 500

// nameFault says why text cannot be a name, if it cannot.
func nameFault(name string) string {
	switch {
	case table.Trim(name) == "":
		return "is blank"
	case len(name) > maxNameLength && utf8.RuneCountInString(name) > maxNameLength:
		return "is longer than the limit of 500 characters"
	case strings.ContainsFunc(name, unprintable):
		return "holds a line break, a tab or another control character"
	}
	return ""
}

// unprintable includes the controls that reorder the text after them.
func unprintable(r rune) bool {
	return unicode.IsControl(r) || r >= 0x2028 && r <= 0x202e || r >= 0x2066 && r <= 0x2069 || r == 0xfffe || r == 0xffff
}

// nameKey identifies a node, and is the form that a name from a table takes.
// Tables cannot keep spaces around a name, and wrap long ones or paste them with
// no-break spaces, so names that differ only by those are the same.
func nameKey(name string) string {
	if name = table.Trim(name); strings.ContainsFunc(name, func(r rune) bool { return r < ' ' || r == '\u00a0' }) {
		name = plainSpaces.Replace(name)
	}
	return norm.NFC.String(name)
}

var plainSpaces = strings.NewReplacer(" \r\n", " ", " \n", " ", "\r\n", " ", "\n", " ", "\t", " ", "\u00a0", " ")
