package tabu

import "github.com/spanform/spanform/planner/network"

// wake queues a site for the descent.
func (w *walk) wake(site int32) {
	if site != none && !w.isPort(site) && !w.queued[site] {
		w.queued[site] = true
		w.queue = append(w.queue, site)
	}
}

// wakeAround queues the sites whose best move may have changed with m, whose
// piece hung from was.
func (w *walk) wakeAround(m move, was int32) {
	w.wake(m.top)
	if m.top == m.piece && m.parent == was && m.child == none {
		return
	}
	w.wake(m.piece)
	w.wake(m.child)
	w.wake(m.parent)
	w.wake(was)
	w.wakeNeighbours(m.top, P.WakeNear)
}

func (w *walk) wakeNeighbours(site int32, count int) {
	near := w.nearSites[site]
	for _, to := range near[:min(len(near), count)] {
		w.wake(to.place)
	}
}

// wakeChanged queues the sites whose link is in another tier than at the last
// commit, and sites of the branches that are newly overloaded.
func (w *walk) wakeChanged() {
	for i := range w.journal {
		entry := &w.journal[i]
		n := &w.nodes[entry.index]
		switch {
		case w.isPort(entry.index):
			if n.load > entry.was.load && w.room(entry.index) < 0 {
				w.balancePorts(entry.index)
				w.wakeBehind(entry.index, w.room(entry.index) < 0)
			}
		case n.top != entry.was.top:
			w.wake(entry.index)
			if n.top > entry.was.top {
				w.wakeNeighbours(entry.index, P.WakeTier)
			}
		case n.load > w.linkLoad && w.isPort(n.parent) && (n.load != entry.was.load || n.parent != entry.was.parent):
			w.wakeBehind(entry.index, true)
		}
	}
	w.work += int64(len(w.journal))
}

// wakeBehind queues a sample of the sites behind an overloaded node.
func (w *walk) wakeBehind(index int32, overloaded bool) {
	if !overloaded {
		return
	}
	w.scratch = w.appendSubtreeUpTo(w.scratch[:0], index, 200)
	for _, site := range w.scratch {
		if len(w.scratch) <= P.WakeOver || w.random.below(len(w.scratch)) < P.WakeOver {
			w.wake(site)
		}
	}
	w.work += int64(len(w.scratch))
}

// descend makes improving moves of the queued sites until none is left. A tabu
// move is made only if it brings the objective below aspiration.
func (w *walk) descend(aspiration network.Cost) {
	for pass := 0; pass < P.Passes; pass++ {
		w.wakeChanged()
		moved := false
		for next := 0; next < len(w.queue); next++ {
			site := w.queue[next]
			w.queued[site] = false
			if m, found := w.bestMove(site, 0, aspiration-w.objective()); found {
				was := w.nodes[site].parent
				w.apply(m)
				w.wakeAround(m, was)
				moved = true
			}
		}
		w.queue = w.queue[:0]
		if !moved {
			break
		}
	}
	w.repriced = w.repriced[:0]
}

func (w *walk) forgetQueue() {
	for _, site := range w.queue {
		w.queued[site] = false
	}
	w.queue, w.repriced = w.queue[:0], w.repriced[:0]
}

// polish descends from every centre.
func (w *walk) polish() {
	for _, site := range w.centres {
		w.wake(site)
	}
	w.descend(unreachable)
	w.commit()
}
