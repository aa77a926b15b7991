// Package graft is the default search for problems with streets, build costs, limits or values.
//
// A step cuts a few links and hangs the pieces back, each by its cheapest way, and simulated
// annealing decides whether it stays. Package plot numbers the problem, package tree holds a
// design, and package hang finds the ways. This package chooses the steps. Two kinds of problem
// get help: stars from package locate, and those where only trenches cost from package narrow.
//
// A result depends only on the problem and the options: the search counts work, not time, and
// uses no arithmetic that differs between processors.
package graft

import (
	"context"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/network"
)

// Options steers [Search].
type Options struct {
	Seed   int64
	Effort float64
	// Start is the tree to start from, if not the plot's cables.
	Start []plot.Link
	// Polish says that Start is good already, so that the search is short and cool.
	Polish bool
	// MaxRemoved caps the cables that the design lacks. Nil means no cap.
	MaxRemoved *int
	// Extend removes no cable, if all stand and only new sites need anything, unless that finds no design.
	Extend bool
	// FewestRemovals makes every cable dearer to remove than any saving.
	FewestRemovals bool
	// Focus, unless it is nil, keeps the search to where money is spent and around these nodes.
	Focus []int
	// Progress gets the share of the work done, and the best tree so far if that is feasible.
	Progress func(done float64, best []plot.Link)
}

// Outcome is the best tree found or, if none was feasible, the closest.
type Outcome struct {
	Links      []plot.Link
	Feasible   bool
	Cost       network.Cost // the objective, but for a constant of the plot
	Iterations int64
	Hurried    bool // work was left out, to finish by the context's deadline
}

// search is one run.
type search struct {
	Options
	plot       *plot.Plot
	random     *chance.Source
	maxRemoved int32
	centres    []int32 // the vertices that steps start from
	scale      float64 // the cost of a typical link
	build      float64 // of a typical switch or port; zero if there is no choice
	meter
}

func newSearch(p *plot.Plot, options Options) *search {
	return &search{Options: options, plot: p, random: chance.New(uint64(options.Seed), 0), maxRemoved: math.MaxInt32, build: typicalBuild(p)}
}

// Search looks for the cheapest tree. If ctx ends, the best so far is returned.
func Search(ctx context.Context, p *plot.Plot, options Options) Outcome {
	s := newSearch(p, options)
	if options.MaxRemoved != nil {
		s.maxRemoved = int32(min(*options.MaxRemoved, len(p.Cables)))
	}
	if options.FewestRemovals {
		s.plot = p.Reluctant()
	}
	first, intact := s.begin()
	if options.Extend && intact {
		usual := s.maxRemoved
		s.maxRemoved = 0
		if outcome := s.improve(ctx, s.fork(first)); outcome.Feasible {
			return outcome
		}
		s.maxRemoved = usual
	}
	return s.improve(ctx, first)
}

// begin makes the first tree. It is intact if every cable stood in it, with room for its load, before new sites came.
func (s *search) begin() (w *worker, intact bool) {
	w = newWorker(tree.New(s.plot), s.random.Fork(), s.maxRemoved)
	w.Reweigh(func(float64, bool) float64 { return s.plot.Dearest() / s.meanDemand() })
	links := s.Start
	for i := 0; s.Start == nil && i < len(s.plot.Cables); i++ {
		links = append(links, s.plot.Cables[i].Link)
	}
	w.plant(links)
	intact = len(w.pending) == 0 && w.Removed == 0 && w.Penalty == 0 && !slices.ContainsFunc(w.Links(nil), w.isToppedUp)
	w.construct(false)
	return w, intact
}

// planted makes a worker whose tree has some links, and is completed. Overloads have a weight.
func (s *search) planted(links []plot.Link, weight float64) *worker {
	w := newWorker(tree.New(s.plot), s.random.Fork(), s.maxRemoved)
	w.Reweigh(func(float64, bool) float64 { return weight })
	w.plant(links)
	w.construct(false)
	return w
}

// fork makes a worker with a copy of another's tree.
func (s *search) fork(w *worker) *worker { return newWorker(w.Clone(), s.random.Fork(), s.maxRemoved) }

// improve searches from a first tree, in the way that suits the problem.
func (s *search) improve(ctx context.Context, first *worker) Outcome {
	s.scale, s.centres = first.typicalCost(), s.findCentres(first)
	star := s.isStar(first)
	s.meter = meter{total: int64(s.Effort * s.usualWork(star)), progress: s.Progress}
	if s.Polish {
		s.total = int64(polishShare * float64(s.total))
	}
	var best record
	best.note(first)
	first.Reweigh(func(float64, bool) float64 { return s.firstWeight() })
	starts, plan := []*worker{first}, s.schedule()
	if !star && s.plot.Optional && len(s.plot.Cables) == 0 && s.Start == nil && len(s.centres) >= leastHoped {
		starts[0] = s.hope(ctx)
	}
	if s.Polish {
		plan.hottest = polishHottest * s.scale
	}
	if star {
		if stars := s.stars(ctx, first); stars != nil {
			starts, plan.hottest, plan.work = stars, starHottest*s.scale, s.total-s.done
		}
	}
	switch {
	case len(s.centres) == 0:
	case s.isSteiner() && best.feasible():
		best.keep(s.breed(ctx, first))
	case len(s.centres) <= mostSmall:
		best.keep(s.restarts(ctx, starts, plan))
	default:
		best.keep(s.teamwork(ctx, starts[0], plan))
	}
	return Outcome{best.links, best.feasible(), best.Cost, best.steps, s.hurried.Load()}
}

func (s *search) meanDemand() float64 {
	var total network.Load
	for _, site := range s.plot.Sites {
		total += s.plot.Vertices[site].Demand
	}
	return max(1, float64(total)/float64(max(1, len(s.plot.Sites))))
}

func (s *search) firstWeight() float64 { return s.scale / s.meanDemand() }

// typicalCost is the mean price of a link if it were new.
func (w *worker) typicalCost() float64 {
	var sum, count float64
	for _, link := range w.Links(nil) {
		cost := float64(w.Quote(plot.Tariff{}, link.Route.Length, link.To, w.Flows[link.From].Load).Cost)
		if link.Route.Arcs == nil {
			d, _ := w.Plot.Between(link.From, link.To)
			cost += float64(d.Trench)
		}
		for _, a := range link.Route.Arcs {
			cost += float64(w.Plot.Edges[a.Edge()].Trench) / float64(w.Uses[a.Edge()])
		}
		sum, count = sum+cost, count+1
	}
	if sum == 0 {
		return max(1, w.Plot.Dearest()/10)
	}
	return sum / count
}
