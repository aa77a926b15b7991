package graft

import (
	"context"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/tabu/deadline"
)

// mostDoubted is the size above which a part of the tree is taken to pay, between two sweeps.
const mostDoubted = 60

// worth is about what the sites from a vertex down bring in, less what their links cost. It is
// false if one of them must be served, or there are many.
func (w *worker) worth(top int32) (worth float64, optional bool) {
	if !w.Plot.Optional || w.IsJunction(top) && w.Shapes[top].Children == 0 {
		return 0, false
	}
	w.list = append(w.list[:0], top)
	for next := 0; next < len(w.list); next++ {
		v := w.list[next]
		if w.Work += 3; w.Plot.Vertices[v].Must || len(w.list) > mostDoubted {
			return 0, false
		}
		if worth -= float64(w.Plot.Vertices[v].Cost); v != top {
			worth -= w.ownCost(v)
		}
		w.list = w.AppendChildren(w.list, v)
	}
	return worth, true
}

// ownCost is that of a vertex's link, with its share of the trenches.
func (w *worker) ownCost(v int32) float64 {
	route := w.Shapes[v].Route
	cost := float64(w.Flows[v].Cost)
	for _, a := range route.Arcs {
		cost += float64(w.Plot.Edges[a.Edge()].Trench) / float64(w.Uses[a.Edge()])
	}
	if route.Cable != none {
		cost -= float64(w.Plot.Cables[route.Cable].Credit)
	}
	return cost
}

// dropUnprofitable tries leaving out what was hung in hope, and what lost a part that it served.
func (w *worker) dropUnprofitable() {
	if !w.Plot.Optional {
		return
	}
	slices.Reverse(w.doubted)
	w.forgetVisits()
	for _, v := range slices.Concat(w.doubted, w.untidy) {
		for w.Shapes[v].Present && w.Flows[v].Parent != none && w.visit(v) {
			parent := w.Flows[v].Parent
			worth, optional := w.worth(v)
			if !optional || worth > 4*w.ownCost(v) && w.Penalty == 0 && w.Shapes[v].Port == none || !w.drop(v) {
				break
			}
			v, w.seen[parent] = parent, 0
		}
	}
}

// drop leaves out a vertex and all below it, if that pays or costs nothing.
func (w *worker) drop(v int32) bool {
	mark, before, parent := w.Mark(), w.score(), w.Flows[v].Parent
	w.list = w.AppendSubtree(w.list[:0], v)
	for _, below := range w.list {
		w.Cut(below)
	}
	for _, below := range w.list {
		w.Leave(below)
	}
	w.tidy(parent, true)
	return w.settle(mark, before, true, 0.5)
}

// sweep drops every part that does not pay, however large, from the leaves up.
func (w *worker) sweep() {
	if !w.Plot.Optional {
		return
	}
	worth, bound := make([]float64, len(w.Flows)), make([]bool, len(w.Flows))
	for _, s := range w.Plot.Switches {
		for _, v := range slices.Backward(w.AppendSubtree(nil, s.Vertex)[1:]) {
			parent := w.Flows[v].Parent
			if w.Work += 8; parent == none {
				continue
			}
			worth[v] -= float64(w.Plot.Vertices[v].Cost) + w.ownCost(v)
			bound[v] = bound[v] || w.Plot.Vertices[v].Must
			if bound[v] || worth[v] > 0 && w.Shapes[v].Port == none || !w.drop(v) {
				worth[parent], bound[parent] = worth[parent]+worth[v], bound[parent] || bound[v]
			}
		}
	}
}

// hope searches with values that are too high, and gives a worker with that tree. A district that only just
// pays does so only once it is well designed, and no step brings a whole one back, so it must not be dropped early.
func (s *search) hope(ctx context.Context) *worker {
	ctx, cancel := deadline.Share(ctx, 0.5)
	defer cancel()
	options := Options{Seed: s.Seed, Effort: s.Effort, Start: []plot.Link{}}
	if s.Progress != nil {
		options.Progress = func(done float64, _ []plot.Link) { s.Progress(done/2, nil) }
	}
	hopeful := Search(ctx, s.plot.Hopeful(hopeFactor), options)
	s.done, s.total = s.total, 2*s.total
	s.hurried.Store(hopeful.Hurried)
	return s.planted(hopeful.Links, s.firstWeight())
}
