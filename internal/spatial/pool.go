package spatial

import "math"

// Pool is a tree whose nodes can be taken out and put back. It counts the members
// left in each range, so emptied regions cost a query nothing.
type Pool struct {
	items  []Item
	ranges []poolRange // at each range's middle
	member []bool      // for each item
	itemOf map[int]int // for each node
}

type poolRange struct {
	members   int
	low, high [3]float64
}

// Pool starts with all the nodes of the tree.
func (t *Tree) Pool() *Pool {
	count := len(t.items)
	p := &Pool{items: t.items, ranges: make([]poolRange, count), member: make([]bool, count), itemOf: make(map[int]int, count)}
	for i, item := range t.items {
		p.member[i], p.itemOf[item.Node] = true, i
	}
	if count > 0 {
		p.enclose(0, count)
	}
	return p
}

func (p *Pool) enclose(from, to int) {
	middle := (from + to) / 2
	r := &p.ranges[middle]
	r.members = to - from
	r.low, r.high = bounds(p.items[from:to])
	if to-from > leafSize {
		p.enclose(from, middle)
		p.enclose(middle+1, to)
	}
}

// Set takes a node out or puts it back. One that is not in the tree is ignored.
func (p *Pool) Set(node int, member bool) {
	at, known := p.itemOf[node]
	if !known || p.member[at] == member {
		return
	}
	p.member[at] = member
	change := -1
	if member {
		change = 1
	}
	for from, to := 0, len(p.items); ; {
		middle := (from + to) / 2
		p.ranges[middle].members += change
		switch {
		case to-from <= leafSize || at == middle:
			return
		case at < middle:
			to = middle
		default:
			from = middle + 1
		}
	}
}

// Within calls found for each member whose squared distance from at is below
// square. Found may take nodes out.
func (p *Pool) Within(at [3]float64, square float64, found func(node int)) {
	p.visit(0, len(p.items), at, &square, func(node int, _ float64) { found(node) })
}

// Nearest finds the member nearest to at. It is false if there is none.
func (p *Pool) Nearest(at [3]float64) (nearest int, found bool) {
	least := math.Inf(1)
	p.visit(0, len(p.items), at, &least, func(node int, square float64) { nearest, found, least = node, true, square })
	return nearest, found
}

// visit calls found for the members nearer than *limit, which found may lower.
func (p *Pool) visit(from, to int, at [3]float64, limit *float64, found func(node int, square float64)) {
	if p.gapTo(from, to, at) >= *limit {
		return
	}
	offer := func(i int) {
		if square := squaredGap(at, p.items[i].At, p.items[i].At); p.member[i] && square < *limit {
			found(p.items[i].Node, square)
		}
	}
	if to-from <= leafSize {
		for i := from; i < to; i++ {
			offer(i)
		}
		return
	}
	middle := (from + to) / 2
	offer(middle)
	near, far := [2]int{from, middle}, [2]int{middle + 1, to}
	if p.gapTo(far[0], far[1], at) < p.gapTo(near[0], near[1], at) {
		near, far = far, near
	}
	p.visit(near[0], near[1], at, limit, found)
	p.visit(far[0], far[1], at, limit, found)
}

// gapTo is the squared distance to a range, and infinite if that holds no member.
func (p *Pool) gapTo(from, to int, at [3]float64) float64 {
	if from == to || p.ranges[(from+to)/2].members == 0 {
		return math.Inf(1)
	}
	r := &p.ranges[(from+to)/2]
	return squaredGap(at, r.low, r.high)
}

func squaredGap(at, low, high [3]float64) (sum float64) {
	for axis, x := range at {
		gap := max(low[axis]-x, x-high[axis], 0)
		sum += float64(gap * gap)
	}
	return sum
}
