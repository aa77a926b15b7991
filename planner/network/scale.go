package network

import "math"

// maxTotalCents keeps every sum of costs, and the search's penalties on top of
// it, well inside 64 bits.
const maxTotalCents = 1e17

// validateScale refuses problems whose dearest design would overflow.
func (g *Graph) validateScale() error {
	longest := g.longestLength()
	if longest > float64(MaxLength) {
		return invalid("the places lie more than %v km apart by route; check their unit and the route factor", MaxLength)
	}
	var demand Load
	var mux Price
	for node := range g.NodeCount() {
		demand += g.Demand(node)
		if s := g.Switch(node); s != nil {
			mux = max(mux, s.MuxCost)
		}
	}
	if g.costBound(demand, longest, mux)+g.sharedBound() > maxTotalCents {
		return invalid("a design could cost more than %.0g, too much to count in cents; state the prices in thousands", maxTotalCents/100)
	}
	return nil
}

// costBound is a generous bound, in cents, on the designs that a search meets. It
// gives every link the whole demand and the longest length, except that the
// routes to the switches are taken to be at most routeDetour times that long.
func (g *Graph) costBound(demand Load, longest float64, mux Price) float64 {
	const routeDetour = 64
	catalog, sites, km := &g.problem.Catalog, float64(len(g.sites)), longest/1000
	equipment := math.Inf(1)
	for _, channel := range catalog.Channels {
		if channel.Unavailable {
			continue
		}
		count := float64(demand/channel.Capacity + 1)
		if catalog.MaxChannels > 0 && count > float64(catalog.MaxChannels) {
			if capped(channel.Capacity, catalog.MaxChannels) < catalog.MaxNewLinkLoad() {
				continue
			}
			count = float64(catalog.MaxChannels)
		}
		line := float64(channel.CostPerKm) * km * (sites + count*min(sites, routeDetour))
		equipment = min(equipment, line+float64(max(channel.ADMCost, channel.PortCost))*count*sites)
	}
	if math.IsInf(equipment, 1) { // nothing can be ordered
		equipment = 0
	}
	return (equipment + (float64(catalog.TrenchPerKm)*km+float64(mux))*sites) / 1e4
}

// sharedBound adds up, in cents, every street, junction, switch, port and value.
func (g *Graph) sharedBound() float64 {
	sum := float64(g.problem.Catalog.JunctionCost) * float64(len(g.sites))
	for _, s := range g.problem.Streets {
		sum += float64(s.TrenchPerKm) * float64(s.Length) / 1000
	}
	for _, s := range g.switches {
		sum += float64(s.BuildCost)
		for _, port := range s.Ports {
			sum += float64(port.BuildCost)
		}
	}
	for _, site := range g.sites {
		if site.Value != nil {
			sum += float64(*site.Value)
		}
	}
	return sum / 1e4
}

// LengthBound is a length that no pair of nodes exceeds, by its shortest route.
func (g *Graph) LengthBound() Length { return Length(g.longestLength()) + 1 }

func (g *Graph) longestLength() float64 {
	var low, high vector
	first, longest := true, 0.0
	for node, v := range g.vectors {
		for _, entry := range g.listed[node] {
			longest = max(longest, float64(entry.metres))
		}
		if !g.placed[node] {
			continue
		}
		if first {
			low, high, first = v, v, false
		}
		for axis := range v {
			low[axis], high[axis] = min(low[axis], v[axis]), max(high[axis], v[axis])
		}
	}
	across := chord(low, high)
	if g.problem.Geographic {
		across = min(across, 2) * (earthRadius * math.Pi / 2) // an arc is at most π/2 times its chord
	}
	if g.problem.OnStreets() {
		for _, s := range g.problem.Streets {
			across += float64(s.Length)
		}
		return max(longest, min(2*across, float64(MaxLength)))
	}
	return max(longest, float64(across*g.routeFactor()))
}
