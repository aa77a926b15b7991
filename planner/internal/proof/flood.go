package proof

import (
	"container/heap"
	"math"

	"github.com/spanform/spanform/planner/network"
)

// noWay is the length of a way that does not exist. Sums of a few do not overflow.
const noWay = network.Length(math.MaxInt64 / 8)

// flood is the state of Dijkstra's algorithm, whatever the graph.
type flood struct {
	length  []network.Length // of the shortest way found to each vertex
	source  []int32          // where that way starts
	touched []int32
	queue   queue
}

func newFlood(vertices int) *flood {
	f := &flood{length: make([]network.Length, vertices), source: make([]int32, vertices)}
	for v := range f.length {
		f.length[v] = noWay
	}
	return f
}

// reset takes time in proportion to what was reached.
func (f *flood) reset() {
	for _, v := range f.touched {
		f.length[v] = noWay
	}
	f.touched, f.queue = f.touched[:0], f.queue[:0]
}

func (f *flood) start(vertex int) { f.offer(int32(vertex), int32(vertex), 0) }

// extend offers the way that goes on from one vertex to another.
func (f *flood) extend(from, to int, by network.Length) {
	f.offer(int32(to), f.source[from], f.length[from]+by)
}

func (f *flood) offer(vertex, source int32, length network.Length) {
	if length >= f.length[vertex] {
		return
	}
	if f.length[vertex] == noWay {
		f.touched = append(f.touched, vertex)
	}
	f.length[vertex], f.source[vertex] = length, source
	f.queue = append(f.queue, queued{length, vertex})
	heap.Fix(&f.queue, len(f.queue)-1)
}

// settled yields each vertex once its way is the shortest, nearest first.
func (f *flood) settled(yield func(int) bool) {
	for len(f.queue) > 0 {
		next, last := f.queue[0], len(f.queue)-1
		f.queue[0], f.queue = f.queue[last], f.queue[:last]
		heap.Fix(&f.queue, 0)
		if next.length == f.length[next.vertex] && !yield(int(next.vertex)) {
			return
		}
	}
}

type queued struct {
	length network.Length
	vertex int32
}

// queue is a [heap.Interface]. The flood keeps to [heap.Fix], which allocates nothing.
type queue []queued

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].length < (*q)[j].length }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(item any)      { *q = append(*q, item.(queued)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
