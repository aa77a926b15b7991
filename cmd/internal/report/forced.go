package report

import (
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/planner/network"
)

// Vanished lists the installed channels that a search had to give up because
// the catalog no longer has their type. Those of a site that is gone do not count.
func (r *Report) Vanished() network.Mix {
	if r.Search == nil {
		return nil
	}
	counts := map[string]int{}
	for _, change := range r.Changes.Links {
		if change.Before == nil {
			continue
		}
		_, fromStays := r.Graph.Node(change.Before.From)
		_, toStays := r.Graph.Node(change.Before.To)
		for _, part := range change.Before.Channels {
			if _, listed := r.Graph.Problem().Catalog.Channel(part.Channel); !listed && fromStays && toStays {
				counts[part.Channel] += part.Count
			}
		}
	}
	return mixOf(counts)
}

// Misfits counts the links that a search had to remove because the design before had no
// routes along streets and the problem has streets, or the other way round.
func (r *Report) Misfits() (count int) {
	routed := func(link network.Link) bool { return link.Path != nil }
	if r.Search == nil || r.Prior == nil || slices.ContainsFunc(r.Prior.Design.Links, routed) == r.Graph.Problem().OnStreets() {
		return 0
	}
	for _, change := range r.Changes.Links {
		if change.Action == diff.Remove && (r.Graph.Problem().OnStreets() || routed(*change.Before)) {
			count++
		}
	}
	return count
}
