package view

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// Safe spells out whatever in text could steer a terminal or reorder a line:
// control characters, newlines among them, bidirectional controls and invalid UTF-8.
func Safe(text string) string {
	if utf8.ValidString(text) && !strings.ContainsFunc(text, steers) {
		return text
	}
	var safe strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == '\n':
			safe.WriteString(`\n`)
		case r == '\t':
			safe.WriteString(`\t`)
		case size == 1 && (r == utf8.RuneError || steers(r)):
			fmt.Fprintf(&safe, `\x%02x`, text[0])
		case steers(r):
			fmt.Fprintf(&safe, `\u%04x`, r)
		default:
			safe.WriteRune(r)
		}
		text = text[size:]
	}
	return safe.String()
}

func steers(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r)
	}
	return r == '\u2028' || r == '\u2029' || unicode.Is(unicode.Bidi_Control, r)
}

// cells measures text the same in every locale, so that output repeats.
var cells = &runewidth.Condition{StrictEmojiNeutral: true}

// width is the number of terminal columns that text takes once it is safe.
func width(text string) int {
	text = Safe(text)
	// Measuring by grapheme is slow, and Latin text with our own symbols does not need it.
	if strings.ContainsFunc(text, func(r rune) bool { return r >= 0x300 && !strings.ContainsRune("—→…│├└─", r) || r == 0xad }) {
		return cells.StringWidth(text)
	}
	return utf8.RuneCountInString(text)
}

// clip shortens text to about limit bytes.
func clip(text string, limit int) string {
	if len(text) <= limit {
		return text
	}
	return text[:runeStart(text, limit)] + "…"
}

// runeStart moves an offset back to the start of its character.
func runeStart(text string, offset int) int {
	for back := 0; back < utf8.UTFMax && offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]); back++ {
		offset--
	}
	return offset
}
