package planner

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/spanform/spanform/planner/internal/graft"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// needsGraft says whether a problem has anything that only the graft search knows.
func needsGraft(p *network.Problem) bool { return p.OnStreets() || p.HasBuildCosts() || p.HasRules() }

func (s *solver) newPlot() *plot.Plot {
	return plot.New(s.graph, s.ground, plot.Past{
		Links: s.built.Runs, Spare: s.built.Spare, Design: s.built.Standing(), Served: s.built.Served(), WriteOff: s.options.WriteOff,
	})
}

func (s *solver) runGraft(ctx context.Context, a attempt) (found, error) {
	p := s.plot()
	draft := func(links []plot.Link) network.Design { return s.built.Draft(p.Runs(links)) }
	options := graft.Options{
		Seed: s.options.Seed, Effort: a.effort, Start: a.start.tree, MaxRemoved: a.maxRemoved, FewestRemovals: a.fewestRemovals, Focus: s.graftFocus(),
		Extend: a.maxRemoved == nil && s.extends(),
	}
	if a.progress != nil {
		// Pricing a large design takes a while, so it gets a small share of the time, and none of a short search.
		var cost network.Cost
		next, priced := time.Now().Add(time.Second/2), false
		options.Progress = func(done float64, best []plot.Link) {
			if now := time.Now(); best != nil && now.After(next) {
				design, _ := s.built.Complete(draft(best))
				cost, next, priced = design.Cost(), now.Add(30*time.Since(now)), true
			}
			a.progress(done, cost, priced)
		}
	}
	var outcome graft.Outcome
	if s.mayConsult(a) {
		outcome = s.graftWithTabu(ctx, options)
	} else {
		outcome = graft.Search(ctx, p, options)
	}
	if s.search.Iterations += outcome.Iterations; outcome.Hurried {
		s.search.Stop = TimeLimit
	}
	return found{draft: draft(outcome.Links), feasible: outcome.Feasible, tree: outcome.Links}, nil
}

// extends says whether new sites are to be added without moving others. Among very many built
// links, some can always be torn up to put off a top-up, which nobody expects for a few new homes.
func (s *solver) extends() bool {
	return s.ground != nil && s.graph.SiteCount() > instance.MostSmallSites && len(s.built.Links) > 0 && !s.options.Reoptimize && s.options.WriteOff >= 1
}

// graftFocus lists the nodes near which a replan may gain, beside those that the search finds
// for itself. It is nil if that may be anywhere.
func (s *solver) graftFocus() []int {
	b := s.options.Baseline
	switch {
	case b == nil || s.options.Reoptimize || len(s.built.Links) == 0:
		return nil
	case s.options.WriteOff >= 1: // only a spend can be saved, or a value gained
		return s.built.Unlinked()
	case s.graph.SiteCount() > instance.MostSmallSites && b.Problem != nil:
		return s.built.Focus(b.Problem)
	}
	return nil
}

// checkStillServed faults a design that leaves out a site with a demand that was served, and can be reached.
func (s *solver) checkStillServed(d network.Design) error {
	var faults []network.Fault
	unserved, _ := s.graph.Unserved(d)
	for _, site := range s.built.Served() {
		if _, left := slices.BinarySearch(unserved, s.graph.Name(site)); left && s.plot().Vertices[s.plot().VertexOf(site)].Must {
			faults = append(faults, network.Fault{Kind: network.Unconnected, Message: fmt.Sprintf("site %q is served today, and has no link", s.graph.Name(site))})
		}
	}
	if faults == nil {
		return nil
	}
	return &network.VerifyError{Faults: faults}
}
