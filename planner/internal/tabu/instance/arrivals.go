package instance

import (
	"container/heap"
	"math"
	"slices"
)

// Arrival is a site, and the last link of its shortest route from a switch.
type Arrival struct {
	distance int64
	Site     int32
	From     Neighbour
}

type arrivalHeap []Arrival

func (h arrivalHeap) Len() int           { return len(h) }
func (h arrivalHeap) Less(i, j int) bool { return h[i].distance < h[j].distance }
func (h arrivalHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *arrivalHeap) Push(a any)        { *h = append(*h, a.(Arrival)) }
func (h *arrivalHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// Arrivals orders the sites by Dijkstra's method over the neighbour lists, so
// that each can be linked to something before it.
func (in *Instance) Arrivals() []Arrival {
	back := make([][]Neighbour, in.Sites)
	for site, near := range in.NearSites {
		for _, to := range near {
			back[to.Vertex] = append(back[to.Vertex], Neighbour{Vertex: int32(site), Length: to.Length})
		}
	}
	distances := slices.Repeat([]int64{math.MaxInt64}, int(in.Sites))
	var waiting arrivalHeap
	reach := func(site int32, from Neighbour, distance int64) {
		if distance += int64(from.Length); distance < distances[site] {
			distances[site] = distance
			heap.Push(&waiting, Arrival{distance, site, from})
		}
	}
	for site, near := range in.NearOutlets {
		if len(near) > 0 {
			reach(int32(site), near[0], 0)
		}
	}
	order := make([]Arrival, 0, in.Sites)
	for len(waiting) > 0 {
		a := heap.Pop(&waiting).(Arrival)
		if a.distance > distances[a.Site] {
			continue
		}
		order = append(order, a)
		for _, near := range [...][]Neighbour{in.NearSites[a.Site], in.Bridges[a.Site], back[a.Site]} {
			for _, to := range near {
				reach(to.Vertex, Neighbour{Vertex: a.Site, Length: to.Length}, a.distance)
			}
		}
	}
	return order
}
