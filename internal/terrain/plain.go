package terrain

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// Plain prices the minimum spanning tree and the star of a problem that [Shape.Problem]
// made. It uses Prim's method on all pairs, and so shares nothing with the search.
func Plain(p *network.Problem) (spanning, star network.Cost, err error) {
	g, err := network.NewGraph(p)
	if err != nil {
		return 0, 0, err
	}
	office := g.SiteCount()
	parents := slices.Repeat([]int{office}, office)
	if star, err = costOf(g, parents); err != nil {
		return 0, 0, err
	}
	gaps, joined := slices.Repeat([]network.Length{network.MaxLength}, office), make([]bool, office)
	for last := office; last >= 0; {
		next := -1
		for site := range office {
			if joined[site] {
				continue
			}
			if length, _ := g.Length(site, last); length < gaps[site] {
				gaps[site], parents[site] = length, last
			}
			if next < 0 || gaps[site] < gaps[next] {
				next = site
			}
		}
		if last = next; next >= 0 {
			joined[next] = true
		}
	}
	spanning, err = costOf(g, parents)
	return spanning, star, err
}

func costOf(g *network.Graph, parents []int) (network.Cost, error) {
	links := make([]network.Link, len(parents))
	for site, parent := range parents {
		links[site] = network.Link{From: g.Name(site), To: g.Name(parent)}
		if s := g.Switch(parent); s != nil {
			links[site].Port = s.Ports[0].Name
		}
	}
	design, err := g.Dimension(links)
	return design.Cost(), err
}
