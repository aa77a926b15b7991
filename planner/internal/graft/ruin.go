package graft

import (
	"github.com/spanform/spanform/planner/internal/graft/hang"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/network"
)

// ruin cuts some links near a vertex, and brings in the sites there that are left out.
func (w *worker) ruin(centre int32) {
	r := w.random
	w.picked = w.picked[:0]
	count, least := 1+r.Below(1+r.Below(2*usualCuts)), network.Load(0)
	if w.Shapes[centre].Present && r.Percent(trunkPercent) {
		if centre = w.somewhereAbove(centre); r.Percent(50) {
			least = w.Flows[centre].Load / network.Load(2+r.Below(8))
		}
	}
	if w.Shapes[centre].Present && r.Percent(alongTreePercent) {
		w.pickAlongTree(centre, count, least)
	} else {
		w.pickAround(centre, count, least)
	}
	w.loosen(len(w.Plot.Cables) > 0 && (w.maxRemoved+w.Removed == 0 && w.Penalty == 0 && len(w.Plot.Sites) > mostSmall || r.Percent(40)))
}

// loosen makes a piece of each vertex that was picked.
func (w *worker) loosen(spareCables bool) {
	for _, v := range w.picked {
		switch route := w.Shapes[v].Route; {
		case !w.Shapes[v].Present:
			w.Enter(v)
			w.hanger.Origins[v].Parent, w.pending = none, append(w.pending, v)
		case route != nil && (!spareCables || route.Cable == none):
			w.cut(v)
		}
	}
}

// cut makes a piece of a vertex and all below it.
func (w *worker) cut(v int32) {
	link := w.Link(v)
	w.Cut(v)
	w.hanger.Origins[v] = hang.Origin{Parent: link.To, Length: link.Route.Length}
	w.pending, w.untidy = append(w.pending, v), append(w.untidy, link.To)
}

// somewhereAbove draws a vertex on the way from v to its switch, which is how trunks get moved.
func (w *worker) somewhereAbove(v int32) int32 {
	for w.list = w.list[:0]; w.Flows[v].Parent != none; v = w.Flows[v].Parent {
		w.list = append(w.list, v)
	}
	if w.Work += int64(len(w.list)); len(w.list) == 0 {
		return v
	}
	return pick(w.random, w.list)
}

// pickAround picks the nearest vertices, and the links that pass there, that carry at least a load.
func (w *worker) pickAround(centre int32, count int, least network.Load) {
	r, p := w.random, w.Plot
	share, wanted := 100, len(w.picked)+count
	if r.Percent(50) {
		share = 30 + r.Below(70)
	}
	take := func(v int32) {
		for _, other := range w.picked {
			if other == v {
				return
			}
		}
		if w.Flows[v].Load >= least && (len(w.picked) == 0 || r.Percent(share)) {
			w.picked = append(w.picked, v)
		}
	}
	w.forgetVisits()
	w.queue = w.queue[:0]
	w.queue.Push(0, centre)
	for budget := 150 * count; len(w.queue) > 0 && len(w.picked) < wanted && budget > 0; budget-- {
		metres, v := w.queue.Pop()
		if w.Work += 8; !w.visit(v) {
			continue
		}
		vertex := &p.Vertices[v]
		switch {
		case vertex.Kind == plot.Outlet:
			// What a switch has in common with a site is the room in its ports, wherever that is taken.
			for c := w.Shapes[v].First; c != none; c = w.Shapes[c].Next {
				w.queue.Push(metres+float64(float64(r.Below(1000)*int(w.Shapes[v].Children))*(metres+1)/8000), c)
			}
			w.Work += 3 * int64(w.Shapes[v].Children)
		case w.Shapes[v].Present:
			take(v)
		case least == 0 && (vertex.Kind == plot.Site && !vertex.Hopeless || vertex.Stands && vertex.CanJoin && r.Percent(50)):
			take(v)
		}
		for pass := w.FirstPass(v); pass != nil; pass = w.NextPass(pass) {
			take(w.Owner(pass.Route))
		}
		for _, step := range p.Steps(v) {
			if w.Work += 2; w.seen[step.To] != w.stamp {
				w.queue.Push(metres+float64(step.Length), step.To)
			}
		}
		if near := p.DirectFrom(v); vertex.Kind != plot.Outlet || v == centre {
			if v != centre {
				near = near[:min(len(near), 3)]
			}
			for _, d := range near[:min(len(near), 4+2*count)] {
				if w.Work += 2; w.seen[d.To] != w.stamp {
					w.queue.Push(metres+float64(d.Length), d.To)
				}
			}
		}
	}
}

// pickAlongTree picks a connected part of the tree, at random.
func (w *worker) pickAlongTree(centre int32, count int, least network.Load) {
	w.forgetVisits()
	w.visit(centre)
	for w.list = append(w.list[:0], centre); len(w.list) > 0 && len(w.picked) < count; {
		i := w.random.Below(len(w.list))
		v := w.list[i]
		w.list[i] = w.list[len(w.list)-1]
		w.list = w.list[:len(w.list)-1]
		if parent := w.Flows[v].Parent; parent != none {
			if w.picked = append(w.picked, v); w.visit(parent) {
				w.list = append(w.list, parent)
			}
		}
		for c := w.Shapes[v].First; c != none; c = w.Shapes[c].Next {
			if w.Work += 2; w.Flows[c].Load >= least && w.visit(c) {
				w.list = append(w.list, c)
			}
		}
	}
}
