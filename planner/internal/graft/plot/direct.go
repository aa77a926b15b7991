package plot

import (
	"cmp"
	"slices"

	"github.com/spanform/spanform/internal/spatial"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/network"
)

// How many switches a site is offered directly: all that are listed, and so many by place.
const (
	nearSwitches      = 10
	nearSwitchesSmall = 40
)

// DirectFrom lists the links worth trying from a vertex that do not follow streets.
func (p *Plot) DirectFrom(vertex int32) []Direct {
	if p.Direct == nil {
		return nil
	}
	return p.Direct[vertex]
}

// Straight says whether links are straight lines, so that [Plot.Between] may join any two vertices.
func (p *Plot) Straight() bool { return p.ground == nil }

// Between is the direct link between two sites or switches, unless it is barred.
func (p *Plot) Between(from, to int32) (Direct, bool) {
	length, barrier := p.graph.Barrier(int(p.Vertices[from].Origin), int(p.Vertices[to].Origin))
	trench := network.TrenchCost(network.Segment{Length: length, TrenchPerKm: p.graph.Problem().Catalog.TrenchPerKm})
	return Direct{to, int32(length), trench}, barrier == network.NoBarrier
}

func (p *Plot) listDirect() {
	g := p.graph
	if p.ground != nil && len(g.Problem().Rules) == 0 {
		return
	}
	p.Direct = make([][]Direct, len(p.Vertices))
	add := func(a, b int) {
		from, to := p.vertexOf[a], p.vertexOf[b]
		if d, allowed := p.Between(from, to); allowed {
			p.Direct[from], p.Direct[to] = append(p.Direct[from], d), append(p.Direct[to], Direct{from, d.Length, d.Trench})
		}
	}
	for site := range g.SiteCount() {
		for other := range g.Listed(site) {
			if other > site && (p.ground != nil || other >= g.SiteCount()) {
				add(site, other)
			}
		}
	}
	if p.ground == nil {
		p.listNear(add)
	}
	for v, list := range p.Direct {
		slices.SortFunc(list, func(a, b Direct) int { return cmp.Or(cmp.Compare(a.Length, b.Length), cmp.Compare(a.To, b.To)) })
		p.Direct[v] = slices.Clip(slices.Compact(list))
	}
}

func (p *Plot) listNear(add func(a, b int)) {
	g := p.graph
	near := instance.NewWhole(g, p.Prices, nil, nil)
	var items []spatial.Item
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		if at, placed := g.Vector(node); placed {
			items = append(items, spatial.Item{Node: node, At: at})
		}
	}
	switches, count := spatial.New(items), nearSwitches
	if near.IsSmall() {
		count = nearSwitchesSmall
	}
	for site := range g.SiteCount() {
		for _, to := range slices.Concat(near.NearSites[site], near.Bridges[site], near.NearOutlets[site]) {
			add(site, int(to.Vertex))
		}
		if at, placed := g.Vector(site); placed {
			for _, node := range switches.Nearest(at, count, nil) {
				add(site, node)
			}
		}
	}
	for _, pair := range g.Required() {
		add(pair[0], pair[1])
	}
}

// Route is that of the link from a vertex.
func (d Direct) Route(from int32) *Route {
	return &Route{From: from, To: d.To, Length: int64(d.Length), Cable: None, Tariff: Tariff{Bias: d.Trench}}
}

// Straighten numbers straight links that have only their ends and ports.
func (p *Plot) Straighten(named []network.Link) (links []Link) {
	for _, link := range named {
		from, _ := p.graph.Node(link.From)
		to, _ := p.graph.Node(link.To)
		d, _ := p.Between(p.vertexOf[from], p.vertexOf[to])
		numbered := Link{From: p.vertexOf[from], To: d.To, Port: None, Route: d.Route(p.vertexOf[from])}
		if hub := p.Into(d.To); hub != nil {
			port := slices.IndexFunc(hub.Ports, func(port network.Port) bool { return port.Name == link.Port })
			if port >= 0 {
				numbered.Port = p.Switches[p.Vertices[d.To].Switch].FirstPort + int32(port)
			}
		}
		links = append(links, numbered)
	}
	return links
}
