package tree

import (
	"github.com/spanform/spanform/planner/network"
)

// seat adds load and links to a port, and pays for it and its switch while it has any.
func (t *Tree) seat(port int32, load network.Load, links int32) {
	model, state := &t.Plot.Ports[port], t.port(port)
	t.Penalty += t.PortRise(port, load)
	was := state.links
	if state.load, state.links = state.load+load, was+links; (was == 0) == (state.links == 0) {
		return
	}
	hub := &t.Plot.Switches[model.Switch]
	first := t.port(hub.FirstPort)
	t.Cost += network.Cost(links) * model.Build
	if first.inUse += links; first.inUse == max(0, links) {
		t.Cost += network.Cost(links) * hub.Build
	}
}

// Bar keeps new links off a port, or lets them on again. Undo does not change it.
func (t *Tree) Bar(port int32, barred bool) { t.barred[port] = barred }

// PortAbove is the port that a vertex leads to, or none.
func (t *Tree) PortAbove(v int32) int32 {
	for t.Shapes[v].Port == none && t.Flows[v].Parent != none {
		v = t.Flows[v].Parent
		t.Work++
	}
	return t.Shapes[v].Port
}

// Hold pays for a port and its switch as if a link ended there, until it is called with -1.
func (t *Tree) Hold(port, count int32) { t.seat(port, 0, count) }

// PortOpen says whether a port is paid for.
func (t *Tree) PortOpen(port int32) bool { return t.ports[port].links > 0 }

// SwitchOpen says whether a switch is paid for.
func (t *Tree) SwitchOpen(hub int32) bool { return t.ports[t.Plot.Switches[hub].FirstPort].inUse > 0 }

// Room is the load that a port can still take, and below zero if it is overloaded.
func (t *Tree) Room(port int32) network.Load { return t.Plot.Ports[port].Capacity - t.ports[port].load }

// PortRise is the penalty that more load on a port adds.
func (t *Tree) PortRise(port int32, load network.Load) network.Cost {
	over := -t.Room(port)
	if over <= -max(0, load) {
		return 0
	}
	return penalty(t.weights[port], over+load) - penalty(t.weights[port], over)
}

// BestPort finds where a link with a load costs a switch least, to build and in penalties, other
// than at a port to avoid. Of equals it takes the fullest, which leaves room for large branches.
func (t *Tree) BestPort(hub int32, load network.Load, avoid int32) (best int32, cost network.Cost) {
	s := &t.Plot.Switches[hub]
	best, cost = none, Never
	for port := s.FirstPort; port < s.EndPort; port++ {
		price := t.PortRise(port, load)
		if t.ports[port].links == 0 {
			price += t.Plot.Ports[port].Build
		}
		if port != avoid && !t.barred[port] && (price < cost || price == cost && t.Room(port) < t.Room(best)) {
			best, cost = port, price
		}
	}
	if t.Work += int64(s.EndPort - s.FirstPort); !t.SwitchOpen(hub) {
		cost += s.Build
	}
	return best, cost
}

// BranchRise is the least that more load on a branch costs at its switch, where it may change its port.
func (t *Tree) BranchRise(top int32, load network.Load) network.Cost {
	port := t.Shapes[top].Port
	stay := t.PortRise(port, load)
	if stay == 0 {
		return 0
	}
	_, move := t.BestPort(t.Plot.Ports[port].Switch, t.Flows[top].Load+load, port)
	return min(stay, max(0, move+t.leaving(top)))
}

// leaving is what taking a branch off its port adds, which is nothing or less.
func (t *Tree) leaving(top int32) network.Cost {
	port := t.Shapes[top].Port
	gain := t.PortRise(port, -t.Flows[top].Load)
	if t.ports[port].links == 1 {
		gain -= t.Plot.Ports[port].Build
	}
	return gain
}

// Reseat moves or swaps branches between a port and the others of its switch, while it is
// overloaded and that pays.
func (t *Tree) Reseat(port int32) {
	hub := t.Plot.Ports[port].Switch
	s := &t.Plot.Switches[hub]
	for t.Room(port) < 0 && s.EndPort-s.FirstPort > 1 {
		var least network.Cost
		mover, partner, to := int32(none), int32(none), int32(none)
		for a := t.Shapes[s.Vertex].First; a != none; a = t.Shapes[a].Next {
			if t.Work++; t.Shapes[a].Port != port {
				continue
			}
			load := t.Flows[a].Load
			if other, cost := t.BestPort(hub, load, port); cost+t.leaving(a) < least {
				least, mover, partner, to = cost+t.leaving(a), a, none, other
			}
			for b := t.Shapes[s.Vertex].First; b != none; b = t.Shapes[b].Next {
				other, shift := t.Shapes[b].Port, load-t.Flows[b].Load
				if t.Work++; other == port || shift <= 0 {
					continue
				}
				if cost := t.PortRise(port, -shift) + t.PortRise(other, shift); cost < least {
					least, mover, partner, to = cost, a, b, other
				}
			}
		}
		if mover == none {
			return
		}
		if t.moveToPort(mover, to); partner != none {
			t.moveToPort(partner, port)
		}
	}
}

func (t *Tree) moveToPort(top, port int32) {
	t.seat(port, t.Flows[top].Load, 1)
	t.seat(t.Shapes[top].Port, -t.Flows[top].Load, -1)
	t.shape(top).Port = port
}
