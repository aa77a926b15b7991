package wording

import (
	"cmp"

	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/spell"
	"github.com/spanform/spanform/planner/network"
)

// Ends names those of a step's link. For a bundle, the first is such as "12 sites".
func (n Names) Ends(step report.Step) (from, to string) {
	link := step.Link()
	if len(step.Others) > 0 {
		return spell.Counted(1+len(step.Others), "site"), n.Node(link.To)
	}
	return n.Node(link.From), n.Node(link.To)
}

// Splice gives "Splice in Mill Lane".
func (n Names) Splice(change diff.Change) string {
	first := Cuts(change.Into())[0]
	return "Splice " + cmp.Or(n[first], "at "+first)
}

// StepWork is [ChannelWork] for all of a step's links.
func StepWork(r *report.Report, step report.Step) string {
	if len(step.Others) == 0 {
		return ChannelWork(step.Change)
	}
	return Channels(r.Sum(step).Ordered)
}

// Figure is the money beside some work: its spend if that is known, and else what it adds
// to the design's cost.
func (s Scale) Figure(r *report.Report, spend, cost network.Cost) string {
	if r.Outlay == nil {
		return s.Signed(cost)
	}
	return s.Exact(spend)
}
