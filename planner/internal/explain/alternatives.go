package explain

import (
	"github.com/spanform/spanform/planner/network"
)

func (e *explainer) alternative(near neighbour) Alternative {
	a := Alternative{To: e.name(near.vertex), Length: near.length}
	if near.behind {
		a.Obstacle = ObstacleCycle
		return a
	}
	var port network.PortUse
	if hub := e.g.Switch(near.vertex); hub != nil {
		port = e.portAt(hub)
		a.Port = port.Port
	} else {
		port = e.portAbove(near.vertex)
	}
	if near.splice != nil {
		a.To, a.Splices = e.streets.Name(near.splice.corner), e.links[near.vertex].Pair()
	}
	m := move{explainer: e}
	m.price(&a, near)
	switch a.Obstacle, a.Breach = e.brokenRule(near); {
	case a.Obstacle != "":
	case m.full != nil:
		a.Obstacle, a.Limit = m.shortage, m.full
	case port != e.port && e.load > port.Capacity-port.Load:
		a.Obstacle, a.Limit = ObstaclePortFull, &Limit{To: port.Switch, Port: port.Port, Load: port.Load, Capacity: port.Capacity}
	}
	return a
}

// price is a part of an alternative's Extra and Spend.
type price struct{ extra, spend network.Cost }

func (p *price) add(other price)      { p.extra, p.spend = p.extra+other.extra, p.spend+other.spend }
func (p *price) subtract(other price) { p.extra, p.spend = p.extra-other.extra, p.spend-other.spend }

// The write-offs at which an alternative is priced.
const (
	cheapestMix   = 0
	keepInstalled = 1
)

// priceOf gives the least that a link can cost under a load, and what must be bought for it to carry that.
func (e *explainer) priceOf(link *network.Link, load network.Load) price {
	cheapest, _ := e.refit(link, load, cheapestMix)
	kept, _ := e.refit(link, load, keepInstalled)
	return price{cheapest.Cost, e.g.LinkOutlay(link, &kept).Spend.Total()}
}

func (e *explainer) refit(link *network.Link, load network.Load, writeOff float64) (network.Link, bool) {
	loaded := *link
	loaded.Load = load
	return e.g.RefitLink(loaded, writeOff)
}

// leave prices the links that go, and takes the branch's load off those above them, up to a vertex.
func (e *explainer) leave(upTo int) (p price) {
	for _, vertex := range e.gone {
		p.subtract(e.priceOf(e.links[vertex], e.load))
	}
	for at := e.anchor; at != upTo && at >= 0 && e.links[at] != nil; at = e.tree.Parent(at) {
		p.add(e.priceOf(e.links[at], e.links[at].Load-e.load))
		p.subtract(e.priceOf(e.links[at], e.links[at].Load))
	}
	return p
}

// move adds up one alternative, and notes the link that cannot take it.
type move struct {
	*explainer
	total    price
	full     *Limit
	shortage string // why
}

// price fills in the costs of a move, unless a link cannot take it.
func (m *move) price(a *Alternative, near neighbour) {
	added := network.Link{From: m.name(m.top), To: a.To, Length: near.length}
	if near.arcs != nil {
		added.Path = []network.Corner{}
	}
	added, fits := m.refit(&added, m.load, cheapestMix)
	m.check(added, fits)
	m.total = price{added.Cost, m.due + added.Cost}

	// From where the two routes meet, no load changes.
	meeting := near.vertex
	if near.splice != nil {
		meeting = m.splice(near, a.To)
	}
	for ; m.links[meeting] != nil && !m.tree.Holds(meeting, m.top); meeting = m.tree.Parent(meeting) {
		link := m.links[meeting]
		m.check(m.refit(link, link.Load+m.load, keepInstalled))
		m.total.add(m.priceOf(link, link.Load+m.load))
		m.total.subtract(m.priceOf(link, link.Load))
	}
	if m.full != nil {
		return
	}
	m.total.add(m.leave(meeting))
	shared, spend := m.shared(near, a.Port)
	a.Extra, a.Spend, a.LinkCost, a.Shared, a.Priced = m.total.extra+shared.Total(), m.total.spend+spend, added.Cost, shared, true
}

// splice cuts the neighbour's link at a new junction. It returns the vertex from which the loads are still to be changed.
func (m *move) splice(near neighbour, junction string) int {
	whole, next := m.links[near.vertex], m.tree.Parent(near.vertex)
	below, above := *whole, *whole
	below.To, below.Port, below.Length = junction, "", near.splice.below
	above.From, above.Length = junction, whole.Length-below.Length
	if m.tree.Holds(near.vertex, m.top) {
		below.Load, next = whole.Load-m.load, near.vertex
	} else {
		above.Load += m.load
		loaded, fits := m.refit(&above, above.Load, keepInstalled)
		loaded.From = whole.From
		m.check(loaded, fits)
	}
	m.total.subtract(m.priceOf(whole, whole.Load))
	m.total.add(m.priceOf(&below, below.Load))
	m.total.add(m.priceOf(&above, above.Load))
	// The channels that stay on the first half need new ends.
	kept, _ := m.refit(&below, below.Load, keepInstalled)
	m.total.spend += m.g.LinkOutlay(nil, &kept).Spend.ADM - m.g.LinkOutlay(&below, &kept).Spend.ADM
	return next
}

// shared gives the change in the cost of what links share, and the spend on it.
func (m *move) shared(near neighbour, port string) (change network.CostParts, spend network.Cost) {
	var trench, junction, build price
	if near.arcs != nil {
		trench = m.streets.digging(near.arcs)
	}
	if near.splice != nil {
		cost := m.g.Problem().Catalog.JunctionCost.Cost()
		junction = price{cost, cost}
	}
	if hub := m.g.Switch(near.vertex); hub != nil {
		build = m.hubs.building(hub, port)
	}
	sole := m.sole()
	return network.CostParts{Trench: trench.extra - sole.Trench, Junction: junction.extra - sole.Junction, Build: build.extra - sole.Build},
		trench.spend + junction.spend + build.spend
}

func (m *move) check(link network.Link, fits bool) {
	if fits {
		return
	}
	why, catalog := ObstacleUnavailable, &m.g.Problem().Catalog
	if link.Load > catalog.MaxLinkLoad() {
		why = ObstacleMaxChannels
	}
	if m.full == nil || m.shortage == ObstacleUnavailable && why == ObstacleMaxChannels {
		m.shortage, m.full = why, &Limit{From: link.From, To: link.To, Load: link.Load - m.load, Capacity: catalog.Capacity(link.Channels)}
	}
}
