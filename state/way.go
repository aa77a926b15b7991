package state

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// way is a run of corners with the trenches between them. Every stored format
// writes one as a line of text, which names a price or a street only where it changes:
//
//	9.52 47.14, 31 m at 40000 along "High Street", 9.5204 47.14, 12 m unnamed as dug, "Alder"
type way struct {
	corners []network.Corner
	// trenches[i] joins corners i and i+1. It is nil, or beyond the end, if it is not stated.
	trenches []*network.Trench
}

// appendWay leaves out the first and the last corner if they are the implied ones,
// which may be nil, and a trench leads to them.
func appendWay(text []byte, w way, implied *network.Ends) []byte {
	var previous *network.Trench
	separator := ""
	for i, corner := range w.corners {
		var next *network.Trench
		if i < len(w.trenches) {
			next = w.trenches[i]
		}
		opens := i == 0 && next != nil
		closes := i > 0 && i == len(w.corners)-1 && i <= len(w.trenches) && w.trenches[i-1] != nil
		if isImplied := implied != nil && (opens && corner == implied[0] || closes && corner == implied[1]); !isImplied {
			text, separator = appendCorner(append(text, separator...), corner), ", "
		}
		if next != nil {
			text, separator, previous = appendTrench(append(text, separator...), next, previous), ", ", next
		}
	}
	return text
}

func appendCorner(text []byte, corner network.Corner) []byte {
	if !corner.Placed() {
		return appendName(text, corner.Name)
	}
	return appendPoint(text, corner.Place)
}

func appendPoint(text []byte, point network.Point) []byte {
	return appendCoordinate(append(appendCoordinate(text, point.X), ' '), point.Y)
}

// appendCoordinate writes the fewest digits that read back as the same number.
func appendCoordinate(text []byte, value float64) []byte {
	if value == 0 {
		value = 0 // not minus zero
	}
	return strconv.AppendFloat(text, value, 'f', -1, 64)
}

func appendTrench(text []byte, t, previous *network.Trench) []byte {
	text = append(strconv.AppendInt(text, int64(t.Length), 10), " m"...)
	if previous == nil || t.TrenchPerKm != previous.TrenchPerKm {
		text = append(append(text, " at "...), t.TrenchPerKm.String()...)
	}
	switch {
	case t.Street == "" && previous != nil && previous.Street != "":
		text = append(text, " unnamed"...)
	case t.Street != "" && (previous == nil || t.Street != previous.Street):
		text = appendName(append(text, " along "...), t.Street)
	}
	if t.AsDug {
		text = append(text, " as dug"...)
	}
	return text
}

// wayReader collects the trenches of the ways that it reads.
type wayReader struct {
	geographic bool
	trenches   []network.Trench // each with its ends in order
}

// read takes the rest of the line, and returns its corners.
func (r *wayReader) read(s *scanner, implied *network.Ends) []network.Corner {
	var corners []network.Corner
	var trench network.Trench
	stated, pending := false, false // any trench; one that waits for its far corner
	reach := func(corner network.Corner) {
		if pending {
			ends := network.EndsOf(corners[len(corners)-1], corner)
			trench.From, trench.To = ends[0], ends[1]
			r.trenches = append(r.trenches, trench)
		}
		corners, pending = append(corners, corner), false
	}
	for more := true; more && s.err == nil; more = s.accept(",") {
		if !s.atMetres() {
			reach(s.corner(r.geographic))
			continue
		}
		if len(corners) == 0 && implied != nil {
			reach(implied[0])
		}
		if pending || len(corners) == 0 {
			s.expected("a corner")
		}
		s.trench(&trench, stated)
		stated, pending = true, true
	}
	s.expectEnd()
	if pending && implied == nil {
		s.expected("a corner")
	} else if pending && s.err == nil {
		reach(implied[1])
	}
	return corners
}

// atMetres says whether a length comes next, not a coordinate.
func (s *scanner) atMetres() bool {
	digits := s.digits()
	return digits > 0 && strings.HasPrefix(skipSpace(s.rest[digits:]), "m")
}

// trench changes t by what the text says. Only one that follows another may leave out its price.
func (s *scanner) trench(t *network.Trench, follows bool) {
	s.fail(parseDecimal(s.number(), 0, &t.Length))
	s.expect("m")
	if s.accept("at") {
		s.fail(parseDecimal(s.number(), 6, &t.TrenchPerKm))
	} else if !follows {
		s.expected(`"at" and the trench's price`)
	}
	if s.accept("along") {
		t.Street = s.name()
	} else if s.accept("unnamed") {
		t.Street = ""
	}
	t.AsDug = s.accept("as dug")
	if t.Length > network.MaxLength {
		s.fail(fmt.Errorf("%v km is too long for a trench", t.Length))
	}
}

func (s *scanner) corner(geographic bool) network.Corner {
	if strings.HasPrefix(s.rest, `"`) {
		return network.Corner{Name: s.name()}
	}
	return network.Corner{Place: s.point(geographic)}
}

func (s *scanner) point(geographic bool) network.Point {
	point := network.Point{X: s.coordinate(), Y: s.coordinate()}
	if !inRange(point, geographic) {
		s.fail(fmt.Errorf("the point %v %v is out of range", point.X, point.Y))
	}
	return point
}

// maxCoordinate is the largest that the model allows on a plane.
const maxCoordinate = 1e12

func inRange(point network.Point, geographic bool) bool {
	x, y := math.Abs(point.X), math.Abs(point.Y)
	return max(x, y) <= maxCoordinate && (!geographic || x <= 360 && y <= 90)
}
