package report

import (
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// leastInBundle is the fewest links that read better as one row.
const leastInBundle = 3

// Bundled shortens steps on streets for a listing. The new links from several sites that
// pass nothing on, to one node and port, become the first of them with the rest as its Others.
func (r *Report) Bundled(steps []Step) []Step {
	if !r.OnStreets() {
		return steps
	}
	passesOn := make(map[string]bool, len(r.Design.Links))
	for _, link := range r.Design.Links {
		passesOn[link.To] = true
	}
	type end struct{ node, port string }
	endOf := func(s Step) (end, bool) {
		link := s.Link()
		return end{link.To, link.Port}, s.Action == diff.Add && !s.Replaces && !passesOn[link.From]
	}
	groups := map[end][]diff.Change{}
	for _, step := range steps {
		if at, joins := endOf(step); joins {
			groups[at] = append(groups[at], step.Change)
		}
	}
	var rows []Step
	for _, step := range steps {
		if at, joins := endOf(step); joins && len(groups[at]) >= leastInBundle {
			if groups[at][0].After != step.After {
				continue
			}
			step.Others = groups[at][1:]
		}
		rows = append(rows, step)
	}
	return rows
}

// All lists the step's own change, and then its Others.
func (s Step) All() []diff.Change { return append([]diff.Change{s.Change}, s.Others...) }

// Sum adds up the changes of some steps.
type Sum struct {
	Links       int
	Length, Dug network.Length
	Load        network.Load
	Ordered     network.Mix
	Trenches    []network.Trench // those to dig along streets
	// Spend and GivenUp are zero if the report has no Outlay.
	Spend, GivenUp network.Cost
	Cost           network.Cost // what they add to the design's
}

// Sum adds up steps, with their Others.
func (r *Report) Sum(steps ...Step) (sum Sum) {
	orders := map[string]int{}
	for _, step := range steps {
		for _, change := range step.All() {
			link, outlay := change.Link(), r.OutlayOf(change)
			ordered, _ := Exchange(change)
			count(orders, ordered)
			sum.Links++
			sum.Length += link.Length
			sum.Dug += r.DugLength(change)
			sum.Load += link.Load
			sum.Trenches = append(sum.Trenches, r.DugFor(change)...)
			sum.Spend += outlay.Spend.Total()
			sum.GivenUp += outlay.GivenUp.Total()
			sum.Cost += change.Cost()
		}
	}
	sum.Ordered = mixOf(orders)
	return sum
}
