package large

import (
	"math"
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// Larger regions find cheaper designs, up to about regionSites, but leave fewer to
// run at once.
const regionSites = 700

// region is a set of units that are neighbours on the ground, with those on the ways
// between them. It either reaches up to ports, or hangs from one site. Its sites can
// therefore be linked anew without changing the load on any link outside it.
type region struct {
	root  int32 // the site, or any of the ports
	units []int32
	size  int
	ports []portShare
}

// division cuts the whole tree into regions that can be searched at once.
type division struct {
	*walk.Tree
	random  *chance.Source
	units   []unit
	unitOf  []int32
	regions []region
	size    int   // that regions aim for
	served  []int // the number of sites on each outlet

	// How closely the growing region touches each unit, and those that it touches.
	contact []int
	touched []int32
}

// divide grows regions around the seeds, in random order,
// so that the borders differ each time. Units far from any seed are left out.
func divide(t *walk.Tree, seeds []int32, random *chance.Source) *division {
	d := &division{Tree: t, random: random, unitOf: make([]int32, t.Sites), served: make([]int, len(t.Outlets))}
	d.size = min(regionSites, int(t.Sites)*2/5)
	d.cutUnits()
	seeds = slices.Clone(seeds)
	chance.Shuffle(random, seeds)
	d.contact = make([]int, len(d.units))
	for _, seed := range seeds {
		if first := d.unitOf[seed]; d.units[first].region == instance.None {
			d.grow(first)
		}
	}
	d.sharePorts()
	return d
}

// grow makes a region from first, adding the unit that it encloses most until it
// is large enough. It runs over a little to finish a switch, because a port that
// two regions share is of less use to both.
func (d *division) grow(first int32) {
	id := int32(len(d.regions))
	r := region{root: d.units[first].root}
	for next, last := first, r.root; next != instance.None && r.size < d.size*3/2; next = d.mostEnclosed() {
		u := &d.units[next]
		if r.size >= d.size && (!ingredient.WholeHubs || !d.IsPort(u.root) || d.VertexOf(u.root) != d.VertexOf(last)) {
			break
		}
		way, root := d.wayTo(next, id, r)
		if way == nil {
			d.contact[next] = outOfReach
		}
		for _, index := range way {
			d.units[index].region, r.units, r.size, r.root, last = id, append(r.units, index), r.size+len(d.units[index].sites), root, u.root
		}
		for _, index := range way {
			d.touchAround(&d.units[index])
		}
	}
	if host := d.hostFor(id, r); r.size < d.size/2 && host != instance.None {
		for _, u := range r.units {
			d.units[u].region = host
		}
		d.regions[host].units = append(d.regions[host].units, r.units...)
		d.regions[host].size += r.size
	} else {
		d.regions = append(d.regions, r)
	}
	for _, u := range d.touched {
		d.contact[u] = 0
	}
	d.touched = d.touched[:0]
}

// outOfReach is the contact of a unit that the growing region cannot take.
const outOfReach = math.MinInt / 2

// wayTo lists a unit and those that would join it to the region, and gives the root
// that the region would then have. It is nil if they are taken, or too many.
func (d *division) wayTo(index, id int32, r region) (way []int32, root int32) {
	way, root = []int32{index}, r.root
	for from := d.units[index].root; from != root && (!d.IsPort(from) || !d.IsPort(root)); {
		if !d.IsPort(from) && d.units[d.unitOf[from]].region == id {
			break
		}
		deeper := &from
		if d.depthOf(root) > d.depthOf(from) {
			deeper = &root
		}
		above := d.unitOf[*deeper]
		if d.units[above].region != instance.None || r.size+len(way) > d.size*3/2 {
			return nil, r.root
		}
		if *deeper = d.units[above].root; above != index {
			way = append(way, above)
		}
	}
	return way, root
}

// touchAround adds to the contact of the units that u's sites have as neighbours
// and, by more than any neighbour can, of those on the same switch.
func (d *division) touchAround(u *unit) {
	touch := func(other int32, amount int) {
		if d.contact[other] == 0 {
			d.touched = append(d.touched, other)
		}
		d.contact[other] += amount
	}
	for _, site := range u.sites {
		for _, to := range d.NearSites[site] {
			touch(d.unitOf[to.Vertex], 1)
		}
		for _, to := range d.Bridges[site] {
			touch(d.unitOf[to.Vertex], bridgeContact)
		}
	}
	// A switch too large for any region is better cut by place than at random.
	vertex := d.VertexOf(u.root)
	if !d.IsPort(u.root) || d.served[vertex-d.Sites] > d.size*3/2 || !ingredient.WholeHubs {
		return
	}
	for o, port := d.OutletAt(vertex), d.OutletAt(vertex).FirstPort; port < o.EndPort; port++ {
		for top := d.Nodes[port].Child; top != instance.None; top = d.Nodes[top].Sibling {
			touch(d.unitOf[top], instance.LargeNeighbours*d.units[d.unitOf[top]].bulk())
		}
	}
}

// bridgeContact is what a bridge counts, where a near site counts one.
const bridgeContact = 4

func (d *division) mostEnclosed() int32 {
	best, most := int32(instance.None), 0
	for _, index := range d.touched {
		if u := &d.units[index]; u.region == instance.None && d.contact[index] > 0 {
			if score := d.contact[index] * 1024 * (16 + d.random.Below(16)) / u.bulk(); score > most {
				best, most = index, score
			}
		}
	}
	return best
}

// hostFor finds the neighbouring region that a leftover should join, or none.
func (d *division) hostFor(id int32, leftover region) int32 {
	hasRoom := func(host int32) bool { return host != instance.None && host != id && d.regions[host].size < 2*d.size }
	if !d.IsPort(leftover.root) {
		if host := d.units[d.unitOf[leftover.root]].region; hasRoom(host) {
			return host
		}
		return instance.None
	}
	host, most := int32(instance.None), 0
	for _, index := range d.touched {
		if other := d.units[index].region; hasRoom(other) && d.IsPort(d.regions[other].root) && d.contact[index] > most {
			host, most = other, d.contact[index]
		}
	}
	return host
}
