package hang

import (
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
)

// source is a place in the piece that the new link may start from.
type source struct {
	vertex int32
	cost   float64 // of turning the piece to hang from there
	slack  plot.Way
	tap    tree.Pass // its Route is set if the vertex would be a new junction on that
}

// turn is a vertex of the piece as its top.
type turn struct {
	vertex int32
	cost   float64
	rest   plot.Way // the slack that the part now above it would leave
}

// listSources goes breadth first from the top.
func (h *Hanger) listSources() {
	t, top := h.tree, h.top
	h.sources = append(h.sources[:0], source{vertex: top, slack: t.Shapes[top].Slack})
	h.turns = append(h.turns[:0], turn{top, 0, plot.Unlimited})
	if t.IsJunction(top) && t.Shapes[top].Children == 2 && !h.plot.Vertices[top].Stands {
		h.turns[0].cost = -float64(h.plot.Vertices[top].Cost) - h.fixed // any other source dissolves it
	}
	for next := 0; next < len(h.turns) && len(h.turns) < h.Sources && len(h.sources) < h.Sources; next++ {
		above := h.turns[next]
		for v := t.Shapes[above.vertex].First; v != none; v = t.Shapes[v].Next {
			rest := plot.Unlimited
			if h.plot.Limited {
				rest = tree.Least(above.rest, t.SlackWithout(above.vertex, v))
			}
			h.listTaps(v, above.cost, rest)
			shape := &t.Shapes[v]
			rest, fits := t.Through(rest, shape.Route.Length, v)
			if t.Work += 3; !fits || rest.Reach < 0 || rest.Hops < 0 {
				continue
			}
			cost := above.cost + float64(t.Rise(v, h.load-t.Flows[v].Load))
			if shape.First != none {
				h.turns = append(h.turns, turn{v, cost, rest})
			}
			if shape.Children < h.plot.Vertices[v].MaxChildren {
				h.sources = append(h.sources, source{vertex: v, cost: cost, slack: tree.Least(rest, shape.Slack)})
			}
		}
	}
}

// listTaps adds the corners along the link of v, from a vertex that costs so much to make the top.
func (h *Hanger) listTaps(v int32, cost float64, rest plot.Way) {
	t, route := h.tree, h.tree.Shapes[v].Route
	flow := &t.Flows[v]
	var offset int64
	for i := 1; i < len(route.Arcs); i++ {
		offset += h.plot.Edges[route.Arcs[i-1].Edge()].Length
		corner := h.plot.Head(route.Arcs[i-1])
		if t.Work += 2; !h.plot.Vertices[corner].CanJoin || t.Shapes[corner].Present {
			continue
		}
		s := source{vertex: corner, cost: cost, slack: plot.Unlimited, tap: tree.Pass{Route: route, Offset: offset, Arcs: int32(i)}}
		if route.Cable != none && h.plot.Vertices[corner].Stands {
			continue // only a new junction makes a splice
		}
		below := s.tap.Below(v)
		if !h.plot.Flat {
			s.cost += h.tapCost(route, corner, below, flow, h.load-flow.Load, corner)
		}
		if h.plot.Limited {
			lower, _ := t.Through(t.Shapes[v].Slack, below, corner)
			upper, _ := t.Through(rest, route.Length-below, corner)
			s.slack = tree.Least(lower, upper)
		}
		h.sources = append(h.sources, s)
	}
}
