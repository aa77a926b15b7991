package spatial

import (
	"cmp"
	"math"
	"slices"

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
	return Flat{float64(degree * sphere.Vector(0, p[1])[0]), degree}
}

// Foot finds the point of the segment from a to b that is nearest to p. It gives its
// share of the way from a, and its distance from p in metres.
func Foot(a, b, p Flat, geographic bool) (share, metres float64) {
	return foot(a, b, p, scaleAt(p, geographic))
}

func foot(a, b, p, scale Flat) (share, metres float64) {
	dx, dy := float64((b[0]-a[0])*scale[0]), float64((b[1]-a[1])*scale[1])
	px, py := float64((p[0]-a[0])*scale[0]), float64((p[1]-a[1])*scale[1])
	if square := float64(dx*dx) + float64(dy*dy); square > 0 {
		share = min(1, max(0, (float64(px*dx)+float64(py*dy))/square))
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
	ends       [][2]Flat
	geographic bool
	order      []int32 // each range is split at its middle
	boxes      []box   // of the ranges, as a heap from 1
}

type box struct{ low, high Flat }

func boxOf(a, b Flat) box {
	return box{Flat{min(a[0], b[0]), min(a[1], b[1])}, Flat{max(a[0], b[0]), max(a[1], b[1])}}
}

func (b box) with(other box) box {
	return box{boxOf(b.low, other.low).low, boxOf(b.high, other.high).high}
}

func (b box) gap(p, scale Flat) float64 {
	x := float64(max(b.low[0]-p[0], p[0]-b.high[0], 0) * scale[0])
	y := float64(max(b.low[1]-p[1], p[1]-b.high[1], 0) * scale[1])
	return math.Sqrt(float64(x*x) + float64(y*y))
}

// NewSegments indexes segments by their ends, which must not change afterwards.
// Queries name a segment by its position in ends.
func NewSegments(ends [][2]Flat, geographic bool) *Segments {
	s := &Segments{ends: ends, geographic: geographic, order: make([]int32, len(ends)), boxes: make([]box, len(ends)/2+2)}
	if len(ends) == 0 {
		return s
	}
	all := boxOf(ends[0][0], ends[0][0])
	for _, e := range ends {
		all = all.with(boxOf(e[0], e[1]))
	}
	keys := make([]uint32, len(ends))
	for i, e := range ends {
		s.order[i], keys[i] = int32(i), zOrder(Between(e[0], e[1], 0.5), all)
	}
	slices.SortFunc(s.order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	s.enclose(1, 0, len(ends))
	return s
}

// zOrder interleaves the bits of a point's position in a box, so that near keys mean near points.
func zOrder(p Flat, within box) (key uint32) {
	side := max(within.high[0]-within.low[0], within.high[1]-within.low[1], 1e-9)
	x, y := uint32((p[0]-within.low[0])/side*0xffff), uint32((p[1]-within.low[1])/side*0xffff)
	for bit := range 16 {
		key |= (x>>bit&1)<<(2*bit) | (y>>bit&1)<<(2*bit+1)
	}
	return key
}

func (s *Segments) enclose(node, from, to int) box {
	first := s.ends[s.order[from]]
	all := boxOf(first[0], first[1])
	if to-from <= leafSize {
		for _, i := range s.order[from:to] {
			all = all.with(boxOf(s.ends[i][0], s.ends[i][1]))
		}
	} else {
		all = s.enclose(2*node, from, (from+to)/2).with(s.enclose(2*node+1, (from+to)/2, to))
	}
	s.boxes[node] = all
	return all
}

// Hit is a segment near a point, with the results of [Foot].
type Hit struct {
	Segment       int
	Share, Metres float64
}

// Within calls found for each segment that is at most so many metres from p.
func (s *Segments) Within(p Flat, metres float64, found func(Hit)) {
	if len(s.ends) > 0 {
		s.visit(1, 0, len(s.ends), p, scaleAt(p, s.geographic), &metres, found)
	}
}

// Nearest finds the segment nearest to p and at most so many metres from it, and the
// first among equals. If accept is not nil, only those that it accepts count.
func (s *Segments) Nearest(p Flat, metres float64, accept func(segment int) bool) (nearest Hit, found bool) {
	if len(s.ends) > 0 {
		s.visit(1, 0, len(s.ends), p, scaleAt(p, s.geographic), &metres, func(h Hit) {
			if (!found || h.Metres < nearest.Metres || h.Segment < nearest.Segment) && (accept == nil || accept(h.Segment)) {
				nearest, found, metres = h, true, h.Metres
			}
		})
	}
	return nearest, found
}

// visit calls found for the segments within *limit, which found may lower.
func (s *Segments) visit(node, from, to int, p, scale Flat, limit *float64, found func(Hit)) {
	const slack = 1e-6 // or rounding could hide a segment that ties
	if s.boxes[node].gap(p, scale) > *limit+slack {
		return
	}
	if to-from <= leafSize {
		for _, i := range s.order[from:to] {
			if share, metres := foot(s.ends[i][0], s.ends[i][1], p, scale); metres <= *limit {
				found(Hit{int(i), share, metres})
			}
		}
		return
	}
	middle := (from + to) / 2
	near, far := [3]int{2 * node, from, middle}, [3]int{2*node + 1, middle, to}
	if s.boxes[far[0]].gap(p, scale) < s.boxes[near[0]].gap(p, scale) {
		near, far = far, near
	}
	s.visit(near[0], near[1], near[2], p, scale, limit, found)
	s.visit(far[0], far[1], far[2], p, scale, limit, found)
}
