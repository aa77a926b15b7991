package report

import (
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
