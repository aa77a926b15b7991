package large

import (
	"context"
	"math"
	"runtime"
	"time"

	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// rungs is the number of temperatures from hottest to coldest. A round takes one
// rung or several, so there are at most this many rounds.
const rungs = 128

// finalRungs is the number of rungs at which each region keeps its best tree.
const finalRungs = 6

// schedule spreads a large search's work and cooling over its rounds. Under a
// deadline it does less work, not fewer rungs, because a search that is cut off
// while still hot has nothing good to show.
type schedule struct {
	deadline time.Time // zero if there is none
	hurried  bool

	work      int64 // left to do
	leastWork int64 // that is worth the setting up of a round
	rung      int

	lastWork  int64
	lastStart time.Time
}

func newSchedule(ctx context.Context, work int64, centres, sites int) *schedule {
	// Every round redraws the regions of all sites, and sets up those with centres.
	const redrawWork, setUpWork = 300, 4000
	deadline, _ := ctx.Deadline()
	return &schedule{deadline: deadline, work: work, leastWork: setUpWork*int64(centres) + redrawWork*int64(sites)}
}

func (s *schedule) done() float64 { return float64(s.rung) / rungs }

// next sets the work and the temperatures of the next round, if there is one.
func (s *schedule) next(plan *round) bool {
	if s.rung == rungs {
		return false
	}
	work, left := s.work, int64(rungs-s.rung)
	if affordable := s.affordable(); affordable < work {
		work, s.hurried = affordable, true
	}
	const fewestRounds = 4
	count := min(left, max(work/s.leastWork, (left*fewestRounds+rungs-1)/rungs))
	s.lastWork, s.lastStart = work/count, time.Now()
	s.work -= s.work / count

	plan.workPerSite = s.lastWork / int64(len(plan.centres))
	plan.hot = temperatureAt(s.rung)
	s.rung += int(left / count)
	plan.cold, plan.keepBest = temperatureAt(s.rung), s.rung > rungs-finalRungs
	return true
}

// affordable is the work that fits before the deadline, at the last round's pace.
func (s *schedule) affordable() int64 {
	if s.deadline.IsZero() {
		return math.MaxInt64
	}
	perNanosecond := 0.15 * float64(runtime.GOMAXPROCS(0)) // a guess for the first round
	if s.lastWork > 0 {
		perNanosecond = float64(s.lastWork) / float64(time.Since(s.lastStart)+1)
	}
	return int64(min(max(0, 0.95*perNanosecond*float64(time.Until(s.deadline))), 1<<62))
}

// temperatureAt falls geometrically with the rung, as a share of a link's cost.
func temperatureAt(rung int) float64 {
	const hottest, coldest = 0.45, 0.015
	temperature, cooling := hottest, walk.Root(coldest/hottest, rungs)
	for range rung {
		temperature *= cooling
	}
	return temperature
}
