package network

import (
	"cmp"
	"math"
	"slices"
)

// usable is what a link may keep of the channels on it: those that the catalog
// still has, in order.
func (c *Catalog) usable(installed Mix) Mix {
	return slices.DeleteFunc(installed.plus(nil), func(part ChannelCount) bool {
		_, known := c.Channel(part.Channel)
		return !known || Load(part.Count) > MaxLoad
	})
}

// maxLoadWith is the most that a link can carry, with what is installed on it and
// what can be ordered. It is -1 if that is no channel at all.
func (c *Catalog) maxLoadWith(installed Mix) Load {
	onOffer := c.largestOnOffer()
	larger := slices.DeleteFunc(c.stockOf(installed, 0, false), func(s stock) bool { return s.capacity <= onOffer })
	if len(larger) == 0 {
		return c.MaxNewLinkLoad()
	}
	slices.SortFunc(larger, func(a, b stock) int { return cmp.Compare(b.capacity, a.capacity) })
	var total Load
	slots := c.slots()
	for _, s := range append(larger, stock{capacity: onOffer, count: math.MaxInt64}) {
		count := min(s.count, slots)
		total, slots = total+min(capped(s.capacity, int(count)), Unlimited-total), slots-count
	}
	return total
}

// stock is the installed channels of one kind.
type stock struct {
	name     string
	capacity Load
	count    int64
	price    float64 // of one, today
}

func (s stock) rate() float64 { return s.price / float64(s.capacity) }

func (c *Catalog) stockOf(installed Mix, length Length, intoSwitch bool) []stock {
	var list []stock
	for _, part := range installed {
		channel, _ := c.Channel(part.Channel)
		list = append(list, stock{channel.Name, channel.Capacity, int64(part.Count), channel.price(length, intoSwitch)})
	}
	return list
}

// bestMix returns the mix for a load that a link with usable channels installed
// can carry. It minimises what is bought plus (1 - writeOff) times the price of
// what is kept, and among equals keeps the most.
func (c *Catalog) bestMix(installed Mix, load Load, length Length, into *Switch, writeOff float64) Mix {
	if len(installed) == 0 || writeOff == 0 && c.unavailableIn(installed) == "" {
		cheapest, _ := c.CheapestMix(load, length, into != nil)
		if size := installed.size(); size > 0 && size <= c.slots() && c.Capacity(installed) >= load &&
			c.LinkCost(installed, length, into).Total() == c.LinkCost(cheapest, length, into).Total() {
			return installed
		}
		return cheapest
	}
	k := keeping{
		catalog: c, length: length, intoSwitch: into != nil, share: 1 - writeOff,
		stock: c.stockOf(installed, length, into != nil), newRate: math.Inf(1), least: math.Inf(1),
	}
	slices.SortStableFunc(k.stock, func(a, b stock) int { return cmp.Compare(a.rate(), b.rate()) })
	for _, channel := range c.Channels {
		if !channel.Unavailable {
			k.newRate = min(k.newRate, channel.price(length, k.intoSwitch)/float64(channel.Capacity))
		}
	}
	k.keep(0, max(1, load), c.slots(), 0)
	return k.best
}

// unavailableIn names a channel of the mix that cannot be ordered, if there is one.
func (c *Catalog) unavailableIn(mix Mix) string {
	for _, part := range mix {
		if channel, _ := c.Channel(part.Channel); channel.Unavailable {
			return channel.Name
		}
	}
	return ""
}

// keeping decides by branch and bound how many installed channels of each kind
// stay. The rest of the load gets the cheapest order.
type keeping struct {
	catalog    *Catalog
	length     Length
	intoSwitch bool
	share      float64 // of its price, that a kept channel counts for
	stock      []stock // cheapest for each unit first
	newRate    float64 // the lowest price for each unit that can be ordered

	kept      Mix
	best      Mix
	least     float64 // the objective of best
	bestWorth float64 // the price of what it keeps
}

// keep tries the counts of the stock from first on. Worth is the price of what is kept so far.
func (k *keeping) keep(first int, need Load, slots int64, worth float64) {
	if first == len(k.stock) {
		k.finish(need, slots, worth)
		return
	}
	s := k.stock[first]
	most := min(s.count, slots)
	if k.share > 0 && s.price > 0 {
		most = min(most, int64((need+s.capacity-1)/s.capacity))
	}
	last := math.Inf(1)
	for count := most; count >= 0; count-- {
		left, value := max(0, need-capped(s.capacity, int(count))), worth+float64(float64(count)*s.price)
		bound := float64(k.share*value) + k.bound(first+1, left)
		// Fewer of a kind that is worth keeping can at best tie, and ties keep more.
		hopeless := math.IsInf(bound, 1) || bound > k.least+k.noise(value) || bound >= k.least-k.noise(value) && k.mostWorth(first+1, value) <= k.bestWorth
		if hopeless && bound >= last { // the bound is convex in the count
			break
		}
		if last = bound; !hopeless {
			k.kept = append(k.kept[:first], ChannelCount{s.name, int(count)})
			k.keep(first+1, left, slots-count, value)
		}
	}
}

// noise is the difference between objectives that rounding alone can make.
func (k *keeping) noise(worth float64) float64 {
	if math.IsInf(k.least, 1) {
		return 0
	}
	return float64((math.Abs(k.least) + float64(math.Abs(k.share)*worth)) * (1 - tieMargin))
}

func (k *keeping) mostWorth(first int, worth float64) float64 {
	for _, s := range k.stock[first:] {
		worth += float64(float64(s.count) * s.price)
	}
	return worth
}

// bound is the least that need adds to the objective, if channels can be split.
func (k *keeping) bound(first int, need Load) (least float64) {
	for _, s := range k.stock[first:] {
		all := capped(s.capacity, int(s.count))
		switch rate := float64(k.share * s.rate()); {
		case k.share <= 0:
			least += float64(float64(k.share*s.price) * float64(s.count))
		case rate <= k.newRate:
			least += float64(rate * float64(min(need, all)))
		default:
			continue
		}
		need = max(0, need-all)
	}
	if need > 0 {
		least += float64(k.newRate * float64(need))
	}
	return least
}

func (k *keeping) finish(need Load, slots int64, worth float64) {
	order, possible := k.catalog.topUp(need, slots, k.length, k.intoSwitch)
	if !possible {
		return
	}
	objective := float64(k.share * worth)
	for _, s := range k.catalog.stockOf(order, k.length, k.intoSwitch) {
		objective += float64(float64(s.count) * s.price)
	}
	if noise := k.noise(worth); objective < k.least-noise || objective <= k.least+noise && worth > k.bestWorth {
		k.best, k.least, k.bestWorth = k.kept.plus(order), objective, worth
	}
}
