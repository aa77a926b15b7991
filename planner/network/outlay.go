package network

import "math"

// Outlay is what it takes to turn one design into another, at today's prices.
type Outlay struct {
	// Spend is the price of all that the new design has and the old one lacks.
	Spend CostParts
	// GivenUp is the price of all that the old design has and the new one lacks,
	// as far as the problem still prices it. Trenches along streets, switches and
	// ports are never given up. Where there are none, and the older design is at today's
	// prices too, Spend less GivenUp is exactly the rise in cost.
	GivenUp CostParts
	// Reused is the price of the trenches along streets, switches and ports that the new
	// design uses and that stood before.
	Reused CostParts
}

// Objective is what a replan minimises, but for the values of the sites left out.
func (o Outlay) Objective(writeOff float64) Cost {
	share := func(share float64, of CostParts) Cost {
		return Cost(min(math.Round(share*float64(of.Total())), math.MaxInt64/4))
	}
	return o.Spend.Total() - o.GivenUp.Total() + share(writeOff, o.GivenUp) + share(max(0, 1-writeOff), o.Reused)
}

// LinkOutlay is the outlay for one pair. Before is nil for a link that is added,
// and after for one that is removed. A link that stays keeps its trench and its
// multiplexer, whatever becomes of its length, direction or port. What links share
// is left out: see [Graph.Bill].
func (g *Graph) LinkOutlay(before, after *Link) Outlay {
	if after == nil {
		return Outlay{GivenUp: g.worthToday(before)}
	}
	var into *Switch
	if to, known := g.nodes[after.To]; known {
		into = g.Switch(to)
	}
	price := func(mix Mix) CostParts { return g.problem.Catalog.pricing(after).LinkCost(mix, after.Length, into) }
	if before == nil {
		return Outlay{Spend: price(after.Channels)}
	}
	kept := price(after.Channels.within(before.Channels))
	return Outlay{Spend: price(after.Channels).plus(-1, kept), GivenUp: price(before.Channels).plus(-1, kept)}
}

// worthToday prices a link of another design. One that the problem cannot measure is worth nothing.
func (g *Graph) worthToday(link *Link) CostParts {
	from, fromKnown := g.nodes[link.From]
	to, toKnown := g.nodes[link.To]
	if link.Path != nil && g.problem.OnStreets() {
		var into *Switch
		if toKnown {
			into = g.Switch(to)
		}
		return g.problem.Catalog.pricing(link).LinkCost(link.Channels, link.Length, into)
	}
	if link.Path != nil || !fromKnown || !toKnown || min(from, to) >= len(g.sites) {
		return CostParts{}
	}
	length, known := g.Length(from, to)
	if link.Route != nil && link.Route.valid() && !g.problem.OnStreets() {
		length, known = link.Route.Length(), true
	}
	if !known {
		return CostParts{}
	}
	return g.problem.Catalog.LinkCost(link.Channels, length, g.Switch(max(from, to)))
}
