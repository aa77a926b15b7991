package graft

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/graft/plot"
)

// findCentres lists the sites, or in a replan with a focus the vertices near which something may be gained.
func (s *search) findCentres(w *worker) []int32 {
	p := s.plot
	if s.Focus == nil {
		return p.Sites
	}
	var centres []int32
	for _, node := range s.Focus {
		centres = append(centres, p.VertexOf(node))
	}
	for _, site := range p.Sites {
		if p.Vertices[site].Must && !w.Shapes[site].Present {
			centres = append(centres, site)
		}
	}
	for _, link := range w.Links(nil) {
		// A top-up can be saved only if something that is built may move off the link.
		strained := w.isOverloaded(link) || s.maxRemoved != 0 && w.isToppedUp(link)
		if link.Route.Cable == none || strained {
			centres = append(centres, link.From)
		}
		if strained { // moving any part of what is below may relieve it
			below := w.AppendSubtree(nil, link.From)
			for range min(len(below), 4) {
				centres = append(centres, pick(w.random, below))
			}
		}
	}
	for i, cable := range p.Cables {
		if !w.Stands(int32(i)) {
			centres = append(centres, cable.From, cable.To)
		}
	}
	slices.Sort(centres)
	return slices.Compact(centres)
}

func (w *worker) isOverloaded(link plot.Link) bool {
	return w.Flows[link.From].Penalty > 0 || link.Port != none && w.Room(link.Port) < 0
}

func (w *worker) isToppedUp(link plot.Link) bool {
	return link.Route.Kept != nil && w.Flows[link.From].Load > link.Route.Kept.Capacity
}
