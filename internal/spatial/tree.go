// Package spatial finds the nodes nearest to a place, with a k-d tree.
//
// It is written here, not taken from a library, because a plan must not depend
// on how a processor rounds: no product below can be fused with a sum.
package spatial

import (
	"cmp"
	"slices"
)

// Item is a node and its position, as given by network.Graph.Vector.
type Item struct {
	Node int
	At   [3]float64
}

// Tree is an immutable index of items. It is safe for concurrent use.
type Tree struct {
	items []Item // each range's middle item splits it
	axes  []uint8
}

const leafSize = 8

// New indexes items, which it takes over and reorders.
func New(items []Item) *Tree {
	t := &Tree{items: items, axes: make([]uint8, len(items))}
	t.split(0, len(items))
	return t
}

func (t *Tree) split(from, to int) {
	if to-from <= leafSize {
		return
	}
	axis := widestAxis(t.items[from:to])
	slices.SortFunc(t.items[from:to], func(a, b Item) int {
		if a.At[axis] != b.At[axis] {
			return cmp.Compare(a.At[axis], b.At[axis])
		}
		return a.Node - b.Node
	})
	middle := (from + to) / 2
	t.axes[middle] = axis
	t.split(from, middle)
	t.split(middle+1, to)
}

func bounds(items []Item) (low, high [3]float64) {
	low, high = items[0].At, items[0].At
	for _, item := range items {
		for axis, value := range item.At {
			low[axis], high[axis] = min(low[axis], value), max(high[axis], value)
		}
	}
	return low, high
}

func widestAxis(items []Item) uint8 {
	low, high := bounds(items)
	var widest uint8
	for axis := range uint8(3) {
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	return widest
}

// Nearest returns up to count nodes, nearest to at first. If accept is not nil,
// only the nodes that it accepts count; rejecting most of them makes it slow.
func (t *Tree) Nearest(at [3]float64, count int, accept func(node int) bool) []int {
	count = min(count, len(t.items))
	if count <= 0 {
		return nil
	}
	q := query{Tree: t, at: at, accept: accept, nodes: make([]int, 0, count), squares: make([]float64, 0, count)}
	q.visit(0, len(t.items))
	return q.nodes
}

// query keeps its best nodes sorted, with their squared distances.
type query struct {
	*Tree
	at      [3]float64
	accept  func(node int) bool
	skip    func(middle int) bool // rules out the whole range around middle; may be nil
	nodes   []int
	squares []float64
}

func (q *query) wants(square float64) bool {
	return len(q.nodes) < cap(q.nodes) || square < q.squares[len(q.squares)-1]
}

func (q *query) visit(from, to int) {
	middle := (from + to) / 2
	if q.skip != nil && q.skip(middle) {
		return
	}
	if to-from <= leafSize {
		for i := from; i < to; i++ {
			q.offer(&q.items[i])
		}
		return
	}
	axis := q.axes[middle]
	gap := q.at[axis] - q.items[middle].At[axis]
	near, far := [2]int{from, middle}, [2]int{middle + 1, to}
	if gap > 0 {
		near, far = far, near
	}
	q.visit(near[0], near[1])
	q.offer(&q.items[middle])
	if q.wants(gap * gap) {
		q.visit(far[0], far[1])
	}
}

func (q *query) offer(item *Item) {
	x, y, z := q.at[0]-item.At[0], q.at[1]-item.At[1], q.at[2]-item.At[2]
	square := float64(x*x) + float64(y*y) + float64(z*z)
	if !q.wants(square) || q.accept != nil && !q.accept(item.Node) {
		return
	}
	if len(q.nodes) < cap(q.nodes) {
		q.nodes, q.squares = append(q.nodes, 0), append(q.squares, 0)
	}
	i := len(q.nodes) - 1
	for ; i > 0 && q.squares[i-1] > square; i-- {
		q.nodes[i], q.squares[i] = q.nodes[i-1], q.squares[i-1]
	}
	q.nodes[i], q.squares[i] = item.Node, square
}
