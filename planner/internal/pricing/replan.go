package pricing

import (
	"math"

	"github.com/spanform/spanform/planner/network"
)

// Bounds on the sums of all write-offs and of all surcharges, so that objectives cannot overflow.
const (
	maxWriteOffs  = 2e17
	maxSurcharges = 4e17
)

// WriteOff is a share of a cost, for one link of g.
func WriteOff(cost network.Cost, share float64, g *network.Graph) network.Cost {
	return network.Cost(min(math.Round(share*float64(cost)), maxWriteOffs/float64(g.SiteCount()+1)))
}

// New builds the table for every load that g's links can carry.
func New(g *network.Graph) *Table { return ForReplan(g, nil, 0) }

// ForReplan is [New] where links are built. They must have known ends and a length.
func ForReplan(g *network.Graph, built []network.Link, writeOff float64) *Table {
	catalog := &g.Problem().Catalog
	s := NewShop(g, catalog)
	t := s.NewLinks()
	t.Limit, t.kept = max(1, catalog.MaxNewLinkLoad()), make(map[[2]int]*Kept, len(built))
	for _, link := range built {
		from, _ := g.Node(link.From)
		to, _ := g.Node(link.To)
		length, _ := g.Length(from, to)
		if k := s.Keep(link.Channels, length, g.Switch(max(from, to)), writeOff); k != nil {
			t.kept[[2]int{min(from, to), max(from, to)}], t.Limit = k, max(t.Limit, k.Limit)
		}
	}
	t.surcharge = math.MaxInt64
	if most := catalog.MaxNewLinkLoad(); most < t.Limit {
		t.surcharge = network.Cost(maxSurcharges / float64(g.SiteCount()+1))
		t.surchargeAbove(most)
		for _, k := range t.kept {
			if k.Limit < t.Limit {
				k.surcharge = t.surcharge
			}
		}
	}
	return t
}

// Kept prices the built link between two nodes. It is nil if a new link's price holds there.
func (t *Table) Kept(a, b int) *Kept { return t.kept[[2]int{min(a, b), max(a, b)}] }

// Overfull says whether a link's price holds the surcharge.
func (t *Table) Overfull(price network.Cost) bool { return price >= t.surcharge }

// surchargeAbove ends the table with a tier for the loads that a new link cannot carry.
func (t *Table) surchargeAbove(most network.Load) {
	beyond := line{cents: int64(t.surcharge)}
	if last := len(t.tiers) - 1; last >= 0 {
		t.tiers[last].Top = most
	}
	t.tiers = append(t.tiers, Tier{Above: most, Top: network.Unlimited, toSite: lines{first: beyond}, toSwitch: lines{first: beyond}})
	t.index()
}
