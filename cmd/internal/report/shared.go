package report

import (
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// OnStreets says whether the design follows streets, or did.
func (r *Report) OnStreets() bool {
	return len(r.Design.Trenches) > 0 || r.Graph != nil && r.Graph.Problem().OnStreets()
}

// Sites counts the sites that the design serves.
func (r *Report) Sites() int { return len(r.Design.Links) - len(r.Design.Junctions) }

// SwitchUse is a switch that a link ends on.
type SwitchUse struct {
	Name string
	Cost network.Cost // of building it and the ports in use
}

// SwitchesInUse is in order of name.
func (r *Report) SwitchesInUse() []SwitchUse {
	var names []string
	for _, link := range r.Design.Links {
		if link.Port != "" {
			names = append(names, link.To)
		}
	}
	slices.Sort(names)
	names = slices.Compact(names)
	uses := make([]SwitchUse, len(names))
	for i, name := range names {
		uses[i].Name = name
	}
	for _, build := range r.Design.Builds {
		if at, used := slices.BinarySearch(names, build.Switch); used && !build.Idle {
			uses[at].Cost += build.Cost
		}
	}
	return uses
}

// SpendOnSwitch is the part of Outlay that builds a switch or port.
func (r *Report) SpendOnSwitch(change diff.SwitchChange) network.Cost {
	if at, built := slices.BinarySearchFunc(r.built, change.Build, network.Build.Compare); built {
		return r.built[at].Cost
	}
	return 0
}
