package ground

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/spanform/spanform/internal/linemap"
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
	near       *spatial.Segments // finds streets
	nearDug    lineIndex         // finds the other lines
	places     cornerMap[int]    // how many nodes each has
	dug        []dugTrench
	dugCorners cornerMap[bool]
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

func newLayout(g *network.Graph, built network.Design) *layout {
	streets := g.Problem().TidyStreets()
	placed := sort.Search(len(streets), func(i int) bool { return !streets[i].Placed() })
	l := &layout{graph: g, geographic: g.Problem().Geographic, places: newCornerMap[int](g.NodeCount())}
	l.lines, l.named = make([]line, placed), streets[placed:]
	for i := range l.lines {
		l.lines[i].Segment = streets[i]
	}
	for node := range g.NodeCount() {
		if at, placed := l.placeOf(node); placed {
			l.places.set(at, l.places.get(at)+1)
		}
	}
	l.streets = len(l.lines)
	l.near = l.indexOf(func(int) bool { return true }).Segments
	l.layDug(built.Trenches)
	return l
}

func (l *layout) placeOf(node int) (network.Corner, bool) {
	if place := l.graph.Place(node); place != nil {
		return network.CornerAt(*place, l.geographic), true
	}
	return network.Corner{}, false
}

// metres is the length of a straight line.
func (l *layout) metres(from, to network.Corner) network.Length {
	return (&network.Route{Geographic: l.geographic, Points: []network.Point{from.Place, to.Place}}).Length()
}

// lineIndex finds some of the lines. Its zero value has none.
type lineIndex struct {
	*spatial.Segments
	lines []int
}

func (l *layout) indexOf(holds func(line int) bool) (x lineIndex) {
	for i := range l.lines {
		if holds(i) {
			x.lines = append(x.lines, i)
		}
	}
	ends := make([][2]spatial.Flat, len(x.lines))
	for i, line := range x.lines {
		ends[i] = [2]spatial.Flat{linemap.Flat(l.lines[line].From), linemap.Flat(l.lines[line].To)}
	}
	x.Segments = spatial.NewSegments(ends, l.geographic)
	return x
}

func (x lineIndex) nearest(c network.Corner, metres float64) (hit spatial.Hit, found bool) {
	if len(x.lines) > 0 {
		hit, found = x.Nearest(linemap.Flat(c), metres, nil)
		hit.Segment = x.lines[hit.Segment]
	}
	return hit, found
}

func (l *layout) footOn(line int, c network.Corner) (share, metres float64) {
	return linemap.Foot(l.lines[line].Segment, c, l.geographic)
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
		if _, metres := spatial.Foot(linemap.Flat(other), linemap.Flat(other), linemap.Flat(c), l.geographic); metres < least {
			nearest, least = other, metres
		}
	}
	return nearest
}

// corner counts those of a line from 0 at its From.
func (s *line) corner(i int) cut {
	switch i {
	case 0:
		return cut{corner: s.From}
	case len(s.cuts) + 1:
		return cut{corner: s.To, share: 1}
	}
	return s.cuts[i-1]
}

// between gives two corners of a line in its order, and those between them.
func (l *layout) between(index int, a, b network.Corner) (first, last cut, inside []cut) {
	s := &l.lines[index]
	position := func(c network.Corner) int {
		switch c {
		case s.From:
			return 0
		case s.To:
			return len(s.cuts) + 1
		}
		share, _ := l.footOn(index, c)
		at, _ := s.find(cut{corner: c, share: share})
		return at + 1
	}
	i, j := position(a), position(b)
	i, j = min(i, j), max(i, j)
	return s.corner(i), s.corner(j), s.cuts[i : j-1]
}

// offset is the whole metres from the start of a segment to a share of it.
func offset(share float64, of network.Length) network.Length {
	return network.Length(math.Round(share * float64(of)))
}
