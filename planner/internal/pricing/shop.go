package pricing

import (
	"sync"

	"github.com/spanform/spanform/planner/network"
)

// Shop prices the links of a graph from a catalog, which need not be the problem's own.
// It is safe for concurrent use.
type Shop struct {
	graph   *network.Graph
	catalog *network.Catalog

	guard  sync.Mutex
	tables map[int]func() *Table // price top-ups, by the channels that there is room for
}

// NewShop builds no table until one is wanted.
func NewShop(g *network.Graph, catalog *network.Catalog) *Shop {
	return &Shop{graph: g, catalog: catalog, tables: map[int]func() *Table{}}
}

// NewLinks builds the table for links with nothing installed. It has no tier if no channel can be ordered.
func (s *Shop) NewLinks() *Table {
	var step network.Load
	for site := range s.graph.SiteCount() {
		step = gcd(step, s.graph.Demand(site))
	}
	return newTable(s.graph, s.catalog, step)
}

// Worth is today's price of a link with these channels.
func (s *Shop) Worth(mix network.Mix, length network.Length, into *network.Switch) network.Cost {
	return s.catalog.LinkCost(mix, length, into).Total()
}

// topUps gives the table for a link that keeps size channels, and the most that
// can be added to it.
func (s *Shop) topUps(size int) (table func() *Table, most network.Load) {
	catalog := *s.catalog
	if catalog.MaxChannels > 0 {
		if catalog.MaxChannels -= size; catalog.MaxChannels == 0 {
			return nil, 0
		}
	}
	s.guard.Lock()
	defer s.guard.Unlock()
	if s.tables[catalog.MaxChannels] == nil {
		s.tables[catalog.MaxChannels] = sync.OnceValue(func() *Table { return newTable(s.graph, &catalog, 1) })
	}
	return s.tables[catalog.MaxChannels], max(0, catalog.MaxNewLinkLoad())
}
