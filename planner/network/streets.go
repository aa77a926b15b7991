package network

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// Corner is a point of the streets. One from a table has only a name, which may be
// that of a site or switch. Any other has only a place, made by [CornerAt]. Two
// corners are the same if they are equal.
type Corner struct {
	Name  string
	Place Point
}

// CornerAt rounds a place to about a centimetre, so that corners at one place are one.
func CornerAt(place Point, geographic bool) Corner {
	steps := 100.0
	if geographic {
		steps = 1e7
	}
	// Adding zero turns a negative zero, which would print its sign, into zero.
	return Corner{Place: Point{math.Round(place.X*steps)/steps + 0, math.Round(place.Y*steps)/steps + 0}}
}

// Placed says whether the corner has a place, not a name.
func (c Corner) Placed() bool { return c.Name == "" }

// Compare orders corners by name, then from west to east, then from south to north.
func (c Corner) Compare(other Corner) int {
	switch { // which is several times faster than cmp.Or, and corners are sorted by the million
	case c.Name != other.Name:
		return strings.Compare(c.Name, other.Name)
	case c.Place.X < other.Place.X:
		return -1
	case c.Place.X > other.Place.X:
		return 1
	}
	return cmp.Compare(c.Place.Y, other.Place.Y)
}

// JunctionName is the name of a junction at the corner: the corner's own, or one
// such as "j47.1412345,9.5212345" for a latitude and longitude, or "j652410.25,6862310.5"
// for an x and y.
func (c Corner) JunctionName(geographic bool) string {
	if !c.Placed() {
		return c.Name
	}
	first, second := c.Place.X, c.Place.Y
	if geographic {
		first, second = second, first
	}
	return "j" + strconv.FormatFloat(first, 'f', -1, 64) + "," + strconv.FormatFloat(second, 'f', -1, 64)
}

// Ends identifies a segment, when made by [EndsOf].
type Ends [2]Corner

// EndsOf puts two corners in order.
func EndsOf(a, b Corner) Ends {
	if b.Compare(a) < 0 {
		return Ends{b, a}
	}
	return Ends{a, b}
}

// Compare orders ends by their first corner, then their second.
func (e Ends) Compare(other Ends) int {
	if order := e[0].Compare(other[0]); order != 0 {
		return order
	}
	return e[1].Compare(other[1])
}

// Segment is a straight piece of street between two different corners, or a row of
// a table of streets. Segments meet only where they share a corner.
type Segment struct {
	From, To    Corner
	Length      Length
	TrenchPerKm Price
	Street      string // its name, a label only; may be empty
}

// Ends identifies the segment, whichever way it runs.
func (s Segment) Ends() Ends { return EndsOf(s.From, s.To) }

// Placed says whether both corners have a place.
func (s Segment) Placed() bool { return s.From.Placed() && s.To.Placed() }

// Compare orders segments by their ends. Of two with the same ends, the one that
// counts comes first: the cheaper to dig, then the shorter, then one with a name.
func (s Segment) Compare(other Segment) int {
	if order := s.Ends().Compare(other.Ends()); order != 0 {
		return order
	}
	return cmp.Or(
		cmp.Compare(float64(s.TrenchPerKm)*float64(s.Length), float64(other.TrenchPerKm)*float64(other.Length)),
		cmp.Compare(s.Length, other.Length), cmp.Compare(s.TrenchPerKm, other.TrenchPerKm), -strings.Compare(s.Street, other.Street))
}

// Trench is a segment that is dug, or a drop. A street that drops or junctions divide
// is one trench for each part. From comes before To.
type Trench struct {
	Segment
	// Idle marks a trench that no link runs in any more. It costs nothing, and is free to use again.
	Idle bool
	// AsDug marks a trench that the problem does not give like this, as when its street
	// was redrawn or deleted, or it was imported. Its length is then taken on trust.
	AsDug bool
}

// Junction is a closure or cabinet where links meet, away from any site or switch.
type Junction struct {
	Name string // from [Corner.JunctionName]
	At   Corner
	Cost Cost
}

// OnStreets says whether links follow streets, not straight lines.
func (p *Problem) OnStreets() bool { return len(p.Streets) > 0 }

// TrenchCost prices segments together, so that the sum is rounded once.
func TrenchCost(segments ...Segment) Cost {
	var sum exactSum
	for _, s := range segments {
		sum.add(s.TrenchPerKm, s.Length, 1)
	}
	return sum.take()
}
