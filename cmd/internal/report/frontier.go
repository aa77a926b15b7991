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
	Built   network.Length // of the links added
	Dug     network.Length // of the new trenches
	Spend   network.Cost
	LeftOut int // sites
}

// Rows describes each of the points.
func (f *Frontier) Rows() []FrontierRow {
	rows := make([]FrontierRow, len(f.Points))
	for i, point := range f.Points {
		r := &Report{Subject: Subject{Design: point.Design, Graph: f.Graph}, Compared: true, Changes: diff.Designs(f.Prior.Design, point.Design)}
		r.price(f.Prior.Design)
		var work Materials
		work.addWork(r.Changes.Links)
		work.addTrenches(r)
		unserved, _ := f.Graph.Unserved(point.Design)
		rows[i] = FrontierRow{point, r.Changes, work.Built, work.Dug, r.Outlay.Spend.Total(), len(unserved)}
	}
	return rows
}
