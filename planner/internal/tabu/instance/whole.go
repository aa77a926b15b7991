package instance

import (
	"math"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/internal/tabu/parallel"
	"github.com/spanform/spanform/planner/network"
)

// MostSmallSites is the size up to which a problem is searched as one.
const MostSmallSites = 400

// How many near sites each site lists.
const (
	smallNeighbours = 30
	LargeNeighbours = 20
)

// NewWhole builds the instance of the whole problem, whose vertices are g's nodes.
func NewWhole(g *network.Graph, prices *pricing.Table, built []BuiltLink, maxRemoved *int) *Instance {
	sites := g.SiteCount()
	in := &Instance{
		Graph: g, Prices: prices, LinkLoad: prices.Limit,
		Sites: int32(sites), Specials: make([][]SpecialLink, sites), MaxRemoved: math.MaxInt32,
	}
	if maxRemoved != nil {
		in.MaxRemoved = int32(min(*maxRemoved, sites))
	}
	for site := range sites {
		in.Demand, in.Origin = append(in.Demand, g.Demand(site)), append(in.Origin, int32(site))
	}
	for node := sites; node < g.NodeCount(); node++ {
		s := g.Switch(node)
		capacities := make([]network.Load, len(s.Ports))
		for i, p := range s.Ports {
			capacities[i] = p.Capacity
		}
		in.AddOutlet(int32(node), Outlet{Mux: s.MuxCost}, capacities)
	}
	in.addSpecials(built)
	if in.IsSmall() {
		in.measureAll()
		in.findNeighbours(smallNeighbours)
	} else {
		in.findNeighbours(LargeNeighbours)
	}
	return in
}

// IsSmall says whether the problem is searched as one, not region by region.
func (in *Instance) IsSmall() bool { return in.Sites <= MostSmallSites }

func (in *Instance) measureAll() {
	in.Lengths = make([]int32, int(in.Sites)*len(in.Origin))
	parallel.Run(int(in.Sites), func(site int) {
		for vertex := range in.Origin {
			in.Length(int32(site), int32(vertex))
		}
	})
}

func (in *Instance) addSpecials(built []BuiltLink) {
	for _, link := range built {
		site, vertex := int32(min(link.From, link.To)), int32(max(link.From, link.To))
		in.AddSpecial(site, SpecialLink{Neighbour: Neighbour{Vertex: vertex, Length: in.measure(site, vertex)}, Credit: link.Credit, Kept: in.Prices.Kept(link.From, link.To), Built: true})
	}
	for _, pair := range in.Graph.Required() {
		site, vertex := int32(pair[0]), int32(pair[1])
		if in.Special(site, vertex) == nil {
			in.AddSpecial(site, SpecialLink{Neighbour: Neighbour{Vertex: vertex, Length: in.measure(site, vertex)}})
		}
		in.Special(site, vertex).Required = true
		if vertex < in.Sites {
			in.Special(vertex, site).Required = true
		}
	}
}

// Links names the ends and ports of a forest of the whole problem.
func (in *Instance) Links(parents []int32) []network.Link {
	links := make([]network.Link, len(parents))
	for site, parent := range parents {
		vertex := in.VertexOf(parent)
		links[site] = network.Link{From: in.Graph.Name(site), To: in.Graph.Name(int(vertex))}
		if in.IsPort(parent) {
			links[site].Port = in.Graph.Switch(int(vertex)).Ports[parent-in.OutletAt(vertex).FirstPort].Name
		}
	}
	return links
}

// portNamed finds a port of the whole problem, or else the switch's largest.
func (in *Instance) portNamed(vertex int32, name string) int32 {
	ports, best := in.Graph.Switch(int(vertex)).Ports, 0
	for i, p := range ports {
		if p.Name == name {
			best = i
			break
		}
		if p.Capacity > ports[best].Capacity {
			best = i
		}
	}
	return in.OutletAt(vertex).FirstPort + int32(best)
}

// BuiltLink is a link between two nodes of the graph.
type BuiltLink struct {
	From, To int
	Port     string
	Credit   network.Cost // what removing it adds to the objective
}
