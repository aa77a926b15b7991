package paper

import (
	"cmp"
	"errors"
	"slices"

	"github.com/spanform/spanform/planner/internal/disjoint"
	"github.com/spanform/spanform/planner/network"
)

// edge is a link that the first tree could have.
type edge struct {
	site, other int
	rank        int
}

// The ranks of edges, which count before their lengths.
const (
	requiredRank = iota
	givenRank
	ordinaryRank
)

// startTree is Kruskal's minimum spanning tree on length through the artificial
// root, made to hold the required links and then the given ones.
func startTree(m *model, given []network.Link) (*tree, error) {
	root := len(m.nodes)
	sets := disjoint.New(root + 1)
	for port := m.sites; port < root; port++ {
		sets.Join(port, root)
	}
	neighbours := make([][]int, root)
	givenPort := make([]bool, m.sites)
	for _, e := range m.rankedEdges(given) {
		if sets.Join(e.site, e.other) {
			neighbours[e.site] = append(neighbours[e.site], e.other)
			neighbours[e.other] = append(neighbours[e.other], e.site)
		}
	}
	father := slices.Repeat([]int{none}, m.sites)
	var adopt func(k int)
	adopt = func(k int) {
		for _, site := range neighbours[k] {
			if site < m.sites && father[site] == none {
				father[site] = k
				adopt(site)
			}
		}
	}
	for port := m.sites; port < root; port++ {
		adopt(port)
	}
	if slices.Contains(father, none) {
		return nil, errors.New("a site cannot reach any switch")
	}
	for _, link := range given {
		if site, known := m.g.Node(link.From); known && site < m.sites {
			port := slices.IndexFunc(m.nodes, func(n node) bool { return n.into != nil && n.into.Name == link.To && n.port == link.Port })
			if port != none && m.nodes[port].place == m.nodes[father[site]].place {
				father[site], givenPort[site] = port, true
			}
		}
	}
	t := newTree(m, father)
	t.spreadOverPorts(givenPort)
	return t, nil
}

// rankedEdges lists the allowed links in the order that Kruskal's algorithm takes them.
func (m *model) rankedEdges(given []network.Link) []edge {
	isGiven := map[[2]int]bool{}
	for _, link := range given {
		if site, place, allowed := m.allowedEnds(link.Pair()); allowed {
			isGiven[[2]int{site, place}] = true
		}
	}
	var edges []edge
	for site := range m.sites {
		for other := site + 1; other < len(m.nodes); other++ {
			switch a := m.arc(site, other); {
			case !a.allowed:
			case a.required:
				edges = append(edges, edge{site, other, requiredRank})
			case isGiven[[2]int{site, m.nodes[other].place}]:
				edges = append(edges, edge{site, other, givenRank})
			default:
				edges = append(edges, edge{site, other, ordinaryRank})
			}
		}
	}
	slices.SortStableFunc(edges, func(a, b edge) int {
		return cmp.Or(a.rank-b.rank, cmp.Compare(m.arc(a.site, a.other).length, m.arc(b.site, b.other).length))
	})
	return edges
}

// spreadOverPorts breaks the tie between the ports of a switch, which are all
// equally near: the heaviest branch goes first, to the port with the most room.
func (t *tree) spreadOverPorts(fixed []bool) {
	room := make([]network.Load, len(t.nodes))
	for port := t.sites; port < len(room); port++ {
		room[port] = t.nodes[port].capacity
	}
	var tops []int
	for site, father := range t.father {
		if fixed[site] {
			room[father] -= t.load[site]
		} else if father >= t.sites {
			tops = append(tops, site)
		}
	}
	slices.SortStableFunc(tops, func(a, b int) int { return cmp.Compare(t.load[b], t.load[a]) })
	for _, top := range tops {
		best := t.father[top]
		for port := t.sites; port < len(room); port++ {
			if t.nodes[port].place == t.nodes[best].place && room[port] > room[best] {
				best = port
			}
		}
		t.father[top] = best
		room[best] -= t.load[top]
	}
	t.refresh()
}
