package tabu

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// penalties are the prices of breaking a limit. They rise while their limit is
// broken and sink while it holds, so the search runs along the edge of what is
// feasible. Each switch has its own: one for all is too weak where capacity is
// scarce and too strong everywhere else, and with one for each port an overload
// just hops to the cheapest port.
type penalties struct {
	outlet []float64 // cents for each unit of overload on one of its ports
	branch float64   // the same, for a branch beyond the catalog's largest mix
	churn  float64   // cents for each built link removed beyond the cap

	offset          network.Load // added to any overload, so that a slight one still hurts
	lowest, highest float64      // bounds on the rates for overload
	ceiling         float64      // the highest rate that cannot overflow

	// inRegion lets a switch's rate sink while another is overloaded. A region has
	// so many tight switches that it is seldom feasible as a whole.
	inRegion bool
}

// The factors by which one adaptation moves a rate. Faster ones make the search
// swing between overload and waste.
const (
	usualRise  = 1.03
	urgentRise = 1.5
	outletFall = 0.9925
	regionFall = 0.997
	branchFall = 0.96
	churnFall  = 0.98
)

// maxPenalty keeps the sum of all penalties from overflowing.
const maxPenalty = 4e17

// newPenalties starts with an overload of one mean demand costing two or three
// typical links.
func newPenalties(in *instance, linkCost network.Cost) penalties {
	total := in.totalDemand()
	mean := max(1, total/network.Load(in.sites))
	ceiling := maxPenalty / float64(2*total+network.Load(in.sites)+1)
	rate := min(2*float64(linkCost)/float64(mean), ceiling)
	offset := mean
	if in.isSmall() {
		offset = mean * 2 / 5
	}
	return penalties{
		outlet: slices.Repeat([]float64{rate}, len(in.outlets)), branch: rate, churn: float64(linkCost),
		offset: offset, lowest: rate / 256, highest: min(rate*(1<<20), ceiling), ceiling: ceiling,
	}
}

// strictPenalties are rates that no saving can outweigh.
func strictPenalties(in *instance) penalties {
	p := newPenalties(in, 1)
	p.outlet, p.branch = slices.Repeat([]float64{p.ceiling}, len(p.outlet)), p.ceiling
	p.churn = maxPenalty / float64(in.builtLinks+1)
	return p
}

// adaptPenalties moves every rate one step, by whether its limit holds now.
func (t *tree) adaptPenalties(urgent bool) {
	r, rise := &t.rates, usualRise
	if urgent {
		rise = urgentRise
	}
	step := func(rate float64, broken bool, fall float64) float64 {
		if broken {
			return min(rate*rise, r.highest)
		}
		return max(rate*fall, r.lowest)
	}
	fall := 1.0
	if r.inRegion {
		fall = regionFall
	} else if t.overloaded == 0 {
		fall = outletFall
	}
	branches := t.overloaded
	for i, o := range t.outlets {
		var ports int32
		for port := o.firstPort; port < o.endPort; port++ {
			if t.room(port) < 0 {
				ports++
			}
		}
		branches -= ports
		r.outlet[i] = step(r.outlet[i], ports > 0, fall)
	}
	if !useOwnPenalty {
		copy(r.outlet, slices.Repeat([]float64{slices.Max(r.outlet)}, len(r.outlet)))
	}
	r.branch = step(r.branch, branches > 0, branchFall)
	if t.removed > t.maxRemoved {
		t.raiseChurn(rise)
	} else {
		r.churn = max(r.churn*churnFall, 1)
	}
	t.recountPenalty()
}

func (t *tree) raiseChurn(factor float64) {
	t.rates.churn = min(t.rates.churn*factor, maxPenalty/float64(t.builtLinks))
}

// strayedFromCap says whether the changes since the last commit went well beyond
// the cap on removals, from where a walk seldom returns. If so, it raises their price.
func (t *tree) strayedFromCap() bool {
	const leeway = 2
	strayed := t.removed-leeway > t.maxRemoved && t.removed > t.committed.removed
	if strayed {
		t.raiseChurn(1.1)
	}
	return strayed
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
	p := &t.ports[port-t.sites]
	return t.overloadPenalty(load, p.capacity, t.rates.outlet[p.place-t.sites])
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

// chargeBranch and chargePort account for a load that has changed.
func (t *tree) chargeBranch(before, after network.Load) {
	t.chargeOverload(before, after, t.linkLoad, t.rates.branch)
}

func (t *tree) chargePort(port int32, before, after network.Load) {
	p := &t.ports[port-t.sites]
	t.chargeOverload(before, after, p.capacity, t.rates.outlet[p.place-t.sites])
}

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
	for port := t.sites; int(port) < len(t.nodes); port++ {
		n := &t.nodes[port]
		t.chargePort(port, 0, n.load)
		for top := n.child; top != none && n.load > t.linkLoad; top = t.nodes[top].sibling {
			t.chargeBranch(0, t.nodes[top].load)
		}
	}
	t.work += int64(len(t.ports))
	t.commit()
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
