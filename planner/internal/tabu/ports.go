package tabu

import "github.com/spanform/spanform/planner/network"

// portExchange moves the branch out to another port of its switch and, unless it
// is none, the branch in the other way.
type portExchange struct {
	out, in, other int32
	delta          network.Cost
}

// balancePorts relieves a port, if it is overloaded, by exchanging branches with
// the other ports of its switch, which costs nothing. It says whether the port fits.
func (t *tree) balancePorts(port int32) bool {
	for t.room(port) < 0 {
		best := t.bestExchange(port)
		if best.delta == 0 {
			return false
		}
		t.changePort(best.out, best.other)
		if best.in != none {
			t.changePort(best.in, port)
		}
	}
	return true
}

func (t *tree) balanceAllPorts() {
	for port := t.sites; int(port) < len(t.nodes); port++ {
		t.balancePorts(port)
	}
}

func (t *tree) bestExchange(port int32) (best portExchange) {
	o := t.outletAt(t.placeOf(port))
	for other := o.firstPort; other < o.endPort; other++ {
		if t.room(other) <= 0 {
			continue
		}
		here, there := t.nodes[port].load, t.nodes[other].load
		before := t.portPenalty(port, here) + t.portPenalty(other, there)
		try := func(out, in int32, shift network.Load) {
			t.work++
			if shift <= 0 {
				return
			}
			if delta := t.portPenalty(port, here-shift) + t.portPenalty(other, there+shift) - before; delta < best.delta {
				best = portExchange{out, in, other, delta}
			}
		}
		for out := t.nodes[port].child; out != none; out = t.nodes[out].sibling {
			try(out, none, t.nodes[out].load)
			for in := t.nodes[other].child; in != none; in = t.nodes[in].sibling {
				try(out, in, t.nodes[out].load-t.nodes[in].load)
			}
		}
	}
	return best
}

func (t *tree) changePort(top, port int32) {
	t.cut(top)
	t.attach(top, port, t.nodes[top].length)
}

func (t *tree) emptiestPort(place int32) int32 {
	o := t.outletAt(place)
	best := o.firstPort
	for port := best + 1; port < o.endPort; port++ {
		if t.room(port) > t.room(best) {
			best = port
		}
	}
	return best
}
