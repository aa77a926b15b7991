package tabu

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
)

// skeleton is the forest of the required links and of those start links that
// close no cycle with them. Parts that reach no switch are left loose.
func (in *instance) skeleton(start []BuiltLink) []int32 {
	joined := disjoint.New(int(in.sites) + 1)
	adjacent := make([][]int32, in.sites)
	parents := slices.Repeat([]int32{none}, int(in.sites))
	var tops []int32
	add := func(a, b int32, port string) {
		site, place := min(a, b), max(a, b)
		added := joined.Join(int(site), int(min(place, in.sites)))
		switch {
		case place < in.sites && added:
			adjacent[site], adjacent[place] = append(adjacent[site], place), append(adjacent[place], site)
		case place >= in.sites && added:
			parents[site], tops = in.portNamed(place, port), append(tops, site)
		case parents[site] != none && in.placeOf(parents[site]) == place:
			parents[site] = in.portNamed(place, port) // a required link keeps its port
		}
	}
	for _, pair := range in.graph.Required() {
		add(int32(pair[0]), int32(pair[1]), "")
	}
	for _, link := range start {
		add(int32(link.From), int32(link.To), link.Port)
	}
	seen := make([]bool, in.sites)
	for _, top := range append(tops, in.origin[:in.sites]...) {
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

// arrival is a site, and the last link of its shortest route from a switch.
type arrival struct {
	distance int64
	site     int32
	from     neighbour
}

type arrivalHeap []arrival

func (h arrivalHeap) Len() int           { return len(h) }
func (h arrivalHeap) Less(i, j int) bool { return h[i].distance < h[j].distance }
func (h arrivalHeap) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *arrivalHeap) Push(a any)        { *h = append(*h, a.(arrival)) }
func (h *arrivalHeap) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

// arrivals orders the sites by Dijkstra's method over the neighbour lists, so
// that each can be linked to something before it.
func (in *instance) arrivals() []arrival {
	back := make([][]neighbour, in.sites)
	for site, near := range in.nearSites {
		for _, to := range near {
			back[to.place] = append(back[to.place], neighbour{int32(site), to.length})
		}
	}
	distances := slices.Repeat([]int64{math.MaxInt64}, int(in.sites))
	var waiting arrivalHeap
	reach := func(site int32, from neighbour, distance int64) {
		if distance += int64(from.length); distance < distances[site] {
			distances[site] = distance
			heap.Push(&waiting, arrival{distance, site, from})
		}
	}
	for site, near := range in.nearOutlets {
		if len(near) > 0 {
			reach(int32(site), near[0], 0)
		}
	}
	order := make([]arrival, 0, in.sites)
	for len(waiting) > 0 {
		a := heap.Pop(&waiting).(arrival)
		if a.distance > distances[a.site] {
			continue
		}
		order = append(order, a)
		for _, near := range [...][]neighbour{in.nearSites[a.site], back[a.site]} {
			for _, to := range near {
				reach(to.place, neighbour{a.site, to.length}, a.distance)
			}
		}
	}
	return order
}

// construct completes a skeleton greedily, avoiding overloads at any price. It
// takes the sites nearest first or, if that overloads something, largest first.
func (in *instance) construct(skeleton []int32, random *random) solution {
	w := newWalk(in, strictPenalties(in), random)
	w.rates.churn = 0
	order := in.arrivals()
	w.adopt(skeleton)
	w.balanceAllPorts()
	overloadedAlready := w.overloaded > 0
	w.pasteInOrder(order)
	w.record()
	if w.overloaded > 0 && !overloadedAlready {
		largestFirst := slices.Clone(order)
		slices.SortStableFunc(largestFirst, func(a, b arrival) int { return cmp.Compare(in.demand[b.site], in.demand[a.site]) })
		w.adopt(skeleton)
		w.pasteInOrder(append(largestFirst, order...))
		w.record()
	}
	return w.best
}

// withoutOverloads loosens every site behind an overloaded port or branch.
func (in *instance) withoutOverloads(parents []int32) []int32 {
	t, behind := newTree(in, newPenalties(in, 1)), make(focus, in.sites)
	t.adopt(parents)
	behind.markOverloads(t)
	parents = slices.Clone(parents)
	for site := range in.sites {
		if behind[site] && !t.pinned(site) {
			parents[site] = none
		}
	}
	return parents
}

// pasteInOrder links each site that is still loose, with the piece that it is in.
func (w *walk) pasteInOrder(order []arrival) {
	attached := make([]bool, w.sites)
	mark := func(top int32) {
		w.scratch = w.appendSubtree(w.scratch[:0], top)
		for _, site := range w.scratch {
			attached[site] = true
		}
	}
	for site := range w.sites {
		if w.isPort(w.nodes[site].parent) {
			mark(site)
		}
	}
	for _, a := range order {
		if attached[a.site] {
			continue
		}
		w.reroot(a.site)
		if m, found := w.firstMove(a); found {
			mark(a.site)
			w.apply(m)
		}
		w.commit()
	}
}

// firstMove is bestMove, widened to the arrival's link and, if every near place
// is full, to all the switches.
func (m *mover) firstMove(a arrival) (move, bool) {
	m.bestMove(a.site, anyDelta, alwaysAspire)
	m.tryPlace(top{site: a.site}, a.from)
	if m.best.top == none || m.overloads(m.best) {
		for place := m.sites; int(place) < len(m.origin); place++ {
			if length := m.length(a.site, place); length != none {
				m.tryOutlet(top{site: a.site}, neighbour{place, length})
			}
		}
	}
	return m.best, m.best.top != none
}

// overloads says whether pasting the loose piece by c would overload its port.
func (m *mover) overloads(c move) bool {
	port := c.parent
	for !m.isPort(port) {
		port = m.nodes[port].parent
	}
	return m.room(port) < m.load
}
