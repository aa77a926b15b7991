package network

import (
	"cmp"
	"slices"
	"sync"

	"github.com/spanform/spanform/internal/spatial"
)

// overlay lays the trenches of two designs over each other. One may have in several
// parts what the other has whole, because a drop or a junction divides it.
type overlay struct {
	before, after Design
	cuts          map[Ends][]Corner // the corners along a whole trench, both ends included
	empty         map[Ends]bool     // the trenches with no length in either design
	dug           []bool            // for each trench of after: before has it, whole or in parts
}

func newOverlay(before, after Design) *overlay {
	o := &overlay{before: before, after: after, cuts: map[Ends][]Corner{}, empty: map[Ends]bool{}, dug: make([]bool, len(after.Trenches))}
	if len(before.Links)+len(before.Trenches) == 0 {
		return o
	}
	for _, trenches := range [...][]Trench{before.Trenches, after.Trenches} {
		for _, t := range trenches {
			if t.Length == 0 {
				o.empty[t.Ends()] = true
			}
		}
	}
	onlyBefore, onlyAfter := o.compareTrenches()
	explained := map[Ends]bool{}
	for _, corners := range o.cut(onlyBefore, onlyAfter, before, after) {
		for i := 1; i < len(corners); i++ {
			explained[EndsOf(corners[i-1], corners[i])] = true
		}
	}
	onlyAfter = slices.DeleteFunc(onlyAfter, func(ends Ends) bool { return explained[ends] })
	for _, corners := range o.cut(onlyAfter, onlyBefore, after, before) {
		explained[EndsOf(corners[0], corners[len(corners)-1])] = true
	}
	for i, t := range after.Trenches {
		o.dug[i] = o.dug[i] || explained[t.Ends()]
	}
	return o
}

// compareTrenches marks as dug the trenches that both designs have, and lists the others.
func (o *overlay) compareTrenches() (onlyBefore, onlyAfter []Ends) {
	before, after := o.before.Trenches, o.after.Trenches
	olds, news := trenchOrder(before), trenchOrder(after)
	for len(olds)+len(news) > 0 {
		order := cmp.Compare(len(news), len(olds)) // which is right once either has run out
		if len(olds) > 0 && len(news) > 0 {
			if old, now := &before[olds[0]], &after[news[0]]; old.From == now.From && old.To == now.To {
				order = 0
			} else {
				order = old.Ends().Compare(now.Ends())
			}
		}
		switch {
		case order < 0:
			onlyBefore, olds = append(onlyBefore, before[olds[0]].Ends()), olds[1:]
		case order > 0:
			onlyAfter, news = append(onlyAfter, after[news[0]].Ends()), news[1:]
		default:
			o.dug[news[0]], olds, news = true, olds[1:], news[1:]
		}
	}
	return onlyBefore, onlyAfter
}

// trenchOrder lists the positions of trenches in order of their ends. A design has them
// so, unless it was just renamed.
func trenchOrder(trenches []Trench) []int {
	order := make([]int, len(trenches))
	for i := range order {
		order[i] = i
	}
	if !inOrder(trenches) {
		slices.SortFunc(order, func(a, b int) int { return trenches[a].Ends().Compare(trenches[b].Ends()) })
	}
	return order
}

func inOrder(trenches []Trench) bool {
	for i := range trenches {
		t := &trenches[i]
		if t.From.Compare(t.To) > 0 || i > 0 && (Ends{trenches[i-1].From, trenches[i-1].To}).Compare(Ends{t.From, t.To}) > 0 {
			return false
		}
	}
	return true
}

// cut finds those of the whole trenches that the parts run along from end to end. Parts
// meet only at corners that the design of the whole ones lacks: at any other, they are
// trenches that merely overlap. If there are several ways, it takes one that a link does.
func (o *overlay) cut(whole, parts []Ends, ofWhole, ofParts Design) (found [][]Corner) {
	if len(whole) == 0 || len(parts) == 0 {
		return nil
	}
	next, old := map[Corner][]Corner{}, map[Corner]bool{}
	for _, ends := range parts {
		if ends[0].Placed() && ends[1].Placed() {
			next[ends[0]], next[ends[1]] = append(next[ends[0]], ends[1]), append(next[ends[1]], ends[0])
		}
	}
	for _, t := range ofWhole.Trenches {
		for _, c := range [...]Corner{t.From, t.To} {
			if next[c] != nil {
				old[c] = true
			}
		}
	}
	passed := sync.OnceValue(func() map[[3]Corner]bool { return turnsAt(ofParts.Links, next) })
	for _, ends := range whole {
		ways := waysAlong(ends, o.after.Geographic, func(at Corner) []Corner {
			if old[at] && at != ends[0] {
				return nil
			}
			return next[at]
		})
		if len(ways) == 0 {
			continue
		}
		best := ways[0]
		if len(ways) > 1 {
			best = slices.MinFunc(ways, func(a, b []Corner) int { return cmp.Compare(strangeTurns(a, passed()), strangeTurns(b, passed())) })
		}
		o.cuts[ends], found = best, append(found, best)
	}
	return found
}

// waysAlong lists the ways from one end of a segment to the other that stay on it. Only
// overlapping trenches make several, and the work is bounded however many do.
func waysAlong(ends Ends, geographic bool, next func(Corner) []Corner) (ways [][]Corner) {
	const mostVisits = 8
	visits, onWay, way := map[Corner]int{}, map[Corner]bool{}, []Corner(nil)
	var walk func(at Corner)
	walk = func(at Corner) {
		if _, metres := footOn(ends, at, geographic); metres > spatial.OnSegment || onWay[at] || visits[at] == mostVisits {
			return
		}
		visits[at], onWay[at], way = visits[at]+1, true, append(way, at)
		if at == ends[1] {
			ways = append(ways, slices.Clone(way))
		} else {
			for _, c := range next(at) {
				walk(c)
			}
		}
		onWay[at], way = false, way[:len(way)-1]
	}
	walk(ends[0])
	return ways
}

// turnsAt holds each three corners that a link passes in a row, either way, around some corners.
func turnsAt(links []Link, around map[Corner][]Corner) map[[3]Corner]bool {
	turns := map[[3]Corner]bool{}
	for _, link := range links {
		for i := 2; i < len(link.Path); i++ {
			if p := link.Path[i-2:]; around[p[1]] != nil {
				turns[[3]Corner{p[0], p[1], p[2]}], turns[[3]Corner{p[2], p[1], p[0]}] = true, true
			}
		}
	}
	return turns
}

func strangeTurns(way []Corner, passed map[[3]Corner]bool) (count int) {
	for i := 2; i < len(way); i++ {
		if !passed[[3]Corner(way[i-2:i+1])] {
			count++
		}
	}
	return count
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
