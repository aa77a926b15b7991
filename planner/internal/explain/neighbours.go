package explain

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// How many of the nearest nodes an explanation tries.
const (
	nearSites    = 6
	nearSwitches = 3
	nearBarred   = 3 // nodes that no link may reach, on top of those
)

// neighbour is a node that the site might hang from.
type neighbour struct {
	node   int
	length network.Length
	barred string // whatever the loads
}

var barrierObstacles = map[network.Barrier]string{
	network.Forbidden: ObstacleForbidden,
	network.NotListed: ObstacleNotListed,
	network.TooLong:   ObstacleTooLong,
}

// neighbours picks the nearest sites and switches that a link may reach, and
// the barred ones that a reader would ask about.
func (e *explainer) neighbours(present network.Length) []neighbour {
	var all []neighbour
	for node := range e.g.NodeCount() {
		length, known := e.g.Length(e.site, node)
		if !known || node == e.site || node == e.tree.Parent(e.site) || e.links[node] == nil && e.g.Switch(node) == nil {
			continue
		}
		_, barrier := e.g.Barrier(e.site, node)
		if !e.tree.Holds(e.site, node) {
			all = append(all, neighbour{node, length, barrierObstacles[barrier]})
		} else if length < present {
			all = append(all, neighbour{node, length, ObstacleCycle})
		}
	}
	slices.SortStableFunc(all, func(a, b neighbour) int { return cmp.Compare(a.length, b.length) })

	var picked []neighbour
	sites, switches, barred := nearSites, nearSwitches, nearBarred
	for _, near := range all {
		quota := &sites
		switch isSwitch := e.g.Switch(near.node) != nil; {
		case isSwitch && (near.barred == "" || switches == nearSwitches):
			quota = &switches
		case near.barred != "" && sites == 0:
			continue
		case near.barred != "":
			quota = &barred
		}
		if *quota > 0 {
			*quota--
			picked = append(picked, near)
		}
	}
	return picked
}
