package planner

import (
	"context"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/paper"
	"github.com/spanform/spanform/planner/internal/tabu"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// found is what a method gives: a draft whose links have only their ends, ports and paths.
type found struct {
	draft    network.Design
	feasible bool
	tree     []plot.Link // the same, for the graft search to start from
}

func linksFound(links []network.Link, feasible bool) found {
	return found{draft: network.Design{Links: links}, feasible: feasible}
}

func (s *solver) runTabu(ctx context.Context, a attempt) (found, error) {
	options := tabu.Options{
		Seed: s.options.Seed, Effort: a.effort, Built: s.numbered(s.built.Links), Start: s.numbered(a.start.draft.Links),
		MaxRemoved: a.maxRemoved, Progress: a.progress,
	}
	for i, credit := range s.built.Credits(a.fewestRemovals) {
		options.Built[i].Credit = credit
	}
	// Where what is given up pays something back, a change can pay anywhere, and a small network is searched whole.
	if b := s.options.Baseline; b != nil && !s.options.Reoptimize && (s.options.WriteOff >= 1 || s.graph.SiteCount() > instance.MostSmallSites) {
		options.Focus = s.built.Focus(b.Problem)
	}
	outcome := tabu.Search(ctx, s.graph, s.prices(), options)
	s.search.Iterations += outcome.Iterations
	if outcome.Hurried {
		s.search.Stop = TimeLimit
	}
	return linksFound(outcome.Links, outcome.Feasible), nil
}

func (s *solver) numbered(links []network.Link) []instance.BuiltLink {
	var list []instance.BuiltLink
	for _, link := range links {
		from, _ := s.graph.Node(link.From)
		to, _ := s.graph.Node(link.To)
		list = append(list, instance.BuiltLink{From: from, To: to, Port: link.Port})
	}
	return list
}

func (s *solver) runPaper(ctx context.Context, a attempt) (found, error) {
	p := s.options.Paper
	options := paper.Options{
		Method: paper.Method(s.options.Method), Seed: s.options.Seed, Effort: a.effort,
		Penalty: p.Penalty, TenureMin: p.TenureMin, TenureMax: p.TenureMax, ListLength: p.ListLength, FatherLimit: p.FatherLimit,
		Start: a.start.draft.Links, MaxRemoved: a.maxRemoved, Progress: a.progress,
	}
	if a.start.draft.Links == nil {
		options.Start = s.built.Links
	}
	for i, credit := range s.built.Credits(a.fewestRemovals) {
		options.Built = append(options.Built, paper.BuiltLink{Between: s.built.Links[i].Pair(), WriteOff: credit})
	}
	outcome, err := paper.Search(ctx, s.graph, s.prices(), options)
	s.search.Iterations += outcome.Iterations
	s.search.Paper = &PaperTrace{
		Initial: outcome.Initial, Penalised: outcome.Penalised, FirstFeasible: outcome.FirstFeasible, BestIteration: outcome.BestIteration,
	}
	return linksFound(outcome.Links, outcome.Feasible), err
}
