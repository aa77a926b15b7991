package hang

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/network"
)

// rise is what the piece's load adds from a vertex up to its switch.
type rise struct {
	cost      float64
	top       int32 // that switch, or the top of the vertex's loose piece
	stamp     uint32
	overloads bool
}

// riseAt finds the rise of a present vertex other than a switch, and remembers those on its way.
func (h *Hanger) riseAt(v int32) *rise {
	t, first := h.tree, len(h.climb)
	at := v
	for ; h.rises[at].stamp != h.stamp && t.Flows[at].Parent != none; at = t.Flows[at].Parent {
		h.climb = append(h.climb, at)
	}
	if h.rises[at].stamp != h.stamp {
		h.riseAtTop(at)
	}
	above := h.rises[at]
	for i := len(h.climb) - 1; i >= first; i-- {
		v := h.climb[i]
		flow := &t.Flows[v]
		if load := flow.Load + h.load; load > flow.Top && above.top != h.top {
			above.cost, above.overloads = above.cost+float64(t.Rise(v, load)), above.overloads || load > h.plot.LinkLoad
		}
		if flow.Parent == above.top && t.Shapes[v].Port != none && t.Room(t.Shapes[v].Port) < h.load {
			above.cost, above.overloads = above.cost+float64(t.BranchRise(v, h.load)), true
		}
		if h.rises[v] = above; h.ways != nil {
			h.ways[v] = t.Onward(v, t.Shapes[v].Route.Length, h.ways[flow.Parent])
		}
	}
	t.Work += int64(len(h.climb) - first)
	h.climb = h.climb[:first]
	return &h.rises[v]
}

// riseAtTop starts the rises of a tree. A loose piece is taken to go back to where it hung.
func (h *Hanger) riseAtTop(top int32) {
	t := h.tree
	h.rises[top] = rise{top: top, stamp: h.stamp}
	if h.ways != nil {
		h.ways[top] = plot.Way{Reach: h.plot.Vertices[top].Remoteness}
		if h.plot.Vertices[top].Kind == plot.Site {
			h.ways[top].Hops = 1
		}
	}
	if !h.JoinLoose || h.plot.Flat || !t.IsLoose(top) {
		return
	}
	origin := h.Origins[top]
	for tries := 0; origin.Parent != none && !t.Shapes[origin.Parent].Present && tries < 50; tries++ {
		next := h.Origins[origin.Parent]
		origin = Origin{next.Parent, origin.Length + next.Length}
	}
	if origin.Parent == none || !t.Shapes[origin.Parent].Present {
		return
	}
	var cost float64
	if h.plot.Vertices[origin.Parent].Kind != plot.Outlet {
		cost = h.riseAt(origin.Parent).cost
	}
	if load := t.Flows[top].Load; top != h.top {
		cost += float64(t.Quote(plot.Tariff{}, origin.Length, origin.Parent, load+h.load).Total() - t.Quote(plot.Tariff{}, origin.Length, origin.Parent, load).Total())
	}
	h.rises[top].cost = cost
}

// welcomes says whether the piece may join what a rise leads to.
func (h *Hanger) welcomes(r *rise) bool {
	if h.plot.Vertices[r.top].Kind == plot.Outlet {
		return true
	}
	return r.top != h.top && h.JoinLoose && h.tree.Flows[r.top].Load <= h.plot.MostLoad-h.load
}

// offer weighs a link of a length to a present vertex. The choice's cost holds all but the
// channels and what lies beyond. It is false if no link of the piece may end there.
func (h *Hanger) offer(c choice, tariff plot.Tariff, length int64) bool {
	t, vertex := h.tree, &h.plot.Vertices[c.to]
	if t.Work += 2; t.Shapes[c.to].Children >= vertex.MaxChildren {
		return false
	}
	var way plot.Way
	if c.port = none; vertex.Kind == plot.Outlet {
		port, cost := t.BestPort(vertex.Switch, h.load, none)
		if port == none {
			return false
		}
		c.port, c.cost, c.overloads = port, c.cost+float64(cost), t.Room(port) < h.load
	} else {
		r := h.riseAt(c.to)
		if !h.welcomes(r) {
			return false
		}
		if c.cost, c.overloads = c.cost+r.cost, r.overloads; h.ways != nil {
			way = h.ways[c.to]
		}
	}
	if tariff.Bias >= 0 && c.cost >= h.best.cost {
		return true
	}
	c.cost += float64(t.Quote(tariff, length, c.to, h.load).Total())
	h.consider(&c, length, way, c.to)
	return true
}

// offerTap weighs a link of a length to a new junction on a route that passes.
func (h *Hanger) offerTap(c choice, length int64) bool {
	t, route := h.tree, c.tap.Route
	if route.Cable != none && h.plot.Vertices[c.to].Stands {
		return false // only a new junction makes a splice
	}
	v := t.Owner(route)
	r, flow := h.riseAt(v), &t.Flows[v]
	if t.Work += 4; !h.welcomes(r) {
		return false
	}
	below := c.tap.Below(v)
	if c.port, c.overloads = none, r.overloads; !h.plot.Flat {
		c.cost += r.cost - float64(t.Rise(v, flow.Load+h.load))
		if route.Cable == none && c.cost >= h.best.cost {
			return true
		}
		c.cost += h.tapCost(route, c.to, below, flow, flow.Load+h.load, flow.Parent) + float64(t.Quote(plot.Tariff{}, length, c.to, h.load).Total())
	}
	var way plot.Way
	if h.ways != nil {
		way = t.Onward(c.to, route.Length-below, h.ways[flow.Parent])
	}
	h.consider(&c, length, way, flow.Parent)
	return true
}

// tapCost is what a junction at a corner adds to a link, whose upper part then takes a load to a vertex.
func (h *Hanger) tapCost(route *plot.Route, corner int32, below int64, flow *tree.Flow, load network.Load, to int32) float64 {
	t, above := h.tree, route.Length-below
	return float64(h.plot.Vertices[corner].Cost - flow.Cost - flow.Penalty +
		t.Quote(t.TariffOf(route.Cable, below, corner), below, corner, flow.Load).Total() +
		t.Quote(t.TariffOf(route.Cable, above, to), above, to, load).Total())
}

// consider keeps a priced choice if it is the best that the rules allow. Its span goes on from a vertex.
func (h *Hanger) consider(c *choice, length int64, way plot.Way, onward int32) {
	if c.cost >= h.best.cost || h.ways != nil && !tree.Allows(h.sources[c.source].slack, length, way) {
		return
	}
	if h.Span[0] != none || len(h.barred) > 0 && (c.along || c.route != nil && c.route.Arcs != nil) {
		stop, sites := h.tree.Stop(onward), h.spanning(&h.sources[c.source])
		alongStreets := c.along || c.route != nil && c.route.Arcs != nil
		if h.Span[0] != none && stop != h.Span[1] ||
			alongStreets && slices.ContainsFunc(sites, func(site int32) bool { return h.barred[[2]int32{site, stop}] }) {
			return
		}
	}
	if h.Blink == 0 || h.best.to == none && h.Span[0] != none || h.random.Below(1000) >= h.Blink {
		h.best = *c
	}
}

// spanning lists the sites whose span would run through a link from a source.
func (h *Hanger) spanning(from *source) (sites []int32) {
	t := h.tree
	var visit func(v, last int32)
	visit = func(v, last int32) {
		if t.Work += 2; !t.IsJunction(v) {
			sites = append(sites, v)
			return
		}
		for _, next := range append(t.AppendChildren(nil, v), t.Flows[v].Parent) {
			if next != none && next != last {
				visit(next, v)
			}
		}
	}
	if r := from.tap.Route; r != nil {
		visit(r.From, r.To)
		visit(r.To, r.From)
	} else {
		visit(from.vertex, none)
	}
	return sites
}
