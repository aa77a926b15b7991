package large

import (
	"slices"

	"github.com/spanform/spanform/planner/network"
)

// portShare is the capacity that one region may use on one port.
type portShare struct {
	port     int32
	capacity network.Load
}

// A port with more than one part in guestShare free is also offered to a region
// that is near it but not on it.
const guestShare = 8

// claim is a region's load on a port.
type claim struct {
	region int32
	load   network.Load
}

// sharePorts divides each port among the regions, so that the port fits if each
// of them keeps to its share. A region gets its own load, and part of the room.
func (d *division) sharePorts() {
	claims := make([][]claim, len(d.Ports))
	suitors := make([][]int32, len(d.Outlets)) // regions with a site near the outlet
	for id, r := range d.regions {
		for _, index := range r.units {
			if u := &d.units[index]; d.IsPort(u.root) {
				claims[u.root-d.Sites] = addClaim(claims[u.root-d.Sites], int32(id), d.Nodes[u.sites[0]].Load)
			}
			if d.IsPort(r.root) {
				d.noteSuitor(suitors, d.units[index].sites, int32(id))
			}
		}
	}
	for i, p := range d.Ports {
		port, near := d.Sites+int32(i), suitors[p.Vertex-d.Sites]
		switch {
		case p.Capacity == network.Unlimited:
			for _, id := range near {
				claims[i] = addClaim(claims[i], id, 0)
			}
		case len(near) > 0 && d.Room(port) > 0 && (len(claims[i]) == 0 || d.Room(port) > p.Capacity/guestShare):
			claims[i] = addClaim(claims[i], near[d.random.Below(len(near))], 0)
		}
		d.shareOut(port, claims[i])
	}
}

func addClaim(claims []claim, region int32, load network.Load) []claim {
	if at := slices.IndexFunc(claims, func(c claim) bool { return c.region == region }); at >= 0 {
		claims[at].load += load
		return claims
	}
	return append(claims, claim{region, load})
}

func (d *division) noteSuitor(suitors [][]int32, sites []int32, region int32) {
	for _, site := range sites {
		near := d.NearOutlets[site]
		for _, to := range near[:min(len(near), 2)] {
			if list := &suitors[to.Vertex-d.Sites]; len(*list) == 0 || (*list)[len(*list)-1] != region {
				*list = append(*list, region)
			}
		}
	}
}

// shareOut gives all of a port's room to one claimant, since crumbs help nobody,
// and spreads an overload over them all.
func (d *division) shareOut(port int32, claims []claim) {
	if len(claims) == 0 {
		return
	}
	room, lucky := d.Room(port), d.random.Below(len(claims))
	for i, c := range claims {
		capacity := c.load
		switch {
		case d.Ports[port-d.Sites].Capacity == network.Unlimited:
			capacity = network.Unlimited
		case room < 0:
			left := network.Load(len(claims) - i)
			shed := min(c.load, (left-1-room)/left)
			capacity, room = capacity-shed, room+shed
		case i == lucky:
			capacity += room
		}
		d.regions[c.region].ports = append(d.regions[c.region].ports, portShare{port, capacity})
	}
}
