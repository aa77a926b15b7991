package paper

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/spanform/spanform/planner/network"
)

// The paper gives no values for its parameters. docs/paper-methods.md has the
// measurements behind the defaults in this file.

const defaultFatherLimit = 16

// maxStall bounds counts of iterations, far above what can be run.
const maxStall = 1 << 50

// stallLimit is K of 3.3.5, scaled by the effort.
func stallLimit(nodes int, effort float64) int64 {
	return int64(min(math.Ceil(float64(100*nodes)*cmp.Or(effort, 1)), maxStall))
}

func newMemory(t *tree, o Options) memory {
	nodes := len(t.nodes)
	clock := newLinkClock(t)
	switch o.Method {
	case HP:
		return &fifoList{clock, cmp.Or(o.ListLength, 2*nodes)}
	case HPD:
		list := fifoList{clock, cmp.Or(o.ListLength, nodes)}
		return &fatherCounts{list, cmp.Or(o.FatherLimit, defaultFatherLimit), make([]int, t.sites)}
	}
	longest := cmp.Or(o.TenureMax, max(o.TenureMin, nodes))
	shortest := cmp.Or(o.TenureMin, longest-longest/2)
	return &randomTenures{clock, shortest, longest, rand.New(rand.NewPCG(uint64(o.Seed), 0))}
}

// penaltyRate is α of equation 5, in cents for each thousandth of a unit, as a
// fixed-point number.
type penaltyRate uint64

const (
	rateFractionBits = 24
	maxRate          = 1 << 62
	maxPenalty       = 1 << 61
)

// newPenaltyRate defaults to the first tree's cost for each unit of demand.
func newPenaltyRate(t *tree, currencyPerUnit float64) penaltyRate {
	rate := currencyPerUnit / 10
	if rate == 0 {
		var demand network.Load
		for _, load := range t.load[t.sites:] {
			demand += load
		}
		rate = float64(max(t.cost(), 1)) / float64(max(demand, 1))
	}
	return penaltyRate(min(max(math.Ldexp(rate, rateFractionBits), 1), maxRate))
}

func (r penaltyRate) doubled() penaltyRate { return min(2*r, maxRate) }

// of is the penalty for an overload.
func (r penaltyRate) of(overload network.Load) network.Cost {
	high, low := bits.Mul64(uint64(r), uint64(overload))
	if high >= maxPenalty>>(64-rateFractionBits) {
		return maxPenalty
	}
	return network.Cost(high<<(64-rateFractionBits) | low>>rateFractionBits)
}
