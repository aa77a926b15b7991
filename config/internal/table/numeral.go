package table

import (
	"strings"

	"golang.org/x/text/width"
)

// marks is a set of decimal marks.
type marks uint8

const (
	point marks = 1 << iota
	comma
	either = point | comma
)

// notation is what a cell's text says about itself as a number.
type notation struct {
	valid bool
	// allows is the decimal marks under which it is well formed.
	allows marks
	// ambiguous says that its value depends on the mark, as that of "1,250" does.
	ambiguous bool
	text      string // with one kind of space, minus sign and so on
}

var signsAndSpaces = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", " ", "'", " ")

const longestNumber = 200

func notationOf(cell string) notation {
	s := notation{text: cell}
	if len(cell) > longestNumber {
		return s
	}
	if whole, fraction, ok := plainDigits(cell); ok { // most cells, and a matrix has millions
		s.valid, s.allows = true, point
		s.ambiguous = fraction == 3 && whole <= 3 && cell[0] != '0'
		if s.ambiguous || fraction == 0 {
			s.allows = either
		}
		return s
	}
	if strings.ContainsFunc(cell, func(r rune) bool { return r >= 0x80 || r == '\'' }) {
		s.text = signsAndSpaces.Replace(width.Fold.String(strings.TrimPrefix(cell, "'"))) // a leading ' marks text in spreadsheets
	}
	if wellFormed(s.text, '.', ',') {
		s.allows |= point
	}
	if wellFormed(s.text, ',', '.') {
		s.allows |= comma
	}
	s.valid = s.allows != 0
	s.ambiguous = s.allows == either && strings.ContainsAny(s.text, ".,")
	return s
}

// plainDigits counts the digits of text like "12" or "12.5".
func plainDigits(text string) (whole, fraction int, ok bool) {
	whole = len(text)
	for i := range len(text) {
		if text[i]-'0' > 9 {
			if text[i] != '.' || whole < len(text) || i == len(text)-1 {
				return 0, 0, false
			}
			whole, fraction = i, len(text)-1-i
		}
	}
	return whole, fraction, whole > 0
}

// wellFormed checks a number whose digits may be grouped by group or by spaces:
// in threes, or the Indian way in twos and a last three.
func wellFormed(text string, decimal, group byte) bool {
	at := 0
	digits := func() int {
		start := at
		for at < len(text) && text[at]-'0' <= 9 {
			at++
		}
		return at - start
	}
	accept := func(a, b byte) bool {
		if at < len(text) && (text[at] == a || text[at] == b) {
			at++
			return true
		}
		return false
	}
	accept('-', '+')
	start := at
	count := digits()
	grouped := false
	if count >= 1 && count <= 3 && text[start] != '0' && at < len(text) && (text[at] == group || text[at] == ' ') {
		last := 0
		for separator := text[at]; accept(separator, separator); {
			if last = digits(); last != 3 && (last != 2 || separator != ',') {
				return false
			}
		}
		if grouped = true; last != 3 {
			return false
		}
	}
	if accept(decimal, decimal) {
		count += digits()
	}
	if !grouped && accept('e', 'E') {
		if accept('-', '+'); digits() == 0 {
			return false
		}
	}
	return count > 0 && at == len(text)
}

// plain rewrites the number for strconv, given its decimal mark.
func (s notation) plain(mark marks) string {
	if _, _, ok := plainDigits(s.text); ok && mark != comma {
		return s.text
	}
	if mark == comma {
		return strings.ReplaceAll(strings.ReplaceAll(strings.ReplaceAll(s.text, " ", ""), ".", ""), ",", ".")
	}
	return strings.ReplaceAll(strings.ReplaceAll(s.text, " ", ""), ",", "")
}
