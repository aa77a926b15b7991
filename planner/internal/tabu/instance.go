package tabu

import (
	"github.com/spanform/spanform/planner/internal/pricing"
	"github.com/spanform/spanform/planner/network"
)

// none stands for no node, no place and no length.
const none = -1

// instance is the whole problem or one region of it, numbered for speed. Walks
// may share it once its table of lengths, if it has one, is full.
//
// Nodes are the sites, then the ports; a site's parent is a node. Places are the
// sites, then the outlets; a link has a length between two places.
type instance struct {
	graph    *network.Graph
	prices   *pricing.Table
	linkLoad network.Load // the most that one link carries

	sites   int32
	demand  []network.Load
	ports   []port
	outlets []outlet
	origin  []int32 // the graph's node for each place

	nearSites   [][]neighbour // for each site, nearest first
	nearOutlets [][]neighbour // likewise; these hold places too
	lengths     []int32       // sites × places, filled on demand; nil if that would be large
	ties        [][]tie       // for each site
	centres     []int32       // the sites that ruins start from

	hangsFromSite bool // the only outlet is a site: the region was cut from inside a large branch

	builtLinks int32 // the ties that are built
	maxRemoved int32 // how many of them a feasible tree may lack
}

// outlet is where branches end: a switch or, in a region cut from inside a large
// branch, the site that the region hangs from.
type outlet struct {
	firstPort, endPort int32 // a range of nodes
	mux                network.Price
}

type port struct {
	place    int32
	capacity network.Load
}

type neighbour struct{ place, length int32 }

// tie is a link with a past or a rule. Each site at its ends lists it.
type tie struct {
	neighbour
	credit   network.Cost // taken off the objective while the link is kept
	built    bool
	required bool
}

func (in *instance) isPort(node int32) bool { return node >= in.sites }

func (in *instance) placeOf(node int32) int32 {
	if node < in.sites {
		return node
	}
	return in.ports[node-in.sites].place
}

func (in *instance) outletAt(place int32) *outlet { return &in.outlets[place-in.sites] }

func (in *instance) totalDemand() network.Load {
	var total network.Load
	for _, demand := range in.demand {
		total += demand
	}
	return total
}

// nearestSites lists up to count of a site's neighbours.
func (in *instance) nearestSites(site int32, count int) []neighbour {
	near := in.nearSites[site]
	return near[:min(len(near), count)]
}

// remoteness is the length from a site to its nearest outlet.
func (in *instance) remoteness(site int32) int32 {
	if near := in.nearOutlets[site]; len(near) > 0 {
		return near[0].length
	}
	return int32(network.MaxLength)
}

// length is that of a link from site to place, or none if it is barred.
func (in *instance) length(site, place int32) int32 {
	if in.lengths == nil {
		return in.measure(site, place)
	}
	known := &in.lengths[int(site)*len(in.origin)+int(place)]
	if *known == 0 {
		*known = in.measure(site, place) + lengthBias
	}
	return *known - lengthBias
}

// lengthBias is added to the lengths in the table, so that zero means unknown.
const lengthBias = 2

func (in *instance) measure(site, place int32) int32 {
	length, barrier := in.graph.Barrier(int(in.origin[site]), int(in.origin[place]))
	if barrier != network.NoBarrier {
		return none
	}
	return int32(length)
}

// tie finds the tie between site and place, or nil.
func (in *instance) tie(site, place int32) *tie {
	ties := in.ties[site]
	for i := range ties {
		if ties[i].place == place {
			return &ties[i]
		}
	}
	return nil
}

func (in *instance) addTie(site int32, t tie) {
	in.ties[site] = append(in.ties[site], t)
	if other := t.place; other < in.sites {
		t.place = site
		in.ties[other] = append(in.ties[other], t)
	}
	if t.built {
		in.builtLinks++
	}
}

func (in *instance) addOutlet(origin int32, o outlet, capacities []network.Load) {
	o.firstPort = in.sites + int32(len(in.ports))
	o.endPort = o.firstPort + int32(len(capacities))
	for _, capacity := range capacities {
		in.ports = append(in.ports, port{place: int32(len(in.origin)), capacity: capacity})
	}
	in.outlets, in.origin = append(in.outlets, o), append(in.origin, origin)
}

// price is the cost of a link of the tier's load into place.
func (in *instance) price(tier *pricing.Tier, length, place int32) network.Cost {
	if place >= in.sites && !in.hangsFromSite {
		return tier.ToSwitch(network.Length(length), in.outletAt(place).mux)
	}
	return tier.ToSite(network.Length(length))
}
