package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// penalties are the prices of breaking a limit. They rise while their limit is
// broken and sink while it holds, so the search runs along the edge of what is
// feasible. Each port has its own: one for all is too weak where demand is
// scarce and too strong everywhere else.
type penalties struct {
	port   []float64 // cents for each unit of overload
	branch float64   // the same, for a branch beyond the catalog's largest mix
	churn  float64   // cents for each built link removed beyond the cap

	offset          network.Load // added to any overload, so that a slight one still hurts
	ceiling         float64      // the highest rate that cannot overflow
	lowest, highest float64      // bounds on the rates for overload
}

// maxPenalty keeps the sum of all penalties from overflowing.
const maxPenalty = 4e17

// newPenalties scales the rates to a typical link's cost.
func newPenalties(in *instance, linkCost network.Cost) penalties {
	var total network.Load
	for _, demand := range in.demand {
		total += demand
	}
	mean := max(1, total/network.Load(max(1, in.sites)))
	highest := maxPenalty / float64(2*total+network.Load(in.sites)+1)
	rate := min(P.Rate0*float64(max(1, linkCost))/float64(mean), highest)
	return penalties{
		port:    slices.Repeat([]float64{rate}, len(in.ports)),
		branch:  rate,
		churn:   float64(max(1, linkCost)),
		offset:  mean * network.Load(P.Offset) / 100,
		ceiling: highest,
		lowest:  rate / 256,
		highest: min(rate*(1<<20), highest),
	}
}

// strict returns rates that no saving can outweigh.
func (p penalties) strict() penalties {
	p.port, p.branch = slices.Repeat([]float64{p.ceiling}, len(p.port)), p.ceiling
	p.churn = maxPenalty / (1 << 24)
	return p
}

func (t *tree) overloadPenalty(load, capacity network.Load, rate float64) network.Cost {
	if load <= capacity {
		return 0
	}
	return network.Cost(rate * float64(load-capacity+t.rates.offset))
}

func (t *tree) branchPenalty(load network.Load) network.Cost {
	return t.overloadPenalty(load, t.linkLoad, t.rates.branch)
}

func (t *tree) portPenalty(port int32, load network.Load) network.Cost {
	return t.overloadPenalty(load, t.ports[port-t.sites].capacity, t.rates.port[port-t.sites])
}

func (t *tree) churnPenalty(removed int32) network.Cost {
	if removed <= t.maxRemoved {
		return 0
	}
	return network.Cost(t.rates.churn * float64(removed-t.maxRemoved))
}

// room is the load that a port can still take; it is negative for an overload.
func (t *tree) room(port int32) network.Load {
	return t.ports[port-t.sites].capacity - t.nodes[port].load
}

// chargeOverload accounts for a load that changed under a limit.
func (t *tree) chargeOverload(before, after, capacity network.Load, rate float64) {
	if before > capacity {
		t.penalty -= t.overloadPenalty(before, capacity, rate)
		t.overloaded--
	}
	if after > capacity {
		t.penalty += t.overloadPenalty(after, capacity, rate)
		t.overloaded++
	}
}

// recountPenalty prices the overloads afresh and commits.
func (t *tree) recountPenalty() {
	t.penalty, t.overloaded = 0, 0
	for i, p := range t.ports {
		n := &t.nodes[int(t.sites)+i]
		t.chargeOverload(0, n.load, p.capacity, t.rates.port[i])
		for top := n.child; top != none && n.load > t.linkLoad; top = t.nodes[top].sibling {
			t.chargeOverload(0, t.nodes[top].load, t.linkLoad, t.rates.branch)
		}
	}
	t.work += int64(len(t.ports))
	t.commit()
}

// adaptPenalties moves every rate one step, by whether its limit holds now.
func (t *tree) adaptPenalties(urgent bool) {
	r := &t.rates
	rise := P.Rise
	if urgent {
		rise = 1.5
	}
	step := func(rate float64, broken bool, fall float64) float64 {
		if broken {
			return min(rate*rise, r.highest)
		}
		return max(rate*fall, r.lowest)
	}
	// The more ports there are, the more rarely each may overflow.
	portFall := 1 - (P.Rise-1)*P.PortShare/float64(len(t.ports)+1)
	var ports int32
	for i := range r.port {
		broken := t.room(t.sites+int32(i)) < 0
		if broken {
			ports++
		}
		r.port[i] = step(r.port[i], broken, portFall)
	}
	r.branch = step(r.branch, t.overloaded > ports, 1-float64((P.Rise-1)*P.BranchShare))
	if t.removed > t.maxRemoved {
		r.churn = min(r.churn*rise, maxPenalty/float64(t.builtLinks))
	} else {
		r.churn = max(r.churn*0.98, 1)
	}
	t.recountPenalty()
}

// excess is how far the tree is from feasible, for comparing infeasible trees.
func (t *tree) excess() network.Load {
	total := network.Load(max(0, t.removed-t.maxRemoved))
	for port := t.sites; int(port) < len(t.nodes); port++ {
		total += max(0, -t.room(port))
		for top := t.nodes[port].child; top != none; top = t.nodes[top].sibling {
			total += max(0, t.nodes[top].load-t.linkLoad)
		}
	}
	return total
}
