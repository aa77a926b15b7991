package plot

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/ground"
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// Route is the line of a link, whichever way the link runs. It must not change once it is in use.
type Route struct {
	From, To int32
	Arcs     []Arc // from From; nil for a direct link
	Length   int64
	Cable    int32 // the built link that it is all or part of
	Tariff
}

// Tariff is what sets a route's price apart from that of new channels of its length.
type Tariff struct {
	Kept *pricing.Kept // prices the channels, or is nil
	Bias network.Cost  // is added: a direct link's trench, less the write-off of what is installed
}

// Link is a route in a tree.
type Link struct {
	From, To int32
	Port     int32
	Route    *Route
}

// Cable is a built link.
type Cable struct {
	Link
	// Credit is taken off the objective while the link stands, whole or spliced.
	Credit   network.Cost
	Spare    bool // removing it does not count
	channels network.Mix
}

// Into is the switch at a vertex, or nil.
func (p *Plot) Into(vertex int32) *network.Switch {
	if s := p.Vertices[vertex].Switch; s != None {
		return p.Switches[s].Model
	}
	return nil
}

// PartOf prices a part of a cable. Each pays for equipment at its end, and the cable's credit refunds one.
func (p *Plot) PartOf(cable int32, length int64, into *network.Switch) Tariff {
	channels := p.Cables[cable].channels
	worth := p.shop.Worth(channels, network.Length(length), into) - p.shop.Worth(channels, 0, nil)
	return Tariff{p.shop.Keep(channels, network.Length(length), into, p.writeOff), -pricing.WriteOff(worth, p.writeOff, p.graph)}
}

func (p *Plot) listCables(past Past) {
	p.CablesAt = map[int32][]int32{}
	for i, run := range past.Links {
		route := &Route{From: p.vertexOf[run.From], To: p.vertexOf[run.To], Arcs: p.arcsAlong(run.Arcs), Cable: int32(i)}
		for _, a := range route.Arcs {
			route.Length += p.Edges[a.Edge()].Length
		}
		var direct Direct
		if run.Arcs == nil {
			direct, _ = p.Between(route.From, route.To)
			route.Length = int64(direct.Length)
		}
		credit := pricing.WriteOff(p.shop.Worth(run.Channels, 0, nil)+direct.Trench, p.writeOff, p.graph) + 1 // a change that saves nothing loses the tie
		p.Cables = append(p.Cables, Cable{Link{route.From, route.To, p.portNamed(route.To, run.Port), route}, credit, past.Spare[i], run.Channels})
		into := p.Into(route.To)
		if into == nil {
			into = p.Into(route.From)
		}
		route.Tariff = p.PartOf(route.Cable, route.Length, into)
		route.Bias += direct.Trench
		for _, end := range [...]int32{route.From, route.To} {
			p.CablesAt[end] = append(p.CablesAt[end], route.Cable)
		}
	}
}

// Reluctant is the same plot with a credit for each cable that outweighs any saving.
func (p *Plot) Reluctant() *Plot {
	reluctant, extra := *p, pricing.WriteOff(network.Cost(p.Dearest()), 20, p.graph)
	reluctant.Cables = slices.Clone(p.Cables)
	for i, cable := range p.Cables {
		if !cable.Spare {
			reluctant.Cables[i].Credit += extra
		}
	}
	return &reluctant
}

// Hopeful is the same plot with every value raised by a factor.
func (p *Plot) Hopeful(factor float64) *Plot {
	hopeful := *p
	hopeful.Vertices = slices.Clone(p.Vertices)
	for _, site := range p.Sites {
		hopeful.Vertices[site].Cost = network.Cost(factor * float64(p.Vertices[site].Cost))
	}
	return &hopeful
}

func (p *Plot) portNamed(vertex int32, name string) int32 {
	if s := p.Into(vertex); s != nil {
		if at := slices.IndexFunc(s.Ports, func(port network.Port) bool { return port.Name == name }); at >= 0 {
			return p.Switches[p.Vertices[vertex].Switch].FirstPort + int32(at)
		}
	}
	return None
}

// Reversed lists arcs the other way.
func Reversed(arcs []Arc) []Arc {
	back := make([]Arc, len(arcs))
	for i, a := range arcs {
		back[len(arcs)-1-i] = a.Back()
	}
	return back
}

// ArcsFrom lists the route's arcs from one of its ends.
func (r *Route) ArcsFrom(end int32) []Arc {
	if end == r.From || r.Arcs == nil {
		return r.Arcs
	}
	return Reversed(r.Arcs)
}

// Runs turns a tree back into runs along the ground, or between the graph's nodes.
func (p *Plot) Runs(links []Link) []ground.Run {
	var runs []ground.Run
	ports := p.firstOfEquals(links)
	for _, link := range links {
		run := ground.Run{From: p.Vertices[link.From].Origin, To: p.Vertices[link.To].Origin}
		for _, a := range link.Route.ArcsFrom(link.From) {
			run.Arcs = append(run.Arcs, p.groundArcs(a)...)
		}
		if s := p.Into(link.To); s != nil {
			run.Port = s.Ports[ports[link.Port]-p.Switches[p.Vertices[link.To].Switch].FirstPort].Name
		}
		runs = append(runs, run)
	}
	return p.unfold(runs)
}

// firstOfEquals maps each port in use to itself, or if it must be built to the first that is just like it and free.
func (p *Plot) firstOfEquals(links []Link) []int32 {
	used, ports := make([]bool, len(p.Ports)), make([]int32, len(p.Ports))
	for _, link := range links {
		if link.Port != None {
			used[link.Port] = true
		}
	}
	for i, port := range p.Ports {
		ports[i] = int32(i)
		for other := p.Switches[port.Switch].FirstPort; used[i] && port.Build > 0 && !port.Stands && other < int32(i); other++ {
			if !used[other] && p.Ports[other] == port {
				ports[i], used[other], used[i] = other, true, false
			}
		}
	}
	return ports
}
