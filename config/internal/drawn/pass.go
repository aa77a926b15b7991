package drawn

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/internal/sphere"
	"github.com/spanform/spanform/planner/network"
)

// course is one way to go from a vertex to the next.
type course struct {
	at     func(share float64) vector
	metres float64 // at least its length; and in proportion, at least that of any part
}

// courses gives the ways that a step may be meant. On the globe a GIS draws it
// straight in longitude and latitude, but one from a projected file or from
// Google Earth is nearly a great circle. Over 10 km they can be 2 m apart.
func (s space) courses(a, b network.Point) []course {
	from, to := s.vector(a), s.vector(b)
	chord := distance(from, to)
	const flat, farthest = 200, 1e6 // in metres
	if !s.geographic || chord < flat {
		return []course{{func(share float64) vector { return along(from, to, share) }, chord}}
	}
	east, north := math.Remainder(b.X-a.X, 360), b.Y-a.Y
	courses := []course{{
		func(share float64) vector {
			return s.vector(network.Point{X: a.X + float64(east*share), Y: a.Y + float64(north*share)})
		},
		distance(vector{}, vector{east, north}) * (sphere.EarthRadius * math.Pi / 180),
	}}
	if chord > farthest {
		return courses
	}
	return append(courses, course{
		func(share float64) vector {
			below := along(from, to, share)
			return times(below, sphere.EarthRadius/distance(vector{}, below))
		},
		chord * 1.01,
	})
}

// pass is a node that a step goes through, a share of the way along.
type pass struct {
	node          int
	share, metres float64
}

// passes lists in order the nodes within a metre of a step, but not of its ends.
func (m *Matcher) passes(a, b network.Point) []pass {
	var found []pass
	for _, c := range m.courses(a, b) {
		found = m.search(found, c, 0, 1)
	}
	slices.SortFunc(found, func(a, b pass) int {
		return cmp.Or(a.node-b.node, cmp.Compare(a.metres, b.metres), cmp.Compare(a.share, b.share))
	})
	found = slices.CompactFunc(found, func(a, b pass) bool { return a.node == b.node })
	found = slices.DeleteFunc(found, func(p pass) bool { return min(m.metres(a, m.places[p.node]), m.metres(b, m.places[p.node])) <= touch })
	slices.SortStableFunc(found, func(a, b pass) int { return cmp.Compare(a.share, b.share) })
	return found
}

// search halves a part of a course until it is clear of all nodes, or is as good
// as straight and has few around it.
func (m *Matcher) search(found []pass, c course, start, end float64) []pass {
	const straight, few = 200, 8
	middle, length := (start+end)/2, float64(c.metres*(end-start))
	count := few
	if length > straight {
		count = 1
	}
	near := m.nodes.within(c.at(middle), float64(length/2)+touch, count)
	switch {
	case len(near) == 0:
		return found
	case len(near) == count && length > touch:
		return m.search(m.search(found, c, start, middle), c, middle, end)
	}
	from, to := c.at(start), c.at(end)
	step := minus(to, from)
	for _, node := range near {
		at, share := m.nodes.at[node], 0.0
		if square := dot(step, step); square > 0 {
			share = min(max(dot(minus(at, from), step)/square, 0), 1)
		}
		if metres := distance(at, along(from, to, share)); metres <= touch {
			found = append(found, pass{node, start + float64(share*(end-start)), metres})
		}
	}
	return found
}
