package graft

import (
	"cmp"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/hang"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// mostFailures is how many pieces of a step may find no place and be broken up.
const mostFailures = 8

// rebuild hangs the loose pieces in a manner and an order drawn at random. It is false if it gave up.
func (w *worker) rebuild(bend bool) bool {
	r, h := w.random, w.hanger
	w.trim()
	h.Sources, h.JoinLoose = 2<<r.Below(sourceDoublings+1), w.Plot.Merging || r.Percent(joinLoosePercent)
	h.Noise, h.Blink = 0, 0
	if bend && r.Percent(50) {
		h.Noise, h.Blink = mostNoise*float64(r.Below(100))/50, r.Below(2*usualBlink+1)
	}
	chance.Shuffle(r, w.pending)
	switch r.Below(6) {
	case 0, 1:
		slices.SortStableFunc(w.pending, func(a, b int32) int { return cmp.Compare(w.Flows[b].Load, w.Flows[a].Load) })
	case 2:
		slices.SortStableFunc(w.pending, w.byRemoteness)
	case 3:
		slices.SortStableFunc(w.pending, func(a, b int32) int { return w.byRemoteness(b, a) })
	}
	if !w.Plot.Straight() && len(w.pending) > 0 && r.Percent(waypointPercent) {
		w.addWaypoint(pick(r, w.pending))
	}
	return w.hangAll(mostFailures, r.Percent(50))
}

func (w *worker) byRemoteness(a, b int32) int {
	return cmp.Compare(w.Plot.Vertices[a].Remoteness, w.Plot.Vertices[b].Remoteness)
}

// addWaypoint puts a junction at a corner near a vertex, to be hung first. It finds a fork that
// no one piece would pay for, and goes again if none uses it.
func (w *worker) addWaypoint(v int32) {
	for range 1 + w.random.Below(1<<w.random.Below(6)) {
		if steps := w.Plot.Steps(v); len(steps) > 0 {
			v = pick(w.random, steps).To
		}
		w.Work += 2
	}
	if w.Plot.Vertices[v].CanJoin && !w.Shapes[v].Present && (!w.Plot.Merging || w.FirstPass(v) == nil) {
		w.Enter(v)
		w.hanger.Origins[v].Parent, w.pending = none, slices.Insert(w.pending, 0, v)
	}
}

// hangAll hangs the pending pieces in order, and tidies up. One that finds no place is broken
// up, and a site that finds none is left out. It is false after more than so many failures.
// If hopeful, a piece that need not be served may cost more than it is worth, until the others are hung.
func (w *worker) hangAll(failures int, hopeful bool) bool {
	h := w.hanger
	defer func() { w.pending, w.untidy, w.doubted = w.pending[:0], w.untidy[:0], w.doubted[:0] }()
	w.hangRequired()
	for next := 0; next < len(w.pending); next++ {
		top := w.pending[next]
		if !w.IsLoose(top) {
			continue
		}
		h.Ceiling, h.Restore = math.Inf(1), w.Removed > w.maxRemoved
		worth, optional := w.worth(top)
		if optional && !hopeful {
			h.Ceiling = worth
		}
		by, hung := h.Hang(top)
		switch {
		case hung:
			if w.untidy = append(w.untidy, top); optional {
				w.doubted = append(w.doubted, by)
			}
			if by != top && w.IsJunction(top) && w.Shapes[top].Children == 1 {
				w.Dissolve(top)
			}
		case w.Shapes[top].Children == 0:
			w.Leave(top)
		case failures == 0 && !optional:
			return false
		default:
			if h.JoinLoose = false; !optional {
				failures--
			}
			w.breakUp(top)
		}
	}
	for _, v := range w.untidy {
		w.tidy(v, true)
	}
	w.dropUnprofitable()
	return true
}

// breakUp cuts the top of a piece from its children.
func (w *worker) breakUp(top int32) {
	if !w.IsJunction(top) {
		w.pending = append(w.pending, top)
	}
	for w.Shapes[top].First != none {
		w.cut(w.Shapes[top].First)
	}
	if w.IsJunction(top) {
		w.Leave(top)
	}
}

// hangRequired links each required pair of which one end is loose.
func (w *worker) hangRequired() {
	h := w.hanger
	for _, pair := range w.Plot.Required {
		if spans, _ := w.Spans(pair); spans || !w.Shapes[pair[0]].Present || !w.Shapes[pair[1]].Present {
			continue
		}
		if w.random.Percent(50) {
			pair[0], pair[1] = pair[1], pair[0]
		}
		usual := h.Manner
		for range 2 {
			h.Sources, h.JoinLoose, h.Ceiling, h.Span = math.MaxInt, true, math.Inf(1), pair
			if top := w.Top(pair[0]); w.IsLoose(top) && top != w.Top(pair[1]) {
				h.Hang(top)
				w.untidy = append(w.untidy, top)
			}
			pair[0], pair[1] = pair[1], pair[0]
		}
		h.Manner = usual
	}
}

// trim takes away the new links and junctions that the cuts left with no purpose.
func (w *worker) trim() {
	for _, v := range w.untidy {
		w.tidy(v, false)
	}
	for i, top := range w.pending {
		for w.IsLoose(top) && w.IsJunction(top) && w.Shapes[top].Children <= 1 && !w.Plot.Vertices[top].Stands {
			child := w.Shapes[top].First
			if child == none {
				w.Leave(top)
				break
			}
			w.hanger.Origins[child] = hang.Origin{Parent: top, Length: w.Shapes[child].Route.Length}
			w.Cut(child)
			w.Leave(top)
			top, w.pending[i] = child, child
		}
	}
}

// tidy removes a junction that nothing hangs from, and so on upwards, and then dissolves one
// with a single child. Built links are given up only at the last, as a piece may yet want them.
func (w *worker) tidy(v int32, last bool) {
	for w.Shapes[v].Present && w.IsJunction(v) && w.Flows[v].Parent != none {
		link := w.Link(v)
		switch children := w.Shapes[v].Children; {
		case children == 1:
			w.hanger.Origins[v] = hang.Origin{Parent: link.To, Length: link.Route.Length}
			w.Dissolve(v)
			return
		case children > 1:
			return
		case link.Route.Cable != plot.None && !last:
			w.untidy = append(w.untidy, v)
			return
		}
		w.hanger.Origins[v] = hang.Origin{Parent: link.To, Length: link.Route.Length}
		w.Cut(v)
		w.Leave(v)
		v = link.To
	}
}
