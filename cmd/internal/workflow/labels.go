package workflow

import (
	"slices"

	"github.com/spanform/spanform/diff"
	"github.com/spanform/spanform/internal/linemap"
	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/network"
)

// sameProblem ignores labels. Like a rename, a new label is worth recording but
// is no reason to touch a link.
func sameProblem(applied, current *network.Problem) bool {
	if applied == nil || applied == current {
		return applied == current
	}
	return !slices.ContainsFunc(diff.Problems(applied, current), func(c diff.InputChange) bool { return c.Subject != diff.Label })
}

// relabelled gives a design the names that its streets and its coordinate system have now.
// The two problems are sorted, and differ only in labels.
func relabelled(d network.Design, applied, current *network.Problem) network.Design {
	if d.CRS != "" && current.CRS != "" {
		d.CRS = current.CRS
	}
	names := map[network.Ends]string{}
	var placed []network.Segment
	for i, s := range current.Streets[:min(len(current.Streets), len(applied.Streets))] {
		if s.Street == applied.Streets[i].Street {
			continue
		}
		if names[s.Ends()] = s.Street; s.Placed() {
			placed = append(placed, s)
		}
	}
	if len(names) == 0 {
		return d
	}
	near := linemap.Index(placed, current.Geographic)
	d.Trenches = slices.Clone(d.Trenches)
	for i, t := range d.Trenches {
		if name, renamed := names[t.Ends()]; renamed {
			d.Trenches[i].Street = name
		} else if t.Placed() { // it may be part of a segment
			near.Within(linemap.Flat(t.From), spatial.OnSegment, func(hit spatial.Hit) {
				if _, metres := linemap.Foot(placed[hit.Segment], t.To, current.Geographic); metres <= spatial.OnSegment {
					d.Trenches[i].Street = placed[hit.Segment].Street
				}
			})
		}
	}
	return d
}
