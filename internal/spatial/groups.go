package spatial

import "math"

// Groups is a tree whose nodes are sorted into groups, for finding the shortest
// way out of a group without visiting the rest of it.
type Groups struct {
	tree    *Tree
	groupOf func(node int) int
	only    []int // at each range's middle: the group of all its items, or mixed
}

const mixed = -1

// Grouped labels the tree. Groups are not negative, and must not change while
// the result is in use.
func (t *Tree) Grouped(groupOf func(node int) int) *Groups {
	g := &Groups{tree: t, groupOf: groupOf, only: make([]int, len(t.items))}
	if len(t.items) > 0 {
		g.label(0, len(t.items))
	}
	return g
}

func (g *Groups) label(from, to int) int {
	middle := (from + to) / 2
	group := g.groupOf(g.tree.items[middle].Node)
	if to-from <= leafSize {
		for _, item := range g.tree.items[from:to] {
			if g.groupOf(item.Node) != group {
				group = mixed
			}
		}
	} else if low, high := g.label(from, middle), g.label(middle+1, to); low != group || high != group {
		group = mixed
	}
	g.only[middle] = group
	return group
}

// Exit is a node outside a group, and its squared distance.
type Exit struct {
	Node   int
	Square float64
}

// NoExit is farther than any node.
var NoExit = Exit{Node: -1, Square: math.Inf(1)}

// NearestIn finds the accepted node nearest to at that is in a wanted group. It is
// false unless that node is nearer than limit.
func (g *Groups) NearestIn(at [3]float64, limit Exit, wanted func(group int) bool, accept func(node int) bool) (Exit, bool) {
	q := query{
		Tree: g.tree, at: at, nodes: []int{-1}, squares: []float64{limit.Square},
		accept: func(node int) bool { return wanted(g.groupOf(node)) && accept(node) },
		skip:   func(middle int) bool { return g.only[middle] != mixed && !wanted(g.only[middle]) },
	}
	if len(g.tree.items) > 0 {
		q.visit(0, len(g.tree.items))
	}
	return Exit{q.nodes[0], q.squares[0]}, q.nodes[0] >= 0
}
