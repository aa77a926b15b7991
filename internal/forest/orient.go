package forest

// What [Orient] gives for an edge that is in no tree.
const (
	Adrift    = -1 // no path leads from it to a root
	SecondWay = -2 // both of its ends have a way to a root without it
)

// Orient walks undirected edges between count nodes breadth first from the roots.
// For each edge it gives the end farther from its root, [Adrift] or [SecondWay].
func Orient(count int, edges [][2]int, roots ...int) (farEnds []int) {
	farEnds = make([]int, len(edges))
	ends := make([]int, 0, 2*len(edges))
	for i, edge := range edges {
		farEnds[i], ends = Adrift, append(ends, edge[0], edge[1])
	}
	first, touching := group(count, ends)
	reached := make([]bool, count)
	for _, root := range roots {
		reached[root] = true
	}
	queue := append(make([]int, 0, count), roots...)
	for next := 0; next < len(queue); next++ {
		for _, end := range touching[first[queue[next]]:first[queue[next]+1]] {
			switch edge, other := end/2, ends[end^1]; {
			case farEnds[edge] != Adrift:
			case reached[other]:
				farEnds[edge] = SecondWay
			default:
				farEnds[edge], reached[other], queue = other, true, append(queue, other)
			}
		}
	}
	return farEnds
}
