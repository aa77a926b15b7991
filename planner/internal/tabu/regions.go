package tabu

import "slices"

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
	*tree
	random  *random
	units   []unit
	unitOf  []int32
	regions []region
}

// divide grows regions of about size sites around the seeds, in random order,
// so that the borders differ each time. Units far from any seed are left out.
func divide(t *tree, seeds []int32, size int, random *random) *division {
	d := &division{tree: t, random: random, unitOf: make([]int32, t.sites)}
	for port := t.sites; int(port) < len(t.nodes); port++ {
		for top := t.nodes[port].child; top != none; top = t.nodes[top].sibling {
			d.addBranch(top, port)
		}
	}
	seeds = slices.Clone(seeds)
	random.shuffle(seeds)
	contact := make([]int, len(d.units))
	for _, seed := range seeds {
		if first := d.unitOf[seed]; d.units[first].region == none {
			d.grow(first, size, contact)
		}
	}
	d.sharePorts()
	return d
}

// addBranch adds one branch as a unit, first cutting units off it from below
// while it is too large.
func (d *division) addBranch(top, port int32) {
	sites := d.appendSubtree(nil, top)
	if len(sites) <= P.MaxUnit {
		d.addUnit(sites, port)
		return
	}
	behind := make(map[int32][]int32, len(sites)) // the sites not yet in a unit, each before its parent
	limit := P.MaxUnit/2 + d.random.below(P.MaxUnit/2)
	for _, site := range slices.Backward(sites) {
		var gathered []int32
		for child := d.nodes[site].child; child != none; child = d.nodes[child].sibling {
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
	d.units = append(d.units, unit{sites: sites, root: root, region: none})
}

// hasInnerUnits says whether some branch had to be cut up.
func (d *division) hasInnerUnits() bool {
	return slices.ContainsFunc(d.units, func(u unit) bool { return !d.isPort(u.root) })
}

// grow makes a region from first, adding the unit that it encloses most until it
// is large enough. A unit inside a branch stays alone: its load must not change.
func (d *division) grow(first int32, size int, contact []int) {
	id := int32(len(d.regions))
	var r region
	var touched []int32
	for next := first; next != none; {
		u := &d.units[next]
		u.region, r.units, r.size = id, append(r.units, next), r.size+len(u.sites)
		if !d.isPort(u.root) || r.size >= size {
			break
		}
		for _, site := range u.sites {
			for _, to := range d.nearSites[site] {
				other := d.unitOf[to.place]
				if contact[other] == 0 {
					touched = append(touched, other)
				}
				contact[other]++
			}
		}
		next = d.mostEnclosed(touched, contact)
	}
	if host := d.hostFor(id, touched, contact, size); r.size < size/2 && host != none {
		for _, u := range r.units {
			d.units[u].region = host
		}
		d.regions[host].units = append(d.regions[host].units, r.units...)
		d.regions[host].size += r.size
	} else {
		d.regions = append(d.regions, r)
	}
	for _, u := range touched {
		contact[u] = 0
	}
}

func (d *division) mostEnclosed(touched []int32, contact []int) int32 {
	best, most := int32(none), 0
	for _, index := range touched {
		if u := &d.units[index]; u.region == none && d.isPort(u.root) {
			if score := contact[index] * 1024 * (16 + d.random.below(16)) / (len(u.sites) + P.Enclose); score > most {
				best, most = index, score
			}
		}
	}
	return best
}

// hostFor finds the neighbouring region that a leftover should join, or none.
func (d *division) hostFor(leftover int32, touched []int32, contact []int, size int) int32 {
	host, most := int32(none), 0
	for _, index := range touched {
		u := &d.units[index]
		if u.region != none && u.region != leftover && d.isPort(u.root) && contact[index] > most && d.regions[u.region].size < 2*size {
			host, most = u.region, contact[index]
		}
	}
	return host
}
