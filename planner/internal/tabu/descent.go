package tabu

import "github.com/spanform/spanform/planner/network"

// How many sites a change wakes for the descent.
const (
	wokenByMove     = 4  // the nearest to a site that moved
	wokenByUpgrade  = 2  // the nearest to a link that got more capacity
	wokenByOverload = 12 // drawn from behind an overloaded port or branch
)

// descend makes improving moves of the queued sites, and of those that their moves
// wake. A tabu move is made only if it brings the objective below aspiration.
func (w *walk) descend(aspiration network.Cost) {
	const mostPasses = 3
	for pass, moved := 0, useDescent; pass < mostPasses && moved; pass++ {
		w.wakeChanged()
		moved = false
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
	}
	w.forgetQueue()
}

// polish descends from every centre, with no regard for what is tabu, and commits.
func (w *walk) polish() {
	for _, site := range w.centres {
		w.wake(site)
	}
	w.descend(alwaysAspire)
	w.commit()
}

// wake queues a node for the descent, if it is a site.
func (w *walk) wake(index int32) {
	if index != none && !w.isPort(index) && !w.queued[index] {
		w.queued[index] = true
		w.queue = append(w.queue, index)
	}
}

func (w *walk) forgetQueue() {
	for _, site := range w.queue {
		w.queued[site] = false
	}
	w.queue = w.queue[:0]
}

// wakeAround queues the sites whose best move may have changed with m, whose
// piece hung from was.
func (w *walk) wakeAround(m move, was int32) {
	w.wake(m.top)
	if m.top == m.piece && m.parent == was && m.child == none {
		return
	}
	for _, index := range [...]int32{m.piece, m.child, m.parent, was} {
		w.wake(index)
	}
	w.wakeNeighbours(m.top, wokenByMove)
}

func (w *walk) wakeNeighbours(site int32, count int) {
	for _, to := range w.nearestSites(site, count) {
		w.wake(to.place)
	}
}

// wakeChanged reacts to the loads that have risen since the last commit.
func (w *walk) wakeChanged() {
	for i := range w.journal {
		index, was := w.journal[i].index, &w.journal[i].was
		switch n := &w.nodes[index]; {
		case w.isPort(index):
			if n.load > was.load && !w.balancePorts(index) {
				w.wakeBehind(index)
			}
		case n.load > w.linkLoad && w.isPort(n.parent) && (n.load != was.load || n.parent != was.parent):
			w.wakeBehind(index)
		case n.top > was.top:
			w.wakeNeighbours(index, wokenByUpgrade)
		}
	}
	w.work += int64(len(w.journal))
}

func (w *walk) wakeBehind(index int32) {
	behind := w.sitesBehind(index)
	for _, site := range behind {
		if w.random.below(len(behind)) < wokenByOverload {
			w.wake(site)
		}
	}
}
