package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// setting is a method with at most one parameter away from its default.
type setting struct {
	method planner.Method
	label  string
	// options gets the number of sites and ports, and the default penalty.
	options func(nodes, penalty float64) planner.PaperOptions
}

// settings lists each method's defaults before its variations.
func settings() []setting {
	var all []setting
	vary := func(method planner.Method, label string, values []float64, options func(value, nodes, penalty float64) planner.PaperOptions) {
		for _, value := range values {
			all = append(all, setting{method, fmt.Sprintf(label, value), func(nodes, penalty float64) planner.PaperOptions {
				return options(value, nodes, penalty)
			}})
		}
	}
	defaults := func(method planner.Method) {
		all = append(all, setting{method, "defaults", func(_, _ float64) planner.PaperOptions { return planner.PaperOptions{} }})
	}
	listLength := func(share, nodes, _ float64) planner.PaperOptions {
		return planner.PaperOptions{ListLength: int(share * nodes)}
	}
	defaults(planner.HE)
	vary(planner.HE, "longest tenure %v n", []float64{0.25, 0.5, 2}, func(share, nodes, _ float64) planner.PaperOptions {
		return planner.PaperOptions{TenureMax: int(share * nodes)}
	})
	defaults(planner.HP)
	vary(planner.HP, "list of %v n", []float64{0.5, 1, 4}, listLength)
	defaults(planner.HPD)
	vary(planner.HPD, "list of %v n", []float64{0.25, 0.5, 2}, listLength)
	vary(planner.HPD, "father limit %v", []float64{1, 4, 64}, func(limit, _, _ float64) planner.PaperOptions {
		return planner.PaperOptions{FatherLimit: int(limit)}
	})
	vary(planner.HPD, "fixed penalty x %v", []float64{0.25, 0.5, 2, 4}, func(factor, _, penalty float64) planner.PaperOptions {
		return planner.PaperOptions{Penalty: factor * penalty}
	})
	return all
}

func runParameters(ctx context.Context, b *bench) error {
	cases, methods := b.wanted(smallCases(8)), b.methodsOr(allMethods...)
	tried := slices.DeleteFunc(settings(), func(s setting) bool { return !slices.Contains(methods, s.method) })
	if len(cases) == 0 || len(tried) == 0 {
		return nil
	}
	tallies := make([]tally, len(tried))
	for _, c := range cases {
		trials, err := b.trySettings(ctx, c, tried)
		if err != nil {
			return err
		}
		for i := range tried {
			tallies[i].add(trials[i], cheapest(trials))
		}
	}
	title := fmt.Sprintf("Parameters on %d cases, where n counts sites and ports. Gaps are to the best of these and tabu.", len(cases))
	t := b.newTallyTable(title, column{"Setting", 26})
	for i, s := range tried {
		b.printTally(t, fmt.Sprintf("%-3s  %s", s.method, s.label), tallies[i])
	}
	t.end()
	return nil
}

// trySettings returns a trial for each setting, and last one of the default method.
func (b *bench) trySettings(ctx context.Context, c benchCase, tried []setting) ([]trial, error) {
	p := c.build()
	nodes, penalty := len(p.Sites), 0.0
	for _, s := range p.Switches {
		nodes += len(s.Ports)
	}
	var trials []trial
	for _, s := range tried {
		done, err := b.solve(ctx, c.name, p, planner.Options{Method: s.method, Paper: s.options(float64(nodes), penalty)})
		if err != nil {
			return nil, err
		}
		if done.failure == nil {
			penalty = defaultPenalty(p, done.Search.Paper)
		}
		trials = append(trials, done)
	}
	done, err := b.solve(ctx, c.name, p, planner.Options{Method: planner.Tabu})
	return append(trials, done), err
}

// defaultPenalty is the first tree's cost for each unit of demand.
func defaultPenalty(p *network.Problem, trace *planner.PaperTrace) float64 {
	return float64(trace.Initial) * 10 / float64(totalDemand(p))
}
