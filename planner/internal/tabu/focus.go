package tabu

// focus is the part of a large network that a replan searches. A nil focus is
// all of it.
type focus []bool

// newFocus marks the surroundings of the given nodes, and of the built links that
// the tree lacks. A switch's surroundings are the sites that it serves or is
// nearest to.
func newFocus(t *tree, nodes []int) focus {
	f, changed := make(focus, t.sites), make([]bool, len(t.origin))
	for _, node := range nodes {
		changed[node] = true
	}
	for site := range t.sites {
		near := t.nearOutlets[site]
		if changed[site] || len(near) > 0 && changed[near[0].place] || t.lacksBuiltLink(site) {
			f.markAround(t, site)
		}
	}
	for port := t.sites; int(port) < len(t.nodes); port++ {
		if changed[t.placeOf(port)] {
			f.markBehind(t, port)
		}
	}
	return f
}

func (t *tree) lacksBuiltLink(site int32) bool {
	for _, tie := range t.ties[site] {
		if !t.linked(site, tie.place) {
			return true
		}
	}
	return false
}

func (f focus) markAround(t *tree, site int32) {
	f[site] = true
	for _, to := range t.nearSites[site] {
		f[to.place] = true
	}
}

func (f focus) markBehind(t *tree, top int32) {
	for _, index := range t.appendSubtree(nil, top) {
		if !t.isPort(index) {
			f[index] = true
		}
	}
}

// markOverloads adds the sites behind every overloaded port and branch.
func (f focus) markOverloads(t *tree) {
	for port := t.sites; int(port) < len(t.nodes); port++ {
		for top := t.nodes[port].child; top != none; top = t.nodes[top].sibling {
			if t.room(port) < 0 || t.nodes[top].load > t.linkLoad {
				f.markBehind(t, top)
			}
		}
	}
}

func (f focus) holds(site int32) bool { return f == nil || f[site] }

func (f focus) sites(in *instance) []int32 {
	var sites []int32
	for site := range in.sites {
		if f.holds(site) {
			sites = append(sites, site)
		}
	}
	return sites
}
