package survey

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spanform/spanform/planner/network"
)

// vertices numbers the ends of links: the nodes of the graph, and then the junctions in order of name.
type vertices struct {
	*network.Graph
	junctions []network.Junction
	numbers   map[string]int // of the names that mean a place or a corner
}

// findJunctions takes the ends of links that name a corner of a table of streets, or a
// place. The place of a node means that node, where no junction can stand.
func findJunctions(g *network.Graph, before network.Design, links []Link) vertices {
	v, p := vertices{Graph: g, numbers: map[string]int{}}, g.Problem()
	if !p.OnStreets() {
		return v
	}
	named, nodeAt := cornerNames(p, before), map[network.Corner]int{}
	for node := g.NodeCount() - 1; node >= 0; node-- {
		if place := g.Place(node); place != nil {
			if at := network.CornerAt(*place, p.Geographic); nodeAt[at] < g.SiteCount() || node >= g.SiteCount() {
				nodeAt[at] = node
			}
		}
	}
	corners := map[string]network.Corner{}
	for _, link := range links {
		for _, name := range link.Between {
			if _, isNode := g.Node(name); isNode {
				continue
			}
			if named[name] {
				corners[name] = network.Corner{Name: name}
			} else if at, isPlace := placeNamed(name, p.Geographic); isPlace {
				corners[name] = at
			}
		}
	}
	for _, name := range slices.Sorted(maps.Keys(corners)) {
		number, isNode := nodeAt[corners[name]]
		if !isNode {
			number, v.junctions = v.count(), append(v.junctions, network.Junction{Name: name, At: corners[name]})
		}
		v.numbers[name] = number
	}
	return v
}

func cornerNames(p *network.Problem, before network.Design) map[string]bool {
	names := map[string]bool{}
	for _, s := range p.Streets {
		names[s.From.Name], names[s.To.Name] = true, true
	}
	for _, t := range before.Trenches {
		names[t.From.Name], names[t.To.Name] = true, true
	}
	delete(names, "")
	return names
}

// placeNamed undoes [network.Corner.JunctionName].
func placeNamed(name string, geographic bool) (network.Corner, bool) {
	first, second, _ := strings.Cut(strings.TrimPrefix(name, "j"), ",")
	x, errX := strconv.ParseFloat(first, 64)
	y, errY := strconv.ParseFloat(second, 64)
	if geographic {
		x, y = y, x
	}
	at := network.CornerAt(network.Point{X: x, Y: y}, geographic)
	return at, errX == nil && errY == nil && at.JunctionName(geographic) == name &&
		isLine(&network.Route{Geographic: geographic, Points: []network.Point{at.Place, at.Place}})
}

func (v vertices) count() int { return v.NodeCount() + len(v.junctions) }

func (v vertices) isJunction(vertex int) bool { return vertex >= v.NodeCount() }

func (v vertices) find(name string) (int, bool) {
	if node, known := v.Node(name); known {
		return node, true
	}
	vertex, known := v.numbers[name]
	return vertex, known
}

func (v vertices) name(vertex int) string {
	if v.isJunction(vertex) {
		return v.junctions[vertex-v.NodeCount()].Name
	}
	return v.Name(vertex)
}

// corner is where a drawn line must end: at the vertex's place, if it has one.
func (v vertices) corner(vertex int) network.Corner {
	switch {
	case v.isJunction(vertex):
		return v.junctions[vertex-v.NodeCount()].At
	case v.Place(vertex) != nil:
		return network.CornerAt(*v.Place(vertex), v.Problem().Geographic)
	}
	return network.Corner{Name: v.Name(vertex)}
}
