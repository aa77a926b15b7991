package walk

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// Penalties are the prices of breaking a limit. They rise while their limit is
// broken and sink while it holds, so the search runs along the edge of what is
// feasible. Each switch has its own: one for all is too weak where capacity is
// scarce and too strong everywhere else, and with one for each port an overload
// just hops to the cheapest port.
type Penalties struct {
	Outlet []float64 // cents for each unit of overload on one of its ports
	branch float64   // the same, for a branch beyond the catalog's largest mix
	churn  float64   // cents for each built link removed beyond the cap

	offset          network.Load // added to any overload, so that a slight one still hurts
	lowest, highest float64      // bounds on the rates for overload
	ceiling         float64      // the highest rate that cannot overflow

	// InRegion lets a switch's rate sink while another is overloaded. A region has
	// so many tight switches that it is seldom feasible as a whole.
	InRegion bool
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
func newPenalties(in *instance.Instance, linkCost network.Cost) Penalties {
	total := in.TotalDemand()
	mean := max(1, total/network.Load(in.Sites))
	ceiling := maxPenalty / float64(2*total+network.Load(in.Sites)+1)
	rate := min(2*float64(linkCost)/float64(mean), ceiling)
	offset := mean
	if in.IsSmall() {
		offset = mean * 2 / 5
	}
	return Penalties{
		Outlet: slices.Repeat([]float64{rate}, len(in.Outlets)), branch: rate, churn: float64(linkCost),
		offset: offset, lowest: rate / 256, highest: min(rate*(1<<20), ceiling), ceiling: ceiling,
	}
}

// strictPenalties are rates that no saving can outweigh.
func strictPenalties(in *instance.Instance) Penalties {
	p := newPenalties(in, 1)
	p.Outlet, p.branch = slices.Repeat([]float64{p.ceiling}, len(p.Outlet)), p.ceiling
	p.churn = maxPenalty / float64(in.BuiltLinks+1)
	return p
}

// adaptPenalties moves every rate one step, by whether its limit holds now.
func (t *Tree) adaptPenalties(urgent bool) {
	r, rise := &t.Rates, usualRise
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
	if r.InRegion {
		fall = regionFall
	} else if t.overloaded == 0 {
		fall = outletFall
	}
	branches := t.overloaded
	for i, o := range t.Outlets {
		var ports int32
		for port := o.FirstPort; port < o.EndPort; port++ {
			if t.Room(port) < 0 {
				ports++
			}
		}
		branches -= ports
		r.Outlet[i] = step(r.Outlet[i], ports > 0, fall)
	}
	if !ingredient.OwnPenalty {
		copy(r.Outlet, slices.Repeat([]float64{slices.Max(r.Outlet)}, len(r.Outlet)))
	}
	r.branch = step(r.branch, branches > 0, branchFall)
	if t.Removed > t.MaxRemoved {
		t.raiseChurn(rise)
	} else {
		r.churn = max(r.churn*churnFall, 1)
	}
	t.recountPenalty()
}

func (t *Tree) raiseChurn(factor float64) {
	t.Rates.churn = min(t.Rates.churn*factor, maxPenalty/float64(t.BuiltLinks))
}

// strayedFromCap says whether the changes since the last commit went well beyond
// the cap on removals, from where a walk seldom returns. If so, it raises their price.
func (t *Tree) strayedFromCap() bool {
	const leeway = 2
	strayed := t.Removed-leeway > t.MaxRemoved && t.Removed > t.committed.Removed
	if strayed {
		t.raiseChurn(1.1)
	}
	return strayed
}

func (t *Tree) overloadPenalty(load, capacity network.Load, rate float64) network.Cost {
	if load <= capacity {
		return 0
	}
	return network.Cost(rate * float64(load-capacity+t.Rates.offset))
}

func (t *Tree) branchPenalty(load network.Load) network.Cost {
	return t.overloadPenalty(load, t.LinkLoad, t.Rates.branch)
}

func (t *Tree) portPenalty(port int32, load network.Load) network.Cost {
	p := &t.Ports[port-t.Sites]
	return t.overloadPenalty(load, p.Capacity, t.Rates.Outlet[p.Vertex-t.Sites])
}

func (t *Tree) churnPenalty(removed int32) network.Cost {
	if removed <= t.MaxRemoved {
		return 0
	}
	return network.Cost(t.Rates.churn * float64(removed-t.MaxRemoved))
}

// Room is the load that a port can still take; it is negative for an overload.
func (t *Tree) Room(port int32) network.Load {
	return t.Ports[port-t.Sites].Capacity - t.Nodes[port].Load
}

// chargeBranch and chargePort account for a load that has changed.
func (t *Tree) chargeBranch(before, after network.Load) {
	t.chargeOverload(before, after, t.LinkLoad, t.Rates.branch)
}

func (t *Tree) chargePort(port int32, before, after network.Load) {
	p := &t.Ports[port-t.Sites]
	t.chargeOverload(before, after, p.Capacity, t.Rates.Outlet[p.Vertex-t.Sites])
}

func (t *Tree) chargeOverload(before, after, capacity network.Load, rate float64) {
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
func (t *Tree) recountPenalty() {
	t.penalty, t.overloaded = 0, 0
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		n := &t.Nodes[port]
		t.chargePort(port, 0, n.Load)
		for top := n.Child; top != instance.None && n.Load > t.LinkLoad; top = t.Nodes[top].Sibling {
			t.chargeBranch(0, t.Nodes[top].Load)
		}
	}
	t.Work += int64(len(t.Ports))
	t.commit()
}

// Excess is how far the tree is from feasible, for comparing infeasible trees.
func (t *Tree) Excess() network.Load {
	total := network.Load(max(0, t.Removed-t.MaxRemoved) + t.overfull)
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		total += max(0, -t.Room(port))
		for top := t.Nodes[port].Child; top != instance.None; top = t.Nodes[top].Sibling {
			total += max(0, t.Nodes[top].Load-t.LinkLoad)
		}
	}
	return total
}
