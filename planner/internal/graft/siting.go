package graft

import (
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
)

// A switch pays only once many sites have moved to it. So a step that opens or shuts one is
// followed by a descent among the sites concerned, and is judged only after that.

// hasSiting says whether there is a choice of switches or ports.
func hasSiting(p *plot.Plot) bool {
	for _, port := range p.Ports {
		if len(p.Ports) > 1 && (port.Build > 0 || p.Switches[port.Switch].Build > 0) {
			return true
		}
	}
	return false
}

// resite shuts the switch or the port of a site, or opens one near it, or both.
func (w *worker) resite(site int32, tolerance float64) bool {
	r, h, p := w.random, w.hanger, w.Plot
	mark, before := w.Mark(), w.score()
	w.steps++
	shut, open := r.Percent(75), r.Percent(75)
	if !shut && !open {
		shut = true
	}
	own, near := int32(none), site
	for v := site; w.Shapes[site].Present && own == none; v = w.Flows[v].Parent {
		own = w.Shapes[v].Port
	}
	if shut = shut && own != none; shut {
		hub := &p.Switches[p.Ports[own].Switch]
		if p.Ports[own].Build > 0 && r.Percent(50) {
			h.ShutPort = own
		} else {
			h.Shut = p.Ports[own].Switch
		}
		for _, v := range w.AppendChildren(nil, hub.Vertex) {
			if h.ShutPort == none || w.Shapes[v].Port == own {
				w.cut(v)
			}
		}
	}
	held := int32(none)
	if open {
		held = w.unbuiltNear(near)
	}
	if held != none {
		w.Hold(held, 1)
		w.picked = w.picked[:0]
		w.pickAround(p.Switches[p.Ports[held].Switch].Vertex, 1+r.Below(2*usualCuts), 0)
		for _, v := range w.picked {
			if w.Flows[v].Parent != none {
				w.cut(v)
			} else if !w.Shapes[v].Present {
				w.Enter(v)
				w.pending = append(w.pending, v)
			}
		}
	}
	complete := (shut || held != none) && w.rebuild()
	if complete {
		w.descend(mark, before, tolerance)
	}
	if h.Shut, h.ShutPort = none, none; held != none {
		w.Hold(held, -1)
	}
	return w.settle(mark, before, complete, tolerance)
}

// descend takes steps that gain, around what has changed since a mark, for as long as there is hope.
func (w *worker) descend(mark tree.Mark, before score, tolerance float64) {
	touched, _ := w.Touched(mark)
	batch := max(4, min(touched, 60)*descentTenths/10)
	for last, rounds := w.score(), 0; rounds < 30; rounds++ {
		for range batch {
			count, vertex := w.Touched(mark)
			if count == 0 {
				return
			}
			w.attempt(vertex(w.random.Below(count)), 0)
		}
		now := w.score()
		gain, behind := last.rise(now), now.rise(before)-tolerance
		if last = now; behind < 0 || gain*descentHope < behind {
			return
		}
	}
}

// unbuiltNear draws a port near a vertex that is not paid for, or none.
func (w *worker) unbuiltNear(centre int32) int32 {
	p, h := w.Plot, w.hanger
	w.forgetVisits()
	w.queue = w.queue[:0]
	w.queue.Push(0, centre)
	found := int32(none)
	skip := w.random.Below(1 + w.random.Below(12))
	for budget := 5000; len(w.queue) > 0 && budget > 0; budget-- {
		metres, v := w.queue.Pop()
		if w.Work += 8; !w.visit(v) {
			continue
		}
		if hub := p.Vertices[v].Switch; hub != none && hub != h.Shut && p.Vertices[v].MaxChildren > 0 {
			s := &p.Switches[hub]
			port := s.FirstPort + int32(w.random.Below(int(s.EndPort-s.FirstPort)))
			if port != h.ShutPort && !w.PortOpen(port) && (p.Ports[port].Build > 0 || !w.SwitchOpen(hub)) {
				if found, skip = port, skip-1; skip < 0 {
					break
				}
			}
		}
		for _, step := range p.Steps(v) {
			w.queue.Push(metres+float64(step.Length), step.To)
		}
		for _, d := range p.DirectFrom(v) {
			if v == centre && p.Vertices[d.To].Kind == plot.Outlet {
				w.queue.Push(float64(d.Length), d.To)
			}
		}
	}
	return found
}
