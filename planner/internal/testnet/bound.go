package testnet

import (
	"math"
	"math/bits"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// bound gives the least objective of any design that holds some links. An objective is
// that of giving up everything, plus all that the design uses: at its price if new,
// and at 1 - writeOff of it if it stood. No part of that sum is negative.
type bound struct {
	*atlas
	share   float64   // of its price, that what stood counts for
	empty   float64   // the objective of giving up everything
	trench  []float64 // for each trench
	vertex  []float64 // of having a junction there, or of building the switch
	ports   [][]float64
	waiting []float64 // the least that a vertex with no link yet will add
	links   map[boundKey]float64
}

type boundKey struct {
	link *option
	load network.Load
}

func newBound(a *atlas) *bound {
	b := &bound{
		atlas: a, share: 1 - a.WriteOff, links: map[boundKey]float64{},
		vertex: make([]float64, len(a.names)), ports: make([][]float64, len(a.names)), waiting: make([]float64, len(a.names)),
	}
	b.empty = -b.share * float64(a.g.Outlay(a.Built, network.Design{}).GivenUp.Total())
	for i, t := range a.trenches {
		b.trench = append(b.trench, b.worth(network.TrenchCost(t.Segment), a.isDug(i)))
	}
	built := func(hub, port string) bool {
		return slices.ContainsFunc(a.Built.Builds, func(build network.Build) bool { return build.Switch == hub && build.Port == port })
	}
	for v := range a.names {
		switch s := a.g.Switch(v); {
		case s != nil:
			b.vertex[v] = b.worth(s.BuildCost.Cost(), built(s.Name, ""))
			for _, port := range s.Ports {
				b.ports[v] = append(b.ports[v], b.worth(port.BuildCost.Cost(), built(s.Name, port.Name)))
			}
		case a.isJunction(v):
			b.vertex[v] = b.worth(a.Problem.Catalog.JunctionCost.Cost(), a.wasJunction(v))
		default:
			b.waiting[v] = b.leastFor(v)
		}
	}
	return b
}

func (b *bound) worth(price network.Cost, stood bool) float64 {
	if stood {
		return b.share * float64(price)
	}
	return float64(price)
}

func (b *bound) leastFor(site int) float64 {
	least := math.Inf(1)
	if value, _ := b.g.Value(site); !b.mustServe(site) {
		least = float64(value)
	}
	for i := range b.options[site] {
		least = min(least, b.link(&b.options[site][i], b.g.Demand(site)))
	}
	return least
}

// link is the least for a link with at least a load, but for its shared trenches.
func (b *bound) link(o *option, load network.Load) float64 {
	least, known := b.links[boundKey{o, load}]
	if !known {
		catalog, into := b.Problem.Catalog, b.g.Switch(o.to)
		if o.path != nil {
			catalog.TrenchPerKm = 0
		}
		mix, _ := catalog.CheapestMix(load, o.length, into != nil)
		least = b.worth(catalog.LinkCost(mix, o.length, into).Total(), o.built)
		b.links[boundKey{o, load}] = least
	}
	return least
}

func (b *bound) of(chosen []*option, load []network.Load, leftOut []bool) float64 {
	sum := b.empty
	var trenches, hubs, ports uint64
	for v, o := range chosen {
		switch {
		case leftOut[v]:
			value, _ := b.g.Value(v)
			sum += float64(value)
		case o == nil:
			sum += b.waiting[v]
		default:
			sum += b.link(o, load[v]) + b.vertex[v]
			trenches |= o.trenches
			if b.ports[o.to] == nil {
				continue
			}
			if hub := uint64(1) << o.to; hubs&hub == 0 {
				hubs, sum = hubs|hub, sum+b.vertex[o.to]
			}
			if port := uint64(1) << (4*o.to + o.port); ports&port == 0 {
				ports, sum = ports|port, sum+b.ports[o.to][o.port]
			}
		}
	}
	for ; trenches != 0; trenches &= trenches - 1 {
		sum += b.trench[bits.TrailingZeros64(trenches)]
	}
	return sum
}
