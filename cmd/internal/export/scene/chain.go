package scene

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// chain is some segments in a row, with one more corner than segments.
type chain struct {
	segments []int
	corners  []network.Corner
}

// chains joins segments into lines. Two are joined where they are the only ones of
// their class at a corner. Segments with no place are left out.
func chains[Class comparable](count int, segment func(int) (*network.Segment, Class)) []chain {
	type joint struct {
		at    network.Point
		class Class
	}
	type meeting struct{ count, sum int } // of the segments there, so that one of two gives the other
	meetings, done := make(map[joint]meeting, count), make([]bool, count)
	for i := range count {
		s, class := segment(i)
		if done[i] = !s.Placed(); done[i] {
			continue
		}
		for _, j := range [...]joint{{s.From.Place, class}, {s.To.Place, class}} {
			meetings[j] = meeting{meetings[j].count + 1, meetings[j].sum + i}
		}
	}
	extend := func(c *chain, class Class) {
		for {
			at := c.corners[len(c.corners)-1]
			m := meetings[joint{at.Place, class}]
			next := m.sum - c.segments[len(c.segments)-1]
			if m.count != 2 || done[next] {
				return
			}
			s, _ := segment(next)
			if at == s.From {
				at = s.To
			} else {
				at = s.From
			}
			done[next], c.segments, c.corners = true, append(c.segments, next), append(c.corners, at)
		}
	}
	var all []chain
	for i := range count {
		if done[i] {
			continue
		}
		s, class := segment(i)
		c := chain{[]int{i}, []network.Corner{s.To, s.From}}
		done[i] = true
		extend(&c, class)
		slices.Reverse(c.segments)
		slices.Reverse(c.corners)
		extend(&c, class)
		all = append(all, c)
	}
	return all
}
