package network

import (
	"slices"

	"github.com/spanform/spanform/internal/spatial"
)

// overlay lays the trenches of two designs over each other. One may have in several
// parts what the other has whole, because a drop or a junction divides it.
type overlay struct {
	before, after Design
	cuts          map[Ends][]Corner // the corners along a whole trench, both ends included
	empty         map[Ends]bool     // the trenches with no length in either design
	dug           map[Ends]bool     // what before has, whole and in parts
}

func newOverlay(before, after Design) *overlay {
	o := &overlay{before: before, after: after, cuts: map[Ends][]Corner{}, empty: map[Ends]bool{}, dug: make(map[Ends]bool, len(before.Trenches))}
	if len(before.Trenches) == 0 {
		return o
	}
	for _, t := range before.Trenches {
		o.dug[t.Ends()] = true
	}
	var onlyAfter, onlyBefore []Ends
	both := make(map[Ends]bool, len(before.Trenches))
	for _, t := range after.Trenches {
		if o.dug[t.Ends()] {
			both[t.Ends()] = true
		} else {
			onlyAfter = append(onlyAfter, t.Ends())
		}
		if t.Length == 0 {
			o.empty[t.Ends()] = true
		}
	}
	for _, t := range before.Trenches {
		if !both[t.Ends()] {
			onlyBefore = append(onlyBefore, t.Ends())
		}
		if t.Length == 0 {
			o.empty[t.Ends()] = true
		}
	}
	for _, corners := range o.cut(onlyBefore, after.Trenches) {
		for i := 1; i < len(corners); i++ {
			o.dug[EndsOf(corners[i-1], corners[i])] = true
		}
	}
	for _, corners := range o.cut(onlyAfter, before.Trenches) {
		o.dug[EndsOf(corners[0], corners[len(corners)-1])] = true
	}
	return o
}

// cut finds those of the whole trenches that the parts run along from end to end.
func (o *overlay) cut(whole []Ends, parts []Trench) (found [][]Corner) {
	if len(whole) == 0 {
		return nil
	}
	next := map[Corner][]Corner{}
	for _, t := range parts {
		if t.Placed() {
			next[t.From], next[t.To] = append(next[t.From], t.To), append(next[t.To], t.From)
		}
	}
	for _, ends := range whole {
		seen := map[Corner]bool{}
		var walk func(at Corner) []Corner
		walk = func(at Corner) []Corner {
			if seen[at] = true; at == ends[0] {
				return []Corner{at}
			}
			for _, c := range next[at] {
				if _, metres := footOn(ends, c, o.after.Geographic); !seen[c] && metres <= spatial.OnSegment {
					if way := walk(c); way != nil {
						return append(way, at)
					}
				}
			}
			return nil
		}
		if corners := walk(ends[1]); corners != nil {
			o.cuts[ends], found = corners, append(found, corners)
		}
	}
	return found
}

func flat(c Corner) spatial.Flat { return spatial.Flat{c.Place.X, c.Place.Y} }

func footOn(ends Ends, c Corner, geographic bool) (share, metres float64) {
	return spatial.Foot(flat(ends[0]), flat(ends[1]), flat(c), geographic)
}

// steps lists the smallest parts of a link's path from one of its ends, but for those
// with no length. So a site that was moved a little on the map keeps its link.
func (o *overlay) steps(link *Link, from string) []Ends {
	var steps []Ends
	for i := 1; i < len(link.Path); i++ {
		ends, first := EndsOf(link.Path[i-1], link.Path[i]), len(steps)
		corners := o.cuts[ends]
		if corners == nil {
			corners = ends[:]
		}
		for j := 1; j < len(corners); j++ {
			if part := EndsOf(corners[j-1], corners[j]); !o.empty[part] {
				steps = append(steps, part)
			}
		}
		if ends[0] != link.Path[i-1] {
			slices.Reverse(steps[first:])
		}
	}
	if from != link.From {
		slices.Reverse(steps)
	}
	return steps
}
