// Package forest walks trees whose nodes are the numbers from 0. All of it takes
// linear time and no recursion, as a chain may be as long as the network is large.
package forest

// None is the parent of a root.
const None = -1

// Forest is a fixed set of trees. A node on a cycle, or behind one, is in none of
// them. The slices that its methods return must not be changed.
type Forest struct {
	parents  []int
	children []int // of all nodes, those of each together
	first    []int // where each node's children start, and one more for the end
	topDown  []int
	position []int // of each node in topDown
	sizes    []int
	roots    []int
}

// New makes the forest in which each node hangs from its parent, or from [None].
func New(parents []int) *Forest {
	count := len(parents)
	f := &Forest{parents: parents, topDown: make([]int, 0, count), position: make([]int, count), sizes: make([]int, count), roots: make([]int, count)}
	f.first, f.children = group(count, parents)
	var stack []int
	for node := count - 1; node >= 0; node-- {
		if f.roots[node] = None; parents[node] == None {
			f.roots[node], stack = node, append(stack, node)
		}
	}
	for len(stack) > 0 {
		node := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		f.position[node], f.sizes[node], f.topDown = len(f.topDown), 1, append(f.topDown, node)
		for i := f.first[node+1] - 1; i >= f.first[node]; i-- {
			f.roots[f.children[i]], stack = f.roots[node], append(stack, f.children[i])
		}
	}
	Accumulate(f, f.sizes)
	return f
}

// group sorts the indices of keys by key, leaving out [None]. Those with key k
// are members[first[k]:first[k+1]], in order.
func group(count int, keys []int) (first, members []int) {
	first = make([]int, count+2)
	for _, key := range keys {
		if key != None {
			first[key+2]++
		}
	}
	for i := 1; i < len(first); i++ {
		first[i] += first[i-1]
	}
	members = make([]int, first[count+1])
	for i, key := range keys {
		if key != None {
			members[first[key+1]] = i
			first[key+1]++
		}
	}
	return first[:count+1], members
}

// Parent is the node that node hangs from, or [None].
func (f *Forest) Parent(node int) int { return f.parents[node] }

// Children lists the nodes that hang from node, in order.
func (f *Forest) Children(node int) []int {
	return f.children[f.first[node]:f.first[node+1]:f.first[node+1]]
}

// Root is the root of node's tree, or [None] if it is in no tree.
func (f *Forest) Root(node int) int { return f.roots[node] }

// TopDown lists the trees in order of their roots, each as [Forest.Subtree] does.
func (f *Forest) TopDown() []int { return f.topDown }

// Subtree lists node, and then the subtree of each of its children.
func (f *Forest) Subtree(node int) []int {
	end := f.position[node] + f.sizes[node]
	return f.topDown[f.position[node]:end:end]
}

// Holds says whether other is in the subtree of node.
func (f *Forest) Holds(node, other int) bool {
	offset := f.position[other] - f.position[node]
	return f.roots[other] != None && offset >= 0 && offset < f.sizes[node]
}

// Accumulate adds to the value of each node those of all the nodes behind it,
// which turns demands into loads.
func Accumulate[T ~int | ~int64 | ~float64](f *Forest, values []T) {
	for i := len(f.topDown) - 1; i >= 0; i-- {
		if node := f.topDown[i]; f.parents[node] != None {
			values[f.parents[node]] += values[node]
		}
	}
}
