package planner

import (
	"context"
	"errors"

	"github.com/spanform/spanform/planner/network"
)

// Frontier finds what can be gained by removing 0, 1, 2, … of the baseline's
// links, up to a free redesign or [Options.MaxChanges]. Beyond ten, it tries
// numbers that grow by half. Each point removes more links than the one before
// and is better, by the objective of [Solve].
//
// It takes several times as long as [Solve], and returns the same errors. If ctx
// ends or the time limit passes, it returns the points found so far.
func Frontier(ctx context.Context, p *network.Problem, options Options) ([]FrontierPoint, error) {
	if options.Baseline == nil {
		return nil, errors.New("a frontier needs a baseline to remove links from")
	}
	options.Reoptimize = true
	s, err := newSolver(p, options)
	if err != nil {
		return nil, err
	}
	ctx, cancel := s.withTimeLimit(ctx)
	defer cancel()

	const share = 0.25 // of the work, that goes to the last point
	last, err := s.solve(ctx, attempt{effort: s.options.Effort, maxRemoved: options.MaxChanges, progress: s.progressBetween(0, share)})
	if err != nil {
		return nil, err
	}
	caps := frontierCaps(s.built.RemovedBy(last.design))
	var points []FrontierPoint
	var start found // the best point so far
	for i := 0; i < len(caps) && ctx.Err() == nil; i++ {
		step := (1 - share) / float64(len(caps))
		a := attempt{
			effort: s.options.Effort * min(1, step/share), maxRemoved: &caps[i],
			progress: s.progressBetween(share+step*float64(i), share+step*float64(i+1)),
		}
		a.start = start
		point, err := s.solve(ctx, a)
		var tooFew *MaxChangesError
		var notFound *NotFoundError
		if err == nil {
			if points = s.addPoint(points, point.design); s.built.Objective(point.design) <= s.built.Objective(points[len(points)-1].Design) {
				start = found{draft: point.design, tree: point.tree}
			}
		} else if !errors.As(err, &tooFew) && !errors.As(err, &notFound) {
			return nil, err
		}
	}
	return s.addPoint(points, last.design), nil
}

// frontierCaps lists the numbers of removals to try below most.
func frontierCaps(most int) []int {
	var caps []int
	for limit := 0; limit < most; {
		caps = append(caps, limit)
		if limit < 10 {
			limit++
		} else {
			limit += limit / 2
		}
	}
	return caps
}

// addPoint adds a design unless a point is as good with no more removals, and
// drops the points that it outdoes.
func (s *solver) addPoint(points []FrontierPoint, design network.Design) []FrontierPoint {
	added := FrontierPoint{Removed: s.built.RemovedBy(design), Design: design}
	objective := s.built.Objective(design)
	var fewer, more []FrontierPoint
	for _, point := range points {
		switch other := s.built.Objective(point.Design); {
		case point.Removed <= added.Removed && other <= objective:
			return points
		case point.Removed < added.Removed:
			fewer = append(fewer, point)
		case other < objective:
			more = append(more, point)
		}
	}
	return append(append(fewer, added), more...)
}
