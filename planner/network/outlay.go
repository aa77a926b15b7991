package network

// Outlay is what it takes to turn one design into another, at today's prices.
// Where the older design is priced at those too, Spend less GivenUp is exactly the
// rise in cost.
type Outlay struct {
	// Spend is the price of all that the new design has and the old one lacks.
	Spend CostParts
	// GivenUp is the price of all that the old design has and the new one lacks,
	// as far as the problem still prices it.
	GivenUp CostParts
}

// Outlay adds up [Graph.LinkOutlay] over two designs. Links match by their ends,
// whichever way they run, and after must be a design of g's problem.
func (g *Graph) Outlay(before, after Design) Outlay {
	var total Outlay
	add := func(o Outlay) { total = Outlay{total.Spend.plus(1, o.Spend), total.GivenUp.plus(1, o.GivenUp)} }
	standing := make(map[Pair]*Link, len(before.Links))
	for i, link := range before.Links {
		standing[link.Pair()] = &before.Links[i]
	}
	for i, link := range after.Links {
		add(g.LinkOutlay(standing[link.Pair()], &after.Links[i]))
		delete(standing, link.Pair())
	}
	for _, link := range standing {
		add(g.LinkOutlay(link, nil))
	}
	return total
}

// LinkOutlay is the outlay for one pair. Before is nil for a link that is added,
// and after for one that is removed. A link that stays keeps its trench and its
// multiplexer, whatever becomes of its length, direction or port.
func (g *Graph) LinkOutlay(before, after *Link) Outlay {
	if after == nil {
		return Outlay{GivenUp: g.worthToday(before)}
	}
	var into *Switch
	if to, known := g.nodes[after.To]; known {
		into = g.Switch(to)
	}
	price := func(mix Mix) CostParts { return g.problem.Catalog.LinkCost(mix, after.Length, into) }
	if before == nil {
		return Outlay{Spend: price(after.Channels)}
	}
	kept := price(after.Channels.within(before.Channels))
	return Outlay{price(after.Channels).plus(-1, kept), price(before.Channels).plus(-1, kept)}
}

// worthToday prices a link of another design. One that the problem cannot measure is worth nothing.
func (g *Graph) worthToday(link *Link) CostParts {
	from, fromKnown := g.nodes[link.From]
	to, toKnown := g.nodes[link.To]
	if !fromKnown || !toKnown || min(from, to) >= len(g.sites) {
		return CostParts{}
	}
	length, known := g.Length(from, to)
	if link.Route != nil && link.Route.valid() {
		length, known = link.Route.Length(), true
	}
	if !known {
		return CostParts{}
	}
	return g.problem.Catalog.LinkCost(link.Channels, length, g.Switch(max(from, to)))
}
