package tabu

import (
	"math"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// mostSmallSites is the size up to which a problem is searched as one.
const mostSmallSites = 400

// How many near sites each site lists.
const (
	smallNeighbours = 30
	largeNeighbours = 20
)

// newWhole builds the instance of the whole problem, whose places are g's nodes.
func newWhole(g *network.Graph, prices *pricing.Table, options Options) *instance {
	sites := g.SiteCount()
	in := &instance{
		graph: g, prices: prices, linkLoad: g.Problem().Catalog.MaxLinkLoad(),
		sites: int32(sites), ties: make([][]tie, sites), maxRemoved: math.MaxInt32,
	}
	if options.MaxRemoved != nil {
		in.maxRemoved = int32(min(*options.MaxRemoved, sites))
	}
	for site := range sites {
		in.demand, in.origin = append(in.demand, g.Demand(site)), append(in.origin, int32(site))
	}
	in.centres = in.origin[:sites:sites]
	for node := sites; node < g.NodeCount(); node++ {
		s := g.Switch(node)
		capacities := make([]network.Load, len(s.Ports))
		for i, p := range s.Ports {
			capacities[i] = p.Capacity
		}
		in.addOutlet(int32(node), outlet{mux: s.MuxCost}, capacities)
	}
	in.tieLinks(options.Built)
	if in.isSmall() {
		in.measureAll()
		in.findNeighbours(smallNeighbours)
	} else {
		in.findNeighbours(largeNeighbours)
	}
	return in
}

// isSmall says whether the problem is searched as one, not region by region.
func (in *instance) isSmall() bool { return in.sites <= mostSmallSites }

func (in *instance) measureAll() {
	in.lengths = make([]int32, int(in.sites)*len(in.origin))
	inParallel(int(in.sites), func(site int) {
		for place := range in.origin {
			in.length(int32(site), int32(place))
		}
	})
}

func (in *instance) tieLinks(built []BuiltLink) {
	for _, link := range built {
		site, place := int32(min(link.From, link.To)), int32(max(link.From, link.To))
		in.addTie(site, tie{neighbour: neighbour{place, in.measure(site, place)}, credit: link.Credit, built: true})
	}
	for _, pair := range in.graph.Required() {
		site, place := int32(pair[0]), int32(pair[1])
		if in.tie(site, place) == nil {
			in.addTie(site, tie{neighbour: neighbour{place, in.measure(site, place)}})
		}
		in.tie(site, place).required = true
		if place < in.sites {
			in.tie(place, site).required = true
		}
	}
}

// links names the ends and ports of a forest of the whole problem.
func (in *instance) links(parents []int32) []network.Link {
	links := make([]network.Link, len(parents))
	for site, parent := range parents {
		place := in.placeOf(parent)
		links[site] = network.Link{From: in.graph.Name(site), To: in.graph.Name(int(place))}
		if in.isPort(parent) {
			links[site].Port = in.graph.Switch(int(place)).Ports[parent-in.outletAt(place).firstPort].Name
		}
	}
	return links
}

// portNamed finds a port of the whole problem, or else the switch's largest.
func (in *instance) portNamed(place int32, name string) int32 {
	ports, best := in.graph.Switch(int(place)).Ports, 0
	for i, p := range ports {
		if p.Name == name {
			best = i
			break
		}
		if p.Capacity > ports[best].Capacity {
			best = i
		}
	}
	return in.outletAt(place).firstPort + int32(best)
}
