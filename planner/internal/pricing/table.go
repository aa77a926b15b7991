// Package pricing prices links by look-up, for the searches.
//
// Loads fall into tiers. Within a tier the same few mixes are the cheapest, each
// over some range of lengths, so a price is the minimum of a few straight lines.
package pricing

import (
	"math"
	"math/bits"

	"github.com/spanform/spanform/planner/network"
)

// Table prices the links of one problem. It is safe for concurrent use.
//
// For loads that the demands can add up to, prices are exact to the cent in the
// first [exactTiers] tiers, which is all of them for ordinary catalogs. Later
// tiers may price a load as if it were 0.1% larger, and loads that no port takes
// are priced more roughly still. A load beyond the catalog's largest mix costs
// what that mix does.
type Table struct {
	// Limit is the most that any link can carry. Where a link can carry less, because
	// another holds channels that cannot be ordered, more costs it a surcharge.
	Limit     network.Load
	surcharge network.Cost // beyond any price if there is none
	kept      map[[2]int]*Kept

	usual   network.Load // the loads up to this are found at once
	tiers   []Tier
	buckets []int32 // the first tier that can hold a load of index << shift
	shift   uint
}

// Tier is a range of loads that cost the same at every length.
type Tier struct {
	Above, Top network.Load // the loads are more than Above and at most Top
	toSite     lines
	toSwitch   lines
}

// lines holds the first line in place, because most tiers have no other.
type lines struct {
	first line
	more  []line
}

// line is one mix's cost by length. Amounts are split into whole cents and
// billionths of the currency, so that they stay exact within 64 bits.
type line struct {
	centsPerMetre, cents int64
	restPerMetre, rest   uint64
}

const (
	billionthsPerCent = 10_000_000
	millionthsPerCent = 10_000
)

// Link is the cost of a link into a switch, or between sites if into is nil.
func (t *Table) Link(load network.Load, length network.Length, into *network.Switch) network.Cost {
	return t.Tier(load).Link(length, into)
}

// Link is the cost of a link into a switch, or between sites if into is nil.
func (t *Tier) Link(length network.Length, into *network.Switch) network.Cost {
	if into == nil {
		return t.ToSite(length)
	}
	return t.ToSwitch(length, into.MuxCost)
}

// Tier finds the tier of a load.
func (t *Table) Tier(load network.Load) *Tier {
	bucket := min(uint64(load)>>(t.shift&63), uint64(len(t.buckets)-2))
	low, high := t.buckets[bucket], t.buckets[bucket+1]
	for low < high {
		if middle := (low + high) >> 1; t.tiers[middle].Top < load {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return &t.tiers[low]
}

// ToSite is the cost of a link between two sites.
func (t *Tier) ToSite(length network.Length) network.Cost {
	return t.toSite.lowest(int64(length), 0)
}

// ToSwitch is the cost of a link into a switch whose multiplexer costs mux.
func (t *Tier) ToSwitch(length network.Length, mux network.Price) network.Cost {
	return t.toSwitch.lowest(int64(length), uint64(mux)%millionthsPerCent*1000) + network.Cost(uint64(mux)/millionthsPerCent)
}

// Floor gives a price for each metre and a fixed one, in cents, that no link of the tier undercuts.
func (t *Tier) Floor() (perMetre, fixed float64) {
	perMetre, fixed = math.Inf(1), math.Inf(1)
	for _, all := range [...]*lines{&t.toSite, &t.toSwitch} {
		perMetre, fixed = min(perMetre, all.first.slope()), min(fixed, all.first.fixed()-1)
		for _, l := range all.more {
			perMetre, fixed = min(perMetre, l.slope()), min(fixed, l.fixed()-1)
		}
	}
	return perMetre, max(0, fixed)
}

func (l *lines) lowest(metres int64, rest uint64) network.Cost {
	cost := l.first.at(metres, rest)
	for i := range l.more {
		cost = min(cost, l.more[i].at(metres, rest))
	}
	return network.Cost(cost)
}

func (l *line) at(metres int64, rest uint64) int64 {
	return l.centsPerMetre*metres + l.cents + int64((l.restPerMetre*uint64(metres)+l.rest+rest)/billionthsPerCent)
}

func (t *Table) index() {
	count := min(16*len(t.tiers), 1<<14)
	t.shift = uint(bits.Len64(uint64(t.usual) / uint64(count)))
	t.buckets = make([]int32, uint64(t.usual)>>t.shift+3)
	tier := 0
	for bucket := range t.buckets {
		for t.tiers[tier].Top < network.Load(bucket)<<t.shift {
			tier++
		}
		t.buckets[bucket] = int32(tier)
	}
	t.buckets[len(t.buckets)-1] = int32(len(t.tiers) - 1)
}
