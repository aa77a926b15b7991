package view

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// forest is a design in reading order: by switch, then port, with each site
// before those behind it.
type forest struct {
	visits []visit
	place  map[string]int // of each site in visits
}

type visit struct {
	*network.Link
	root  *network.Link // the link into the switch
	depth int           // zero for root
	last  bool          // among the links into the same site or port
}

func forestOf(d network.Design) forest {
	f := forest{make([]visit, 0, len(d.Links)), make(map[string]int, len(d.Links))}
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
	var stack []visit
	for i, root := range roots {
		stack = append(stack, visit{root, root, 0, i+1 == len(roots) || byPort(root, roots[i+1]) != 0})
		for len(stack) > 0 {
			at := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			f.place[at.From] = len(f.visits)
			f.visits = append(f.visits, at)
			behind := children[at.From]
			delete(children, at.From)
			for i, link := range slices.Backward(behind) {
				stack = append(stack, visit{link, root, at.depth + 1, i+1 == len(behind)})
			}
		}
	}
	return f
}

// switchOf names the switch that a site hangs from.
func (f forest) switchOf(site string) string {
	if at, found := f.place[site]; found {
		return f.visits[at].root.To
	}
	return ""
}

func byPort(a, b *network.Link) int {
	return cmp.Or(strings.Compare(a.To, b.To), strings.Compare(a.Port, b.Port))
}
