package plot

import (
	"cmp"
	"container/heap"
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// describeVertices gives the vertices of the ground, or else the nodes of the graph.
func (p *Plot) describeVertices(past Past) []Vertex {
	g, problem := p.graph, p.graph.Problem()
	stands := map[network.Corner]bool{}
	for _, j := range past.Design.Junctions {
		stands[j.At] = true
	}
	count := g.NodeCount()
	if p.ground != nil {
		count = len(p.ground.Vertices)
	}
	all := make([]Vertex, count)
	for i := range all {
		v := Vertex{Origin: int32(i), Switch: None, MaxChildren: math.MaxInt32, Slack: Unlimited}
		switch {
		case i < g.SiteCount():
			value, optional := g.Value(i)
			v.Kind, v.Demand, v.Cost, v.Must = Site, g.Demand(i), -value, !optional
			p.limit(&v, g.Limits(i))
		case i < g.NodeCount():
			v.Kind, v.MaxChildren = Outlet, countOr(g.Switch(i).MaxLinks)
		default:
			corner := p.ground.Vertices[i]
			v.CanJoin, v.Stands, v.Cost = corner.CanJoin, stands[corner.Corner], problem.Catalog.JunctionCost.Cost()
			if v.Stands {
				v.Cost -= pricing.WriteOff(v.Cost, p.writeOff, g)
			}
		}
		all[i] = v
	}
	for _, site := range past.Served {
		all[site].Must = true
	}
	for _, pair := range g.Required() {
		for _, node := range pair {
			all[node].Must = all[node].Kind == Site
		}
	}
	for i, v := range all[:g.SiteCount()] {
		if p.Optional = p.Optional || !v.Must; v.Must {
			all[i].Cost = 0
		}
	}
	return all
}

func countOr(limit *int) int32 {
	if limit == nil {
		return math.MaxInt32
	}
	return int32(min(*limit, math.MaxInt32))
}

func (p *Plot) limit(v *Vertex, limits network.Limits) {
	v.MaxChildren = countOr(limits.MaxChildren)
	if limits.MaxReach != nil {
		v.Slack.Reach = int64(*limits.MaxReach)
	}
	if limits.MaxHops != nil {
		v.Slack.Hops = int64(countOr(limits.MaxHops)) - 1
	}
	if most := p.graph.Problem().MaxLinkLength; most > 0 && p.ground != nil {
		v.Slack.Span = int64(most)
	}
	p.Limited = p.Limited || v.Slack != Unlimited
}

// linksMerge says whether junctions are free, and nothing limits what one link or branch carries.
func (p *Plot) linksMerge(all []Vertex) bool {
	problem := p.graph.Problem()
	var total network.Load
	for _, v := range all {
		total += v.Demand
	}
	for node := p.graph.SiteCount(); node < p.graph.NodeCount(); node++ {
		if p.graph.Switch(node).MuxCost > 0 && len(p.ground.Arcs(int32(node))) > 1 {
			return false // a link may pass the switch and come back, to share a multiplexer
		}
	}
	tight := func(s network.Switch) bool {
		return slices.ContainsFunc(s.Ports, func(port network.Port) bool { return port.Capacity < total })
	}
	return !problem.NoJunctions && problem.Catalog.JunctionCost == 0 && problem.Catalog.MaxChannels == 0 && p.LinkLoad >= total &&
		!p.Limited && len(problem.Rules) == 0 &&
		!slices.ContainsFunc(problem.Sites, func(s network.Site) bool { return s.Value != nil }) && !slices.ContainsFunc(problem.Switches, tight) &&
		!slices.ContainsFunc(problem.Catalog.Channels, func(c network.Channel) bool { return c.ADMCost > 0 || c.PortCost > 0 })
}

func (p *Plot) listSwitches(past network.Design) {
	g := p.graph
	stands := map[[2]string]bool{}
	for _, b := range g.Builds(past) {
		stands[[2]string{b.Switch, b.Port}] = true
	}
	price := func(hub, port string, build network.Price) network.Cost {
		if stands[[2]string{hub, port}] {
			return max(0, p.standing(build.Cost())-1) // it wins a tie
		}
		return build.Cost()
	}
	for node := g.SiteCount(); node < g.NodeCount(); node++ {
		s, number := g.Switch(node), int32(len(p.Switches))
		first := int32(len(p.Ports))
		for _, port := range s.Ports {
			p.Ports = append(p.Ports, Port{number, port.Capacity, price(s.Name, port.Name, port.BuildCost), stands[[2]string{s.Name, port.Name}]})
			p.MostLoad = max(p.MostLoad, port.Capacity)
		}
		p.Switches = append(p.Switches, Switch{p.vertexOf[node], first, int32(len(p.Ports)), price(s.Name, "", s.BuildCost), s})
		p.Vertices[p.vertexOf[node]].Switch = number
	}
	p.MostLoad = min(p.MostLoad, g.Problem().Catalog.MaxLinkLoad())
}

func (p *Plot) listRules() {
	g := p.graph
	add := func(list *[][2]int32, a, b int) {
		*list = append(*list, [2]int32{p.vertexOf[a], p.vertexOf[b]})
	}
	for _, pair := range g.Required() {
		add(&p.Required, pair[0], pair[1])
	}
	for _, rule := range g.Problem().Rules {
		a, _ := g.Node(rule.Between[0])
		b, _ := g.Node(rule.Between[1])
		if p.ground != nil && (rule.Forbid || rule.Length != nil) {
			add(&p.Barred, min(a, b), max(a, b))
		}
	}
	slices.SortFunc(p.Barred, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
}

// listSites finds how remote each vertex is, and leaves out the sites with a value that
// are beyond all reach. Where no load changes a price or meets a limit, it drops the demands.
func (p *Plot) listSites() {
	p.measureRemoteness()
	var total network.Load
	for i, v := range p.Vertices {
		if v.Kind != Site {
			continue
		}
		if hopeless := v.Remoteness >= Far || v.Remoteness > v.Slack.Reach || v.Demand > p.MostLoad; hopeless && int(v.Origin) < p.graph.SiteCount() {
			if _, optional := p.graph.Value(int(v.Origin)); optional && !slices.ContainsFunc(p.Required, func(pair [2]int32) bool { return pair[0] == int32(i) || pair[1] == int32(i) }) {
				p.Vertices[i].Must, p.Vertices[i].Hopeless = v.Must && v.Demand > p.MostLoad, true
				continue
			}
		}
		p.Sites, total = append(p.Sites, int32(i)), total+v.Demand
	}
	slices.SortStableFunc(p.Sites, func(a, b int32) int { return cmp.Compare(p.Vertices[a].Remoteness, p.Vertices[b].Remoteness) })
	if p.Merging && p.Prices.Tier(0).Top >= total {
		p.Flat = p.Prices.Tier(0).ToSite(network.MaxLength) == 0 && !slices.ContainsFunc(p.Switches, func(s Switch) bool { return s.Model.MuxCost > 0 })
		for i := range p.Vertices {
			p.Vertices[i].Demand = 0
		}
	}
}

type arrival struct {
	vertex int32
	metres int64
}

type arrivals []arrival

func (h arrivals) Len() int           { return len(h) }
func (h arrivals) Less(i, j int) bool { return h[i].metres < h[j].metres }
func (h arrivals) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *arrivals) Push(a any)        { *h = append(*h, a.(arrival)) }
func (h *arrivals) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}

func (p *Plot) measureRemoteness() {
	var waiting arrivals
	reach := func(vertex int32, metres int64) {
		if metres < p.Vertices[vertex].Remoteness {
			p.Vertices[vertex].Remoteness = metres
			heap.Push(&waiting, arrival{vertex, metres})
		}
	}
	for i := range p.Vertices {
		p.Vertices[i].Remoteness = Far
	}
	for _, s := range p.Switches {
		reach(s.Vertex, 0)
	}
	for len(waiting) > 0 {
		a := heap.Pop(&waiting).(arrival)
		if a.metres > p.Vertices[a.vertex].Remoteness {
			continue
		}
		for _, step := range p.Steps(a.vertex) {
			reach(step.To, a.metres+step.Length)
		}
		for _, d := range p.DirectFrom(a.vertex) {
			reach(d.To, a.metres+int64(d.Length))
		}
	}
}
