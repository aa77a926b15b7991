package report

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/internal/forest"
	"github.com/spanform/spanform/planner/network"
)

// Forest is a design in reading order: by switch, then port, with each site
// before those behind it.
type Forest struct {
	Visits []Visit
	place  map[string]int // of each site in Visits
}

// Visit is a link with its place in a [Forest].
type Visit struct {
	*network.Link
	Root  *network.Link // the link into the switch
	Depth int           // zero for Root
	Last  bool          // among the links into the same site or port
}

// ForestOf puts a design in reading order.
func ForestOf(d network.Design) Forest {
	f := Forest{make([]Visit, 0, len(d.Links)), make(map[string]int, len(d.Links))}
	linkFrom := make(map[string]int, len(d.Links))
	for i, link := range d.Links {
		linkFrom[link.From] = i
	}
	var roots []int
	parents := slices.Repeat([]int{forest.None}, len(d.Links))
	for i, link := range d.Links {
		if link.Port != "" {
			roots = append(roots, i)
		} else if up, found := linkFrom[link.To]; found {
			parents[i] = up
		}
	}
	slices.SortStableFunc(roots, func(a, b int) int { return byPort(&d.Links[a], &d.Links[b]) })
	trees, depths := forest.New(parents), make([]int, len(d.Links))
	for at, root := range roots {
		for _, i := range trees.Subtree(root) {
			visit := Visit{Link: &d.Links[i], Root: &d.Links[root]}
			if i == root {
				visit.Last = at+1 == len(roots) || byPort(visit.Root, &d.Links[roots[at+1]]) != 0
			} else {
				siblings := trees.Children(parents[i])
				depths[i] = depths[parents[i]] + 1
				visit.Depth, visit.Last = depths[i], i == siblings[len(siblings)-1]
			}
			f.place[visit.From], f.Visits = len(f.Visits), append(f.Visits, visit)
		}
	}
	return f
}

// Served is what hangs from a switch.
type Served struct {
	Sites, Junctions int
	Load             network.Load
}

// Served is by the name of the switch.
func (r *Report) Served() map[string]Served {
	junctions := make(map[string]bool, len(r.Design.Junctions))
	for _, j := range r.Design.Junctions {
		junctions[j.Name] = true
	}
	all := map[string]Served{}
	for _, at := range ForestOf(r.Design).Visits {
		own := all[at.Root.To]
		if junctions[at.From] {
			own.Junctions++
		} else {
			own.Sites++
		}
		if at.Depth == 0 {
			own.Load += at.Load
		}
		all[at.Root.To] = own
	}
	return all
}

// switchOf names the switch that a site hangs from.
func (f Forest) switchOf(site string) string {
	if at, found := f.place[site]; found {
		return f.Visits[at].Root.To
	}
	return ""
}

func byPort(a, b *network.Link) int {
	return cmp.Or(strings.Compare(a.To, b.To), strings.Compare(a.Port, b.Port))
}
