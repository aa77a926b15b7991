package hang

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
)

// label is the cheapest way found from the piece to a vertex.
type label struct {
	cost   float64 // with the channels at their lowest price for each metre
	length int64
	last   plot.Arc // none at a source
	source int32
	stamp  uint32
}

// Trenches in use are nearly free to follow, so the cost of the best end may be no bound at
// all. A search also stops once it has gone on for this many vertices, and as many again as
// it took to find that end; or for longer if that end overloads something.
const (
	patience           = 60
	overloadedPatience = 2000
)

// tryStreets is Dijkstra's search from all sources at once. If exclusive, it goes no farther than the tree.
func (h *Hanger) tryStreets(exclusive bool) {
	t := h.tree
	h.queue = h.queue[:0]
	for i, s := range h.sources {
		if l := &h.labels[s.vertex]; l.stamp != h.stamp || s.cost < l.cost {
			*l = label{s.cost, 0, none, int32(i), h.stamp}
			h.queue.Push(s.cost, s.vertex)
		}
	}
	t.Work += 3 * int64(len(h.sources))
	salt := uint32(h.random.Seed()) | 1
	for settled, limit := 0, h.patience(0); len(h.queue) > 0 && settled < limit; {
		cost, v := h.queue.Pop()
		from := h.labels[v]
		if cost+h.fixed >= h.best.cost {
			return
		}
		if t.Work += 4; cost > from.cost {
			continue
		}
		if settled++; from.last != none {
			before := h.best.cost
			met := h.tryEnds(v, &from)
			if h.best.cost < before {
				limit = h.patience(settled)
			}
			if met && exclusive {
				continue
			}
		}
		slack, steps := &h.sources[from.source].slack, h.plot.Steps(v)
		for i := range steps {
			step := &steps[i]
			further := cost + float64(h.perMetre*float64(step.Length))
			if t.Uses[step.Arc.Edge()] == 0 {
				bend := float64(int32(uint32(step.Arc.Edge()+1)*salt*0x9e3779b1)) / (1 << 31)
				further += float64(step.Trench * (1 + float64(h.Noise*bend)))
			} else if exclusive {
				continue
			}
			l, length := &h.labels[step.To], from.length+step.Length
			if l.stamp == h.stamp && further >= l.cost || further+h.fixed >= h.best.cost ||
				h.ways != nil && (length+h.plot.Vertices[step.To].Remoteness > slack.Reach || length > slack.Span) {
				continue
			}
			*l = label{further, length, step.Arc, from.source, h.stamp}
			h.queue.Push(further, step.To)
		}
		t.Work += 2 * int64(len(steps))
	}
}

func (h *Hanger) patience(settled int) int {
	switch {
	case h.best.to == none || h.plot.Merging:
		return len(h.labels)
	case h.best.overloads:
		return 2*settled + overloadedPatience
	}
	return 2*settled + patience
}

// tryEnds offers what stands at a vertex, and says whether the way has met a part of the tree that it can end on, or the piece itself.
func (h *Hanger) tryEnds(v int32, at *label) (met bool) {
	t := h.tree
	pass := t.FirstPass(v)
	if pass == nil && !t.Shapes[v].Present {
		return false
	}
	c := choice{cost: at.cost - float64(h.perMetre*float64(at.length)), source: at.source, to: v, along: true}
	if t.Shapes[v].Present {
		if h.plot.Vertices[v].Kind == plot.Outlet {
			h.offer(c, plot.Tariff{}, at.length)
			return false
		}
		return h.offer(c, plot.Tariff{}, at.length) || h.riseAt(v).top == h.top
	}
	for ; pass != nil && h.plot.Vertices[v].CanJoin; pass = t.NextPass(pass) {
		c.tap = *pass
		met = h.offerTap(c, at.length) || met || h.riseAt(t.Owner(pass.Route)).top == h.top
	}
	return met
}

func (h *Hanger) routeTo(end int32) *plot.Route {
	var arcs []plot.Arc
	at := end
	for ; h.labels[at].last != none; at = h.plot.Head(h.labels[at].last.Back()) {
		arcs = append(arcs, h.labels[at].last)
	}
	slices.Reverse(arcs)
	return &plot.Route{From: at, To: end, Arcs: arcs, Length: h.labels[end].length, Cable: none}
}
