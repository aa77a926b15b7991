// Package plot numbers a problem for the graft search: its vertices with their rules, the
// streets between them made as few as can be, the straight links worth trying, and what is built.
package plot

import (
	"math"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// None stands for no vertex, port, cable or switch.
const None = -1

// Plot is a problem as the search sees it. Its prices are shares of the objective, so
// what stands costs little or nothing. It is safe for concurrent use.
type Plot struct {
	Vertices []Vertex
	Sites    []int32 // the vertices that can be served, nearest to a switch first
	Switches []Switch
	Ports    []Port
	Edges    []Edge
	Direct   [][]Direct // for each vertex, shortest first; nil if there are none at all
	Cables   []Cable
	CablesAt map[int32][]int32 // by each end

	Prices   *pricing.Table // of channels alone
	LinkLoad network.Load   // the most that a new link carries
	MostLoad network.Load   // the most that any branch can

	// Required and Barred hold the pairs whose span must be there, or must not follow streets.
	Required, Barred [][2]int32
	Limited          bool // some vertex has a Slack
	Optional         bool // some site may be left out
	// Merging says that two links side by side are never better than one, so none need be tried.
	Merging bool
	// Flat says, of a plot that is Merging, that only trenches cost anything. It has no demands.
	Flat bool

	graph     *network.Graph
	ground    *ground.Ground // nil on straight lines
	shop      *pricing.Shop
	writeOff  float64
	steps     []Step
	firstStep []int32
	reduction
}

// Kind is what a vertex is.
type Kind uint8

// A Site may be a corner that stands for the dead ends behind it.
const (
	Corner Kind = iota
	Site
	Outlet // a switch
)

// Vertex is a site, a switch or a corner.
type Vertex struct {
	Kind        Kind
	CanJoin     bool // a junction may stand here
	Stands      bool // one does
	Must        bool // the site must be served
	Hopeless    bool // it cannot be
	MaxChildren int32
	Switch      int32
	Origin      int32 // its number in the ground, or in the graph
	Demand      network.Load
	Cost        network.Cost // of having it in the tree: a junction's price, or less a site's value
	Slack       Way          // its own limits
	Remoteness  int64        // the shortest way to a switch
}

// Way measures the way up from a vertex, or limits it.
type Way struct {
	Reach int64 // metres to the switch
	Span  int64 // metres to the next site or switch
	Hops  int64 // sites
}

// Far is beyond any way, and safe to add to.
const Far = math.MaxInt64 / 4

// Unlimited allows any way.
var Unlimited = Way{Far, Far, Far}

// Switch is where branches end.
type Switch struct {
	Vertex             int32
	FirstPort, EndPort int32
	Build              network.Cost
	Model              *network.Switch
}

// Port is one of a switch's.
type Port struct {
	Switch   int32
	Capacity network.Load
	Build    network.Cost
	Stands   bool
}

// Edge is a stretch of street with no fork in it.
type Edge struct {
	Ends   [2]int32
	Length int64
	Trench network.Cost
}

// Arc is an edge in one direction, numbered as the ground's are.
type Arc = ground.Arc

// Step is an arc as a search for a way reads it.
type Step struct {
	To     int32
	Arc    Arc
	Length int64
	Trench float64
}

// Steps lists the arcs that leave a vertex.
func (p *Plot) Steps(vertex int32) []Step { return p.steps[p.firstStep[vertex]:p.firstStep[vertex+1]] }

// Head is the vertex that an arc reaches.
func (p *Plot) Head(a Arc) int32 { return p.Edges[a>>1].Ends[a&1^1] }

// Direct is a link that has a length and a trench of its own.
type Direct struct {
	To     int32
	Length int32
	Trench network.Cost
}

// Past is what stands before a search.
type Past struct {
	Links    []ground.Run // that the problem still allows; on straight lines, between the graph's nodes
	Spare    []bool       // for each link: removing it does not count
	Design   network.Design
	Served   []int // the sites that must be served despite their value
	WriteOff float64
}

// New numbers a problem. The ground is nil on straight lines.
func New(g *network.Graph, on *ground.Ground, past Past) *Plot {
	catalog := g.Problem().Catalog
	catalog.TrenchPerKm = 0
	p := &Plot{graph: g, ground: on, writeOff: past.WriteOff, shop: pricing.NewShop(g, &catalog), LinkLoad: catalog.MaxNewLinkLoad()}
	if p.Prices = p.shop.NewLinks(); p.LinkLoad < 0 {
		p.Prices = pricing.Free()
	}
	all := p.describeVertices(past)
	p.Merging = on != nil && len(past.Links) == 0 && p.linksMerge(all)
	p.reduce(all, past.Links)
	p.listSwitches(past.Design)
	p.listDirect()
	p.listRules()
	p.listCables(past)
	p.listSites()
	return p
}

// VertexOf is that of a node of the graph. It is none only in a plot that is Merging.
func (p *Plot) VertexOf(node int) int32 { return p.vertexOf[node] }

// Dearest is about the most that connecting one site can cost.
func (p *Plot) Dearest() float64 {
	var farthest int64
	var build network.Cost
	for _, site := range p.Sites {
		if metres := p.Vertices[site].Remoteness; metres < Far {
			farthest = max(farthest, metres)
		}
	}
	for _, port := range p.Ports {
		build = max(build, port.Build+p.Switches[port.Switch].Build)
	}
	trench := network.TrenchCost(network.Segment{Length: network.Length(farthest), TrenchPerKm: p.graph.Problem().Catalog.TrenchPerKm})
	return float64(1 + build + trench + p.Prices.Tier(0).ToSwitch(network.Length(farthest), 0))
}

// standing is what using something that is built, and is never given up, adds to the objective.
func (p *Plot) standing(price network.Cost) network.Cost {
	return network.Cost(math.Round(max(0, 1-p.writeOff) * float64(price)))
}
