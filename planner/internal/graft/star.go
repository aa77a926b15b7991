package graft

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/locate"
	"github.com/spanform/spanform/planner/internal/graft/plot"
	"github.com/spanform/spanform/planner/internal/tabu/deadline"
)

// isStar says whether a new design with a choice of switches hangs most of its sites straight from one.
func (s *search) isStar(w *worker) bool {
	p := s.plot
	if s.build == 0 || !p.Straight() || len(p.Cables) > 0 || s.Start != nil || len(p.Sites) < leastStar {
		return false
	}
	var branches, links int
	for _, link := range w.Links(nil) {
		if links++; link.Port != none {
			branches++
		}
	}
	return 100*branches > starPercent*links
}

// stars makes better starts than a first tree, by moving its branches whole.
func (s *search) stars(ctx context.Context, w *worker) (starts []*worker) {
	p := s.plot
	var m locate.Model
	var tops []int32
	for _, site := range p.Sites {
		if w.Shapes[site].Port != none || !w.Shapes[site].Present {
			m.Clients, tops = append(m.Clients, w.client(site)), append(tops, site)
		}
	}
	for _, hub := range p.Switches {
		h := locate.Hub{Build: float64(hub.Build)}
		for _, port := range p.Ports[hub.FirstPort:hub.EndPort] {
			h.Capacity += float64(port.Capacity)
		}
		m.Hubs = append(m.Hubs, h)
	}
	ctx, cancel := deadline.Share(ctx, 0.75)
	defer func() {
		s.hurried.Store(errors.Is(ctx.Err(), context.DeadlineExceeded))
		cancel()
	}()
	work := int64(locateShare * float64(s.total))
	defer s.report(work, &record{})
	for _, a := range locate.Solve(ctx, m, s.random, work) {
		starts = append(starts, s.replant(w, tops, a.Hubs))
	}
	return starts
}

// client prices a branch, or a site that is left out, at each switch nearby. It pays its share of a port.
func (w *worker) client(v int32) locate.Client {
	p, load := w.Plot, w.Plot.Vertices[v].Demand
	if w.Shapes[v].Present {
		load = w.Flows[v].Load
	}
	c := locate.Client{Load: float64(load), Optional: !p.Vertices[v].Must && w.Shapes[v].Children == 0, Alone: -float64(p.Vertices[v].Cost)}
	var dearest float64
	for _, d := range p.DirectFrom(v) {
		hub, rate := p.Vertices[d.To].Switch, math.Inf(1)
		if hub == none || int64(d.Length) > p.Vertices[v].Slack.Reach {
			continue
		}
		for _, port := range p.Ports[p.Switches[hub].FirstPort:p.Switches[hub].EndPort] {
			if port.Capacity >= load {
				rate = min(rate, float64(port.Build)/float64(max(1, port.Capacity)))
			}
		}
		if !math.IsInf(rate, 1) {
			cost := float64(d.Trench+w.Quote(plot.Tariff{}, int64(d.Length), d.To, load).Cost) + float64(rate*c.Load)
			c.Offers, dearest = append(c.Offers, locate.Offer{To: hub, Cost: cost}), max(dearest, cost+float64(p.Switches[hub].Build))
		}
	}
	if !c.Optional {
		c.Alone = dearest
	}
	return c
}

// replant makes a worker whose branches hang as they are assigned.
func (s *search) replant(first *worker, tops []int32, hubs []int32) *worker {
	p := s.plot
	links := slices.DeleteFunc(first.Links(nil), func(link plot.Link) bool { return link.Port != none })
	for i, top := range tops {
		if hubs[i] != locate.Alone {
			d, _ := p.Between(top, p.Switches[hubs[i]].Vertex)
			links = append(links, plot.Link{From: top, To: d.To, Port: none, Route: d.Route(top)})
		}
	}
	return s.planted(links, starWeight*s.firstWeight())
}
