package paper

import "github.com/spanform/spanform/planner/network"

// tree is the current solution. All but father follows from father.
type tree struct {
	*model
	father []int // of each site

	load    []network.Load // of each node's subtree
	share   []score        // of a site's link to its father, or of a port
	ceiling []network.Load // up to which more load leaves a node's share as it is
	total   score

	// order lists each node before its descendants, which follow it directly.
	order, position, size []int
	firstChild, sibling   []int
}

const none = -1

func newTree(m *model, father []int) *tree {
	count := len(m.nodes)
	t := &tree{
		model: m, father: father,
		load: make([]network.Load, count), share: make([]score, count), ceiling: make([]network.Load, count),
		position: make([]int, count), size: make([]int, count),
		firstChild: make([]int, count), sibling: make([]int, count),
	}
	t.refresh()
	return t
}

// refresh recomputes everything from the fathers. It takes linear time, which
// is little beside the scan of a neighbourhood.
func (t *tree) refresh() {
	for k := range t.firstChild {
		t.firstChild[k] = none
	}
	for site, father := range t.father {
		t.sibling[site], t.firstChild[father] = t.firstChild[father], site
	}
	t.order, t.total = t.order[:0], t.unbuilt
	for port := t.sites; port < len(t.nodes); port++ {
		t.descend(port)
	}
}

func (t *tree) descend(k int) {
	t.position[k] = len(t.order)
	t.order = append(t.order, k)
	t.load[k] = t.g.Demand(t.nodes[k].place)
	for child := t.firstChild[k]; child != none; child = t.sibling[child] {
		t.descend(child)
		t.load[k] += t.load[child]
	}
	t.size[k] = len(t.order) - t.position[k]
	t.share[k] = t.shareAt(k, t.load[k])
	t.total = t.total.plus(t.share[k])
	t.ceiling[k] = t.nodes[k].capacity
	if k < t.sites {
		t.ceiling[k] = min(t.prices.Tier(t.load[k]).Top, t.maxLink)
		if kept := t.arc(k, t.father[k]).kept; kept != nil {
			_, _, top := kept.Price(t.load[k])
			t.ceiling[k] = min(top, kept.Limit)
		}
	}
}

// shareAt is what a node's share would be under another load.
func (t *tree) shareAt(k int, load network.Load) score {
	if k >= t.sites {
		return score{overload: max(0, load-t.nodes[k].capacity)}
	}
	return t.link(t.arc(k, t.father[k]), t.father[k], load, t.prices.Tier(load))
}

// subtree lists a node and its descendants, each after its father.
func (t *tree) subtree(k int) []int { return t.order[t.position[k]:][:t.size[k]] }

// holds says whether other is in the subtree of k.
func (t *tree) holds(k, other int) bool {
	return uint(t.position[other]-t.position[k]) < uint(t.size[k])
}

// cost is the objective without the write-offs of whole links.
func (t *tree) cost() network.Cost {
	cost := t.total.cost - t.unbuilt.cost
	for site, father := range t.father {
		cost += t.arc(site, father).writeOff
	}
	return cost
}

// links names the links of the tree that has the given fathers.
func (m *model) links(father []int) []network.Link {
	links := make([]network.Link, len(father))
	for site, k := range father {
		links[site] = network.Link{From: m.g.Name(site), To: m.g.Name(m.nodes[k].place), Port: m.nodes[k].port}
	}
	return links
}
