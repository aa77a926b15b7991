package large

import (
	"slices"

	"github.com/spanform/spanform/planner/internal/tabu/chance"
	"github.com/spanform/spanform/planner/internal/tabu/ingredient"
	"github.com/spanform/spanform/planner/internal/tabu/instance"
	"github.com/spanform/spanform/planner/internal/tabu/walk"
)

// Larger regions find cheaper designs, up to about regionSites, but leave fewer to
// run at once.
const (
	regionSites   = 700
	mostUnitSites = 400
)

// unit is the least that a region can hold: a branch or, where a branch is too
// large, the sites that hang from one of its sites.
type unit struct {
	sites  []int32 // each after its parent
	root   int32   // the port or the site that they hang from
	region int32
}

// region is a set of neighbouring units, searched as a small problem.
type region struct {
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
	for port := t.Sites; int(port) < len(t.Nodes); port++ {
		for top := t.Nodes[port].Child; top != instance.None; top = t.Nodes[top].Sibling {
			d.addBranch(top, port)
		}
	}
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

// addBranch adds one branch as a unit, first cutting units off it from below
// while it is too large.
func (d *division) addBranch(top, port int32) {
	sites := d.AppendSubtree(nil, top)
	d.served[d.VertexOf(port)-d.Sites] += len(sites)
	if len(sites) <= mostUnitSites {
		d.addUnit(sites, port)
		return
	}
	behind := make(map[int32][]int32, len(sites)) // the sites not yet in a unit, each before its parent
	limit := mostUnitSites/2 + d.random.Below(mostUnitSites/2)
	for _, site := range slices.Backward(sites) {
		var gathered []int32
		for child := d.Nodes[site].Child; child != instance.None; child = d.Nodes[child].Sibling {
			if len(gathered) == 0 {
				gathered = behind[child]
			} else {
				gathered = append(gathered, behind[child]...)
			}
			if len(gathered) >= limit {
				slices.Reverse(gathered)
				d.addUnit(gathered, site)
				gathered = nil
			}
		}
		behind[site] = append(gathered, site)
	}
	slices.Reverse(behind[top])
	d.addUnit(behind[top], port)
}

func (d *division) addUnit(sites []int32, root int32) {
	for _, site := range sites {
		d.unitOf[site] = int32(len(d.units))
	}
	d.units = append(d.units, unit{sites: sites, root: root, region: instance.None})
}

// grow makes a region from first, adding the unit that it encloses most until it
// is large enough. It runs over a little to finish a switch, because a port that
// two regions share is of less use to both. A unit inside a branch stays alone:
// its load must not change.
func (d *division) grow(first int32) {
	id := int32(len(d.regions))
	var r region
	for next := first; next != instance.None; {
		u := &d.units[next]
		u.region, r.units, r.size = id, append(r.units, next), r.size+len(u.sites)
		if !d.IsPort(u.root) || r.size >= d.size*3/2 {
			break
		}
		d.touchAround(u)
		next = d.mostEnclosed()
		if r.size >= d.size && next != instance.None && (!ingredient.WholeHubs || d.VertexOf(d.units[next].root) != d.VertexOf(u.root)) {
			break
		}
	}
	if host := d.hostFor(id); r.size < d.size/2 && host != instance.None {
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
	}
	// A switch too large for any region is better cut by place than at random.
	vertex := d.VertexOf(u.root)
	if d.served[vertex-d.Sites] > d.size*3/2 || !ingredient.WholeHubs {
		return
	}
	for o, port := d.OutletAt(vertex), d.OutletAt(vertex).FirstPort; port < o.EndPort; port++ {
		for top := d.Nodes[port].Child; top != instance.None; top = d.Nodes[top].Sibling {
			touch(d.unitOf[top], instance.LargeNeighbours*d.units[d.unitOf[top]].bulk())
		}
	}
}

// bulk is what a unit's contact is measured against. The constant keeps single
// sites from always going first.
func (u *unit) bulk() int { return len(u.sites) + 10 }

func (d *division) mostEnclosed() int32 {
	best, most := int32(instance.None), 0
	for _, index := range d.touched {
		if u := &d.units[index]; u.region == instance.None && d.IsPort(u.root) {
			if score := d.contact[index] * 1024 * (16 + d.random.Below(16)) / u.bulk(); score > most {
				best, most = index, score
			}
		}
	}
	return best
}

// hostFor finds the neighbouring region that a leftover should join, or none.
func (d *division) hostFor(leftover int32) int32 {
	host, most := int32(instance.None), 0
	for _, index := range d.touched {
		u := &d.units[index]
		if u.region != instance.None && u.region != leftover && d.IsPort(u.root) && d.contact[index] > most && d.regions[u.region].size < 2*d.size {
			host, most = u.region, d.contact[index]
		}
	}
	return host
}
