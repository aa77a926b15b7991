package pricing

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Kept prices a link that is built, by what its load lacks. Its price is the cost
// of the best mix plus the write-off of the installed channels that this gives up.
// That may be a cent off, and higher where many channels of one kind are installed.
type Kept struct {
	// Capacity is what the installed channels carry, and Limit the most that the link can.
	Capacity, Limit network.Load

	length    network.Length
	into      *network.Switch
	bare      network.Cost // the trench and the multiplexer
	choices   []choice     // cheapest first
	surcharge network.Cost // for a load beyond Limit
}

// choice is one selection of the installed channels to keep.
type choice struct {
	mix      network.Mix
	size     int
	capacity network.Load
	cost     network.Cost  // their price, and the write-off of the others
	topUp    func() *Table // prices what is ordered beside them; nil if nothing can be
	limit    network.Load  // with the largest top-up
}

// Price gives the price of a load, which holds for all loads above above and up to top.
func (k *Kept) Price(load network.Load) (cost network.Cost, above, top network.Load) {
	if load > k.Limit {
		cost, _, _ = k.Price(k.Limit)
		return cost + k.surcharge, k.Limit, network.Unlimited
	}
	cost, above, load = math.MaxInt64, -1, max(load, 1)
	for i := range k.choices {
		switch c := &k.choices[i]; {
		case c.cost+k.bare >= cost:
			return cost, above, top
		case load <= c.capacity:
			return c.cost + k.bare, above, c.capacity
		case load > c.limit:
			above = max(above, c.limit)
		default:
			tier := c.topUp().Tier(load - c.capacity)
			above = max(above, c.capacity+max(0, tier.Above))
			if price := c.cost + tier.Link(k.length, k.into); price < cost {
				cost, top = price, c.capacity+min(tier.Top, c.limit-c.capacity)
			}
		}
	}
	return cost, above, top
}

// mostChoices bounds the selections that are compared for one link.
const mostChoices = 128

// Keep prices a built link, or returns nil if it is priced as a new one is.
func (s *Shop) Keep(installed network.Mix, length network.Length, into *network.Switch, writeOff float64) *Kept {
	catalog := s.catalog
	scarce := false
	installed = slices.DeleteFunc(slices.Clone(installed), func(part network.ChannelCount) bool {
		channel, known := catalog.Channel(part.Channel)
		scarce = scarce || channel.Unavailable
		return !known || part.Count < 1
	})
	if len(installed) == 0 || writeOff == 0 && !scarce {
		return nil
	}
	price := func(mix network.Mix) network.Cost { return catalog.LinkCost(mix, length, into).Total() }
	k := &Kept{Capacity: catalog.Capacity(installed), length: length, into: into, bare: price(nil), choices: []choice{{}}}
	all := price(installed)
	for _, part := range installed {
		most, least := part.Count, 0
		if catalog.MaxChannels > 0 {
			most = min(most, catalog.MaxChannels)
		} else if writeOff >= 1 {
			least = most // keeping costs nothing
		}
		var grown []choice
		for _, c := range k.choices {
			for count := most; count >= least; count = max(count-1-most/32, min(count-1, least)) {
				if catalog.MaxChannels == 0 || c.size+count <= catalog.MaxChannels {
					mix := append(slices.Clip(c.mix), network.ChannelCount{Channel: part.Channel, Count: count})
					kept := price(mix)
					cost := kept - k.bare + WriteOff(all-kept, writeOff, s.graph)
					grown = append(grown, choice{mix: mix, size: c.size + count, capacity: catalog.Capacity(mix), cost: cost})
				}
			}
		}
		k.choices = undominated(grown, catalog.MaxChannels > 0)
	}
	for i := range k.choices {
		c := &k.choices[i]
		var most network.Load
		c.topUp, most = s.topUps(c.size)
		c.limit = c.capacity + min(most, network.Unlimited-c.capacity)
		k.Limit = max(k.Limit, c.limit)
	}
	return k
}

// undominated sorts choices by cost, and drops those that a cheaper one outdoes.
func undominated(choices []choice, sizeMatters bool) []choice {
	slices.SortStableFunc(choices, func(a, b choice) int {
		return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(b.capacity, a.capacity))
	})
	var kept []choice
	for _, c := range choices {
		outdoes := func(other choice) bool { return other.capacity >= c.capacity && (!sizeMatters || other.size <= c.size) }
		if !slices.ContainsFunc(kept, outdoes) {
			kept = append(kept, c)
		}
	}
	if len(kept) <= mostChoices {
		return kept
	}
	thinned := make([]choice, mostChoices)
	for i := range thinned {
		thinned[i] = kept[i*(len(kept)-1)/(mostChoices-1)]
	}
	return thinned
}
