package explain

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

func (e *explainer) alternative(near neighbour) Alternative {
	a := Alternative{To: e.g.Name(near.node), Length: near.length, Obstacle: near.barred}
	if near.barred == ObstacleCycle {
		return a
	}
	own := e.links[e.site]
	port := e.portBeyond(near.node)
	if e.g.Switch(near.node) != nil {
		a.Port = port.Port
	}
	shortage, full := e.price(&a, near.node)
	switch {
	case a.Obstacle != "":
	case e.g.Requires(e.site, e.tree.Parent(e.site)):
		a.Obstacle = ObstacleRequired
	case full != nil:
		a.Obstacle, a.Limit = shortage, full
	case port != e.port && own.Load > port.Capacity-port.Load:
		a.Obstacle, a.Limit = ObstaclePortFull, &Limit{To: port.Switch, Port: port.Port, Load: port.Load, Capacity: port.Capacity}
	}
	return a
}

// The write-offs at which an alternative is priced.
const (
	cheapestMix   = 0
	keepInstalled = 1
)

// price fills in the costs of a move to node, or returns the link that cannot
// take it, and why.
func (e *explainer) price(a *Alternative, node int) (obstacle string, full *Limit) {
	own, catalog := e.links[e.site], &e.g.Problem().Catalog
	check := func(link network.Link, fits bool) {
		if fits {
			return
		}
		why := ObstacleUnavailable
		if link.Load > catalog.MaxLinkLoad() {
			why = ObstacleMaxChannels
		}
		if full == nil || obstacle == ObstacleUnavailable && why == ObstacleMaxChannels {
			obstacle, full = why, &Limit{From: link.From, To: link.To, Load: link.Load - own.Load, Capacity: catalog.Capacity(link.Channels)}
		}
	}
	added, fits := e.g.Fit(e.site, node, own.Load, nil, cheapestMix)
	check(added, fits)
	extra := added.Cost - e.costFor(e.site, own.Load)
	spend := e.due + added.Cost - e.spendFor(e.site, own.Load)
	reload := func(at int, change network.Load) {
		load := e.links[at].Load
		extra += e.costFor(at, load+change) - e.costFor(at, load)
		spend += e.spendFor(at, load+change) - e.spendFor(at, load)
	}
	// From where the two routes meet, no load changes.
	meeting := node
	for ; e.links[meeting] != nil && !e.tree.Holds(meeting, e.site); meeting = e.tree.Parent(meeting) {
		check(e.refit(meeting, e.links[meeting].Load+own.Load, keepInstalled))
		reload(meeting, own.Load)
	}
	if full != nil {
		return obstacle, full
	}
	for at := e.tree.Parent(e.site); e.links[at] != nil && at != meeting; at = e.tree.Parent(at) {
		reload(at, -own.Load)
	}
	a.Extra, a.LinkCost, a.Spend, a.Priced = extra, added.Cost, spend, true
	return "", nil
}

// refit is the link from a site under another load.
func (e *explainer) refit(site int, load network.Load, writeOff float64) (network.Link, bool) {
	return e.g.Fit(site, e.tree.Parent(site), load, e.links[site].Channels, writeOff)
}

// costFor is the least that the link from a site can cost under a load.
func (e *explainer) costFor(site int, load network.Load) network.Cost {
	link, _ := e.refit(site, load, cheapestMix)
	return link.Cost
}

// spendFor is what must be bought for the link from a site to carry a load.
func (e *explainer) spendFor(site int, load network.Load) network.Cost {
	link, _ := e.refit(site, load, keepInstalled)
	return e.g.LinkOutlay(e.links[site], &link).Spend.Total()
}

// portBeyond is the port that the site's load would reach through node. At a
// switch that is the one it uses now, or else the one with most room.
func (e *explainer) portBeyond(node int) network.PortUse {
	if e.g.Switch(node) == nil {
		for e.links[node].Port == "" {
			node = e.tree.Parent(node)
		}
		return e.portUse(e.links[node].To, e.links[node].Port)
	}
	name := e.g.Name(node)
	if name == e.port.Switch {
		return e.port
	}
	var roomiest network.PortUse
	for _, use := range e.ports {
		if use.Switch == name && (roomiest.Port == "" || use.Capacity-use.Load > roomiest.Capacity-roomiest.Load) {
			roomiest = use
		}
	}
	return roomiest
}

func (e *explainer) portUse(switchName, port string) network.PortUse {
	return e.ports[slices.IndexFunc(e.ports, func(use network.PortUse) bool { return use.Switch == switchName && use.Port == port })]
}
