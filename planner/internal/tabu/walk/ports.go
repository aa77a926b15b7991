package walk

import (
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// portExchange moves the branch out to another port of its switch and, unless it
// is none, the branch in the other way.
type portExchange struct {
	out, in, other int32
	delta          network.Cost
}

// balancePorts relieves a port, if it is overloaded, by exchanging branches with
// the other ports of its switch, which costs nothing. It says whether the port fits.
func (t *Tree) balancePorts(port int32) bool {
	for t.Room(port) < 0 {
		best := t.bestExchange(port)
		if best.delta == 0 {
			return false
		}
		t.changePort(best.out, best.other)
		if best.in != instance.None {
			t.changePort(best.in, port)
		}
	}
	return true
}

func (t *Tree) balanceAllPorts() {
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		t.balancePorts(port)
	}
}

func (t *Tree) bestExchange(port int32) (best portExchange) {
	o := t.OutletAt(t.VertexOf(port))
	for other := o.FirstPort; other < o.EndPort; other++ {
		if t.Room(other) <= 0 {
			continue
		}
		here, there := t.Nodes[port].Load, t.Nodes[other].Load
		before := t.portPenalty(port, here) + t.portPenalty(other, there)
		try := func(out, in int32, shift network.Load) {
			t.Work++
			if shift <= 0 {
				return
			}
			if delta := t.portPenalty(port, here-shift) + t.portPenalty(other, there+shift) - before; delta < best.delta {
				best = portExchange{out, in, other, delta}
			}
		}
		for out := t.Nodes[port].Child; out != instance.None; out = t.Nodes[out].Sibling {
			try(out, instance.None, t.Nodes[out].Load)
			for in := t.Nodes[other].Child; in != instance.None; in = t.Nodes[in].Sibling {
				try(out, in, t.Nodes[out].Load-t.Nodes[in].Load)
			}
		}
	}
	return best
}

func (t *Tree) changePort(top, port int32) {
	t.cut(top)
	t.attach(top, port, t.Nodes[top].length)
}

func (t *Tree) emptiestPort(vertex int32) int32 {
	o := t.OutletAt(vertex)
	best := o.FirstPort
	for port := best + 1; port < o.EndPort; port++ {
		if t.Room(port) > t.Room(best) {
			best = port
		}
	}
	return best
}
