package ground

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// layout is the lines on the map, and the corners that divide them.
type layout struct {
	graph      *network.Graph
	geographic bool
	named      []network.Segment // the streets of tables
	lines      []line            // the streets with places, then the trenches that are off them
	streets    int               // how many lines are streets
	near       *spatial.Segments // finds lines
	places     map[network.Corner]int
	dug        []dugTrench
	drops      []network.Segment // from a node's place to its foot
}

// line is a straight segment, and the corners inside it.
type line struct {
	network.Segment
	cuts []cut
}

type cut struct {
	corner network.Corner
	share  float64
	foot   bool // only a drop makes it
}

// dugTrench is a trench that stands, and the line that it is all or part of, if any.
type dugTrench struct {
	network.Segment
	line int
}

const noLine = -1

func flat(c network.Corner) spatial.Flat { return spatial.Flat{c.Place.X, c.Place.Y} }

func newLayout(g *network.Graph, built network.Design) *layout {
	tidy := network.Problem{Streets: slices.Clone(g.Problem().Streets)}
	tidy.Sort()
	l := &layout{graph: g, geographic: g.Problem().Geographic, places: map[network.Corner]int{}}
	for _, s := range tidy.Streets {
		if s.Placed() {
			l.lines = append(l.lines, line{Segment: s})
		} else {
			l.named = append(l.named, s)
		}
	}
	for node := range g.NodeCount() {
		if at, placed := l.placeOf(node); placed {
			l.places[at]++
		}
	}
	l.streets = len(l.lines)
	l.index()
	l.layDug(built.Trenches)
	return l
}

func (l *layout) placeOf(node int) (network.Corner, bool) {
	if place := l.graph.Place(node); place != nil {
		return network.CornerAt(*place, l.geographic), true
	}
	return network.Corner{}, false
}

func (l *layout) index() {
	ends := make([][2]spatial.Flat, len(l.lines))
	for i, s := range l.lines {
		ends[i] = [2]spatial.Flat{flat(s.From), flat(s.To)}
	}
	l.near = spatial.NewSegments(ends, l.geographic)
}

// layDug finds the street that each trench lies along. One that is on none is a line of
// its own, which meets the streets wherever a corner of either lies on the other.
func (l *layout) layDug(trenches []network.Trench) {
	var off []int
	settled := map[network.Corner]bool{}
	for i, t := range trenches {
		ends := t.Ends()
		t.From, t.To = ends[0], ends[1]
		d := dugTrench{t.Segment, noLine}
		if t.Placed() {
			if d.line = l.streetUnder(t.Segment); d.line == noLine {
				off = append(off, i)
			}
		}
		for _, c := range ends {
			if d.line != noLine {
				l.cutAt(d.line, c, false)
				settled[c] = true
			}
		}
		l.dug = append(l.dug, d)
	}
	for _, i := range off {
		d := &l.dug[i]
		isDrop := false
		for end, c := range d.Ends() {
			hit, onStreet := l.near.Nearest(flat(c), spatial.OnSegment, nil)
			if onStreet && !settled[c] {
				l.cutAt(hit.Segment, c, false)
			}
			isDrop = isDrop || onStreet && l.places[d.Ends()[1-end]] > 0
		}
		if !isDrop && d.Length > 0 {
			d.line, l.lines = len(l.lines), append(l.lines, line{Segment: d.Segment})
		}
	}
	if len(l.lines) == l.streets {
		return
	}
	l.index()
	for _, street := range l.lines[:l.streets] {
		for _, c := range street.Ends() {
			l.near.Within(flat(c), spatial.OnSegment, func(hit spatial.Hit) {
				if hit.Segment >= l.streets && l.cornerNear(hit.Segment, c) == c {
					l.cutAt(hit.Segment, c, false)
				}
			})
		}
	}
}

// streetUnder finds the street that a segment is, or else the first that it is part of.
func (l *layout) streetUnder(s network.Segment) int {
	found, exact := slices.BinarySearchFunc(l.lines[:l.streets], s.Ends(), func(a line, ends network.Ends) int {
		return network.Ends{a.From, a.To}.Compare(ends)
	})
	if exact {
		return found
	}
	hit, under := l.near.Nearest(flat(s.From), spatial.OnSegment, func(street int) bool {
		_, metres := l.footOn(street, s.To)
		return metres <= spatial.OnSegment
	})
	if !under {
		return noLine
	}
	return hit.Segment
}

func (l *layout) footOn(line int, c network.Corner) (share, metres float64) {
	return spatial.Foot(flat(l.lines[line].From), flat(l.lines[line].To), flat(c), l.geographic)
}

// cutAt divides a line at a corner that lies on it, unless it has that corner.
func (l *layout) cutAt(index int, c network.Corner, foot bool) {
	s := &l.lines[index]
	share, _ := l.footOn(index, c)
	if at, held := s.find(cut{corner: c, share: share}); !held && c != s.From && c != s.To {
		s.cuts = slices.Insert(s.cuts, at, cut{c, share, foot})
	}
}

func (s *line) find(c cut) (int, bool) {
	return slices.BinarySearchFunc(s.cuts, c, func(a, b cut) int { return cmp.Or(cmp.Compare(a.share, b.share), a.corner.Compare(b.corner)) })
}

// sameCorner is the distance in metres within which a new corner of a line is an old one.
const sameCorner = 0.25

// cornerNear gives the corner of a line that is at a point of it, or else that point.
func (l *layout) cornerNear(index int, c network.Corner) network.Corner {
	s := &l.lines[index]
	share, _ := l.footOn(index, c)
	at, _ := s.find(cut{corner: c, share: share})
	around := [2]network.Corner{s.From, s.To}
	if at > 0 {
		around[0] = s.cuts[at-1].corner
	}
	if at < len(s.cuts) {
		around[1] = s.cuts[at].corner
	}
	nearest, least := c, sameCorner
	for _, other := range around {
		if _, metres := spatial.Foot(flat(other), flat(other), flat(c), l.geographic); metres < least {
			nearest, least = other, metres
		}
	}
	return nearest
}

// corners lists those of a line from its From to its To.
func (s *line) corners() []cut {
	return slices.Concat([]cut{{corner: s.From}}, s.cuts, []cut{{corner: s.To, share: 1}})
}

// offset is the whole metres from the start of a segment to a share of it.
func offset(share float64, of network.Length) network.Length {
	return network.Length(math.Round(share * float64(of)))
}
