package paper

import "math/rand/v2"

// memory decides which moves are tabu.
type memory interface {
	forbids(m move) bool
	// record notes a move that is about to be made. improves says that it gives
	// the best feasible tree so far, which is the aspiration criterion.
	record(m move, improves bool)
	// prolong adds iterations to the time for which links become tabu from now on.
	prolong(iterations int64)
}

// linkClock holds, for each link, the last iteration at which it is tabu.
type linkClock struct {
	*tree
	now   int64
	extra int64
	until []int64 // laid out like the arcs
}

func newLinkClock(t *tree) linkClock {
	return linkClock{tree: t, now: 1, until: make([]int64, len(t.arcs))}
}

func (c *linkClock) isTabu(site, other int) bool { return c.until[site*len(c.nodes)+other] >= c.now }

func (c *linkClock) prolong(iterations int64) { c.extra = iterations }

// hold makes a link tabu for the next iterations.
func (c *linkClock) hold(site, other, iterations int) {
	c.set(site, other, c.now+c.extra+min(int64(iterations), maxStall))
}

func (c *linkClock) release(site, other int) { c.set(site, other, 0) }

func (c *linkClock) set(site, other int, until int64) {
	c.until[site*len(c.nodes)+other] = until
	if other < c.sites {
		c.until[other*len(c.nodes)+site] = until
	}
}

// randomTenures is the memory of HE (3.2): both links of a move stay tabu for a
// random time, unless the move improves on the best tree.
type randomTenures struct {
	linkClock
	shortest, longest int
	random            *rand.Rand
}

func (r *randomTenures) forbids(m move) bool {
	return r.isTabu(m.top, m.target) || r.isTabu(m.cut, r.father[m.cut])
}

func (r *randomTenures) record(m move, improves bool) {
	tenure := r.shortest + r.random.IntN(r.longest-r.shortest+1)
	r.hold(m.cut, r.father[m.cut], tenure)
	if improves {
		r.release(m.top, m.target)
	} else {
		r.hold(m.top, m.target, tenure)
	}
	r.now++
}

// fifoList is the memory of HP (3.3.2): the last links removed cannot be put
// back. One enters at every iteration, so its time of leaving is known at once.
type fifoList struct {
	linkClock
	length int
}

func (f *fifoList) forbids(m move) bool { return f.isTabu(m.top, m.target) }

func (f *fifoList) record(m move, _ bool) {
	f.release(m.top, m.target)
	f.hold(m.cut, f.father[m.cut], f.length)
	f.now++
}

// fatherCounts is the memory of HPD (3.3.3): beside the list, a site that has
// changed father too often since the last improvement stays where it is.
type fatherCounts struct {
	fifoList
	limit   int
	changes []int // for each site
}

func (f *fatherCounts) forbids(m move) bool {
	return f.changes[m.cut] > f.limit || f.fifoList.forbids(m)
}

func (f *fatherCounts) record(m move, improves bool) {
	// A frozen site moves without improving only when nothing else can.
	if exhausted := f.changes[m.cut] > f.limit; improves || exhausted {
		clear(f.changes)
	} else {
		f.changes[m.cut]++
	}
	f.fifoList.record(m, improves)
}
