package explain

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// hubs is the state of the switches and ports, once the links that are gone have gone.
type hubs struct {
	ports        []network.PortUse
	inUse, built map[place]bool
	freed        network.Cost // the price of those that fell out of use
}

// place is a port, or with no port a switch.
type place struct{ hub, port string }

func (e *explainer) findHubs(d network.Design) hubs {
	h := hubs{ports: e.g.PortUse(d), inUse: map[place]bool{}, built: map[place]bool{}}
	for vertex, link := range e.links {
		if link != nil && link.Port != "" && !slices.Contains(e.gone, vertex) {
			h.inUse[place{link.To, ""}], h.inUse[place{link.To, link.Port}] = true, true
		}
	}
	for _, b := range d.Builds {
		if h.built[place{b.Switch, b.Port}] = true; !b.Idle && !h.inUse[place{b.Switch, b.Port}] {
			h.freed += b.Cost
		}
	}
	return h
}

// building prices what must be in use for a link to end on a port of a switch, and is not.
func (h hubs) building(hub *network.Switch, port string) (p price) {
	at := slices.IndexFunc(hub.Ports, func(other network.Port) bool { return other.Name == port })
	for part, cost := range map[place]network.Price{{hub.Name, ""}: hub.BuildCost, {hub.Name, port}: hub.Ports[at].BuildCost} {
		if !h.inUse[part] {
			p.extra += cost.Cost()
		}
		if !h.built[part] {
			p.spend += cost.Cost()
		}
	}
	return p
}

// portAbove is the port that the route from a vertex with a link ends on.
func (e *explainer) portAbove(vertex int) network.PortUse {
	for e.links[vertex].Port == "" {
		vertex = e.tree.Parent(vertex)
	}
	last := e.links[vertex]
	return e.hubs.ports[slices.IndexFunc(e.hubs.ports, func(use network.PortUse) bool { return use.Switch == last.To && use.Port == last.Port })]
}

// portAt chooses the branch's port at a switch: the one that it uses now, or else the
// cheapest that has room, and among those the one with most room.
func (e *explainer) portAt(hub *network.Switch) network.PortUse {
	if hub.Name == e.port.Switch {
		return e.port
	}
	own := slices.DeleteFunc(slices.Clone(e.hubs.ports), func(use network.PortUse) bool { return use.Switch != hub.Name })
	room := func(use network.PortUse) network.Load { return use.Capacity - use.Load }
	return slices.MinFunc(own, func(a, b network.PortUse) int {
		if min(room(a), room(b)) < e.load {
			return cmp.Compare(room(b), room(a))
		}
		return cmp.Or(cmp.Compare(e.hubs.building(hub, a.Port).extra, e.hubs.building(hub, b.Port).extra), cmp.Compare(room(b), room(a)))
	})
}
