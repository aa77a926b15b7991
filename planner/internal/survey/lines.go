package survey

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/internal/sphere"
	"github.com/spanform/spanform/planner/network"
)

// drawing turns drawn lines into trenches.
type drawing struct {
	problem  *network.Problem
	streets  []network.Segment // those with places
	near     *spatial.Segments // finds them
	trenches map[network.Ends]network.Segment
}

// dig gives each edge that follows its line a path, and returns the trenches of those
// paths together with what was dug before, in order.
func dig(v vertices, edges []*edge, before []network.Trench) []network.Trench {
	if len(edges) == 0 {
		return before
	}
	streets := slices.DeleteFunc(slices.Clone(v.Problem().TidyStreets()), func(s network.Segment) bool { return !s.Placed() })
	d := drawing{v.Problem(), streets, linemap.Index(streets, v.Problem().Geographic), map[network.Ends]network.Segment{}}
	lines := make([][]network.Corner, len(edges))
	for i, e := range edges {
		for _, point := range e.from(v, e.ends[0]).Route.Points {
			lines[i] = append(lines[i], network.CornerAt(point, d.problem.Geographic))
		}
		lines[i] = slices.Compact(lines[i])
	}
	lines = d.divide(v, lines, before)
	for _, line := range slices.SortedFunc(slices.Values(lines), func(a, b []network.Corner) int { return slices.CompareFunc(a, b, network.Corner.Compare) }) {
		d.measure(line)
	}
	for _, t := range before {
		d.trenches[t.Ends()] = t.Segment
	}
	for i, e := range edges {
		line, first, last := lines[i], v.corner(e.ends[0]), v.corner(e.ends[1])
		d.add(d.offStreet(first, line[0], 0))
		d.add(d.offStreet(line[len(line)-1], last, 0))
		e.path = slices.Compact(slices.Concat([]network.Corner{first}, line, []network.Corner{last}))
	}
	trenches := make([]network.Trench, 0, len(d.trenches))
	for _, s := range d.trenches {
		trenches = append(trenches, network.Trench{Segment: s})
	}
	slices.SortFunc(trenches, func(a, b network.Trench) int { return a.Compare(b.Segment) })
	return trenches
}

// untieDuplicates gives the trenches of a design without those of no length that only tie a
// duplicate's line to its nodes. Such a line often serves a site that the problem lacks, and
// was matched to a neighbour. Once that site is added, the tie would take it there for nothing.
func untieDuplicates(d network.Design, edges []edge) []network.Trench {
	ties := map[network.Ends]bool{}
	for _, e := range edges {
		if last := len(e.path) - 1; e.dropped == DroppedDuplicate && last > 0 {
			ties[network.EndsOf(e.path[0], e.path[1])], ties[network.EndsOf(e.path[last-1], e.path[last])] = true, true
		}
	}
	for _, link := range d.Links {
		for i := 1; i < len(link.Path) && len(ties) > 0; i++ {
			delete(ties, network.EndsOf(link.Path[i-1], link.Path[i]))
		}
	}
	return slices.DeleteFunc(d.Trenches, func(t network.Trench) bool { return t.Length == 0 && ties[t.Ends()] })
}

// divide cuts the lines wherever one passes a node, or a corner of another line, a street or
// an old trench. Lines over each other then have the same pieces, however they were drawn.
// A piece that is an old trench stays whole, and so does a drop, as in a plan.
func (d drawing) divide(v vertices, lines [][]network.Corner, before []network.Trench) [][]network.Corner {
	var pieces []network.Segment
	numbers, corners := map[network.Ends]int{}, map[network.Corner]bool{}
	for _, line := range lines {
		for i := 1; i < len(line); i++ {
			ends := network.EndsOf(line[i-1], line[i])
			if _, known := numbers[ends]; !known {
				numbers[ends], pieces = len(pieces), append(pieces, network.Segment{From: ends[0], To: ends[1]})
			}
			corners[ends[0]], corners[ends[1]] = true, true
		}
	}
	nodes := map[network.Corner]bool{}
	for vertex := range v.count() {
		if at := v.corner(vertex); at.Placed() {
			corners[at], nodes[at] = true, nodes[at] || !v.isJunction(vertex)
		}
	}
	for _, s := range pieces {
		if nodes[s.From] && d.isDrop(s.From, s.To) || nodes[s.To] && d.isDrop(s.To, s.From) {
			delete(numbers, s.Ends())
		}
	}
	for _, s := range d.streets {
		corners[s.From], corners[s.To] = true, true
	}
	for _, t := range before {
		if t.Placed() {
			corners[t.From], corners[t.To] = true, true
		}
		delete(numbers, t.Ends())
	}
	type cut struct {
		at    network.Corner
		share float64
	}
	cuts, index := make([][]cut, len(pieces)), linemap.Index(pieces, d.problem.Geographic)
	for corner := range corners {
		index.Within(linemap.Flat(corner), spatial.OnSegment, func(hit spatial.Hit) {
			if s := pieces[hit.Segment]; hit.Share > 0 && hit.Share < 1 && corner != s.From && corner != s.To {
				cuts[hit.Segment] = append(cuts[hit.Segment], cut{corner, hit.Share})
			}
		})
	}
	for _, list := range cuts {
		slices.SortFunc(list, func(a, b cut) int { return cmp.Or(cmp.Compare(a.share, b.share), a.at.Compare(b.at)) })
	}
	divided := make([][]network.Corner, len(lines))
	for n, line := range lines {
		whole := []network.Corner{line[0]}
		for i := 1; i < len(line); i++ {
			ends, first := network.EndsOf(line[i-1], line[i]), len(whole)
			if piece, isNew := numbers[ends]; isNew {
				for _, c := range cuts[piece] {
					whole = append(whole, c.at)
				}
			}
			if ends[0] != line[i-1] {
				slices.Reverse(whole[first:])
			}
			whole = append(whole, line[i])
		}
		divided[n] = whole
	}
	return divided
}

// isDrop says whether a foot is on a street, and is its nearest point to a place that is not.
func (d drawing) isDrop(place, foot network.Corner) (found bool) {
	if _, onStreet := d.near.Nearest(linemap.Flat(place), spatial.OnSegment, nil); onStreet {
		return false
	}
	const slack = 0.5 // metres, as a drop takes a corner that is near its foot
	d.near.Within(linemap.Flat(foot), spatial.OnSegment, func(hit spatial.Hit) {
		share, _ := d.footOn(hit.Segment, place)
		found = found || math.Abs(share-hit.Share)*float64(d.streets[hit.Segment].Length) <= slack
	})
	return found
}

// measure adds the pieces of a line. One along a street is measured, priced and named as the street is.
// The others are rounded so that each stretch of them keeps its length.
func (d drawing) measure(line []network.Corner) {
	var stretch float64
	for i := 1; i < len(line); i++ {
		if _, leavesStreet := d.near.Nearest(linemap.Flat(line[i-1]), spatial.OnSegment, nil); leavesStreet {
			stretch = 0
		}
		piece, onStreet := d.alongStreet(line[i-1], line[i])
		if !onStreet {
			done := math.Round(stretch)
			stretch += d.metres(line[i-1], line[i])
			piece = d.offStreet(line[i-1], line[i], network.Length(math.Round(stretch)-done))
		}
		d.add(piece)
	}
}

// metres measures a piece without rounding. Only a very long one differs from its chord.
func (d drawing) metres(a, b network.Corner) float64 {
	from, to, scale := [3]float64{a.Place.X, a.Place.Y}, [3]float64{b.Place.X, b.Place.Y}, 1.0
	if d.problem.Geographic {
		from, to, scale = sphere.Vector(from[0], from[1]), sphere.Vector(to[0], to[1]), sphere.EarthRadius
	}
	x, y, z := from[0]-to[0], from[1]-to[1], from[2]-to[2]
	whole := (&network.Route{Geographic: d.problem.Geographic, Points: []network.Point{a.Place, b.Place}}).Length()
	return max(float64(scale*math.Sqrt(float64(x*x)+float64(y*y)+float64(z*z))), float64(whole)-0.5)
}

func (d drawing) alongStreet(a, b network.Corner) (network.Segment, bool) {
	hit, found := d.near.Nearest(linemap.Flat(a), spatial.OnSegment, func(street int) bool {
		_, metres := d.footOn(street, b)
		return metres <= spatial.OnSegment
	})
	if !found {
		return network.Segment{}, false
	}
	share, _ := d.footOn(hit.Segment, b)
	piece := d.streets[hit.Segment]
	whole := float64(piece.Length)
	piece.From, piece.To, piece.Length = a, b, network.Length(math.Abs(math.Round(share*whole)-math.Round(hit.Share*whole)))
	return piece, true
}

func (d drawing) offStreet(a, b network.Corner, length network.Length) network.Segment {
	return network.Segment{From: a, To: b, Length: length, TrenchPerKm: d.problem.Catalog.TrenchPerKm}
}

func (d drawing) footOn(street int, c network.Corner) (share, metres float64) {
	return linemap.Foot(d.streets[street], c, d.problem.Geographic)
}

// add notes a trench, unless its corners have one.
func (d drawing) add(s network.Segment) {
	ends := s.Ends()
	if _, known := d.trenches[ends]; !known && s.From != s.To {
		s.From, s.To = ends[0], ends[1]
		d.trenches[ends] = s
	}
}
