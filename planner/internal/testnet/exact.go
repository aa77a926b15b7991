package testnet

import (
	"math"
	"math/bits"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// impossible is a cost that two may be added without overflow.
const impossible network.Cost = 1 << 61

// Exact is the least objective of a feasible design, or false if there is none. With
// no links built, that is its cost. It is a dynamic program over sets of sites,
// which suits up to about fourteen.
func Exact(g *network.Graph, built []network.Link, writeOff float64) (network.Cost, bool) {
	for _, link := range g.Required() {
		if g.Switch(link[0]) != nil {
			return 0, false
		}
	}
	sets := 1 << g.SiteCount()
	d := &program{graph: g, prices: pricing.New(g), writeOff: writeOff, kept: map[keptKey]network.Cost{}, load: make([]network.Load, sets)}
	for range g.NodeCount() {
		d.branch, d.forest = append(d.branch, make([]network.Cost, sets)), append(d.forest, make([]network.Cost, sets))
	}
	d.measure(built)
	for set := 1; set < sets; set++ {
		first := bits.TrailingZeros(uint(set))
		d.load[set] = d.load[set&(set-1)] + g.Demand(first)
		crossing := d.requiredAcross(set)
		for node := range g.NodeCount() {
			if set>>node&1 == 0 {
				d.branch[node][set] = d.cheapestBranch(node, set, crossing)
				d.forest[node][set] = d.cheapestForest(node, set)
			}
		}
	}
	cost := d.overPorts()[sets-1]
	return cost + Objective(g, built, nil, writeOff), cost < impossible/2
}

type program struct {
	graph    *network.Graph
	prices   *pricing.Table
	writeOff float64
	kept     map[keptKey]network.Cost
	pairs    [][]pair         // by site and node
	load     []network.Load   // by set
	branch   [][]network.Cost // by node and set: the set behind one link into the node
	forest   [][]network.Cost // the same behind any number of links
}

type pair struct {
	length  network.Length
	barrier network.Barrier
	built   *network.Link
}

type keptKey struct {
	built *network.Link
	load  network.Load
}

func (d *program) measure(built []network.Link) {
	g := d.graph
	for site := range g.SiteCount() {
		row := make([]pair, g.NodeCount())
		for node := range row {
			row[node].length, row[node].barrier = g.Barrier(site, node)
			for i, link := range built {
				if link.Pair() == network.PairOf(g.Name(site), g.Name(node)) {
					row[node].built = &built[i]
				}
			}
		}
		d.pairs = append(d.pairs, row)
	}
}

// requiredAcross lists the required links with one end in set. A forest has every
// required link just when no other link's set is crossed by one.
func (d *program) requiredAcross(set int) (crossing [][2]int) {
	for _, link := range d.graph.Required() {
		if set>>link[0]&1 != set>>link[1]&1 {
			crossing = append(crossing, link)
		}
	}
	return crossing
}

func (d *program) cheapestBranch(node, set int, crossing [][2]int) network.Cost {
	best := impossible
	if len(crossing) > 1 {
		return best
	}
	for top := range d.graph.SiteCount() {
		link := d.pairs[top][node]
		if set>>top&1 == 0 || link.barrier != network.NoBarrier || len(crossing) == 1 && crossing[0] != [2]int{min(top, node), max(top, node)} {
			continue
		}
		best = min(best, d.forest[top][set&^(1<<top)]+d.price(top, node, d.load[set]))
	}
	return best
}

// price is what a link adds to the objective of having none.
func (d *program) price(site, node int, load network.Load) network.Cost {
	g, p := d.graph, d.pairs[site][node]
	if p.built == nil && load > g.Problem().Catalog.MaxNewLinkLoad() {
		return impossible
	} else if p.built == nil {
		return d.prices.Link(load, p.length, g.Switch(node))
	}
	key := keptKey{p.built, load}
	if _, known := d.kept[key]; !known {
		built := []network.Link{*p.built}
		d.kept[key] = impossible
		if link, fits := g.Fit(site, node, load, p.built.Channels, d.writeOff); fits {
			d.kept[key] = Objective(g, built, []network.Link{link}, d.writeOff) - Objective(g, built, nil, d.writeOff)
		}
	}
	return d.kept[key]
}

// Objective is what turning the built links into others spends, less the share of
// what it gives up that is not written off.
func Objective(g *network.Graph, built, links []network.Link, writeOff float64) network.Cost {
	outlay := g.Outlay(network.Design{Links: built}, network.Design{Links: links})
	return outlay.Spend.Total() - network.Cost(math.Round((1-writeOff)*float64(outlay.GivenUp.Total())))
}

func (d *program) cheapestForest(node, set int) network.Cost {
	first, branch, forest := set&-set, d.branch[node], d.forest[node]
	best := branch[set]
	for rest := set - first; rest > 0; rest = (rest - 1) & (set - first) {
		best = min(best, branch[set-rest]+forest[rest])
	}
	return best
}

// overPorts gives, for each set, its least cost spread over all the ports.
func (d *program) overPorts() []network.Cost {
	best := make([]network.Cost, len(d.load))
	for set := 1; set < len(best); set++ {
		best[set] = impossible
	}
	for node := d.graph.SiteCount(); node < d.graph.NodeCount(); node++ {
		for _, port := range d.graph.Switch(node).Ports {
			for set := len(best) - 1; set > 0; set-- {
				for part := set; part > 0; part = (part - 1) & set {
					if d.load[part] <= port.Capacity {
						best[set] = min(best[set], d.forest[node][part]+best[set-part])
					}
				}
			}
		}
	}
	return best
}
