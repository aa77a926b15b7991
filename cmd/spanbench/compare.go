package main

import (
	"context"
	"fmt"
	"time"

	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

func runSonet(ctx context.Context, b *bench) error {
	return b.compare(ctx, append(smallCases(2), scatteredCase(100, 1), scatteredCase(100, 2)))
}

// smallCases has the sizes of the paper's four tables, in a number of variants each.
func smallCases(variants uint64) []benchCase {
	var cases []benchCase
	for _, nodes := range []int{20, 30, 40} {
		for variant := range variants {
			cases = append(cases, scatteredCase(nodes, variant+1))
		}
	}
	for variant := range variants {
		cases = append(cases, benchCase{name: fmt.Sprint("carrier-", variant+1), build: func() *network.Problem { return carrier(variant + 1) }})
	}
	return cases
}

func scatteredCase(nodes int, variant uint64) benchCase {
	return benchCase{name: fmt.Sprintf("random%d-%d", nodes, variant), build: func() *network.Problem { return scattered(nodes, variant) }}
}

// compare prints a table in the paper's form for each case, then a summary.
func (b *bench) compare(ctx context.Context, cases []benchCase) error {
	cases, methods := b.wanted(cases), b.methodsOr(allMethods...)
	tallies := make([]tally, len(methods))
	for _, c := range cases {
		p, trials := c.build(), make([]trial, len(methods))
		for i, method := range methods {
			var err error
			if trials[i], err = b.solve(ctx, c.name, p, planner.Options{Method: method}); err != nil {
				return err
			}
		}
		reference := c.published
		if reference == 0 {
			reference = cheapest(trials)
		}
		t := newTable(b.out, caseTitle(c, p, trials), column{"Method", 0}, column{"First feasible", 0}, column{"Final cost", 12},
			column{"Improvement", 0}, column{"Gap", 7}, column{"Best at", 0}, column{"Iterations", 11}, column{b.timeHeading(), 8})
		for i, method := range methods {
			tallies[i].add(trials[i], reference)
			b.printTrial(t, method, trials[i], reference)
		}
		t.end()
	}
	if len(cases) > 1 {
		t := b.newTallyTable(fmt.Sprintf("All %d cases. Gaps are to the published cost if there is one, else to the best found here.", len(cases)), column{"Method", 0})
		for i, method := range methods {
			b.printTally(t, method, tallies[i])
		}
		t.end()
	}
	return nil
}

// cheapest is the least cost that any trial found, or zero.
func cheapest(trials []trial) network.Cost {
	var least network.Cost
	for _, t := range trials {
		if t.failure == nil && (least == 0 || t.Design.Cost() < least) {
			least = t.Design.Cost()
		}
	}
	return least
}

func caseTitle(c benchCase, p *network.Problem, trials []trial) string {
	title := fmt.Sprintf("%s: %d sites", c.name, len(p.Sites))
	if len(p.Switches) > 1 {
		title += fmt.Sprintf(", %d switches", len(p.Switches))
	}
	if c.published != 0 {
		title += ". Best published cost " + money(c.published)
	}
	for _, t := range trials {
		if t.failure == nil && t.Search.Paper != nil {
			return fmt.Sprintf("%s. Initial cost %s, penalised %s.", title, money(t.Search.Paper.Initial), money(t.Search.Paper.Penalised))
		}
	}
	return title + "."
}

func (b *bench) printTrial(t table, method planner.Method, done trial, reference network.Cost) {
	if done.failure != nil {
		t.row(method, done.failure)
		return
	}
	cost, first, improvement, bestAt := done.Design.Cost(), "", "", ""
	if trace := done.Search.Paper; trace != nil {
		first, bestAt = money(trace.FirstFeasible), spell.Count(trace.BestIteration)
		improvement = percent(float64(trace.FirstFeasible-cost) / float64(max(trace.FirstFeasible, 1)))
	}
	t.row(method, first, money(cost), improvement, percent(above(cost, reference)), bestAt, spell.Count(done.Search.Iterations), b.timeOf(done))
}

// tally sums up the trials of one method or setting.
type tally struct {
	solved, unsolved int
	sum, worst       float64 // of the gaps
	elapsed          time.Duration
}

func (t *tally) add(done trial, reference network.Cost) {
	t.elapsed += done.elapsed
	if done.failure != nil {
		t.unsolved++
		return
	}
	gap := above(done.Design.Cost(), reference)
	if t.solved == 0 || gap > t.worst {
		t.worst = gap
	}
	t.solved++
	t.sum += gap
}

func (b *bench) newTallyTable(title string, first column) table {
	columns := []column{first, {"Mean gap", 0}, {"Worst gap", 0}, {"Unsolved", 0}}
	if !b.digest {
		columns = append(columns, column{"Mean seconds", 0})
	}
	return newTable(b.out, title, columns...)
}

func (b *bench) printTally(t table, label any, sum tally) {
	cells := []any{label, "", "", sum.unsolved}
	if sum.solved > 0 {
		cells[1], cells[2] = percent(sum.sum/float64(sum.solved)), percent(sum.worst)
	}
	if !b.digest {
		cells = append(cells, fmt.Sprintf("%.2f", sum.elapsed.Seconds()/float64(sum.solved+sum.unsolved)))
	}
	t.row(cells...)
}
