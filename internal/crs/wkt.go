package crs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// The limits on WKT. Real definitions take under 5 KB and 8 levels.
const (
	maxWKTBytes = 64 << 10
	maxWKTDepth = 16
)

// element is a keyword of WKT with what stands in its brackets. The methods take
// a nil element for one that is absent.
type element struct {
	keyword  string   // in upper case
	values   []string // texts without their quotes, numbers and bare words
	children []*element
}

// child returns the first child with one of the keywords.
func (e *element) child(keywords ...string) *element {
	if all := e.all(keywords...); all != nil {
		return all[0]
	}
	return nil
}

func (e *element) all(keywords ...string) (found []*element) {
	if e == nil {
		return nil
	}
	for _, child := range e.children {
		if slices.Contains(keywords, child.keyword) {
			found = append(found, child)
		}
	}
	return found
}

func (e *element) text(i int) string {
	if e == nil || i >= len(e.values) {
		return ""
	}
	return e.values[i]
}

// number is NaN if the value is absent or no number.
func (e *element) number(i int) float64 {
	number, err := strconv.ParseFloat(e.text(i), 64)
	if err != nil {
		return math.NaN()
	}
	return number
}

// code is the element's EPSG code, or zero.
func (e *element) code() int {
	for _, id := range e.all("AUTHORITY", "ID") {
		if code, err := strconv.Atoi(id.text(1)); err == nil && code > 0 && strings.EqualFold(id.text(0), "EPSG") {
			return code
		}
	}
	return 0
}

type wktScanner struct {
	text string
	at   int
}

// scanWKT returns the first element of the text. ESRI writes a system of heights after it.
func scanWKT(text string) (*element, error) {
	s, top := &wktScanner{text: text}, &element{}
	if err := s.list(top, 0); err != nil {
		return nil, err
	}
	if s.at < len(text) || len(top.children) == 0 {
		return nil, s.unexpected()
	}
	return top.children[0], nil
}

// list reads the items of an element, up to the first thing after one that is no comma.
func (s *wktScanner) list(parent *element, depth int) error {
	if depth > maxWKTDepth {
		return fmt.Errorf("its WKT is nested deeper than the limit of %d levels", maxWKTDepth)
	}
	for {
		if err := s.item(parent, depth); err != nil || !s.take(",") {
			return err
		}
	}
}

func (s *wktScanner) item(parent *element, depth int) error {
	if s.take(`"`) {
		return s.quoted(parent)
	}
	start := s.at
	for s.at < len(s.text) && !strings.ContainsRune(`[](),"`+wktSpace, rune(s.text[s.at])) {
		s.at++
	}
	word := s.text[start:s.at]
	if word == "" {
		return s.unexpected()
	}
	if !s.take("[(") {
		parent.values = append(parent.values, word)
		return nil
	}
	child := &element{keyword: strings.ToUpper(word)}
	parent.children = append(parent.children, child)
	if err := s.list(child, depth+1); err != nil {
		return err
	}
	if !s.take("])") {
		return s.unexpected()
	}
	return nil
}

// quoted reads on from an opening quote. Two quotes in a row stand for one.
func (s *wktScanner) quoted(parent *element) error {
	for start := s.at; s.at < len(s.text); s.at++ {
		if strings.HasPrefix(s.text[s.at:], `""`) {
			s.at++
		} else if s.text[s.at] == '"' {
			parent.values = append(parent.values, strings.ReplaceAll(s.text[start:s.at], `""`, `"`))
			s.at++
			return nil
		}
	}
	return s.unexpected()
}

const wktSpace = " \t\r\n\x00"

// take skips white space, and then one of the characters if it comes next.
func (s *wktScanner) take(characters string) bool {
	s.at = len(s.text) - len(strings.TrimLeft(s.text[s.at:], wktSpace))
	if s.at == len(s.text) || strings.IndexByte(characters, s.text[s.at]) < 0 {
		return false
	}
	s.at++
	return true
}

func (s *wktScanner) unexpected() error {
	if s.at == len(s.text) {
		return fmt.Errorf("its WKT is cut short after %d bytes", s.at)
	}
	return fmt.Errorf("its WKT has an unexpected %.20q at byte %d", s.text[s.at:], s.at+1)
}
