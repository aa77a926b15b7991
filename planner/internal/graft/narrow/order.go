package narrow

import "slices"

// order lists the vertices that have an edge, but for the root, each when it has the fewest neighbours.
func (s *Solver) order(edges []Edge, root int32, width int) (order []int32, narrow bool) {
	s.near = slices.Grow(s.near[:0], len(s.terminal))[:len(s.terminal)]
	for v := range s.near {
		s.near[v] = s.near[v][:0]
	}
	join := func(a, b int32) {
		if a == root {
			a, b = b, a
		}
		if a != b && !slices.Contains(s.near[a], b) {
			if s.near[a] = append(s.near[a], b); b != root {
				s.near[b] = append(s.near[b], a)
			}
		}
	}
	for _, e := range edges {
		join(e.Ends[0], e.Ends[1])
	}
	var waiting [MostWidth + 1][]int32
	wait := func(v int32) {
		if degree := len(s.near[v]); degree > 0 && degree <= width {
			waiting[degree] = append(waiting[degree], v)
		}
	}
	for v := range s.near {
		wait(int32(v))
	}
	for degree := 1; degree <= width; {
		if len(waiting[degree]) == 0 {
			degree++
			continue
		}
		v := waiting[degree][0]
		if waiting[degree] = waiting[degree][1:]; len(s.near[v]) != degree {
			continue
		}
		for i, a := range s.near[v] {
			s.near[a] = slices.DeleteFunc(s.near[a], func(b int32) bool { return b == v })
			for _, b := range s.near[v][:i] {
				join(a, b)
			}
		}
		order = append(order, v)
		for _, a := range s.near[v] {
			if wait(a); len(s.near[a]) == 0 && a != root { // the last of a part that is cut off
				order = append(order, a)
			}
		}
		s.near[v], degree = s.near[v][:0], 1
	}
	return order, !slices.ContainsFunc(s.near, func(near []int32) bool { return len(near) > 0 })
}

// thin turns an edge into a loop near each vertex that could not be eliminated: the most doubted
// of the first few. In the first rounds it spares some vertices.
func (s *Solver) thin(edges []Edge, root int32, round int) {
	const choices = 4
	at := make([][]int32, len(s.terminal))
	for i, e := range edges {
		for _, v := range e.Ends {
			if v != root && e.Ends[0] != e.Ends[1] {
				at[v] = append(at[v], int32(i))
			}
		}
	}
	seen, core := make([]int32, len(edges)), int32(0)
	for start, near := range s.near {
		if len(near) == 0 {
			continue
		}
		if core++; int(core-1)%max(1, 4-round) != 0 {
			continue
		}
		var worst *Edge
		queue := []int32{int32(start)}
		for next, found := 0, 0; next < len(queue) && found < choices; next++ {
			for _, i := range at[queue[next]] {
				if e := &edges[i]; seen[i] != core && e.Ends[0] != e.Ends[1] {
					seen[i], queue = core, append(queue, e.Ends[0]+e.Ends[1]-queue[next])
					if found += int(min(1, e.Doubt)); e.Doubt > 0 && (worst == nil || e.Doubt > worst.Doubt) {
						worst = e
					}
				}
			}
		}
		if worst != nil {
			worst.Ends[1] = worst.Ends[0]
		}
	}
}
