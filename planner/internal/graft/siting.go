package graft

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/graft/tree"
)

// A switch pays only once many sites have moved to it. So a step that opens or shuts some is
// followed by a descent among the sites concerned, and is judged only after that.

// typicalBuild is the mean price of the switches and ports that there is a choice of, or zero if there is none.
func typicalBuild(p *plot.Plot) float64 {
	var sum, count float64
	for _, port := range p.Ports {
		if build := port.Build + p.Switches[port.Switch].Build; build > 0 && len(p.Ports) > 1 {
			sum, count = sum+float64(build), count+1
		}
	}
	return sum / max(1, count)
}

// unit is ports that are opened or shut together: one, or all those of a switch.
type unit struct {
	hub        int32 // its vertex
	first, end int32
}

func (u unit) has(port int32) bool { return u.first <= port && port < u.end }

// unitOf draws a port by itself, if that has a price, or else its whole switch.
func (w *worker) unitOf(port int32, whole bool) unit {
	hub := &w.Plot.Switches[w.Plot.Ports[port].Switch]
	if whole {
		return unit{hub.Vertex, hub.FirstPort, hub.EndPort}
	}
	return unit{hub.Vertex, port, port + 1}
}

// resite shuts the switch or the port of a site, or opens one near it, or both; and now and then two.
func (w *worker) resite(site int32, tolerance float64) bool {
	r, p := w.random, w.Plot
	var shut, opened []unit
	for i := 0; i == 0 || i == 1 && r.Percent(secondPercent); i++ {
		if port := w.PortAbove(site); port != none && r.Percent(75) && !slices.ContainsFunc(slices.Concat(shut, opened), func(u unit) bool { return u.has(port) }) {
			shut = append(shut, w.unitOf(port, p.Ports[port].Build == 0 || r.Percent(50)))
		}
		if r.Percent(75) {
			if port := w.unbuiltNear(site, slices.Concat(shut, opened)); port != none {
				opened = append(opened, w.unitOf(port, false))
			}
		}
		if w.picked = w.picked[:0]; i == 0 {
			w.pickAround(site, 2*usualCuts, 0)
		}
		if len(w.picked) > 0 {
			site = pick(r, w.picked)
		}
	}
	if w.Work += 20; len(shut)+len(opened) == 0 {
		return false
	}
	mark, before := w.Mark(), w.score()
	w.steps++
	w.arrange(shut, opened, 1)
	for _, u := range shut {
		for _, v := range w.AppendChildren(nil, u.hub) {
			if u.has(w.Shapes[v].Port) {
				w.cut(v)
			}
		}
	}
	for _, u := range opened {
		w.attract(u.hub)
	}
	complete := w.rebuild(false)
	if complete {
		w.descend(mark, before, tolerance)
	}
	w.arrange(shut, opened, -1)
	return w.settle(mark, before, complete, tolerance)
}

// arrange bars and pays for ports while a step is under way, or with -1 ends that.
func (w *worker) arrange(shut, opened []unit, count int32) {
	for _, u := range shut {
		for port := u.first; port < u.end; port++ {
			w.Bar(port, count > 0)
		}
	}
	for _, u := range opened {
		for port := u.first; port < u.end; port++ {
			w.Hold(port, count)
		}
	}
}

// attract cuts the links that a switch may take over.
func (w *worker) attract(hub int32) {
	w.picked = w.picked[:0]
	for _, d := range w.Plot.DirectFrom(hub) {
		if w.Work += 2; w.Shapes[d.To].Port != none && int64(d.Length) < w.Shapes[d.To].Route.Length && len(w.picked) < mostAttracted {
			w.picked = append(w.picked, d.To)
		}
	}
	w.pickAround(hub, 1+w.random.Below(2*usualCuts), 0)
	w.loosen(false)
}

// descend takes steps that gain, around what has changed since a mark, for as long as there is hope.
func (w *worker) descend(mark tree.Mark, before score, tolerance float64) {
	touched, _ := w.Touched(mark)
	batch := max(4, min(touched, 60)*descentTenths/10)
	for last, rounds := w.score(), 0; rounds < 30; rounds++ {
		for range batch {
			if count, vertex := w.Touched(mark); count > 0 {
				w.attempt(vertex(w.random.Below(count)), 0)
			}
		}
		now := w.score()
		gain, behind := last.rise(now), now.rise(before)-tolerance
		if last = now; behind < 0 && gain <= 0 || gain*descentHope < behind {
			return
		}
	}
}

// unbuiltNear draws a port near a vertex that is not paid for, and is in none of some units; or none.
func (w *worker) unbuiltNear(centre int32, avoid []unit) int32 {
	p := w.Plot
	w.forgetVisits()
	w.queue = w.queue[:0]
	w.queue.Push(0, centre)
	for _, d := range p.DirectFrom(centre) {
		if p.Vertices[d.To].Kind == plot.Outlet {
			w.queue.Push(float64(d.Length), d.To)
		}
	}
	found, skip := int32(none), w.random.Below(1+w.random.Below(mostSkipped))
	for budget := 5000; len(w.queue) > 0 && budget > 0 && skip >= 0; budget-- {
		metres, v := w.queue.Pop()
		if w.Work += 8; !w.visit(v) {
			continue
		}
		if hub := p.Vertices[v].Switch; hub != none && p.Vertices[v].MaxChildren > 0 {
			s := &p.Switches[hub]
			port := s.FirstPort + int32(w.random.Below(int(s.EndPort-s.FirstPort)))
			unpaid := !w.PortOpen(port) && (p.Ports[port].Build > 0 || !w.SwitchOpen(hub))
			if unpaid && !slices.ContainsFunc(avoid, func(u unit) bool { return u.has(port) }) {
				found, skip = port, skip-1
			}
		}
		for _, step := range p.Steps(v) {
			if w.seen[step.To] != w.stamp {
				w.queue.Push(metres+float64(step.Length), step.To)
			}
		}
	}
	return found
}
