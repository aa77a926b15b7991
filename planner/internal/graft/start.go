package graft

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/internal/graft/hang"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
	"github.com/spanform/spanform/planner/internal/tabu/chance"
)

// plant puts links into an empty tree, in whatever direction leads to a switch. Those that
// would close a cycle are left out, and parts that reach no switch stay loose.
func (w *worker) plant(links []plot.Link) {
	p := w.Plot
	joined, touching := disjoint.New(len(p.Vertices)), make([][]plot.Link, len(p.Vertices))
	var order []int32
	for _, s := range p.Switches {
		joined.Join(int(s.Vertex), int(p.Switches[0].Vertex))
		order = append(order, s.Vertex)
	}
	for _, link := range links {
		if joined.Join(int(link.From), int(link.To)) {
			touching[link.From], touching[link.To] = append(touching[link.From], link), append(touching[link.To], link)
		}
	}
	var downwards []plot.Link
	for _, link := range links {
		order = append(order, link.To)
	}
	for i, top := range order {
		if i >= len(p.Switches) {
			if w.Shapes[top].Present {
				continue
			}
			w.Enter(top)
			w.pending = append(w.pending, top)
		}
		for stack := []int32{top}; len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, link := range touching[v] {
				if link.From, link.To = link.From+link.To-v, v; !w.Shapes[link.From].Present {
					w.Enter(link.From)
					downwards, stack = append(downwards, link), append(stack, link.From)
				}
			}
		}
	}
	for _, link := range slices.Backward(downwards) {
		if hub := p.Vertices[link.To].Switch; hub == none {
			link.Port = none
		} else if link.Port == none {
			link.Port, _ = w.BestPort(hub, w.Flows[link.From].Load, none)
		}
		w.Attach(link)
	}
	w.cutBreaches(downwards)
	w.Forget()
}

// cutBreaches cuts the links, listed from the top down, that break a rule.
func (w *worker) cutBreaches(links []plot.Link) {
	p := w.Plot
	ways := make([]plot.Way, len(p.Vertices))
	for _, link := range links {
		v, length := link.From, link.Route.Length
		if w.untidy = append(w.untidy, v); w.Shapes[link.To].Children > p.Vertices[link.To].MaxChildren || !tree.Allows(p.Vertices[v].Slack, length, ways[link.To]) {
			w.cut(v)
		} else {
			ways[v] = w.Onward(v, length, ways[link.To])
		}
	}
	for i, pair := range slices.Concat(p.Required, p.Barred) {
		spans, alongStreets := w.Spans(pair)
		for _, v := range pair {
			if broken := i < len(p.Required) && !spans || i >= len(p.Required) && alongStreets; broken && w.Flows[v].Parent != none {
				w.cut(v)
			}
		}
	}
}

// construct hangs whatever is loose or absent, and then drops what does not pay.
func (w *worker) construct(shuffled bool) {
	w.trim()
	for _, site := range w.Plot.Sites {
		if !w.Shapes[site].Present {
			w.Enter(site)
			w.pending = append(w.pending, site)
		}
	}
	if slices.SortStableFunc(w.pending, w.byRemoteness); shuffled {
		chance.Shuffle(w.random, w.pending)
	}
	w.hanger.Manner = hang.Plain()
	w.hanger.JoinLoose = w.Plot.Merging
	w.hangAll(math.MaxInt, true)
	w.sweep()
	w.Forget()
}

// IsHemmed says whether a first tree is a star, or has many sites with all the children or hops
// that they may have. A design that ignored the limits would then be of no use.
func IsHemmed(p *plot.Plot) bool {
	s := newSearch(p, Options{})
	w, _ := s.begin()
	links, hemmed := w.Links(nil), 0
	for _, link := range links {
		v, limits := link.From, &p.Vertices[link.From]
		if w.Shapes[v].Children == limits.MaxChildren || p.Limited && w.Way(v).Hops == limits.Slack.Hops {
			hemmed++
		}
	}
	return 100*hemmed > hemmedPercent*len(links) || s.isStar(w)
}
