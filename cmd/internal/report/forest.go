package report

import (
	"cmp"
	"slices"
	"strings"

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
	var roots []*network.Link
	children := make(map[string][]*network.Link, len(d.Links))
	for i := range d.Links {
		if link := &d.Links[i]; link.Port != "" {
			roots = append(roots, link)
		} else {
			children[link.To] = append(children[link.To], link)
		}
	}
	slices.SortStableFunc(roots, byPort)
	var stack []Visit
	for i, root := range roots {
		stack = append(stack, Visit{root, root, 0, i+1 == len(roots) || byPort(root, roots[i+1]) != 0})
		for len(stack) > 0 {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			f.place[at.From] = len(f.Visits)
			f.Visits = append(f.Visits, at)
			behind := children[at.From]
			delete(children, at.From)
			for i, link := range slices.Backward(behind) {
				stack = append(stack, Visit{link, root, at.Depth + 1, i+1 == len(behind)})
			}
		}
	}
	return f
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
