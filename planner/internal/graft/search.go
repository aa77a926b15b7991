// Package graft is the default search for problems with streets, build costs, limits or values.
//
// A step cuts a few links and hangs the pieces back, each by its cheapest way, and simulated
// annealing decides whether it stays. Package plot numbers the problem, package tree holds a
// design, and package hang finds the ways. This package chooses the steps.
//
// A result depends only on the problem and the options: the search counts work, not time, and
// uses no arithmetic that differs between processors.
package graft

import (
	"context"
	"math"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/network"
)

// Options steers [Search].
type Options struct {
	Seed   int64
	Effort float64
	// Start is the tree to start from, if not the plot's cables.
	Start []plot.Link
	// MaxRemoved caps the cables that the design lacks. Nil means no cap.
	MaxRemoved *int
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
	siting     bool
	work       int64
}

// Search looks for the cheapest tree. If ctx ends, the best so far is returned.
func Search(ctx context.Context, p *plot.Plot, options Options) Outcome {
	s := &search{Options: options, plot: p, random: chance.New(uint64(options.Seed), 0), maxRemoved: math.MaxInt32, siting: hasSiting(p)}
	if options.MaxRemoved != nil {
		s.maxRemoved = int32(min(*options.MaxRemoved, len(p.Cables)))
	}
	if options.FewestRemovals {
		s.plot = p.Reluctant()
	}
	first := s.begin()
	s.scale, s.centres = first.typicalCost(), s.findCentres(first)
	s.work = int64(s.Effort * s.usualWork())
	var best record
	if best.note(first); len(s.centres) > 0 {
		first.Reweigh(func(float64, bool) float64 { return s.firstWeight() })
		if len(s.centres) <= mostSmall {
			best.keep(s.restarts(ctx, first))
		} else {
			best.keep(s.teamwork(ctx, first))
		}
	}
	return Outcome{best.links, best.feasible(), best.steps, false}
}

// begin makes the first tree.
func (s *search) begin() *worker {
	w := newWorker(tree.New(s.plot), s.random.Fork(), s.maxRemoved)
	w.Reweigh(func(float64, bool) float64 { return s.plot.Dearest() / s.meanDemand() })
	links := s.Start
	for i := 0; s.Start == nil && i < len(s.plot.Cables); i++ {
		links = append(links, s.plot.Cables[i].Link)
	}
	w.plant(links)
	w.construct(false)
	return w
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

// record is the best tree seen.
type record struct {
	score
	overload network.Load
	links    []plot.Link
	steps    int64
	set      bool
}

func (r *record) beats(other *record) bool {
	switch {
	case !other.set || !r.set:
		return r.set
	case r.faults != other.faults:
		return r.faults < other.faults
	case r.overload != other.overload:
		return r.overload < other.overload
	}
	return r.Cost < other.Cost
}

// note keeps a worker's tree if it is the best, and says whether it was.
func (r *record) note(w *worker) bool {
	now := record{score: w.score(), steps: r.steps, set: true}
	if r.set && r.feasible() && !now.feasible() {
		return false
	}
	if now.overload = w.Overload(); !now.beats(r) {
		return false
	}
	now.links = w.Links(r.links)
	*r = now
	return true
}

func (r *record) keep(other record) {
	steps := r.steps + other.steps
	if other.beats(r) {
		*r = other
	}
	r.steps = steps
}

// restarts anneals several times from the same tree.
func (s *search) restarts(ctx context.Context, first *worker) (best record) {
	runs := int(restartCount)
	records, randoms := make([]record, runs), make([]*chance.Source, runs)
	for i := range randoms {
		randoms[i] = s.random.Fork()
	}
	parallel.Run(runs, func(i int) {
		records[i] = s.anneal(ctx, newWorker(first.Clone(), randoms[i], s.maxRemoved), s.work/int64(runs))
	})
	for _, r := range records {
		best.keep(r)
	}
	return best
}
