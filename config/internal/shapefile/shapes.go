package shapefile

import (
	"errors"
	"fmt"

	"github.com/spanform/spanform/config/internal/shape"
)

// layouts describes each type of shape. Z and M follow all the x and y, so the
// types that have them start as the plain ones do.
var layouts = map[uint32]struct {
	kind   shape.Kind
	single bool
}{
	1: {shape.Point, true}, 11: {shape.Point, true}, 21: {shape.Point, true},
	8: {kind: shape.Point}, 18: {kind: shape.Point}, 28: {kind: shape.Point},
	3: {kind: shape.Line}, 13: {kind: shape.Line}, 23: {kind: shape.Line},
	5: {kind: shape.Area}, 15: {kind: shape.Area}, 25: {kind: shape.Area},
}

const (
	nullShape  = 0
	multiPatch = 31

	pointSize = 16
	countsAt  = 36 // after the type and the bounding box
)

var errShortRecord = errors.New("its record is too short for its points")

func parseShape(record []byte) (s shape.Shape, err error) {
	if len(record) < 4 {
		return s, errShortRecord
	}
	code := little.Uint32(record)
	layout, known := layouts[code]
	var starts, coordinates []byte
	var count int64
	switch {
	case code == nullShape:
		return s, nil
	case code == multiPatch:
		return s, shape.ErrCurved
	case !known:
		return s, fmt.Errorf("shapefiles have no type %d", code)
	case layout.single:
		count, coordinates = 1, record[4:]
	case len(record) < countsAt+4:
		return s, errShortRecord
	case layout.kind == shape.Point:
		count, coordinates = int64(little.Uint32(record[countsAt:])), record[countsAt+4:]
	default:
		end := countsAt + 8 + 4*int64(little.Uint32(record[countsAt:]))
		if end > int64(len(record)) {
			return s, errShortRecord
		}
		count, starts, coordinates = int64(little.Uint32(record[countsAt+4:])), record[countsAt+8:end], record[end:]
	}
	if count*pointSize > int64(len(coordinates)) {
		return s, errShortRecord
	}
	points, err := shape.DecodePoints(coordinates, little, int(count), pointSize)
	if err != nil {
		return s, err
	}
	from := int64(0)
	for at := 4; at < len(starts); at += 4 {
		to := int64(little.Uint32(starts[at:]))
		if to < from || to > count {
			return shape.Shape{}, errors.New("its parts are out of order")
		}
		s.Add(layout.kind, points[from:to:to])
		from = to
	}
	s.Add(layout.kind, points[from:])
	return s, nil
}
