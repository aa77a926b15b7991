package ground

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// dugTrench is a trench that stands. It has today's price if the problem offers it. It
// keeps its length, so that no link changes because a street is redrawn; but a
// table's length is a correction.
type dugTrench struct {
	network.Segment
	asDug bool // see [network.Trench]
	line  int  // that it is all or part of
}

const noLine = -1

// mostMoved is how far in metres a node may move on the map and still be where its links end.
const mostMoved = 50

// layDug finds what the problem offers for each trench. One that is neither along a
// street nor a drop becomes a line of its own.
func (l *layout) layDug(trenches []network.Trench) {
	l.dug, l.dugCorners = make([]dugTrench, 0, len(trenches)), newCornerMap[bool](len(trenches))
	var off []int
	for _, t := range trenches {
		ends := t.Ends()
		t.From, t.To = ends[0], ends[1]
		d := dugTrench{Segment: t.Segment, line: noLine}
		if !t.Placed() && !l.priceNamed(&d) {
			continue
		}
		if t.Placed() && !l.pricePlaced(&d) {
			off = append(off, len(l.dug))
		}
		l.dugCorners.set(t.From, true)
		l.dugCorners.set(t.To, true)
		l.dug = append(l.dug, d)
	}
	l.layOffStreets(off)
}

// priceNamed is for a row of a table, or the tie of a node's name to its place. It is
// false for a tie to a place that the node has left.
func (l *layout) priceNamed(d *dugTrench) bool {
	at, offered := slices.BinarySearchFunc(l.named, d.Ends(), func(s network.Segment, ends network.Ends) int {
		return network.Ends{s.From, s.To}.Compare(ends)
	})
	if d.asDug = !offered; offered {
		d.Segment = l.named[at]
		return true
	}
	if node, known := l.graph.Node(d.To.Name); known && d.From.Placed() && d.Length == 0 {
		place, placed := l.placeOf(node)
		d.asDug = !placed || place != d.From
		return !placed || l.metres(place, d.From) <= mostMoved
	}
	return true
}

// pricePlaced is false unless a trench lies along a street, or is a drop to one. If it
// is both, it is what it was.
func (l *layout) pricePlaced(d *dugTrench) bool {
	dropPrice, isDrop := l.graph.Problem().Catalog.TrenchPerKm, false
	for _, foot := range l.feetOf(d.Segment) {
		isDrop = l.meetStreet(foot) || isDrop
	}
	street, unchanged := l.streetUnder(d.Segment)
	if street == noLine || !unchanged && isDrop && d.TrenchPerKm == dropPrice {
		if isDrop {
			d.TrenchPerKm = dropPrice
		}
		return isDrop
	}
	d.line, d.TrenchPerKm, d.Street = street, l.lines[street].TrenchPerKm, l.lines[street].Street
	d.asDug = !unchanged && l.lengthAlong(street, d.Segment) != d.Length
	l.cutAt(street, d.From, false)
	l.cutAt(street, d.To, false)
	return true
}

// meetStreet makes a corner one of the street that it lies on, and is false if there is none.
func (l *layout) meetStreet(c network.Corner) bool {
	hit, found := l.near.Nearest(linemap.Flat(c), spatial.OnSegment, nil)
	if found {
		l.cutAt(hit.Segment, c, false)
	}
	return found
}

// feetOf lists the ends at which a segment could be the drop from its other end. A drop
// has no street's name. From a node that stands on a street, such as a stray piece, it
// leaves the streets and has the price of a drop.
func (l *layout) feetOf(s network.Segment) (feet []network.Corner) {
	ends, p := network.Ends{s.From, s.To}, l.graph.Problem()
	for i, place := range ends {
		if l.places.get(place) == 0 || s.Street != "" || p.MaxDrop > 0 && s.Length > p.MaxDrop || s.Length != l.metres(place, ends[1-i]) {
			continue
		}
		if s.Length == 0 || !l.onStreet(linemap.Flat(place)) || s.TrenchPerKm == p.Catalog.TrenchPerKm && !l.onStreet(spatial.Between(linemap.Flat(s.From), linemap.Flat(s.To), 0.5)) {
			feet = append(feet, ends[1-i])
		}
	}
	return feet
}

func (l *layout) onStreet(at spatial.Flat) bool {
	_, found := l.near.Nearest(at, spatial.OnSegment, nil)
	return found
}

// streetUnder finds a street that a segment is all or part of. It prefers one that gives
// the same length, then the same price, then the same name, and says if it gives all three.
func (l *layout) streetUnder(s network.Segment) (street int, unchanged bool) {
	street, exact := slices.BinarySearchFunc(l.lines[:l.streets], s.Ends(), func(a line, ends network.Ends) int {
		return network.Ends{a.From, a.To}.Compare(ends)
	})
	if exact && l.lines[street].Segment == s {
		return street, true
	}
	const allAlike = 0b111
	street, best := noLine, -1
	l.near.Within(linemap.Flat(s.From), spatial.OnSegment, func(hit spatial.Hit) {
		if _, metres := l.footOn(hit.Segment, s.To); metres > spatial.OnSegment {
			return
		}
		other, likeness := &l.lines[hit.Segment], 0
		for _, same := range [...]bool{l.lengthAlong(hit.Segment, s) == s.Length, other.TrenchPerKm == s.TrenchPerKm, other.Street == s.Street} {
			if likeness <<= 1; same {
				likeness++
			}
		}
		if likeness > best || likeness == best && hit.Segment < street {
			street, best = hit.Segment, likeness
		}
	})
	return street, best == allAlike
}

// lengthAlong is the length of a segment as a part of a line.
func (l *layout) lengthAlong(line int, s network.Segment) network.Length {
	from, _ := l.footOn(line, s.From)
	to, _ := l.footOn(line, s.To)
	return offset(max(from, to), l.lines[line].Length) - offset(min(from, to), l.lines[line].Length)
}

// layOffStreets makes lines of the trenches that no street or drop to a street explains.
// They meet the streets wherever a corner of either lies on the other.
func (l *layout) layOffStreets(off []int) {
	trusted := newCornerMap[bool](0)
	for _, i := range off {
		if d := l.dug[i]; l.feetOf(d.Segment) == nil {
			trusted.set(d.From, true)
			trusted.set(d.To, true)
		}
	}
	var lines []line
	for _, i := range off {
		d := &l.dug[i]
		l.meetStreet(d.From)
		l.meetStreet(d.To)
		if d.asDug = !slices.ContainsFunc(l.feetOf(d.Segment), trusted.get); !d.asDug {
			d.TrenchPerKm = l.graph.Problem().Catalog.TrenchPerKm
		} else if d.Length > 0 {
			d.TrenchPerKm = l.priceAlongStreets(d.Segment)
			d.line, lines = l.streets+len(lines), append(lines, line{Segment: d.Segment})
		}
	}
	if len(lines) == 0 {
		return
	}
	l.lines = append(l.lines, lines...)
	l.nearDug = l.indexOf(func(line int) bool { return line >= l.streets })
	for _, street := range l.lines[:l.streets] {
		for _, c := range street.Ends() {
			if hit, found := l.nearDug.nearest(c, spatial.OnSegment); found && !l.dugCorners.get(c) && l.cornerNear(hit.Segment, c) == c {
				l.cutAt(hit.Segment, c, false)
			}
		}
	}
}

// priceAlongStreets gives today's price of a trench that several streets make up, as when a
// side street has divided its own. If they leave a gap or differ in price, it keeps its price.
func (l *layout) priceAlongStreets(s network.Segment) network.Price {
	from, to := linemap.Flat(s.From), linemap.Flat(s.To)
	type stretch struct{ first, last float64 } // shares of s
	var under []stretch
	price, agree := s.TrenchPerKm, true
	l.near.Within(spatial.Between(from, to, 0.5), float64(l.metres(s.From, s.To))/2, func(hit spatial.Hit) {
		street, shares := l.lines[hit.Segment], [2]float64{}
		for i, end := range street.Ends() {
			shares[i], _ = spatial.Foot(from, to, linemap.Flat(end), l.geographic)
			if _, metres := spatial.Foot(linemap.Flat(street.From), linemap.Flat(street.To), spatial.Between(from, to, shares[i]), l.geographic); metres > spatial.OnSegment {
				return
			}
		}
		if math.Abs(shares[1]-shares[0])*float64(s.Length) > spatial.OnSegment {
			agree = agree && (under == nil || street.TrenchPerKm == price)
			price, under = street.TrenchPerKm, append(under, stretch{min(shares[0], shares[1]), max(shares[0], shares[1])})
		}
	})
	slices.SortFunc(under, func(a, b stretch) int { return cmp.Compare(a.first, b.first) })
	reached, gap := 0.0, sameCorner/float64(s.Length)
	for _, part := range under {
		if part.first <= reached+gap {
			reached = max(reached, part.last)
		}
	}
	if !agree || reached < 1-gap {
		return s.TrenchPerKm
	}
	return price
}
