package shape

import (
	"errors"
	"strconv"
	"strings"

	"github.com/paulmach/orb"
)

// maxDepth bounds the nesting of collections.
const maxDepth = 16

var (
	// ErrCurved is the fault of arcs, and of the other types beyond the seven simple ones.
	ErrCurved = errors.New("it has arcs or surfaces, and only straight segments are read")

	errNested = errors.New("its collections are nested too deeply")
	errNotWKT = errors.New("it is not well-formed WKT")
)

// wktTypes gives the kind of each type, and the brackets around its lists of points.
var wktTypes = map[string]struct {
	kind  Kind
	depth int
}{
	"POINT": {Point, 1}, "MULTIPOINT": {Point, 2}, "LINESTRING": {Line, 1}, "MULTILINESTRING": {Line, 2},
	"POLYGON": {Area, 2}, "MULTIPOLYGON": {Area, 3}, "GEOMETRYCOLLECTION": {None, 0},
	"CIRCULARSTRING": {None, -1}, "COMPOUNDCURVE": {None, -1}, "CURVEPOLYGON": {None, -1}, "MULTICURVE": {None, -1}, "MULTISURFACE": {None, -1},
}

// CutSRID takes the "SRID=2154;" that PostGIS writes off the front of WKT.
func CutSRID(text string) (srid, rest string) {
	if len(text) > 5 && strings.EqualFold(text[:5], "SRID=") {
		if srid, rest, found := strings.Cut(text[5:], ";"); found {
			return strings.TrimSpace(srid), rest
		}
	}
	return "", text
}

// IsWKT says whether text starts as a geometry with coordinates does.
func IsWKT(text string) bool {
	if text == "" || text[0] < 'A' {
		return false
	}
	_, text = CutSRID(text)
	r := wktReader{rest: text}
	_, known := wktTypes[r.typeName()]
	return known && r.accept('(') && strings.IndexAny(strings.TrimLeft(r.rest, "( "), "0123456789+-.PLMCGplmcg") == 0
}

// ParseWKT reads well-known text. Unlike orb's parser, it takes the SRID, Z and
// M that GIS programs add.
func ParseWKT(text string) (Shape, error) {
	_, text = CutSRID(text)
	r := wktReader{rest: text}
	if err := r.geometry(0); err != nil {
		return Shape{}, err
	}
	if r.skipSpace(); r.rest != "" {
		return Shape{}, errNotWKT
	}
	return r.Shape, nil
}

type wktReader struct {
	Shape
	rest string
}

func (r *wktReader) skipSpace() { r.rest = strings.TrimLeft(r.rest, " \t\r\n") }

func (r *wktReader) accept(mark byte) bool {
	if r.skipSpace(); r.rest == "" || r.rest[0] != mark {
		return false
	}
	r.rest = r.rest[1:]
	return true
}

func (r *wktReader) word() string {
	r.skipSpace()
	end := strings.IndexAny(r.rest, " \t\r\n(),")
	if end < 0 {
		end = len(r.rest)
	}
	word := r.rest[:end]
	r.rest = r.rest[end:]
	return word
}

func (r *wktReader) acceptWord(words ...string) bool {
	before := r.rest
	next := r.word()
	for _, word := range words {
		if strings.EqualFold(next, word) {
			return true
		}
	}
	r.rest = before
	return false
}

// typeName reads a type, and drops its Z and M.
func (r *wktReader) typeName() string {
	name := strings.TrimRight(strings.ToUpper(r.word()), "ZM")
	r.acceptWord("Z", "M", "ZM")
	return name
}

// list reads EMPTY, or items between brackets.
func (r *wktReader) list(item func() error) error {
	if !r.accept('(') {
		if r.acceptWord("EMPTY") {
			return nil
		}
		return errNotWKT
	}
	for more := true; more; more = r.accept(',') {
		if err := item(); err != nil {
			return err
		}
	}
	if !r.accept(')') {
		return errNotWKT
	}
	return nil
}

func (r *wktReader) geometry(nesting int) error {
	switch t, known := wktTypes[r.typeName()]; {
	case !known:
		return errNotWKT
	case t.depth < 0:
		return ErrCurved
	case t.depth > 0:
		return r.parts(t.kind, t.depth)
	case nesting == maxDepth:
		return errNested
	}
	return r.list(func() error { return r.geometry(nesting + 1) })
}

// opensTwice looks ahead for two opening brackets.
func (r *wktReader) opensTwice() bool {
	ahead := wktReader{rest: r.rest}
	if !ahead.accept('(') {
		return false
	}
	return ahead.accept('(')
}

func (r *wktReader) parts(kind Kind, depth int) error {
	// The points of a multipoint may go without brackets of their own.
	if depth > 1 && (kind != Point || r.opensTwice()) {
		return r.list(func() error { return r.parts(kind, depth-1) })
	}
	var points []orb.Point
	err := r.list(func() error {
		p, err := r.position()
		points = append(points, p)
		return err
	})
	r.Add(kind, points)
	return err
}

func (r *wktReader) position() (p orb.Point, err error) {
	for i := range 4 {
		word := r.word()
		if word == "" && i >= 2 {
			break
		}
		value, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return p, errNotWKT
		}
		if i < 2 {
			p[i] = value
		}
	}
	if !Finite(p) {
		return p, ErrNotFinite
	}
	return p, nil
}
