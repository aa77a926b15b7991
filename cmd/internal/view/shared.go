package view

import (
	"github.com/spanform/spanform/cmd/internal/report"
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// InOrder lists a report's changes as its plan does, so that exports can match it.
func InOrder(r *report.Report) []diff.Change {
	return each(stepsOf(r), func(s step) diff.Change { return s.Change })
}

// Scale rounds the figures of one report as its plan does.
type Scale struct{ story story }

// ScaleOf picks the precision that suits a report.
func ScaleOf(r *report.Report) Scale { return Scale{View{}.story(r)} }

// Money gives "32,480".
func (s Scale) Money(cost network.Cost) string { return s.story.money(cost) }

// Signed gives "+32,480".
func (s Scale) Signed(cost network.Cost) string { return s.story.signed(cost) }

// Km gives "97.5 km".
func (s Scale) Km(length network.Length) string { return s.story.km(length) }

// CostChange gives "+82,182, +2.4%" or "unchanged", or nothing if there is no prior.
func (s Scale) CostChange() string { return s.story.costChange() }
