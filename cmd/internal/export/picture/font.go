package picture

import (
	"encoding/xml"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"
)

type font struct {
	size              float64
	colour            string
	bold, right, halo bool
}

// columns tells wide characters from narrow ones. The default depends on the locale.
var columns runewidth.Condition

// width estimates the width of text in pixels. The reader's browser picks the
// typeface, so it errs on the wide side.
func (f font) width(text string) float64 {
	ems := 0.0
	for _, r := range text {
		switch {
		case strings.ContainsRune(" !'(),-./:;I[]fijlrt|’", r):
			ems += 0.34
		case columns.RuneWidth(r) == 2:
			ems += 1.05
		case strings.ContainsRune("@%MWmw—→…", r):
			ems += 0.95
		case unicode.IsUpper(r):
			ems += 0.69
		case columns.RuneWidth(r) == 1:
			ems += 0.59
		}
	}
	if f.bold {
		ems *= 1.06
	}
	return ems * f.size
}

// fit shortens text, with an ellipsis, to at most room pixels.
func (f font) fit(text string, room float64) string {
	if f.width(text) <= room {
		return text
	}
	used := f.width("…")
	for i, r := range text {
		if used += f.width(string(r)); used > room {
			return strings.TrimSpace(text[:i]) + "…"
		}
	}
	return text
}

func escape(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder never fails
	return escaped.String()
}
