package report

import (
	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner"
	"github.com/spanform/spanform/planner/network"
)

// Frontier is the best design found for each number of links removed from Prior.
type Frontier struct {
	Graph *network.Graph
	// Prior has its nodes under their new names.
	Prior  Prior
	Points []planner.FrontierPoint
	// Stop says whether the searches were cut short.
	Stop planner.Stop
}

// FrontierRow is a point, with what it takes to get there from the prior design.
type FrontierRow struct {
	planner.FrontierPoint
	Changes diff.Changes
	Built   network.Length
	Spend   network.Cost
}

// Rows describes each of the points.
func (f *Frontier) Rows() []FrontierRow {
	rows := make([]FrontierRow, len(f.Points))
	for i, point := range f.Points {
		changes := diff.Designs(f.Prior.Design, point.Design)
		var work Materials
		work.addWork(changes.Links)
		rows[i] = FrontierRow{point, changes, work.Built, f.Graph.Outlay(f.Prior.Design, point.Design).Spend.Total()}
	}
	return rows
}
