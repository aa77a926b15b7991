package network

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// CheapestMix returns the cheapest one or more channels that carry load over
// length, out of those that can be ordered, or false if MaxChannels allows none.
// The catalog must be that of a valid problem.
func (c *Catalog) CheapestMix(load Load, length Length, intoSwitch bool) (Mix, bool) {
	return c.topUp(max(1, load), c.slots(), length, intoSwitch)
}

// topUp returns the cheapest order of at most slots channels that carries need.
// It is empty if nothing is needed.
func (c *Catalog) topUp(need Load, slots int64, length Length, intoSwitch bool) (Mix, bool) {
	if need <= 0 {
		return nil, true
	}
	if largest := c.largestOnOffer(); largest == 0 || ceilDiv(int64(need), int64(largest)) > slots {
		return nil, false
	}
	search := newMixSearch(c, length, intoSwitch)
	search.cover(0, int64(need), slots, 0)

	var mix Mix
	for i, count := range search.best {
		if count > 0 {
			mix = append(mix, ChannelCount{search.offers[i].name, int(count)})
		}
	}
	slices.SortFunc(mix, byChannel)
	return mix, true
}

// offer is a channel priced for one link.
type offer struct {
	name     string
	capacity int64
	price    float64

	// These describe this offer and those after it.
	step    int64   // divides every capacity
	largest int64   // capacity
	lowest  float64 // price
	floors  []floor
}

// floor is an edge of the lower convex hull of (capacity, price). Covering need
// with at most slots channels costs at least rate × need - relief × slots.
type floor struct{ rate, relief float64 }

// mixSearch solves the covering knapsack by branch and bound, taking offers in
// order of price per unit. Every product is converted explicitly, which stops
// the compiler from fusing it and so keeps results equal on all processors.
type mixSearch struct {
	offers       []offer
	counts, best []int64
	toBeat       float64
}

// tieMargin treats prices that differ by floating-point noise alone as equal.
const tieMargin = 1 - 1e-14

func newMixSearch(c *Catalog, length Length, intoSwitch bool) *mixSearch {
	offers := make([]offer, 0, len(c.Channels))
	for _, channel := range c.Channels {
		if !channel.Unavailable {
			offers = append(offers, offer{name: channel.Name, capacity: int64(channel.Capacity), price: channel.price(length, intoSwitch)})
		}
	}
	offers = undominated(offers)
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(a.rate(), b.rate()) })
	for i := len(offers) - 1; i >= 0; i-- {
		o := &offers[i]
		o.step, o.largest, o.lowest = o.capacity, o.capacity, o.price
		if i+1 < len(offers) {
			next := offers[i+1]
			o.step, o.largest, o.lowest = gcd(o.step, next.step), max(o.largest, next.largest), min(o.lowest, next.lowest)
		}
		if c.MaxChannels > 0 {
			o.floors = hullFloors(offers[i:])
		}
	}
	counts := make([]int64, 2*len(offers))
	return &mixSearch{offers: offers, counts: counts[:len(offers)], best: counts[len(offers):], toBeat: math.Inf(1)}
}

func (o *offer) rate() float64 { return o.price / float64(o.capacity) }

// undominated drops offers that another as large undercuts, and returns the
// rest largest first. Smaller offers at the same price stay, to win ties.
func undominated(offers []offer) []offer {
	slices.SortFunc(offers, func(a, b offer) int {
		return cmp.Or(cmp.Compare(b.capacity, a.capacity), cmp.Compare(a.price, b.price), strings.Compare(a.name, b.name))
	})
	kept := offers[:1]
	for _, o := range offers[1:] {
		if last := kept[len(kept)-1]; o.capacity < last.capacity && o.price <= last.price {
			kept = append(kept, o)
		}
	}
	return kept
}

// hullFloors walks the hull from offers[0], the cheapest per unit, to the largest.
func hullFloors(offers []offer) []floor {
	var floors []floor
	for at := &offers[0]; ; {
		var next *offer
		slope := math.Inf(1)
		for i := range offers {
			if o := &offers[i]; o.capacity > at.capacity {
				if s := (o.price - at.price) / float64(o.capacity-at.capacity); s < slope {
					next, slope = o, s
				}
			}
		}
		if next == nil {
			return floors
		}
		floors = append(floors, floor{slope, max(0, float64(slope*float64(at.capacity))-at.price)})
		at = next
	}
}

// cover tries every way to carry need with the offers from first on.
func (s *mixSearch) cover(first int, need, slots int64, spent float64) {
	s.finishWithOneKind(first, need, slots, spent)
	if first+1 == len(s.offers) {
		return
	}
	o, rest := &s.offers[first], &s.offers[first+1]
	target := float64(ceilDiv(need, o.step) * o.step)
	for count := min((need-1)/o.capacity, slots-1); count >= 0; count-- {
		if spent+float64(target*o.rate()) >= s.toBeat {
			break
		}
		left, paid := need-count*o.capacity, spent+float64(float64(count)*o.price)
		// Each channel given up is replaced at a rate no better, so this bound only rises.
		if paid+float64(float64(left)*rest.rate()) >= s.toBeat {
			break
		}
		if ceilDiv(left, rest.largest) > slots-count {
			if rest.largest <= o.capacity {
				break
			}
			continue
		}
		if paid+rest.bound(left, slots-count) < s.toBeat {
			s.counts[first] = count
			s.cover(first+1, left, slots-count, paid)
		}
	}
	s.counts[first] = 0
}

// finishWithOneKind tries each remaining offer alone. Among equal prices it
// takes the fewest channels, then the smallest.
func (s *mixSearch) finishWithOneKind(first int, need, slots int64, spent float64) {
	chosen, chosenCount, chosenPrice := -1, int64(0), math.Inf(1)
	for i := first; i < len(s.offers); i++ {
		o := &s.offers[i]
		count := ceilDiv(need, o.capacity)
		price := spent + float64(float64(count)*o.price)
		if count > slots || price > chosenPrice {
			continue
		}
		if price < chosenPrice || count < chosenCount || count == chosenCount && o.capacity < s.offers[chosen].capacity {
			chosen, chosenCount, chosenPrice = i, count, price
		}
	}
	if chosenPrice < s.toBeat {
		s.toBeat = chosenPrice * tieMargin
		copy(s.best, s.counts)
		s.best[chosen] = chosenCount
	}
}

// bound is a price below which this offer and those after it cannot carry need.
func (o *offer) bound(need, slots int64) float64 {
	target := float64(ceilDiv(need, o.step) * o.step)
	least := max(float64(target*o.rate()), float64(float64(ceilDiv(need, o.largest))*o.lowest))
	for _, f := range o.floors {
		least = max(least, float64(float64(f.rate*target)*tieMargin)-float64(f.relief*float64(slots)))
	}
	return least
}

func ceilDiv(a, b int64) int64 { return (a-1)/b + 1 }

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
