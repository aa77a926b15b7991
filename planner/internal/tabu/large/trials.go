package large

import (
	"context"

	"github.com/spanform/spanform/planner/internal/tabu/deadline"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// In a network of few branches, the first rounds settle the trunks by chance, and a slower
// cooling settles them no better. So up to half the work goes into quick trials, and the best
// of them is cooled again from a rung at which its trunks hold. In a larger network, the
// chances of its many parts even out.
const (
	mostTrialSites   = 2500
	trialWorkPerSite = 100_000
	mostTrials       = 16
	reheatedRung     = 40
)

// Search improves on start, which is complete but need not be feasible.
func Search(ctx context.Context, s *walk.Job, start walk.Solution) walk.Solution {
	trialWork := trialWorkPerSite * int64(s.Whole.Sites)
	trials := min(mostTrials, s.Work/2/trialWork)
	if trials < 2 || s.Focus != nil || s.Whole.Sites > mostTrialSites {
		return cool(ctx, s, start, s.Work, 0, s.Report)
	}
	early, cancel := deadline.Share(ctx, 0.5)
	defer cancel()
	best := start
	for trial := int64(0); trial < trials && early.Err() == nil; trial++ {
		best.KeepBetter(cool(early, s, start, s.Work/2/trials, 0, func(float64, walk.Solution) {}))
		s.Report(float64(trial+1)/float64(2*trials), best)
	}
	s.Hurried = s.Hurried || early.Err() != nil
	return cool(ctx, s, best, s.Work/2, reheatedRung, func(done float64, best walk.Solution) { s.Report((1+done)/2, best) })
}
