package shape

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/paulmach/orb"
)

var errNotWKB = errors.New("it is not well-formed WKB")

// The types of WKB, before the thousands that say whether there is a Z or an M.
const (
	wkbPoint = 1 + iota
	wkbLineString
	wkbPolygon
	wkbMultiPoint
	wkbMultiLineString
	wkbMultiPolygon
	wkbCollection
	wkbCircularString
	wkbCompoundCurve
	wkbCurvePolygon
	wkbMultiCurve
	wkbMultiSurface
)

// ParseWKB reads well-known binary, with or without Z and M. orb's decoder
// refuses a Z, and takes an M for the next coordinate.
func ParseWKB(data []byte) (Shape, error) {
	r := wkbReader{rest: data}
	if r.geometry(Line, 0); r.err != nil {
		return Shape{}, r.err
	}
	return r.Shape, nil
}

// wkbReader keeps its first error, and reads zeros after it.
type wkbReader struct {
	Shape
	rest  []byte
	order binary.ByteOrder
	err   error
}

func (r *wkbReader) fail(err error) {
	if r.rest = nil; r.err == nil {
		r.err = err
	}
}

func (r *wkbReader) uint32() uint32 {
	if len(r.rest) < 4 {
		r.fail(errNotWKB)
		return 0
	}
	value := r.order.Uint32(r.rest)
	r.rest = r.rest[4:]
	return value
}

// header reads a geometry's byte order, its type, and the bytes in each of its points.
func (r *wkbReader) header() (code uint32, stride int) {
	if len(r.rest) == 0 || r.rest[0] > 1 {
		r.fail(errNotWKB)
		return 0, 0
	}
	r.order, r.rest = [...]binary.ByteOrder{binary.BigEndian, binary.LittleEndian}[r.rest[0]], r.rest[1:]
	code = r.uint32()
	hasZ, hasM := code>>31, code>>30&1 // as flagged before ISO's thousands
	if code &= 1<<30 - 1; code >= 4000 {
		r.fail(errNotWKB)
		return 0, 0
	}
	hasZ, hasM = hasZ|code/1000&1, hasM|code/2000
	return code % 1000, 8 * int(2+hasZ+hasM)
}

// geometry reads one geometry, in which a string of points is of the given kind.
// The containers of arcs are read while they hold only straight segments.
func (r *wkbReader) geometry(stringKind Kind, nesting int) {
	switch code, stride := r.header(); code {
	case wkbPoint:
		if len(r.rest) >= stride && math.IsNaN(math.Float64frombits(r.order.Uint64(r.rest))) { // an empty point
			r.rest = r.rest[stride:]
			return
		}
		r.Add(Point, r.points(1, stride))
	case wkbLineString:
		r.Add(stringKind, r.points(r.uint32(), stride))
	case wkbPolygon:
		for rings := r.uint32(); rings > 0 && r.err == nil; rings-- {
			r.Add(Area, r.points(r.uint32(), stride))
		}
	case wkbCurvePolygon, wkbCompoundCurve, wkbMultiPoint, wkbMultiLineString, wkbMultiPolygon, wkbCollection, wkbMultiCurve, wkbMultiSurface:
		members := r.uint32()
		switch {
		case nesting == maxDepth:
			r.fail(errNested)
		case code == wkbCurvePolygon:
			stringKind = Area
		case code == wkbCompoundCurve && stringKind == Area && members > 1:
			r.fail(ErrCurved) // a ring in several stretches
		}
		for ; members > 0 && r.err == nil; members-- {
			r.geometry(stringKind, nesting+1)
		}
	case 0:
		r.fail(errNotWKB)
	default:
		r.fail(ErrCurved)
	}
}

func (r *wkbReader) points(count uint32, stride int) []orb.Point {
	if uint64(count)*uint64(stride) > uint64(len(r.rest)) {
		r.fail(errNotWKB)
		return nil
	}
	points, err := DecodePoints(r.rest, r.order, int(count), stride)
	if r.rest = r.rest[int(count)*stride:]; err != nil {
		r.fail(err)
	}
	return points
}

// DecodePoints reads pairs of doubles that lie stride bytes apart in data,
// which must be long enough.
func DecodePoints(data []byte, order binary.ByteOrder, count, stride int) ([]orb.Point, error) {
	points := make([]orb.Point, count)
	for i := range points {
		at := data[i*stride:]
		if points[i] = (orb.Point{math.Float64frombits(order.Uint64(at)), math.Float64frombits(order.Uint64(at[8:]))}); !Finite(points[i]) {
			return nil, ErrNotFinite
		}
	}
	return points, nil
}
