package network

import (
	"math"
	"math/bits"
)

// Catalog is the equipment that links are built from.
type Catalog struct {
	Name         string // a label only
	TrenchPerKm  Price
	MaxChannels  int // on one link; zero means no limit
	Channels     []Channel
	JunctionCost Price
}

// Channel is one kind of transmission system.
type Channel struct {
	Name      string
	Capacity  Load
	CostPerKm Price
	ADMCost   Price // on a link between two sites
	PortCost  Price // on a link into a switch
	// Unavailable marks a kind that may stay where it is installed, but cannot be ordered.
	Unavailable bool
}

// Channel finds a channel by name.
func (c *Catalog) Channel(name string) (Channel, bool) {
	for _, channel := range c.Channels {
		if channel.Name == name {
			return channel, true
		}
	}
	return Channel{}, false
}

// MaxLinkLoad is the most that any link can carry, whatever is installed on it:
// [Unlimited] unless MaxChannels is set.
func (c *Catalog) MaxLinkLoad() Load {
	var largest Load
	for _, channel := range c.Channels {
		largest = max(largest, channel.Capacity)
	}
	return c.filledWith(largest)
}

// MaxNewLinkLoad is the most that a link can carry on channels that can be
// ordered, or -1 if none can.
func (c *Catalog) MaxNewLinkLoad() Load {
	if largest := c.largestOnOffer(); largest > 0 {
		return c.filledWith(largest)
	}
	return -1
}

func (c *Catalog) largestOnOffer() (largest Load) {
	for _, channel := range c.Channels {
		if !channel.Unavailable {
			largest = max(largest, channel.Capacity)
		}
	}
	return largest
}

func (c *Catalog) filledWith(capacity Load) Load {
	if c.MaxChannels == 0 {
		return Unlimited
	}
	return capped(capacity, c.MaxChannels)
}

// slots is the most channels on one link.
func (c *Catalog) slots() int64 {
	if c.MaxChannels == 0 {
		return math.MaxInt64
	}
	return int64(c.MaxChannels)
}

// Capacity is the load that mix can carry. Unknown channels carry nothing.
func (c *Catalog) Capacity(mix Mix) Load {
	var total Load
	for _, part := range mix {
		channel, _ := c.Channel(part.Channel)
		total += min(capped(channel.Capacity, part.Count), Unlimited-total)
	}
	return total
}

// capped is capacity × count, or Unlimited where that overflows.
func capped(capacity Load, count int) Load {
	high, low := bits.Mul64(uint64(capacity), uint64(max(count, 0)))
	if high > 0 || low > math.MaxInt64 {
		return Unlimited
	}
	return Load(low)
}

// CostParts is a cost by what it pays for. The parts are rounded so that they sum to
// that cost exactly.
type CostParts struct {
	Trench Cost // trench_per_km × km
	Line   Cost // cost_per_km × km, over the channels
	ADM    Cost // adm_cost over the channels, between sites
	Port   Cost // port_cost over the channels, into a switch
	Mux    Cost // the switch's mux_cost

	Junction Cost // junction_cost, which is no part of a link's cost
	Build    Cost // build_cost of switches and ports; likewise
}

// Total adds up the parts.
func (p CostParts) Total() Cost {
	return p.Trench + p.Line + p.ADM + p.Port + p.Mux + p.Junction + p.Build
}

// plus adds sign times other.
func (p CostParts) plus(sign Cost, other CostParts) CostParts {
	return CostParts{
		Trench: p.Trench + sign*other.Trench, Line: p.Line + sign*other.Line,
		ADM: p.ADM + sign*other.ADM, Port: p.Port + sign*other.Port, Mux: p.Mux + sign*other.Mux,
		Junction: p.Junction + sign*other.Junction, Build: p.Build + sign*other.Build,
	}
}

// LinkCost prices a link that holds mix. The switch is the one it ends at, or
// nil for a link between sites. Unknown channels cost nothing.
func (c *Catalog) LinkCost(mix Mix, length Length, into *Switch) CostParts {
	var sum exactSum
	var parts CostParts
	if into != nil {
		sum.add(into.MuxCost, 1000, 1)
		parts.Mux = sum.take()
	}
	for _, part := range mix {
		channel, _ := c.Channel(part.Channel)
		sum.add(channel.endCost(into != nil), 1000, part.Count)
	}
	if into != nil {
		parts.Port = sum.take()
	} else {
		parts.ADM = sum.take()
	}
	sum.add(c.TrenchPerKm, length, 1)
	parts.Trench = sum.take()
	for _, part := range mix {
		channel, _ := c.Channel(part.Channel)
		sum.add(channel.CostPerKm, length, part.Count)
	}
	parts.Line = sum.take()
	return parts
}

// pricing is the catalog as it prices a link: one that follows streets has no trench of its own.
func (c *Catalog) pricing(link *Link) *Catalog {
	if link.Path == nil {
		return c
	}
	shared := *c
	shared.TrenchPerKm = 0
	return &shared
}

func (c Channel) endCost(intoSwitch bool) Price {
	if intoSwitch {
		return c.PortCost
	}
	return c.ADMCost
}

// price is that of one channel on a link, in billionths of the currency. It is
// for comparing mixes; [Catalog.LinkCost] gives the exact cost.
func (c Channel) price(length Length, intoSwitch bool) float64 {
	return float64(float64(c.CostPerKm)*float64(length)) + float64(float64(c.endCost(intoSwitch))*1000)
}

// exactSum adds prices × metres in 128 bits, so a cost is rounded only once.
type exactSum struct {
	high, low uint64 // billionths of the currency
	taken     Cost
}

const billionthsPerCent = 10_000_000

func (s *exactSum) add(perKm Price, metres Length, count int) {
	high, low := bits.Mul64(uint64(perKm), uint64(metres))
	carried, low := bits.Mul64(low, uint64(count))
	var carry uint64
	s.low, carry = bits.Add64(s.low, low, 0)
	s.high += high*uint64(count) + carried + carry
}

// take returns the cents by which the rounded sum has grown since the last call.
func (s *exactSum) take() Cost {
	low, carry := bits.Add64(s.low, billionthsPerCent/2, 0)
	cents := uint64(math.MaxInt64)
	if high := s.high + carry; high < billionthsPerCent/2 {
		cents, _ = bits.Div64(high, low, billionthsPerCent)
	}
	part := Cost(cents) - s.taken
	s.taken += part
	return part
}
