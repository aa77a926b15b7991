package layout

import "math"

const (
	goldenAngle     = 2.399963229728653 // successive turns by it never line up
	smoothingRounds = 20
)

// guessPoints positions the nodes that have no place: between their neighbours
// if they have several, else beside the one. Trees with no place at all start in
// rows under the map.
func guessPoints(n Network, points []Point) {
	neighbours := make([][]int, len(points))
	for _, link := range n.Links {
		neighbours[link[0]] = append(neighbours[link[0]], link[1])
		neighbours[link[1]] = append(neighbours[link[1]], link[0])
	}
	done := make([]bool, len(points))
	var placed []int
	var known []Point
	for node, place := range n.Places {
		if place != nil {
			done[node], placed, known = true, append(placed, node), append(known, points[node])
		}
	}
	box := BoxOf(known)
	reach := max(1, max(box.Width(), box.Height())/math.Sqrt(float64(len(points)))/3)

	turns := 0.0
	spread := func(queue []int) {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, next := range neighbours[queue[0]] {
				if !done[next] {
					turns++
					points[next], done[next] = points[queue[0]].step(reach, turns*goldenAngle), true
					queue = append(queue, next)
				}
			}
		}
	}
	spread(placed)
	strays, perRow := 0, int(math.Sqrt(float64(len(points))))+1
	for node := range points {
		if !done[node] {
			column, row := float64(strays%perRow), float64(strays/perRow+1)
			points[node], done[node] = Point{box.Min.X + 3*reach*column, box.Max.Y + 3*reach*row}, true
			spread([]int{node})
			strays++
		}
	}

	for range smoothingRounds {
		for node, around := range neighbours {
			if n.Places[node] == nil && len(around) > 1 {
				points[node] = centroid(points, around)
			}
		}
	}
}

func centroid(points []Point, nodes []int) Point {
	var sum Point
	for _, node := range nodes {
		sum = Point{sum.X + points[node].X, sum.Y + points[node].Y}
	}
	return Point{sum.X / float64(len(nodes)), sum.Y / float64(len(nodes))}
}
