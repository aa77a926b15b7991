package network

import "math"

// trenchIndex finds trenches by their ends. It hashes places by their bits, which is
// several times faster than hashing [Ends].
type trenchIndex struct {
	placed map[[4]uint64]int
	named  map[Ends]int
}

func indexTrenches(trenches []Trench) trenchIndex {
	x := trenchIndex{make(map[[4]uint64]int, len(trenches)), map[Ends]int{}}
	for i, t := range trenches {
		if ends := t.Ends(); t.Placed() {
			x.placed[bitsOf(ends)] = i
		} else {
			x.named[ends] = i
		}
	}
	return x
}

// bitsOf adds zero, which turns a negative zero into the zero that it equals.
func bitsOf(ends Ends) [4]uint64 {
	a, b := ends[0].Place, ends[1].Place
	return [4]uint64{math.Float64bits(a.X + 0), math.Float64bits(a.Y + 0), math.Float64bits(b.X + 0), math.Float64bits(b.Y + 0)}
}

// between gives the position of the trench between two corners.
func (x trenchIndex) between(a, b Corner) (at int, found bool) {
	if ends := EndsOf(a, b); a.Placed() && b.Placed() {
		at, found = x.placed[bitsOf(ends)]
	} else {
		at, found = x.named[ends]
	}
	return at, found
}
