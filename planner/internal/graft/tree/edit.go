package tree

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
)

// Enter makes an absent site or corner a loose piece of its own.
func (t *Tree) Enter(v int32) {
	vertex, s := &t.Plot.Vertices[v], t.shape(v)
	s.Present, s.Slack, t.flow(v).Load = true, vertex.Slack, vertex.Demand
	if t.Cost += vertex.Cost; vertex.Must {
		t.Missing--
	}
}

// Leave takes away a loose piece of one vertex.
func (t *Tree) Leave(v int32) {
	vertex := &t.Plot.Vertices[v]
	t.shape(v).Present = false
	if t.Cost -= vertex.Cost; vertex.Must {
		t.Missing++
	}
}

// Attach hangs a loose piece by its top.
func (t *Tree) Attach(link plot.Link) {
	t.lay(link.Route, 1)
	t.hook(link)
	if link.Port == none {
		t.carry(link.To, t.Flows[link.From].Load)
	}
	t.tighten(link.To)
}

// Detach takes away the link of a vertex, which becomes the top of a loose piece. If that
// is part of a cable, the caller must see to the other parts: see [Tree.Cut].
func (t *Tree) Detach(v int32) {
	link := t.unhook(v)
	if t.lay(link.Route, -1); link.Port == none {
		t.carry(link.To, -t.Flows[v].Load)
	}
	t.tighten(link.To)
}

// hook and unhook change one link, and leave its trenches and the vertices above it as they are.
func (t *Tree) hook(link plot.Link) {
	v, parent := link.From, t.shape(link.To)
	s := t.shape(v)
	s.Route, s.Port, s.Next, s.previous = link.Route, link.Port, parent.First, none
	if parent.First != none {
		t.shape(parent.First).previous = v
	}
	parent.First, parent.Children, t.flow(v).Parent = v, parent.Children+1, link.To
	if t.reprice(v); link.Port != none {
		t.seat(link.Port, t.Flows[v].Load, 1)
	}
	t.Work += 8
}

func (t *Tree) unhook(v int32) plot.Link {
	link := t.Link(v)
	s, parent := t.shape(v), t.shape(link.To)
	if parent.Children--; s.previous == none {
		parent.First = s.Next
	} else {
		t.shape(s.previous).Next = s.Next
	}
	if s.Next != none {
		t.shape(s.Next).previous = s.previous
	}
	s.Route, s.Port, t.flow(v).Parent = nil, none, none
	if t.setQuote(v, Quote{}); link.Port != none {
		t.seat(link.Port, -t.Flows[v].Load, -1)
	}
	t.Work += 8
	return link
}

// Cut is [Tree.Detach] for any link. A cable stands whole or not at all, so its other parts become new links.
func (t *Tree) Cut(v int32) {
	route := t.Shapes[v].Route
	if t.Detach(v); route.Cable != none && t.Stands(route.Cable) {
		t.renew(route.From, route.Cable)
		t.renew(route.To, route.Cable)
	}
}

// renew replaces the parts of a cable, from a vertex on, by new links.
func (t *Tree) renew(at, cable int32) {
	isPart := func(v int32) bool { return t.Shapes[v].Route != nil && t.Shapes[v].Route.Cable == cable }
	for {
		v := at
		if !isPart(v) {
			for v = t.Shapes[at].First; v != none && !isPart(v); {
				v = t.Shapes[v].Next
			}
		}
		if v == none {
			return
		}
		link := t.unhook(v)
		t.lay(link.Route, -1)
		link.Route = &plot.Route{From: link.Route.From, To: link.Route.To, Arcs: link.Route.Arcs, Length: link.Route.Length, Cable: none}
		t.lay(link.Route, 1)
		t.hook(link)
		at = link.From + link.To - at
	}
}

// Turn makes a vertex the top of its loose piece.
func (t *Tree) Turn(v int32) {
	parent := t.Flows[v].Parent
	if parent == none {
		return
	}
	t.Turn(parent)
	link := t.unhook(v)
	whole := t.Flows[parent].Load
	t.flow(parent).Load, t.flow(v).Load = whole-t.Flows[v].Load, whole
	t.tighten(parent)
	t.hook(plot.Link{From: parent, To: v, Port: none, Route: link.Route})
	t.tighten(v)
}

func (t *Tree) route(from, to int32, arcs []plot.Arc, length int64, cable int32) *plot.Route {
	t.Work += 10
	return &plot.Route{From: from, To: to, Arcs: arcs, Length: length, Cable: cable, Tariff: t.TariffOf(cable, length, to)}
}

// Tap divides a link at a new junction, where it passes a corner.
func (t *Tree) Tap(pass Pass, corner int32) {
	whole := pass.Route
	v := t.Owner(whole)
	below, arcs, at := pass.Below(v), whole.ArcsFrom(v), int(pass.Arcs)
	if v != whole.From {
		at = len(arcs) - at
	}
	link := t.unhook(v)
	lower := t.route(v, corner, arcs[:at], below, whole.Cable)
	upper := t.route(corner, link.To, arcs[at:], whole.Length-below, whole.Cable)
	t.lay(whole, -1)
	t.Enter(corner)
	t.Attach(plot.Link{From: v, To: corner, Port: none, Route: lower})
	t.lay(upper, 1)
	t.hook(plot.Link{From: corner, To: link.To, Port: link.Port, Route: upper})
}

// Dissolve joins the two links of a junction that has one child, unless the junction pays.
func (t *Tree) Dissolve(junction int32) {
	v := t.Shapes[junction].First
	lower, upper := t.Link(v), t.Link(junction)
	if lower.Route.Cable != upper.Route.Cable {
		return
	}
	down, up := lower.Route.ArcsFrom(v), upper.Route.ArcsFrom(junction)
	length := lower.Route.Length + upper.Route.Length
	for lower.Route.Cable == none && len(down) > 0 && len(up) > 0 && down[len(down)-1] == up[0].Back() {
		length -= 2 * t.Plot.Edges[up[0].Edge()].Length
		down, up = down[:len(down)-1], up[1:]
	}
	whole := t.route(v, upper.To, slices.Concat(down, up), length, lower.Route.Cable)
	a, b := &t.Flows[v], &t.Flows[junction]
	const rounding = 2
	if t.Quote(whole.Tariff, length, upper.To, a.Load).Total() > a.Cost+a.Penalty+b.Cost+b.Penalty+t.Plot.Vertices[junction].Cost+rounding {
		return
	}
	t.unhook(junction)
	t.lay(upper.Route, -1)
	t.Detach(v)
	t.Leave(junction)
	t.lay(whole, 1)
	t.hook(plot.Link{From: v, To: upper.To, Port: upper.Port, Route: whole})
	t.tighten(upper.To)
}
