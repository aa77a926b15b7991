package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

const (
	growthSites = 150
	growthYears = 5
)

// growingCountry returns a network as first built, and after each year. In a
// year, one demand in seven grows by half and four sites are added.
func growingCountry(trenchPerKm float64) []*network.Problem {
	c := newCountry(growthSites, trenchPerKm)
	years := []*network.Problem{c.snapshot()}
	for range growthYears {
		for i := range c.Sites {
			if site := &c.Sites[i]; c.random.IntN(7) == 0 {
				site.Demand = min(site.Demand*3/2, countryPort/2)
			}
		}
		for range 4 {
			c.addTown()
		}
		years = append(years, c.snapshot())
	}
	return years
}

func runGrowth(ctx context.Context, b *bench) error {
	for i, name := range []string{"growth-leased", "growth-built"} {
		if !b.wants(name) {
			continue
		}
		for _, method := range b.methodsOr(planner.Tabu) {
			if err := b.grow(ctx, name, method, growingCountry([]float64{leasedTrench, builtTrench}[i])); err != nil {
				return err
			}
		}
	}
	return nil
}

// grow follows two planners through the years: one replans from what it has
// built, and one starts afresh every time.
func (b *bench) grow(ctx context.Context, name string, method planner.Method, years []*network.Problem) error {
	t := newTable(b.out, fmt.Sprintf("%s by %s. Spent is the price of the trenches, multiplexers and channels bought.", name, method),
		column{"Year", 5}, column{"Sites", 0},
		column{"Replan: removed", 0}, column{"Spent", 10}, column{"Cost", 10}, column{b.timeHeading(), 8},
		column{"Scratch: removed", 0}, column{"Spent", 10}, column{"Cost", 10}, column{b.timeHeading(), 8})
	defer t.end()
	var last [2]trial
	var totals [2]works
	for year, p := range years {
		cells := []any{year, len(p.Sites)}
		for i, replans := range []bool{true, false} {
			options := planner.Options{Method: method}
			if replans && year > 0 {
				options.WriteOff, options.Baseline = 1, &planner.Baseline{Design: last[i].Design, Problem: years[year-1]}
			}
			done, err := b.solve(ctx, name, p, options)
			if err != nil {
				return err
			}
			if done.failure != nil {
				t.row(year, done.failure)
				return nil //nolint:nilerr // a method's failure is a result
			}
			removed, spent := "", ""
			if year > 0 {
				w, err := worksBetween(p, last[i].Design, done.Design)
				if err != nil {
					return err
				}
				removed, spent = spell.Count(w.removed), money(w.spent)
				totals[i] = works{totals[i].removed + w.removed, totals[i].spent + w.spent}
			}
			cells, last[i] = append(cells, removed, spent, money(done.Design.Cost()), b.timeOf(done)), done
		}
		t.row(cells...)
	}
	t.row("Total", "", totals[0].removed, money(totals[0].spent), "", "", totals[1].removed, money(totals[1].spent))
	return nil
}

// works is what it takes to turn one design into the next.
type works struct {
	removed int
	spent   network.Cost
}

// worksBetween gets nothing back for what is given up.
func worksBetween(p *network.Problem, before, after network.Design) (works, error) {
	g, err := network.NewGraph(p)
	if err != nil {
		return works{}, err
	}
	return works{diff.Designs(before, after).Count(diff.Remove), g.Outlay(before, after).Spend.Total()}, nil
}

// snapshot is the country as it stands, with the ports that it needs now.
func (c *country) snapshot() *network.Problem {
	c.fitPortsToCells()
	p := *c.Problem
	p.Sites, p.Switches = slices.Clone(p.Sites), slices.Clone(p.Switches)
	return &p
}
