package drawn

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// stroke is a line in the form that does not depend on how it was given.
type stroke struct {
	points Line
	lines  []int // the indexes under which it was given, in order
}

// strokes sorts the lines, each from its lesser end, and merges those that are the same.
func (m *Matcher) strokes(lines []Line) []*stroke {
	all := make([]*stroke, len(lines))
	for i, line := range lines {
		points := m.tidy(line)
		backwards := slices.Clone(points)
		if slices.Reverse(backwards); Compare(backwards, points) < 0 {
			points = backwards
		}
		all[i] = &stroke{points, []int{i}}
	}
	slices.SortFunc(all, func(a, b *stroke) int {
		if order := Compare(a.points, b.points); order != 0 {
			return order
		}
		return a.lines[0] - b.lines[0]
	})
	distinct := all[:0]
	for _, s := range all {
		if last := len(distinct) - 1; last >= 0 && slices.Equal(distinct[last].points, s.points) {
			distinct[last].lines = append(distinct[last].lines, s.lines...)
		} else if len(s.points) > 1 { // a dot leads nowhere, and would make a joint look like a branch
			distinct = append(distinct, s)
		}
	}
	return distinct
}

// vertex is a point of a chain.
type vertex struct {
	network.Point
	stroke *stroke
	isEnd  bool // of its stroke
	starts bool // its stroke, so that the step to it only bridges a joint
	branch bool // it is an end, and two others are there

	node   int // that the chain stops at here, or -1
	metres float64
}

// chain is strokes joined end to end.
type chain struct {
	vertices []vertex
	closed   bool // the last stroke is joined to the first
}

func pointsOf(vertices []vertex) Line {
	points := make(Line, len(vertices))
	for i, v := range vertices {
		points[i] = v.Point
	}
	return slices.Compact(points)
}

// join puts each stroke in one chain. Stroke i has the ends 2i and 2i + 1.
func (m *Matcher) join(strokes []*stroke) []chain {
	var places []network.Point
	for _, s := range strokes {
		places = append(places, s.points[0], s.points[len(s.points)-1])
	}
	ends := newIndex(m.vectors(places), 3) // enough to show a branch
	partners := m.pair(ends)
	var chains []chain
	used := make([]bool, len(strokes))
	for _, closed := range []bool{false, true} { // what no open chain takes is in a closed one
		for start := range places {
			if used[start/2] || !closed && partners[start] >= 0 {
				continue
			}
			c := chain{closed: closed}
			for end := start; end >= 0 && !used[end/2]; end = partners[end^1] {
				used[end/2] = true
				c.add(strokes[end/2], end%2 == 1)
			}
			for _, v := range []*vertex{&c.vertices[0], &c.vertices[len(c.vertices)-1]} {
				v.branch = len(ends.within(m.vector(v.Point), touch, 3)) == 3
			}
			chains = append(chains, c)
		}
	}
	return chains
}

func (c *chain) add(s *stroke, backwards bool) {
	last := len(s.points) - 1
	for i, p := range s.points {
		if backwards {
			p = s.points[last-i]
		}
		c.vertices = append(c.vertices, vertex{Point: p, stroke: s, isEnd: i == 0 || i == last, starts: i == 0, node: -1})
	}
}

// pair gives each end the one that it meets, or -1. Each must be the other's choice.
func (m *Matcher) pair(ends index) []int {
	choices := make([]int, len(ends.at))
	for end := range choices {
		choices[end] = m.choose(ends, end)
	}
	partners := slices.Clone(choices)
	for end, other := range choices {
		if other >= 0 && choices[other] != end {
			partners[end] = -1
		}
	}
	return partners
}

// choose finds the nearest other end, if it is in reach and clearly nearer than
// the next. Only an end that belongs to no node reaches as far as the snap.
func (m *Matcher) choose(ends index, end int) int {
	const noise = 0.1 // in metres: what rounding and projecting may leave
	at := ends.at[end]
	others := ends.tree.Nearest(at, 2, func(other int) bool { return other != end })
	gap := distance(at, ends.at[others[0]])
	if len(others) > 1 && distance(at, ends.at[others[1]]) <= gap+gap+noise {
		return -1
	}
	if gap > touch {
		if _, metres := m.nodes.nearest(at); metres <= m.snap || gap > m.snap {
			return -1
		}
	}
	return others[0]
}
