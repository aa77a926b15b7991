package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// How many sites a change wakes for the descent.
const (
	wokenByMove     = 4  // the nearest to a site that moved
	wokenByUpgrade  = 2  // the nearest to a link that got more capacity
	wokenByOverload = 12 // drawn from behind an overloaded port or branch
)

// descend makes improving moves of the queued sites, and of those that their moves
// wake. A tabu move is made only if it brings the objective below aspiration.
func (w *Walk) descend(aspiration network.Cost) {
	const mostPasses = 3
	for pass, moved := 0, ingredient.Descent; pass < mostPasses && moved; pass++ {
		w.wakeChanged()
		moved = false
		for next := 0; next < len(w.queue); next++ {
			site := w.queue[next]
			w.queued[site] = false
			if m, found := w.bestMove(site, 0, aspiration-w.Objective()); found {
				was := w.Nodes[site].Parent
				w.apply(m)
				w.wakeAround(m, was)
				moved = true
			}
		}
		w.queue = w.queue[:0]
	}
	w.forgetQueue()
}

// polish descends from every centre, with no regard for what is tabu, and commits.
func (w *Walk) polish() {
	for _, site := range w.Centres {
		w.wake(site)
	}
	w.descend(alwaysAspire)
	w.commit()
}

// wake queues a node for the descent, if it is a site.
func (w *Walk) wake(index int32) {
	if index != instance.None && !w.IsPort(index) && !w.queued[index] {
		w.queued[index] = true
		w.queue = append(w.queue, index)
	}
}

func (w *Walk) forgetQueue() {
	for _, site := range w.queue {
		w.queued[site] = false
	}
	w.queue = w.queue[:0]
}

// wakeAround queues the sites whose best move may have changed with m, whose
// piece hung from was.
func (w *Walk) wakeAround(m move, was int32) {
	w.wake(m.top)
	if m.top == m.piece && m.parent == was {
		return
	}
	for _, index := range [...]int32{m.piece, m.parent, was} {
		w.wake(index)
	}
	w.wakeNeighbours(m.top, wokenByMove)
}

func (w *Walk) wakeNeighbours(site int32, count int) {
	for _, to := range w.NearestSites(site, count) {
		w.wake(to.Vertex)
	}
}

// wakeChanged reacts to the loads that have risen since the last commit.
func (w *Walk) wakeChanged() {
	for i := range w.journal {
		index, was := w.journal[i].index, &w.journal[i].was
		switch n := &w.Nodes[index]; {
		case w.IsPort(index):
			if n.Load > was.Load && !w.balancePorts(index) {
				w.wakeBehind(index)
			}
		case n.Load > w.LinkLoad && w.IsPort(n.Parent) && (n.Load != was.Load || n.Parent != was.Parent):
			w.wakeBehind(index)
		case n.top > was.top:
			w.wakeNeighbours(index, wokenByUpgrade)
		}
	}
	w.Work += int64(len(w.journal))
}

func (w *Walk) wakeBehind(index int32) {
	behind := w.sitesBehind(index)
	for _, site := range behind {
		if w.Random.Below(len(behind)) < wokenByOverload {
			w.wake(site)
		}
	}
}
