package instance

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
)

// Skeleton is the forest of the required links and of those start links that
// close no cycle with them. Parts that reach no switch are left loose.
func (in *Instance) Skeleton(start []BuiltLink) []int32 {
	joined := disjoint.New(int(in.Sites) + 1)
	adjacent := make([][]int32, in.Sites)
	parents := slices.Repeat([]int32{None}, int(in.Sites))
	var tops []int32
	add := func(a, b int32, port string) {
		site, vertex := min(a, b), max(a, b)
		added := joined.Join(int(site), int(min(vertex, in.Sites)))
		switch {
		case vertex < in.Sites && added:
			adjacent[site], adjacent[vertex] = append(adjacent[site], vertex), append(adjacent[vertex], site)
		case vertex >= in.Sites && added:
			parents[site], tops = in.portNamed(vertex, port), append(tops, site)
		case parents[site] != None && in.VertexOf(parents[site]) == vertex:
			parents[site] = in.portNamed(vertex, port) // a required link keeps its port
		}
	}
	for _, pair := range in.Graph.Required() {
		add(int32(pair[0]), int32(pair[1]), "")
	}
	for _, link := range start {
		add(int32(link.From), int32(link.To), link.Port)
	}
	seen := make([]bool, in.Sites)
	for _, top := range append(tops, in.Origin[:in.Sites]...) {
		for queue := []int32{top}; len(queue) > 0 && !seen[queue[0]]; queue = queue[1:] {
			seen[queue[0]] = true
			for _, next := range adjacent[queue[0]] {
				if !seen[next] {
					parents[next], queue = queue[0], append(queue, next)
				}
			}
		}
	}
	return parents
}
