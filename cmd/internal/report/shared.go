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

// SwitchStep gathers the changes to one switch and its ports.
type SwitchStep struct {
	Switch string
	// Opens and Closes say that the switch itself comes into use or goes out of it, and
	// Builds that it opens for the first time. All are false if it has no price.
	Opens, Builds, Closes bool
	Built, Reused, Idled  []string     // its ports
	Spend                 network.Cost // zero if there is no Outlay
	Cost                  network.Cost // what it adds to the design's
}

// Action is an addition or a removal if the switch itself comes or goes.
func (s SwitchStep) Action() diff.Action {
	switch {
	case s.Opens:
		return diff.Add
	case s.Closes:
		return diff.Remove
	}
	return diff.Modify
}

// SwitchSteps is in order of name.
func (r *Report) SwitchSteps() []SwitchStep {
	var steps []SwitchStep
	for _, change := range r.Changes.Switches {
		if len(steps) == 0 || steps[len(steps)-1].Switch != change.Switch {
			steps = append(steps, SwitchStep{Switch: change.Switch})
		}
		step, added := &steps[len(steps)-1], change.Action == diff.Add
		switch {
		case change.Port == "":
			step.Opens, step.Builds, step.Closes = added, added && !change.Reused, !added
		case !added:
			step.Idled = append(step.Idled, change.Port)
		case change.Reused:
			step.Reused = append(step.Reused, change.Port)
		default:
			step.Built = append(step.Built, change.Port)
		}
		if step.Spend += r.SpendOnSwitch(change); added {
			step.Cost += change.Cost
		} else {
			step.Cost -= change.Cost
		}
	}
	return steps
}

// Unbuilt says whether a switch, or else one of its ports, has a price and was never built.
func (r *Report) Unbuilt(hub, port string) bool {
	if r.Graph == nil {
		return false
	}
	node, known := r.Graph.Node(hub)
	s := r.Graph.Switch(node)
	if !known || s == nil {
		return false
	}
	stands := func(port string) bool {
		_, found := slices.BinarySearchFunc(r.Design.Builds, network.Build{Switch: hub, Port: port}, network.Build.Compare)
		return found
	}
	priced := func(p network.Port) bool { return p.Name == port && p.BuildCost > 0 }
	return s.BuildCost > 0 && !stands("") || port != "" && !stands(port) && slices.ContainsFunc(s.Ports, priced)
}

// PortsBuilt is Ports without those that are only on offer.
func (r *Report) PortsBuilt() []network.PortUse {
	return slices.DeleteFunc(slices.Clone(r.Ports), func(use network.PortUse) bool { return r.Unbuilt(use.Switch, use.Port) })
}
