package walk

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
)

// Construct completes a skeleton greedily, avoiding overloads at any price. It
// takes the sites nearest first or, if that overloads something, largest first.
func Construct(in *instance.Instance, skeleton []int32, random *chance.Source) Solution {
	w := New(in, strictPenalties(in), random)
	w.Rates.churn = 0
	order := in.Arrivals()
	w.Adopt(skeleton)
	w.balanceAllPorts()
	overloadedAlready := w.overloaded > 0
	w.pasteInOrder(order)
	w.Record()
	if w.overloaded > 0 && !overloadedAlready {
		largestFirst := slices.Clone(order)
		slices.SortStableFunc(largestFirst, func(a, b instance.Arrival) int { return cmp.Compare(in.Demand[b.Site], in.Demand[a.Site]) })
		w.Adopt(skeleton)
		w.pasteInOrder(append(largestFirst, order...))
		w.Record()
	}
	return w.Best
}

// WithoutOverloads loosens every site behind an overloaded port or branch.
func WithoutOverloads(in *instance.Instance, parents []int32) []int32 {
	t := TreeOf(in, parents)
	parents = slices.Clone(parents)
	for _, site := range t.behindOverloads() {
		if !t.pinned(site) {
			parents[site] = instance.None
		}
	}
	return parents
}

// pasteInOrder links each site that is still loose, with the piece that it is in.
func (w *Walk) pasteInOrder(order []instance.Arrival) {
	attached := make([]bool, w.Sites)
	mark := func(top int32) {
		w.scratch = w.AppendSubtree(w.scratch[:0], top)
		for _, site := range w.scratch {
			attached[site] = true
		}
	}
	for site := range w.Sites {
		if w.IsPort(w.Nodes[site].Parent) {
			mark(site)
		}
	}
	for _, a := range order {
		if attached[a.Site] {
			continue
		}
		w.reroot(a.Site)
		if m, found := w.firstMove(a); found {
			mark(a.Site)
			w.apply(m)
		}
		w.commit()
	}
}

// firstMove is bestMove, widened to the arrival's link and, if every near place
// is full, to all the switches.
func (m *mover) firstMove(a instance.Arrival) (move, bool) {
	m.bestMove(a.Site, anyDelta, alwaysAspire)
	m.tryVertex(top{site: a.Site}, a.From)
	if m.best.top == instance.None || m.overloads(m.best) {
		for vertex := m.Sites; int(vertex) < len(m.Origin); vertex++ {
			if length := m.Length(a.Site, vertex); length != instance.None {
				m.tryVertex(top{site: a.Site}, instance.Neighbour{Vertex: vertex, Length: length})
			}
		}
	}
	return m.best, m.best.top != instance.None
}

// overloads says whether pasting the loose piece by c would overload its port.
func (m *mover) overloads(c move) bool {
	port := c.parent
	for !m.IsPort(port) {
		port = m.Nodes[port].Parent
	}
	return m.Room(port) < m.load
}
