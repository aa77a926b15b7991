// Package hang finds the cheapest way to hang a loose piece back on the tree.
//
// One search weighs every end of the new link. It may start at any vertex of the piece, which
// is then turned, or at a new junction on one of its links. It may end at a switch, a site, a
// junction, or a new junction on a link. It may be direct, follow streets, or be a built link.
package hang

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/network"
)

const none = plot.None

// shortestPerMetre outweighs the price of any trench, in cents.
const shortestPerMetre = 1 << 20

// Hanger hangs the pieces of one tree.
type Hanger struct {
	Manner
	// Origins says, for a vertex whose link was cut, where it hung. It prices what joins a loose piece.
	Origins []Origin

	tree   *tree.Tree
	plot   *plot.Plot
	random *chance.Source
	barred map[[2]int32]bool
	labels []label
	rises  []rise
	ways   []plot.Way
	stamp  uint32
	queue  Queue

	// These describe the search under way.
	top             int32
	load            network.Load
	perMetre, fixed float64 // no link of the load costs less
	sources         []source
	turns           []turn
	climb           []int32
	best            choice
}

// Manner is how to search.
type Manner struct {
	Sources   int     // the most places in the piece to start from
	JoinLoose bool    // other loose pieces may be joined, at an estimate
	Noise     float64 // the most that a trench's price is bent by, as a share
	Blink     int     // the ends in a thousand that are overlooked
	Ceiling   float64 // no dearer way is wanted
	Restore   bool    // a built link wins over any other
	// Span, unless it is none, is a site of the piece and what must be the next site or switch above it.
	Span [2]int32
}

// Plain looks widely, and bends nothing.
func Plain() Manner {
	return Manner{Sources: 400, Ceiling: math.Inf(1), Span: [2]int32{none, none}}
}

// Origin is a link that was cut.
type Origin struct {
	Parent int32
	Length int64
}

// choice is one way to hang the piece.
type choice struct {
	cost       float64
	source, to int32
	port       int32
	tap        tree.Pass   // its Route is set if a new junction at to divides that
	route      *plot.Route // a built link
	direct     plot.Direct // or else a direct one, unless along is set
	along      bool
	overloads  bool
}

// New makes a hanger that draws from random.
func New(t *tree.Tree, random *chance.Source) *Hanger {
	p := t.Plot
	h := &Hanger{
		Manner: Plain(), Origins: make([]Origin, len(p.Vertices)), tree: t, plot: p, random: random,
		barred: map[[2]int32]bool{}, labels: make([]label, len(p.Vertices)), rises: make([]rise, len(p.Vertices)),
	}
	for v := range h.Origins {
		h.Origins[v].Parent = none
	}
	if p.Limited {
		h.ways = make([]plot.Way, len(p.Vertices))
	}
	for _, pair := range p.Barred {
		h.barred[pair], h.barred[[2]int32{pair[1], pair[0]}] = true, true
	}
	return h
}

// Hang hangs a loose piece by the cheapest way that it finds, and gives the vertex that it
// then hangs by. It is false, and changes nothing, if it finds none.
func (h *Hanger) Hang(top int32) (int32, bool) {
	h.stamp++
	h.top, h.load, h.best = top, h.tree.Flows[top].Load, choice{cost: h.Ceiling, to: none}
	h.perMetre, h.fixed = h.plot.Prices.Tier(h.load).Floor()
	if h.listSources(); h.Span[0] != none {
		h.sources = slices.DeleteFunc(h.sources, func(s source) bool { return !slices.Contains(h.spanning(&s), h.Span[0]) })
	}
	for i := range h.sources {
		if h.sources[i].tap.Route == nil {
			h.tryCables(int32(i))
			h.tryDirect(int32(i))
		}
	}
	unbounded := math.IsInf(h.Ceiling, 1)
	if !h.plot.Straight() {
		if h.tryStreets(h.plot.Merging); h.best.to == none && h.plot.Merging && unbounded {
			h.stamp++
			h.tryStreets(false) // the piece may wall its sources in
		}
		if h.best.to == none && h.plot.Limited && unbounded {
			h.stamp++
			h.perMetre += shortestPerMetre // the cheapest ways may be too long where the shortest is not
			h.tryStreets(false)
		}
	} else if h.best.to == none && unbounded {
		h.tryEverywhere()
	}
	if h.best.to == none {
		return none, false
	}
	return h.take(&h.best), true
}

func (h *Hanger) take(c *choice) int32 {
	t, from := h.tree, &h.sources[c.source]
	route := c.route
	switch {
	case c.along:
		route = h.routeTo(c.to)
	case route == nil:
		route = c.direct.Route(from.vertex)
	}
	if from.tap.Route != nil {
		t.Tap(from.tap, from.vertex)
	}
	if t.Turn(from.vertex); c.tap.Route != nil {
		t.Tap(c.tap, c.to)
	}
	t.Attach(plot.Link{From: from.vertex, To: c.to, Port: c.port, Route: route})
	t.Work += 20
	if c.overloads {
		if port := t.PortAbove(from.vertex); port != none {
			t.Reseat(port)
		}
	}
	return from.vertex
}

func (h *Hanger) tryCables(source int32) {
	if len(h.plot.Cables) == 0 {
		return
	}
	t, from := h.tree, h.sources[source].vertex
	for _, number := range h.plot.CablesAt[from] {
		cable := &h.plot.Cables[number]
		to := cable.From + cable.To - from
		if t.Work += 4; t.Stands(number) || !t.Shapes[to].Present {
			continue
		}
		cost := -cable.Credit
		for _, a := range cable.Route.Arcs {
			if t.Uses[a.Edge()] == 0 {
				cost += h.plot.Edges[a.Edge()].Trench
			}
		}
		if h.Restore && !cable.Spare {
			cost -= 1e15
		}
		h.offer(choice{cost: h.sources[source].cost + float64(cost), source: source, to: to, route: cable.Route}, cable.Route.Tariff, cable.Route.Length)
	}
}

func (h *Hanger) tryDirect(source int32) {
	from := &h.sources[source]
	for _, d := range h.plot.DirectFrom(from.vertex) {
		cost := from.cost + float64(d.Trench)
		if cost+float64(h.perMetre*float64(d.Length))+h.fixed >= h.best.cost {
			return
		}
		if h.tree.Work++; h.tree.Shapes[d.To].Present {
			h.offer(choice{cost: cost, source: source, to: d.To, direct: d}, plot.Tariff{}, int64(d.Length))
		}
	}
}

// tryEverywhere is the last resort on straight lines, when all that is near is full.
func (h *Hanger) tryEverywhere() {
	const mostSources = 3
	for source, from := range h.sources[:min(len(h.sources), mostSources)] {
		if len(h.plot.DirectFrom(from.vertex)) >= len(h.plot.Vertices)-1 {
			continue
		}
		for to := range int32(len(h.plot.Vertices)) {
			if h.tree.Work++; to == from.vertex || !h.tree.Shapes[to].Present || h.tree.Shapes[to].Children >= h.plot.Vertices[to].MaxChildren {
				continue
			}
			if d, allowed := h.plot.Between(from.vertex, to); allowed {
				h.offer(choice{cost: from.cost + float64(d.Trench), source: int32(source), to: to, direct: d}, plot.Tariff{}, int64(d.Length))
			}
			h.tree.Work += 6
		}
	}
}
