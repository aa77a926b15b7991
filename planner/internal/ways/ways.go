// Package ways finds the lightest ways over the ground from one vertex, by Dijkstra's algorithm.
package ways

import (
	"container/heap"
	"iter"
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/network"
)

// Finder holds the ways of its latest search. One search takes time only for the
// vertices that it reaches.
type Finder struct {
	ground *ground.Ground
	source int32
	search int32
	marks  []mark // for each vertex
}

type mark struct {
	search int32 // the rest holds only if this is the latest
	last   ground.Arc
	weight float64
	length network.Length
}

// NewFinder prepares for any number of searches, one at a time.
func NewFinder(g *ground.Ground) *Finder {
	return &Finder{ground: g, marks: make([]mark, len(g.Vertices))}
}

// From yields the vertices that source reaches, itself first and the lightest next.
// No edge may weigh less than nothing.
func (f *Finder) From(source int32, weigh func(edge int32) float64) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		f.search++
		f.source, f.marks[source] = source, mark{search: f.search}
		for waiting := (&queue{{source, 0}}); waiting.Len() > 0; {
			at := heap.Pop(waiting).(entry)
			if at.weight > f.marks[at.vertex].weight {
				continue
			}
			if !yield(at.vertex) {
				return
			}
			for _, arc := range f.ground.Arcs(at.vertex) {
				next := entry{f.ground.Head(arc), at.weight + weigh(arc.Edge())}
				if m := &f.marks[next.vertex]; m.search != f.search || next.weight < m.weight {
					*m = mark{f.search, arc, next.weight, f.marks[at.vertex].length + f.ground.Edges[arc.Edge()].Length}
					heap.Push(waiting, next)
				}
			}
		}
	}
}

// To is the way to a vertex that the latest search has yielded. It is never nil.
func (f *Finder) To(vertex int32) []ground.Arc {
	arcs := []ground.Arc{}
	for ; vertex != f.source; vertex = f.ground.Tail(f.marks[vertex].last) {
		arcs = append(arcs, f.marks[vertex].last)
	}
	slices.Reverse(arcs)
	return arcs
}

// Length is that of the way that [Finder.To] gives.
func (f *Finder) Length(vertex int32) network.Length { return f.marks[vertex].length }

// Reversed is the same way from its other end, and nil for nil.
func Reversed(arcs []ground.Arc) []ground.Arc {
	back := slices.Clone(arcs)
	for i, arc := range arcs {
		back[len(arcs)-1-i] = arc.Back()
	}
	return back
}

type entry struct {
	vertex int32
	weight float64
}

type queue []entry

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(e any)   { *q = append(*q, e.(entry)) }

func (q queue) Less(i, j int) bool {
	return q[i].weight < q[j].weight || q[i].weight == q[j].weight && q[i].vertex < q[j].vertex
}

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
