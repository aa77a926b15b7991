package graft

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spanform/spanform/planner/internal/graft/plot"
)

// usualWork is the work at effort 1.
func (s *search) usualWork(star bool) float64 {
	p, centres := s.plot, float64(len(s.centres))
	most := max(usualMostWork, min(workPerCentreInTown*centres, mostTownWork), workPerCentreInCity*centres)
	if !p.Straight() && !p.Merging && !p.Optional && len(p.Cables) == 0 {
		most *= sideBySideWork
	}
	work := min(workPerCentre*centres, most)
	switch {
	case len(p.Sites) < mostTiny:
		return tinyWork
	case star:
		return min(workPerPair*centres*float64(min(max(20, len(p.Switches)), 80)), 3*work)
	case s.isSteiner():
		return min(2.4*work, mostSteinerWork)
	case s.Focus != nil && len(p.Sites) > mostSmall:
		return min(work, tinyWork+float64(workPerCentreInFocus*centres))
	}
	return max(work, min(workPerCentre*float64(len(p.Sites)), leastWork))
}

// meter adds up the work of all runs, and tells of it.
type meter struct {
	total    int64
	progress func(done float64, best []plot.Link)
	hurried  atomic.Bool

	lock    sync.Mutex
	done    int64
	told    score // the best feasible tree told of, if any was
	hasTold bool
}

// report counts more work, by a run that has a record.
func (m *meter) report(work int64, best *record) {
	m.lock.Lock()
	defer m.lock.Unlock()
	if m.done += work; m.progress == nil {
		return
	}
	var links []plot.Link
	if best.set && best.feasible() && (!m.hasTold || best.Cost <= m.told.Cost) {
		links, m.told, m.hasTold = best.links, best.score, true
	}
	m.progress(min(1, float64(m.done)/float64(max(1, m.total))), links)
}

// clock paces one run, so that it has cooled by the time that it must end.
type clock struct {
	*meter
	stopped func() error
	began   time.Time
	allowed time.Duration // zero if there is no limit
}

func (m *meter) startClock(ctx context.Context) clock {
	c := clock{meter: m, stopped: ctx.Err, began: time.Now()}
	if deadline, limited := ctx.Deadline(); limited {
		c.allowed = max(1, deadline.Sub(c.began))
	}
	return c
}

// share is that of the work done, unless the time is running out faster.
func (c clock) share(done, work int64) float64 {
	const grace, last = 0.15, 0.95 // shares of the time
	share := float64(done) / float64(max(1, work))
	if c.stopped() != nil {
		return 1
	}
	if c.allowed > 0 {
		if due := (float64(time.Since(c.began))/float64(c.allowed) - grace) / (last - grace); due > share {
			c.hurried.Store(true)
			return due
		}
	}
	return share
}
