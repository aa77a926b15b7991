package spatial

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/spanform/spanform/internal/sphere"
)

// Flat is an x and a y in metres, or a longitude and a latitude in degrees. A segment
// is straight in these, as a GIS draws it.
type Flat = [2]float64

// OnSegment is the distance in metres within which a point lies on a segment. It
// allows for places that are rounded to a centimetre, more than once.
const OnSegment = 0.05

// scaleAt gives the metres in one unit of each axis, near a point.
func scaleAt(p Flat, geographic bool) Flat {
	if !geographic {
		return Flat{1, 1}
	}
	const degree = sphere.EarthRadius * math.Pi / 180
	return Flat{float64(degree * sphere.Cos(p[1])), degree}
}

// Foot finds the point of the segment from a to b that is nearest to p. It gives its
// share of the way from a, and its distance from p in metres.
func Foot(a, b, p Flat, geographic bool) (share, metres float64) {
	return foot(a, b, p, scaleAt(p, geographic))
}

func foot(a, b, p, scale Flat) (share, metres float64) {
	dx, dy := float64((b[0]-a[0])*scale[0]), float64((b[1]-a[1])*scale[1])
	px, py := float64((p[0]-a[0])*scale[0]), float64((p[1]-a[1])*scale[1])
	if along, square := float64(px*dx)+float64(py*dy), float64(dx*dx)+float64(dy*dy); along > 0 && square > 0 {
		if share = along / square; share > 1 {
			share = 1
		}
	}
	x, y := px-float64(share*dx), py-float64(share*dy)
	return share, math.Sqrt(float64(x*x) + float64(y*y))
}

// Between is the point at a share of the way from a to b.
func Between(a, b Flat, share float64) Flat {
	return Flat{a[0] + float64(share*(b[0]-a[0])), a[1] + float64(share*(b[1]-a[1]))}
}

// Segments is an immutable index of segments. It is safe for concurrent use.
type Segments struct {
	geographic bool
	sorted     []numbered // along a Z-order curve
	cells      []cell     // each before those inside it
}

type numbered struct {
	ends   [2]Flat
	number int
}

// cell is a range of the segments. Unless it is a leaf, its halves are the next cell and second.
type cell struct {
	box
	from, to, second int32
}

type box struct{ low, high Flat }

func boxOf(a, b Flat) box {
	return box{Flat{min(a[0], b[0]), min(a[1], b[1])}, Flat{max(a[0], b[0]), max(a[1], b[1])}}
}

func (b box) with(other box) box {
	return box{boxOf(b.low, other.low).low, boxOf(b.high, other.high).high}
}

// squaredGap is in square metres. It does without max, which is slow for floats.
func (b *box) squaredGap(p, scale Flat) (sum float64) {
	for axis, at := range p {
		var gap float64
		if at < b.low[axis] {
			gap = b.low[axis] - at
		} else if at > b.high[axis] {
			gap = at - b.high[axis]
		}
		gap *= scale[axis]
		sum += float64(gap * gap)
	}
	return sum
}

// NewSegments indexes segments by their ends. Queries name a segment by its position in ends.
func NewSegments(ends [][2]Flat, geographic bool) *Segments {
	s := &Segments{geographic: geographic, sorted: make([]numbered, len(ends)), cells: make([]cell, 0, len(ends)/2)}
	if len(ends) == 0 {
		return s
	}
	all := boxOf(ends[0][0], ends[0][0])
	for _, e := range ends {
		all = all.with(boxOf(e[0], e[1]))
	}
	keys := make([]keyed, len(ends))
	for i, e := range ends {
		keys[i] = keyed{zOrder(Between(e[0], e[1], 0.5), all), i}
	}
	slices.SortFunc(keys, func(a, b keyed) int {
		if a.key != b.key {
			return cmp.Compare(a.key, b.key)
		}
		return a.number - b.number
	})
	for i, k := range keys {
		s.sorted[i] = numbered{ends[k.number], k.number}
	}
	s.enclose(keys, 0, len(keys))
	return s
}

type keyed struct {
	key    uint64
	number int
}

// zOrder interleaves the bits of a point's position in a box, so that near keys mean near points.
func zOrder(p Flat, within box) (key uint64) {
	const depth = 24
	side := max(within.high[0]-within.low[0], within.high[1]-within.low[1], 1e-9)
	x, y := uint64((p[0]-within.low[0])/side*(1<<depth-1)), uint64((p[1]-within.low[1])/side*(1<<depth-1))
	for bit := range depth {
		key |= (x>>bit&1)<<(2*bit) | (y>>bit&1)<<(2*bit+1)
	}
	return key
}

// enclose adds the cells of a range. It halves the map, not the range, as the curve
// jumps and would give boxes that overlap.
func (s *Segments) enclose(keys []keyed, from, to int) box {
	at, all := len(s.cells), boxOf(s.sorted[from].ends[0], s.sorted[from].ends[1])
	s.cells = append(s.cells, cell{from: int32(from), to: int32(to)})
	if to-from <= leafSize {
		for _, segment := range s.sorted[from:to] {
			all = all.with(boxOf(segment.ends[0], segment.ends[1]))
		}
	} else {
		middle := (from + to) / 2
		if differ := bits.Len64(keys[from].key ^ keys[to-1].key); differ > 0 {
			middle = from + sort.Search(to-from, func(i int) bool { return keys[from+i].key>>(differ-1)&1 == 1 })
		}
		all = s.enclose(keys, from, middle)
		s.cells[at].second = int32(len(s.cells))
		all = all.with(s.enclose(keys, middle, to))
	}
	s.cells[at].box = all
	return all
}

// Hit is a segment near a point, with the results of [Foot].
type Hit struct {
	Segment       int
	Share, Metres float64
}

// Within calls found for each segment that is at most so many metres from p.
func (s *Segments) Within(p Flat, metres float64, found func(Hit)) {
	if len(s.cells) > 0 {
		s.visit(0, p, scaleAt(p, s.geographic), &metres, found)
	}
}

// Nearest finds the segment nearest to p and at most so many metres from it, and the
// first among equals. If accept is not nil, only those that it accepts count.
func (s *Segments) Nearest(p Flat, metres float64, accept func(segment int) bool) (nearest Hit, found bool) {
	if len(s.cells) > 0 {
		s.visit(0, p, scaleAt(p, s.geographic), &metres, func(h Hit) {
			if (!found || h.Metres < nearest.Metres || h.Segment < nearest.Segment) && (accept == nil || accept(h.Segment)) {
				nearest, found, metres = h, true, h.Metres
			}
		})
	}
	return nearest, found
}

// visit calls found for the segments within *limit, which found may lower.
func (s *Segments) visit(at int32, p, scale Flat, limit *float64, found func(Hit)) {
	c := &s.cells[at]
	if c.second == 0 {
		for i := range s.sorted[c.from:c.to] {
			segment := &s.sorted[int(c.from)+i]
			if share, metres := foot(segment.ends[0], segment.ends[1], p, scale); metres <= *limit {
				found(Hit{segment.number, share, metres})
			}
		}
		return
	}
	near, far := at+1, c.second
	nearGap, farGap := s.cells[near].squaredGap(p, scale), s.cells[far].squaredGap(p, scale)
	if farGap < nearGap {
		near, far, nearGap, farGap = far, near, farGap, nearGap
	}
	const slack = 1e-6 // or rounding could hide a segment that ties
	if nearGap <= (*limit+slack)*(*limit+slack) {
		s.visit(near, p, scale, limit, found)
	}
	if farGap <= (*limit+slack)*(*limit+slack) {
		s.visit(far, p, scale, limit, found)
	}
}
